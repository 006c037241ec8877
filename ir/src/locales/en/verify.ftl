# What the verifier finds wrong with a program of quadruples. Words in capitals, such as ERA, are
# operators, and stay as they are.

verify-no-main = the program has no `main`
verify-function-named-twice = another function has this name
verify-misplaced-starting-value = { $name } has a starting value, which only an `int` global may have
verify-array-size = an array has from 1 to { $most } elements
verify-array-parameter = each parameter must be a single value or a `ref`
verify-misplaced-reference = { $name } is a `ref`, which only a parameter may be
verify-private-open-array = { $name } has no fixed size, so it must be `shared` or a `ref`
verify-lower-bounds = { $name } needs a lower bound for each dimension, or for none
verify-changed-builtin = { $function } is not declared as that built-in is
verify-builtin-arguments = { $function } cannot work on this array, or on this dimension of it
verify-main-signature = `main` has no parameters and no result
verify-no-endfunc = { $function } must end with ENDFUNC

verify-jump-into-call = a jump cannot land between ERA and its GOSUB
verify-no-era = { $operator } needs an ERA above it
# $gosub is the quadruple that is missing, such as `GOSUB max`.
verify-no-gosub = { $gosub } must come here, as it has all its arguments
verify-no-param = { $function } needs a PARAM of type { $type } here, for { $parameter }

# $form is an operator with the operands that it takes. $found lists types and the phrases below.
verify-wrong-operands = these operands do not fit { $form }: found { $found }
verify-no-operands = these operands do not fit { $form }: found none
verify-found-missing-variable = no variable
verify-found-constant = { $type } constant
verify-found-label = label
verify-found-function = function
# A way of printing, such as #shortest for a float.
verify-found-style = { $type } style
