# Run-time errors.

## Arithmetic

# $formula is a computation such as "4611686018427387904 * 2".
overflow = { $formula } does not fit in a whole number
# $subscripts is such as "[1][2]".
matrix-overflow = element { $subscripts } of the result is too large for a whole number
int-range = whole numbers go from { $least } to { $most }
division-by-zero = cannot divide { $dividend } by zero
division-by-zero-help = check that the divisor is not 0 first
singular = this matrix has no inverse
singular-named = the matrix { $name } has no inverse
singular-help = its determinant is 0, or too close to 0 to tell

## Built-in functions

bad-root = { $value } is negative, so it has no square root
bad-logarithm = only a number above 0 has a logarithm, and this is { $value }
bad-sine = a sine or a cosine is from -1 to 1, and this is { $value }
bad-power = { $value } is negative, so it cannot be raised to the fraction { $exponent }
bad-exponent = with whole numbers, the exponent cannot be negative, and this is { $value }
not-whole = a whole number is needed here, and this is { $value }
not-whole-help = round it first
bad-random-bound = the bound of a random number cannot be negative, and this is { $value }
bad-character-code = no character has the code { $value }
# $wanted is a phrase from the part on input.
not-a-number = the text { $text } is not { $wanted }

## Variables and calls

# It stands for a name in a file of quadruples.
a-temporary = this temporary
unassigned = { $name } is used before it has a value
unassigned-help = give it a value before this point, on every way that leads here
bad-index =
    index { $index }, but { $name } has { $size ->
        [one] 1 element
       *[other] { $size } elements
    }
bad-row =
    index { $index }, but { $name } has { $size ->
        [one] 1 row
       *[other] { $size } rows
    }
bad-column =
    index { $index }, but { $name } has { $size ->
        [one] 1 column
       *[other] { $size } columns
    }
bad-dimension =
    index { $index }, but { $name } has { $size ->
        [one] 1 element
       *[other] { $size } elements
    } in dimension { $dimension }
bad-index-help = the index must be from { $first } to { $last }
bad-position =
    index { $index }, but the text has { $size ->
        [one] 1 character
       *[other] { $size } characters
    }
bad-copy = this copy goes past the end of an array
no-size-yet = the array { $name } has no size yet
no-size-yet-help = give it a size before this point, on every way that leads here
bad-size = { $name } cannot have a size of { $size }
bad-size-help = a size is 1 or more
no-return-value = { $name } ended without giving a value
no-return-value-help = make it return a value whichever way it goes

## Input. $wanted is one of the five phrases, which are also prompts by themselves.

wanted-int = a whole number
wanted-float = a number
wanted-bool = true or false
wanted-char = one character
wanted-string = a line of text
bad-input = the program wants { $wanted }, but the input is { $word }
decimal-point-help = write decimals with a point: { $number }
whole-number-help = a whole number has no comma and no point
end-of-input = the program wants { $wanted }, but the input has run out
io-failed = the program's input or output failed: { $reason }

## Doggy

hit-wall =
    Doggy walked into a wall in column { $column } of row { $row }, facing { $facing ->
        [east] east
        [south] south
        [west] west
       *[north] north
    }
hit-wall-help = check for a wall before moving; columns and rows count from 0 at the top left

## Limits. $size is one of the two sizes.

size-in-unit = { $count } { $unit }
size-in-bytes =
    { $count ->
        [one] 1 byte
       *[other] { $count } bytes
    }
stack-overflow = this call of { $name } is more than { $depth } calls deep
stack-overflow-help = a function that calls itself needs a case in which it stops, and must get closer to it each time
step-limit = the program took more than { $steps } steps
time-limit = the program ran for more than { $seconds } s
output-limit = the program printed more than { $size }
memory-limit = the program needs more than { $size } of memory
memory-limit-help = look for a very large array, a text that keeps growing, or a function with arrays that calls itself
large-array-help = the array { $name } has { $count } elements
endless-loop-help = is there a loop whose condition never becomes false?
waiting-for-input-help = it was waiting for input
cancelled = the program was stopped
