# The tables of `polyc ir --format classic`, as a compiler course writes them.

## Titles

classic-quadruples = Quadruples
classic-constant-table = Constant table
classic-function-directory = Function directory
classic-variable-table = Variable table
classic-virtual-addresses = Virtual addresses

## The headings of columns

# The number of a quadruple.
classic-number = #
classic-operator = operator
# The left operand and the right operand.
classic-left = left
classic-right = right
classic-result = result
# The same quadruple with names in place of addresses.
classic-meaning = meaning
classic-address = address
classic-type = type
classic-value = value
classic-function = function
# The number of a function's first quadruple.
classic-start = start
classic-parameters = parameters
classic-locals = locals
classic-temporaries = temporaries
# Where a variable is declared: in a function, or globally.
classic-scope = scope
classic-name = name
# The table gives the address from which each range runs.
classic-from = from

## In the function directory

# It stands in place of the start, for a function that has no quadruples.
classic-built-in = built in

## The segments of memory

classic-global = global
classic-local = local
classic-temporary = temporary
classic-constant = constant
