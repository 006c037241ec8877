# What is wrong with the text of a .qir file.

qir-no-version = a file of quadruples starts with its format version: `qir { $newest }`
qir-newer-version = this file has format version { $version }, and this polyc reads up to version { $newest }; it needs a newer polyc

## Tokens

qir-stray-character = this character means nothing here
qir-unclosed-text = this text has no closing quote
qir-unknown-escape = this has an unknown escape; the known ones are \n \t \r \0 \\ \" \' and \u{"{"}e9{"}"}
qir-long-character = single quotes hold one character at most
qir-bad-int = this is not a number that fits an `int`
qir-bad-float = this is not a number

## Something else stands here, or the line has ended

# $words is a word or a symbol, or a list of those such as "`,` or `)`".
qir-expected-words = expected { $words }
qir-expected-line-end = expected the end of the line
qir-expected-file-name = expected a file name in quotes
qir-expected-global = expected a global, such as `@n`
qir-expected-name = expected a name
qir-expected-label = expected a label
qir-expected-function = expected a function
qir-expected-builtin = expected a built-in, such as `#sqrt`
qir-expected-operator = expected an operator
qir-expected-operand = expected an operand
qir-expected-size = expected a size
qir-expected-whole-number = expected a whole number
qir-expected-line-number = expected a line number
qir-expected-column = expected a column
qir-expected-length = expected a length

## Names

qir-defined-twice = this name is defined twice
qir-second-main = there is a `main` already
qir-constant-as-name = { $word } is a constant; a variable of that name is written { $escaped }
qir-unknown-operator = there is no such operator
qir-unknown-function = there is no such function
qir-unknown-builtin = there is no such built-in
qir-unknown-label = there is no such label
qir-unknown-variable = there is no such variable
qir-unknown-style = the styles are { $styles }
qir-temporary-retyped = this temporary already has the type { $type }
qir-temporary-without-type = no quadruple above makes this temporary; a new one needs its type, as in `%1:int`
