## The rows of the table of figures

compare-language = language
compare-result = result
compare-source-lines = source lines
compare-source-characters = source characters
compare-quadruples = quadruples
compare-executed = quadruples executed
compare-deepest-call-stack = deepest call stack
compare-moves = Doggy's moves
compare-bones = bones collected

## The kinds of quadruple, which are rows under "quadruples"

compare-kind-assignment = assignment
compare-kind-arithmetic = arithmetic
compare-kind-conversion = conversion
compare-kind-comparison = comparison
compare-kind-logic = logic
compare-kind-check = check
compare-kind-array = array
compare-kind-jump = jump
compare-kind-call = call
compare-kind-input-output = input-output
# One of Doggy's actions, such as a step.
compare-kind-action = action
compare-kind-builtin = built-in

## Cells of that table

# The result of a program that had no error.
compare-finished = finished
compare-at-least = at least { $count }

## Findings

compare-unfinished = { $file } did not finish: it has the error { $code }.
compare-outputs-agree = The outputs agree.
compare-outputs-and-worlds-agree = The outputs agree. Doggy's worlds end the same.
compare-other-routes = The same output and the same final world, but Doggy takes different routes.
compare-worlds-differ = Doggy's worlds differ at the end.
compare-outputs-differ = The outputs first differ on line { $line }.
compare-ir-all-same = All have the same canonical IR.
compare-ir-some-same = The same canonical IR: { $files }.
compare-ir-none-same = No two have the same canonical IR.

## The HTML page

# The code of this file's language, for the page's `lang` attribute.
compare-page-language = en
compare-page-title = Programs side by side
compare-page-source = Source
compare-page-quadruples = Canonical quadruples
compare-page-input = Input
compare-page-output = Output
compare-page-worlds = Doggy’s world at the end
compare-page-figures = Figures
