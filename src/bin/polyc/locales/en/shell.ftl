cannot-write-output = cannot write the output: { $reason }
