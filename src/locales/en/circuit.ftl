## Making and drawing a circuit.

circuit-no-function = there is no function called { $name }
circuit-not-a-gate = this is not part of a circuit
circuit-takes-gates = `polyc truth` takes programs made of gates, as in Scirch
circuit-unassigned = { $name } is used before it has a value
circuit-unassigned-temporary = this is used before it has a value
circuit-too-many-inputs = there are { $count } inputs, and a truth table takes up to { $most }
circuit-too-many-gates = with every call expanded, this circuit has more than { $most } gates
circuit-too-many-quadruples = with every call expanded, this circuit has more than { $most } quadruples
circuit-too-many-printed = with every call expanded, this circuit has more than { $most } printed values
circuit-check-parts = check its parts one by one, with `--function`
circuit-too-large-to-draw = a drawing has up to { $most } gates, inputs and outputs
circuit-draw-parts = draw its parts one by one, with `--function`
circuit-nothing-to-compare = neither circuit has an output to compare
circuit-what-an-output-is = an output is a global that the circuit sets, or a value that it prints
circuit-compare-a-function = to compare a function that the main block does not call, pass `--function`

## Verdicts. $own is the circuit's file, and $other is the table or circuit that it was held to.

circuit-agrees =
    { $own } and { $other } agree in all of { $rows ->
        [one] 1 row
       *[other] { $rows } rows
    }
circuit-differs = { $own } and { $other } differ
circuit-rows-differ =
    { $own } and { $other } differ in { $count } of { $rows ->
        [one] 1 row
       *[other] { $rows } rows
    }
circuit-output-wrong = { $name } is { $actual }, but { $expected } in { $other }
circuit-output-unset = { $name } is not set, but { $expected } in { $other }
circuit-output-only-in = only { $file } has the output { $name }
circuit-guessed-inputs = note: { $other } can be read in more than one way, and its inputs were taken to be { $names } to suit the circuit; to settle it, put the inputs on the left, counting up from 0
circuit-likeliest-inputs = note: the inputs of { $other } are { $names }; if you meant others, put those on the left, counting up from 0
circuit-unread-inputs = note: { $own } never reads the starting value of { $names }
circuit-extra-inputs = note: { $own } also reads the starting value of { $names }, so every row is tried with 0 and 1 there
circuit-unset-outputs = note: { $own } has no output for { $names }; an output is a global that the circuit sets
circuit-unchecked-outputs = note: not checked, since { $other } has no such output: { $names }
circuit-notes = note: taken for notes in { $other }, and not checked: { $names }
# A long list of names that is cut short. It stands for $names in other messages.
circuit-more-names = { $names }, and { $count } more

## Faults in a truth table. $name is the heading of a column.

table-no-rows = this table has no rows of values under a header
table-no-header = this table has no header: its first row must name the columns
table-values = a value is 0, 1, TRUE or FALSE, and commas, semicolons or tabs divide them
table-no-output = this table does not say what any output must be
table-no-column = the table has no column for { $names }
table-overlong-row = this row has more cells than the header
table-no-heading = column { $number } holds bits, but has no name
table-bad-heading = no input or output of a circuit can be called { $name }
table-names = a name has letters and digits, and a latch's state has the same name twice
table-if-notes = if the column holds notes, start its name with `#`
table-cell = { $name } is { $found } in this row
table-cell-empty = { $name } is empty in this row
table-inputs = an input is 0, 1, TRUE or FALSE
table-outputs = an output is a whole number, TRUE, FALSE, or x if it does not matter
table-stray-number = an output is 0 or 1, unless it is the same number in every row
table-contradiction = two rows have the same inputs, but differ in { $name }
# A label on the earlier of those two rows.
table-first-row = the first
table-two-values = two columns are called { $name }, and they differ in this row
# $first is the inputs of a row, such as "x=1 y=0".
table-lacks-rows =
    the table lacks { $count ->
        [one] 1 row
       *[other] { $count } rows
    }, starting with { $first }
table-list-every-row = if a row's outputs do not matter, list it with x for them
