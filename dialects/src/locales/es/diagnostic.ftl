did-you-mean = ¿quisiste decir { $word }?
call-it = es una función; para llamarla, escribe { $call }
more-errors =
    corrige estos primero; hay { $count ->
        [one] 1 error más que no aparece
       *[other] { $count } errores más que no aparecen
    } en la lista
