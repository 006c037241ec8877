## What could have come next in a program. These noun phrases are listed in $choices, together
## with keywords and symbols: "a value or `)`".

expectation-operator = an operator
expectation-type = a type
expectation-value = a value
expectation-statement = a statement
expectation-variable = a variable
expectation-whole-number = a whole number
expectation-number = a number
expectation-quoted-text = a text in quotes
expectation-word = a word
expectation-name = a name
expectation-end-of-line = the end of the line
expectation-end-of-program = the end of the program
# Stands for the whole list when nothing can be named.
expectation-something-else = something else

## Syntax errors. $language is the title of a programming language, such as A+.

explain-empty-file = the file is empty
explain-only-comments = the file has only comments
explain-program-starts = a program in { $language } starts with { $choices }
explain-cannot-come-here = { $found } cannot come here
explain-stray-character = { $found } means nothing here in { $language }
explain-stops-early = the program stops too early
explain-line-stops-early = the line ends too early
explain-no-value = { $word } starts a statement of its own, and gives no value
explain-expected = expected { $choices }
explain-expected-after = expected { $choices } after this
explain-nothing-open = nothing is open for this { $bracket } to close
explain-unclosed-comment = this comment never ends
explain-unclosed-text = this text has no closing quote
# Points at the start of a comment or of a text.
explain-starts-here = it starts here
explain-end-comment = end it with { $closing }
explain-end-text = end it with { $closing } on the same line
explain-missing = { $token } is missing
explain-add-here = add { $token } here
explain-add-before = add { $token } before this
explain-still-open = this { $opening } is still open
explain-not-a-keyword = { $word } is not a word of { $language }
explain-letter-case = capital and small letters are different
explain-keyword-as-name = { $word } is a word of { $language }, so it cannot be a name
explain-choose-another-name = choose another name

## The parser met one of its limits. The help is for the author of the grammar.

stopped-here = stopped here
stopped-recursion = this is too long for the rule { $rule } in the grammar of { $language }
stopped-recursion-help = the rule calls itself too often; if it reads a list, `item*` can have any length
stopped-endless = the rule { $rule } in the grammar of { $language } calls itself without end
stopped-endless-help = a `!{"{"} … {"}"}` rule looks for blanks, so `WHITESPACE` and `COMMENT` cannot start with one
stopped-backtracking = the grammar of { $language } backtracks too much
stopped-backtracking-help = two choices that start alike try that start twice; write `a ~ (b | c)`, not `a ~ b | a ~ c`
stopped-grammar-size = the grammar of { $language } takes too many steps to read this
stopped-grammar-size-help = look for very long lists of choices, large counts such as `a{"{"}500{"}"}`, and choices that start alike
