circuit-no-function = no hay ninguna función llamada { $name }
circuit-not-a-gate = esto no es parte de un circuito
circuit-takes-gates = `polyc truth` acepta programas hechos de compuertas, como los de Scirch
circuit-unassigned = { $name } se usa antes de tener un valor
circuit-unassigned-temporary = esto se usa antes de tener un valor
circuit-too-many-inputs = hay { $count } entradas, y una tabla de verdad admite hasta { $most }
circuit-too-many-gates = al expandir todas las llamadas, este circuito tiene más de { $most } compuertas
circuit-too-many-quadruples = al expandir todas las llamadas, este circuito tiene más de { $most } cuádruplos
circuit-too-many-printed = al expandir todas las llamadas, este circuito imprime más de { $most } valores
circuit-check-parts = revisa sus partes una por una, con `--function`
circuit-too-large-to-draw = un dibujo admite hasta { $most } compuertas, entradas y salidas
circuit-draw-parts = dibuja sus partes una por una, con `--function`
circuit-nothing-to-compare = ninguno de los dos circuitos tiene una salida que comparar
circuit-what-an-output-is = una salida es una variable global a la que el circuito da valor, o un valor que imprime
circuit-compare-a-function = para comparar una función a la que el bloque principal no llama, usa `--function`

## Verdicts. $names may be one name or several, so no word agrees with it.

circuit-agrees =
    { $own } y { $other } coinciden en { $rows ->
        [one] la única fila
       *[other] las { $rows } filas
    }
circuit-differs = { $own } y { $other } no coinciden
circuit-rows-differ =
    { $own } y { $other } difieren en { $count } de { $rows ->
        [one] 1 fila
       *[other] { $rows } filas
    }
circuit-output-wrong = { $name } vale { $actual }, pero en { $other } vale { $expected }
circuit-output-unset = { $name } no tiene valor, pero en { $other } vale { $expected }
circuit-output-only-in = solo { $file } tiene la salida { $name }
circuit-guessed-inputs = nota: { $other } se puede leer de varias maneras, y para ajustarse al circuito se tomó como entrada: { $names }; para que no haya duda, pon las entradas a la izquierda, contando desde 0
circuit-likeliest-inputs = nota: en { $other } se tomó como entrada: { $names }; si querías otras columnas, ponlas a la izquierda, contando desde 0
circuit-unread-inputs = nota: { $own } nunca lee el valor inicial de { $names }
circuit-extra-inputs = nota: { $own } también lee el valor inicial de { $names }, así que cada fila se prueba ahí con 0 y con 1
circuit-unset-outputs = nota: { $own } no tiene salida para { $names }; una salida es una variable global a la que el circuito da valor
circuit-unchecked-outputs = nota: esto no se revisó, porque no está entre las salidas de { $other }: { $names }
circuit-notes = nota: esto se tomó como notas en { $other }, y no se revisó: { $names }
circuit-more-names = { $names } y { $count } más

## Faults in a truth table

table-no-rows = esta tabla no tiene filas de valores debajo de un encabezado
table-no-header = esta tabla no tiene encabezado: su primera fila debe dar nombre a las columnas
table-values = un valor es 0, 1, TRUE o FALSE, y los valores se separan con coma, punto y coma o tabulación
table-no-output = esta tabla no dice cuánto debe valer ninguna salida
table-no-column = la tabla no tiene columna para { $names }
table-overlong-row = esta fila tiene más celdas que el encabezado
table-no-heading = la columna { $number } tiene bits, pero no tiene nombre
table-bad-heading = ninguna entrada ni salida de un circuito puede llamarse { $name }
table-names = un nombre lleva letras y dígitos, y el estado de un biestable lleva el mismo nombre dos veces
table-if-notes = si la columna es de notas, empieza su nombre con `#`
table-cell = { $name } vale { $found } en esta fila
table-cell-empty = la celda de { $name } está vacía en esta fila
table-inputs = una entrada es 0, 1, TRUE o FALSE
table-outputs = una salida es un número entero, TRUE, FALSE, o x si no importa
table-stray-number = una salida es 0 o 1, a menos que sea el mismo número en todas las filas
table-contradiction = dos filas tienen las mismas entradas, pero difieren en { $name }
table-first-row = la primera
table-two-values = dos columnas se llaman { $name }, y difieren en esta fila
table-lacks-rows =
    { $count ->
        [one] a la tabla le falta 1 fila: { $first }
       *[other] a la tabla le faltan { $count } filas, empezando por { $first }
    }
table-list-every-row = si las salidas de una fila no importan, inclúyela con x en ellas
