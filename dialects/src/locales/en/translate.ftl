## Translation. $language is the title of the target.

translate-refused = { $what } cannot be translated into { $language }
translate-rejected = this program cannot be written in { $language }
translate-rejected-help = its translation has this error: { $reason }
translate-no-template = this program needs the template { $key }, which the `writing` table of { $language } lacks
writing-unknown-key = a `writing` table has no key { $key }
writing-unknown-gap = the template { $key } has no gap called { $gap }
differs-format = the translation prints this value without its width and its decimals
differs-lines = { $language } prints each value on a line of its own
differs-float = { $language } prints a number with decimals in another way
differs-truth = { $language } prints true as { $word }
differs-input = { $language } divides its input in another way, so give each value on a line of its own
differs-tolerance = only one of the two languages takes numbers that are very close to be equal

## Noun phrases for $what.

construct-code = { $code }
construct-operator = { $sign } on a value of type { $type_name }
construct-built-in = the built-in function { $name }
construct-doggy = an action of Doggy
construct-join = joining texts
construct-text = a text as a value
construct-float = a number with decimals
construct-float-as-text = a number with decimals within a text
construct-quoted-text = a text with these characters
construct-character-of-text = one character of a text
construct-large-number = a whole number this large
construct-array = an array
construct-array-parameter = an array as a parameter
construct-array-result = an array as a result
construct-computed-size = an array whose size is computed
construct-reference = a parameter by reference
construct-global = a global that a function uses
construct-outer-variable = a variable of the function around this one
construct-mutual-recursion = a call between functions that call each other
construct-fall-through = a choice whose cases run on into the next
construct-long-chain = a chain this long
construct-read-truth = reading true or false
