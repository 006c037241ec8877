## A language's reference card. Each topic heads a row of a table, and the messages that share its
## identifier are the answers that can stand beside it.

card-files = files
card-types = types
card-infix = infix operators
card-prefix = prefix operators
card-postfix = postfix operators
card-division = 7 divided by 2
card-division-truncating = 3 (truncating)
card-division-true = 3.5 (true division)
card-division-none = no division
card-comparison = a comparison gives
card-comparison-none = no comparisons
card-condition = a condition is
card-condition-or = { $others } or { $last }
card-assignment = assignment converts
card-argument = an argument converts
card-unset = unset variables
card-unset-zero = are zero
card-unset-checked = are an error
card-scoping = scoping
card-scoping-hides = a local may hide a global
card-scoping-never-hides = no local may hide a global
card-returns = returns
card-functions = built-in functions
card-constants = built-in constants
card-returns-variable = the result is assigned to a variable
card-returns-none = no such statement
card-returns-optional = anywhere, or not at all
card-returns-somewhere = anywhere; a result needs one
card-returns-last = exactly one, at the end
card-unused-result = an unused result
card-unused-result-error = is an error
card-unused-result-dropped = is dropped
card-third = one third prints as
card-truth = truth prints as
card-matrices = whole matrices
card-matrices-yes = yes
card-matrices-no = no
card-actions = built-in actions

## Answers to several topics.

# An empty list of files, types, operators, conversions or actions.
card-none = none
card-no-such-type = no such type
# A list such as "int→float, char→string".
card-conversions = { $conversions }

## The semantic cube.

# The type of a matrix whose elements have the type $element.
card-matrix = { $element } matrix
