## The word before each file's name. They are padded to the same width.

test-ok = ok
test-failed = FAILED
test-updated = updated
test-skipped = skipped

## The names of the two sides of a difference.

test-expected = expected
test-actual = actual

##

test-counting-from = (counting from line { $line })
test-only-spacing = (only spaces or line breaks differ)
test-ignored = ignored { $names }
test-ignored-and-more = ignored { $names }, and { $count } more
test-totals = { $passed } passed, { $failed } failed, { $skipped } skipped
# The unit after a progress bar's "12/30".
test-progress-unit = programs
test-no-program = found no test: there is no program there
test-no-expectation = found no test: put x.craft.out beside x.craft, or let `--update` write it
test-too-many-jobs = cannot start that many jobs: { $reason }
