# These two start a report, before its code.
report-error = error
report-warning = warning
report-help = help: { $help }
# The corrected lines follow.
report-fix = fix: write it like this
report-fix-add = fix: add this line
report-fix-remove-line = fix: remove line { $line }

## The call stack of a run-time error. $line is 0 if it is unknown. $count is how many such calls
## there are in a row.

stack-call =
    in { $function }, called by { $caller }{ $line ->
        [0] {""}
       *[other] {" "}on line { $line }
    }{ $count ->
        [one] {""}
       *[other] {" "}({ $count } calls)
    }
stack-recursion =
    in { $function }, called by itself{ $line ->
        [0] {""}
       *[other] {" "}on line { $line }
    }{ $count ->
        [one] {""}
       *[other] {" "}({ $count } calls)
    }
# $count is at least 2.
stack-left-out = … { $count } more calls …
