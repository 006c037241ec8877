## The Blocks view

blocks-editor-label = The blocks as Codecraft
blocks-edit-as-text = Edit as text
blocks-code = Your blocks in Codecraft

## The toolbox

drawer-talk = Print and read
drawer-variables = Variables
drawer-math = Math
drawer-logic = Logic
drawer-control = If and repeat
drawer-arrays = Arrays
drawer-functions = Functions
new-name =
    { $kind ->
        [list] New list name…
        [table] New table name…
        [function] New function name…
       *[variable] New variable name…
    }

## What a new block holds at first

first-label = Score:
first-text = Hello!
first-variable = score
first-list = numbers
first-table = board
first-function = myFunction

## The menus on blocks

type-int = whole number
type-float = decimal
type-bool = true or false
type-char = letter
type-void = nothing
choice-end-line = and end the line
choice-stay = and stay on the line
choice-break = break out of the loop
choice-continue = go to the next round
choice-remainder = remainder
type-string = text
choice-values =
    { $count ->
        [one] 1 value
       *[other] { $count } values
    }
choice-and = and
choice-or = or
choice-true = true
choice-false = false

## The blocks. %1, %2 and so on are their sockets and menus. Each must appear once, in any order.

block-start = when I press Run
block-print = print %1 %2
block-read = read into %1
block-join = join %1 %2
block-declare = make %1 %2 = %3
block-set = set %1 to %2
block-declare-list = make list %1 of %2 × %3
block-set-item = set %1 item %2 to %3
block-item = %1 item %2
block-declare-table = make table %1 of %2 by %3 × %4
block-set-cell = set %1 row %2 column %3 to %4
block-cell = %1 row %2 column %3
block-decimal = decimal %1
block-not = not %1
block-if = if %1
block-while = repeat while %1
block-function = function %1 gives %2
block-needs = needs %1
block-does = does %1
block-parameter = a %1 called %2
block-return = give back %1
block-call = do %1 with %2
block-result = result of %1 with %2
block-else = else
