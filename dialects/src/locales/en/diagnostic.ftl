did-you-mean = did you mean { $word }?
call-it = it is a function; to call it, write { $call }
more-errors =
    fix these first; the list leaves out { $count ->
        [one] 1 more error
       *[other] { $count } more errors
    }
