## Noun phrases, which the sentences below take as $wanted, $found, $result and $operands.

# $name is the language's own word for a type. $initial is its first letter, for choosing an article.
phrase-type =
    { $initial ->
        [a] an { $name }
        [e] an { $name }
        [i] an { $name }
        [o] an { $name }
        [u] an { $name }
       *[other] a { $name }
    }
phrase-text = a text
phrase-character = a character
phrase-number = a number
# $shape is rows and columns, such as 2×3.
phrase-matrix = a matrix of { $shape } { $element }
phrase-array = a whole array of { $element }
phrase-sized-array = an array of { $shape } { $element }
phrase-open-array =
    an array of { $element } with { $rank ->
        [one] 1 dimension
       *[other] { $rank } dimensions
    }
phrase-variable = a variable
# The two operands of an operator. Each variable is a list such as "a number or a `char`".
phrase-operands-alike = { $each } on each side
phrase-operands-unlike = { $left } on the left with { $right } on the right
# Joins those, which have an "or" of their own inside.
phrase-operands-or = { $earlier }, or { $last }
# These two stand where a keyword would, in a language that has none. They take no article.
phrase-return-statement = return statement
phrase-print-statement = print

## Names

name-declared-here = declared here
name-declared-twice = { $name } is declared twice
name-declared-again = declared again here
name-declared-first = first declared here
name-declared-twice-help = choose another name, or leave out this declaration to use the first
name-hides-global = there is already a global called { $name }
name-hidden-global = the global
name-hides-global-help = in { $language }, a function's variables need names of their own
undefined-variable = there is no variable called { $name } here
undefined-variable-later = it is declared further down, and must be declared before it is used
undefined-variable-in-main = this one exists only inside the main block
undefined-variable-in-function = this one exists only inside { $function }
undefined-variable-in-block = this one exists only inside its own block
undefined-type = there is no type called { $name }
name-two-types = { $name } is given two different types
constant-needs-value = the constant { $name } needs a value
constant-assigned = { $name } is a constant, so it cannot be changed
undefined-function = there is no function called { $name } here
undefined-function-later = it is defined further down
undefined-function-later-help = a function must be defined above the first call; move the definition up
undefined-function-is-variable = this is a variable, so it cannot be called

## Types

type-this-is = this is { $found }
type-cannot-store = { $place } holds { $wanted }, so it cannot take { $found }
type-text-only-prints = in { $language }, only { $print } takes a text of several characters
type-write-point = write { $number }
type-multiply-for-float = to get { $wanted }, multiply by `1.0`
type-division-gives = here { $operator } gives { $found }, even when nothing is left over
type-inferred-here = this makes { $name } { $found }
whole-number-type = this must be { $wanted }
switch-label-type = each case here must be { $wanted }
format-misplaced = only a value that goes to { $print } can have a width
format-decimals-type = only a number can have decimals
condition-type = a condition must be { $wanted }
condition-type-help = compare it with something, as in { $example }

## Operators

operator-wrong-operands = { $operator } does not work on { $found }
operator-takes = { $operator } takes { $operands }
operator-takes-nothing = the language gives { $operator } no meaning for any type
operator-without-rule = { $language } has no rule for { $operator } in this position
postfix-wide = { $operator } applies to everything on its left
postfix-wide-label = all of this is computed first
postfix-wide-for-last = for { $last } alone, write { $example }
postfix-wide-for-all = if you do mean all of it, write { $example }

## Arrays and matrices

array-size = { $name } cannot have { $count } elements
array-size-label = a size is 1 or more
array-too-large = the array { $name } is too large
array-too-large-help = an array has at most { $limit } elements in all
array-too-many-dimensions = an array type has at most { $limit } dimensions
array-not-constant = the size of this array must be known before the program runs
array-not-constant-label = this is no constant
array-not-constant-help = write a number or a constant that is large enough
array-needs-size = the array { $name } needs a size
array-not-own = { $name } comes from outside this function, so it cannot be given a size here
array-copy-differs = an array can only take another of the same type and fixed size
matrix-not-own = the array { $name } belongs to another function, so it cannot be used as a whole matrix
index-on-unknown = { $name } is no function, and has not been given a size as an array
array-whole = a whole array cannot stand where one value is needed
array-whole-help = pick one element, as in { $example }
index-on-single-value = { $name } is not an array, so it takes no index
index-count =
    { $name } takes { $count ->
        [one] 1 index
       *[other] { $count } indices
    }
index-count-label =
    this has { $count ->
        [one] 1 index
       *[other] { $count } indices
    }
index-type = an index must be { $wanted }
matrix-product-shapes = { $operator } needs as many columns on the left as rows on the right
matrix-same-shapes = { $operator } needs two matrices of the same shape
matrix-too-large = a { $shape } result is too large
matrix-needed = { $operator } needs a whole matrix
matrix-square-needed = { $operator } needs a matrix with as many rows as columns
matrix-takes-matrix = the matrix { $name } can only take another matrix
matrix-takes-same-shape = the matrix { $name } can only take a matrix of the same shape

## Loops

loop-counter-type = a loop counts with { $wanted }
loop-step-type = the step { $step } must be { $wanted }
loop-counter-assigned = { $name } cannot be changed while a loop counts with it
loop-counter-assigned-label = this loop
loop-counter-assigned-help = use another variable, or another kind of loop
loop-missing = { $keyword } only works inside a loop
loop-missing-label = there is no loop around this

## Functions. In a label, "it" is the function.

function-defined-here = defined here
function-ends-here = it ends here
function-is-void = it is defined without a result
function-twice = there are two functions called { $name }
function-twice-second = the second
function-twice-first = the first
function-twice-action = the language has its own
function-twice-help = give one of them another name
function-only-announced = { $name } is announced here, but never defined
function-heading-differs = this heading of { $name } differs from the one that announced it
function-heading-differs-label = announced here
function-no-main = the program starts at the function { $name }, and there is none
function-gives-array = a function cannot give a whole array
function-gives-array-help = let it fill a parameter instead
function-captures-too-many = { $name } uses more than { $limit } variables of the functions around it
call-built-in-type = { $name } needs { $wanted } here
call-argument-no-variable = this is only a value
call-argument-count =
    { $name } takes { $count ->
        [one] 1 argument
       *[other] { $count } arguments
    }
# $count is a number of arguments.
call-argument-count-label = this gives it { $count }
call-argument-type = { $name } needs { $wanted } for { $parameter }
call-argument-type-label = the parameter
call-gives-nothing = { $name } gives no value
call-gives-nothing-label = a value is needed here
call-gives-nothing-help = call it as a statement of its own
call-result-unused = the result of { $name } is not used
call-result-unused-label = it gives { $result }
call-result-unused-help = { $language } does not let a result be dropped: store it in a variable, or print it

## $keyword is the language's own word for `return`.

return-missing = { $name } has no { $keyword }
return-not-certain = { $name } can end without giving a value
return-not-certain-help = end it with a { $keyword }, or a call that uses its result may fail
return-promise = { $name } must give { $wanted }
return-promise-label = it must give { $wanted }
return-gives = this gives { $found }
return-needs-value = this { $keyword } needs a value
return-outside-function = { $keyword } only works inside a function
return-in-void = in { $language }, only a function with a result can have a { $keyword }
return-value-in-void = { $name } cannot give a value
return-not-last = in { $language }, { $keyword } must be the last statement of its function
return-not-last-help = keep the answer in a variable until the end
