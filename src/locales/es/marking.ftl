marking-output-differs = la salida es distinta
marking-world-differs = el mundo de Doggy no termina como muestra la meta
marking-quadruples-differ = los cuádruplos son distintos de la copia de referencia
marking-unexpected-error = se detuvo con el error { $actual }
marking-no-error = se esperaba el error { $expected }, pero no hubo ninguno
marking-other-error = se esperaba el error { $expected }, pero ocurrió { $actual }
marking-broken = no se puede usar un archivo de esta prueba

marking-cannot-read = no se puede leer esto: { $reason }
marking-cannot-read-folder = no se puede leer esta carpeta: { $reason }
marking-no-error-code = este archivo debe contener un solo código de error, como `overflow`
marking-no-cases = esta carpeta no tiene ningún archivo NOMBRE.out ni NOMBRE.goal con el que calificar
marking-case-without-result = falta este archivo, así que el caso que empieza con { $start } no tiene resultado esperado

skipped-hidden = oculto
skipped-empty-folder = una carpeta vacía
skipped-not-a-file = un enlace que no se sigue, o algo que no es un archivo normal
skipped-archive = un archivo comprimido; descomprímelo en una carpeta nueva
skipped-unknown-extension = su nombre no termina como el de un programa
skipped-misspelt-extension = ningún lenguaje tiene esta extensión; ¿quisiste decir `.{ $similar }`?
skipped-not-a-case = los archivos de un caso terminan en .in, .out, .err, .world o .goal
skipped-twin = se usa { $used } en su lugar
skipped-no-program = no corresponde a ninguno de los programas encontrados
skipped-no-expectation = no tiene un resultado esperado a su lado
skipped-no-goal = tiene un .world, pero no un .goal
marking-ignored = se ignoró lo siguiente: { $names }

## $from follows "desde", and $cell is feminine.

goal-open-field = el campo abierto
goal-cell = la columna { $column } de la fila { $row }
goal-size = { $columns } por { $rows }
goal-other-size = ningún programa puede llegar a esta meta desde { $from }: tiene { $goal } casillas, y el inicio tiene { $start }
goal-other-wall =
    ningún programa puede llegar a esta meta desde { $from }: solo uno de los dos mundos tiene una pared al { $side ->
        [north] norte
        [south] sur
        [east] este
       *[west] oeste
    } de { $cell }
goal-new-bone = ningún programa puede llegar a esta meta desde { $from }: tiene un hueso nuevo en { $cell }, y Doggy no puede dejar huesos
goal-mark-under-bone = ningún programa puede llegar a esta meta desde { $from }: conserva el hueso pero no la marca en { $cell }, y Doggy recoge primero el hueso
goal-walled-off = ningún programa puede llegar a esta meta desde { $from }: las paredes no dejan que Doggy llegue a { $cell }
goal-unreachable = ningún programa puede llegar a esta meta desde { $from }: difiere en algo que Doggy no puede cambiar
goal-no-world = Doggy empieza ahí porque no existe { $file }
goal-counting = las columnas y las filas se cuentan desde 0, empezando arriba a la izquierda
