## The frame of the page

locale-name = English
locale-menu = Language of the page
locale-loses-work = The page will load again, and this browser has not kept your work. Go on?
page-title = polyc playground
view-write = Write
view-blocks = Blocks
view-compare = Compare
page-name = playground
views = Views
blocks-are-text = Your blocks are now text. The blocks themselves are still there.
theme-light = Light
theme-dark = Dark
close = Close
undo = Undo
server-unreachable = The playground cannot reach polyc. Is `polyc serve` still running?
server-too-large = That is too large for the playground.
work-not-kept = This browser will not keep your work. Use Save before you close the page.
link-unknown-language = That link is for a language called “{ $name }”, which this playground does not have.

## Running

stop = Stop
input-hint = What the program reads
output-hint = What the program prints
input = Input
output = Output
run-stopped = Stopped.
run-finished = Finished.
run-not-yet = Press Run to see what the program prints.
run-running = Running…
run-needs-input = Type what the program should read in the Input box, then run it again.

## The Write view

step = Step
doggy = Doggy
circuit = Circuit
quadruples = Quadruples
run = Run
examples = Examples
language = Language
editor-label = Program. Press Escape and then Tab to leave the editor.
look-inside = Look inside
open = Open
save = Save
share = Share
guest-banner = This program came with a link. Your own work is safe.
guest-keep = Keep it as my work
guest-leave = Back to my work
guest-kept = It is now your work.
example-opened = This is the example “{ $title }”.
file-opened = Opened { $file } as { $language }.
# $title is the English title of an example, and $name is the same with hyphens for spaces.
example-title =
    { $name ->
       *[other] { $title }
    }
link = Link
link-copied = The link is copied:
link-to-copy = Copy this link:
problem-on-line = Line { $line }: { $problem }
problem-fix = Fix it
editor-problems = Diagnostics
editor-no-problems = No diagnostics
editor-control-character = Control character
optimiser = Optimiser
quadruples-hint = The small steps that your program becomes. Point at one to find it.
quadruples-stale = Fix the error to see the new quadruples.

## The Step panel

step-by-line = by line
step-by-quadruple = by quadruple
step-cut = The recording stops here. Press Run to see the rest.
step-last = This is the last step.
step-variables-and-calls = Variables and calls
step-timeline = Timeline
step-size = Step size
step-fix-first = Fix the error, and then you can step through the program.
step-nothing-printed = Nothing printed so far.
step-next-line = Line { $line } is next.
step-back = Back
step-forward = Forward
step-position = Step { $step } of { $steps }.
variable-unset = No value yet
variables = Variables
variables-global = of the whole program
call-stack = Call stack
variable-by-reference = { $name } (by reference)
variable-cut = { $name } (the first part)
call-starting = { $name }, running its start
call-waiting-at-start = { $name }, waiting on its start
call-running = { $name }, running line { $line }
call-waiting = { $name }, waiting on line { $line }
calls-more =
    and { $count ->
        [one] 1 more call
       *[other] { $count } more calls
    }

## The Circuit panel

circuit-diagram = Circuit diagram
circuit-part = Part of the circuit
circuit-hint = Flip a switch, or pick a row. Wires that carry 1 light up.
circuit-main-block = main block
circuit-no-switches = This part reads no variable from outside, so it has no switches.
circuit-function = function { $name }
truth-table = Truth table
truth-table-too-long = This table is too long for the page. `polyc truth` prints all of it.

## Doggy's world

world-label = Doggy's world.
world-walls = Walls
world-bones = Bones
world-rewind = Back to start
world-walls-hint = Click between two cells to build a wall, or to take it away.
world-bones-hint = Click a cell to put a bone there, or to take it away.
world-doggy-hint = Click a cell to put Doggy there. Click him again to turn him.
world-keys-hint = Arrow keys move. Shift and an arrow builds a wall, B puts a bone, and D puts or turns Doggy.
world-columns = Columns
world-rows = Rows
world-clear = Clear walls
world-cleared = The walls are gone.
world-reset = Reset world
world-is-reset = The world is as new.
world-speed = Speed
world-load = Load world
world-save = Save world
world-walking = Doggy is on his way…
world-summary =
    Doggy took { $steps ->
        [one] 1 step
       *[other] { $steps } steps
    } and collected { $bones ->
        [one] 1 bone
       *[other] { $bones } bones
    }.
world-hit-wall = Ouch, a wall!
world-resized = The world is now { $columns } by { $rows }.
world-loaded = Loaded { $file }.

## The Compare view

compare = Compare
exercises = Exercises
column-removed = The column is gone.
compare-stopped = Stopped
column-add = Add a language
column-changed = That column is now { $language }.
column-added = Added { $language }.
exercise-opened = This is the exercise “{ $title }”.
compare-not-yet = Press Compare to see the output and the quadruples.
column-program = Program { $number }
column-language = Language { $number }
column-remove = Remove column { $number }
verdict-same-quadruples = Same quadruples
verdict-other-quadruples = The quadruples differ
verdict-unfinished = Not every program finished
verdict-other-worlds = Doggy's worlds differ at the end
verdict-other-routes = Same output and final world, by different routes
verdict-same-output = Same output
verdict-other-output = The outputs differ on line { $line }
quadruples-written =
    { $written ->
        [one] 1 quadruple
       *[other] { $written } quadruples
    }
quadruples-executed =
    { $written ->
        [one] 1 quadruple
       *[other] { $written } quadruples
    }, { $executed } executed
