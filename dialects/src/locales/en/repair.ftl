## Syntax errors that were found by trying repairs. $token, $word and the like are pieces of the program.

repair-add-above = add { $token } above this line
repair-here-or-earlier = { $token } belongs here or earlier
# $what is a noun phrase, such as "a value".
repair-hole-before = { $what } is missing before { $token }
repair-hole-after = { $what } is missing after { $token }
repair-pair-missing = { $opening } and { $closing } are missing
repair-add-both = add them here
repair-put-between = put this between { $opening } and { $closing }
repair-unquoted = these words need quotes
repair-unquoted-help = without quotes, each word is read as the name of a variable
repair-extra = this { $token } does not belong here
repair-remove = remove it
repair-write-instead = write { $right } instead
repair-swapped = { $first } and { $second } are in the wrong order
repair-apart = { $words } must be written without a space
repair-together = { $word } needs a space in it
repair-same-line = two statements are on one line
repair-break-line = start a new line here
repair-runaway-comment = this comment is not closed, so it hides the lines below it
