world-first-doggy = el primero

world-summary =
    Doggy dio { $steps ->
        [one] 1 paso
       *[other] { $steps } pasos
    } y recogió { $bones ->
        [one] 1 hueso
       *[other] { $bones } huesos
    }.
world-hit-wall = ¡Ay, una pared!
world-film-skips = La animación salta al final después de { $actions } acciones.
