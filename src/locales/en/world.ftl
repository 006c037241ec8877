# A label on the first Doggy of a world that has two.
world-first-doggy = the first

world-summary =
    Doggy took { $steps ->
        [one] 1 step
       *[other] { $steps } steps
    } and collected { $bones ->
        [one] 1 bone
       *[other] { $bones } bones
    }.
world-hit-wall = Ouch, a wall!
world-film-skips = The film skips to the end after { $actions } actions.
