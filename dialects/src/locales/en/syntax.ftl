## Building the syntax tree

tree-too-deep = this is nested more than { $limit } levels deep
tree-too-deep-help = give the inner part a variable or a function of its own
tree-two-mains = there are two main blocks
tree-two-mains-second = the second
tree-two-mains-first = the first
tree-two-mains-help = a program starts in one place, so move these statements into the first
tree-closing-name = this says { $found }, but it closes { $wanted }
tree-closing-name-label = opened here
tree-two-results = { $name } has two different result types
tree-two-results-second = the second
tree-two-results-help = give the result's type once
tree-chained-comparison = { $language } cannot chain comparisons
tree-chained-comparison-second = a second comparison
tree-chained-comparison-first = the first
tree-chained-comparison-help = compare twice and join the two: { $example }

## For the author of a grammar. What is in backticks is the name of a rule or of a table.

tree-grammar-lacks-part = the grammar of { $language } matched { $rule } without its { $part }
tree-grammar-misplaced-part = the grammar of { $language } matched { $rule } where it means nothing
tree-grammar-unknown-type = the grammar of { $language } has a type { $name } that `types` lacks
tree-grammar-unknown-operator = the grammar of { $language } has an operator { $operator } that `infix` lacks
tree-chain-too-long = this chain of operators is too long for the grammar of { $language }
tree-chain-too-long-help = its `expression` calls itself for each operator; `operand ~ (infix_operator ~ operand)*` can have any length

## Numbers and quoted text

literal-too-large = this number is too large
literal-largest-integer = the largest whole number is { $largest }
literal-largest-float = the largest number with a decimal point has 309 digits before it
literal-not-a-number = { $text } is not a number
literal-one-character = single quotes hold exactly one character
# $count is a number of characters.
literal-one-character-count = this has { $count }
literal-one-character-help = for text, use double quotes: { $text }

## The whole program

program-too-long = the program is longer than { $mebibytes } MiB
program-faulty-quadruples = polyc made faulty quadruples: { $fault }
