## polyc diff

diff-same = { $first } and { $second } have the same canonical IR
diff-no-function = there is no function called { $name }
diff-more-differences = … and more differences
diff-more-lines = … and { $count } more lines
# A remark after a quadruple: the line of the source that it came from.
diff-source-line = line { $line }

## polyc compare

# A drawing of the world follows.
compare-final-world = { $file } leaves this world:
# These two stand in for the line of a program's output on which the outputs first differ.
compare-line-without-end = { $line } (and no line end)
compare-output-ended = (the output has ended)
