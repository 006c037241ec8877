## Writing. $reason comes from the operating system.

cannot-write-output = cannot write the output: { $reason }
write-failed = cannot write this file: { $reason }
write-no-folder = cannot write this file: its folder does not exist

## An output that would replace somebody's work

overwrite-input = this is one of the files being read, so polyc will not write over it
overwrite-program = this is a program, so polyc will not write over it
overwrite-read-only = this file is read-only, so polyc will not write over it
overwrite-new-name-help = give the output a new name
overwrite-other-work = this file holds work of another kind, so polyc will not write over it
overwrite-other-work-help = give the output a new name, or delete this file first if you no longer need it
overwrite-snapshot = this is the snapshot of another program, so polyc will not write over it
overwrite-snapshot-help = give a new name with `-o`

## The flags for limits

limit-bad-seconds = give a number of seconds above 0, such as 2 or 0.5
limit-bad-bytes = give a whole number of bytes, with K, M or G after it for KiB, MiB or GiB
