truth-check-some-outputs = note: to check only some outputs, list them in a table for `--expect`
