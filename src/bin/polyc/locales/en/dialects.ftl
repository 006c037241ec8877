## polyc dialects

# The heading of the row with the names that --dialect takes.
dialects-name = name
# The answer of a language that has no built-in functions, or no built-in constants.
dialects-none = none
# A list of languages follows, with each one's name, extensions and designers.
dialects-bundled = These languages come with polyc too:
dialects-files = files
dialects-hint = For one language's reference card, give its name: polyc dialects patito
# The designers' names follow.
dialects-designed-by = designed by
dialects-precedence = Precedence, tightest first
dialects-cube = Semantic cube (anything else is an error)

## The columns of the semantic cube. Left and right are the types of the operands.

dialects-left = left
dialects-operator = operator
dialects-right = right
dialects-result = result
dialects-meaning = meaning
