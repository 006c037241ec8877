## The frame of the page

locale-name = Español
locale-menu = Idioma de la página
locale-loses-work = La página se va a cargar de nuevo, y este navegador no guardó tu trabajo. ¿Quieres continuar?
page-title = Laboratorio de polyc
view-write = Escribir
view-blocks = Bloques
view-compare = Comparar
page-name = laboratorio
views = Vistas
blocks-are-text = Tus bloques ahora son texto. Los bloques siguen en su lugar.
theme-light = Claro
theme-dark = Oscuro
close = Cerrar
undo = Deshacer
server-unreachable = El laboratorio no puede conectarse con polyc. ¿Sigue funcionando `polyc serve`?
server-too-large = Eso es demasiado grande para el laboratorio.
work-not-kept = Este navegador no conservará tu trabajo. Usa Guardar antes de cerrar la página.
link-unknown-language = Ese enlace es de un lenguaje llamado “{ $name }”, que este laboratorio no tiene.

## Running

stop = Parar
input-hint = Lo que lee el programa
output-hint = Lo que imprime el programa
input = Entrada
output = Salida
run-stopped = Se detuvo.
run-finished = Terminó.
run-not-yet = Presiona Ejecutar para ver lo que imprime el programa.
run-running = Ejecutando…
run-needs-input = Escribe en el cuadro Entrada lo que el programa debe leer, y vuelve a ejecutarlo.

## The Write view

step = Paso a paso
doggy = Doggy
circuit = Circuito
quadruples = Cuádruplos
run = Ejecutar
examples = Ejemplos
language = Lenguaje
editor-label = Programa. Presiona Escape y luego Tab para salir del editor.
look-inside = Mira por dentro
open = Abrir
save = Guardar
share = Compartir
guest-banner = Este programa llegó con un enlace. Tu trabajo está a salvo.
guest-keep = Conservarlo como mi trabajo
guest-leave = Volver a mi trabajo
guest-kept = Ahora es tu trabajo.
example-opened = Este es el ejemplo “{ $title }”.
file-opened = Se abrió { $file } como { $language }.
example-title =
    { $name ->
        [factorial-iterative] factorial iterativo
        [factorial-recursive] factorial recursivo
        [fibonacci-iterative] Fibonacci iterativo
        [fibonacci-recursive] Fibonacci recursivo
        [matrix-product] producto de matrices
        [search] búsqueda
        [sort] ordenamiento
        [full-adder] sumador completo
        [half-adder] medio sumador
        [latch] biestable
        [multiplexer] multiplexor
        [nand-adder] sumador con NAND
        [two-bit-adder] sumador de dos bits
        [first-walk] primer paseo
        [wall-follower] seguir la pared
        [halves] mitades
        [tally] conteo
        [letters] letras
        [prime-factors] factores primos
        [months] meses
        [equations] ecuaciones
        [fetch] a buscar huesos
        [gates] compuertas
        [hello] hola
        [quiz] cuestionario
        [treasure] tesoro
        [vote] votación
       *[other] { $title }
    }
link = Enlace
link-copied = Se copió el enlace:
link-to-copy = Copia este enlace:
problem-on-line = Línea { $line }: { $problem }
problem-fix = Corregir
editor-problems = Errores y advertencias
editor-no-problems = No hay errores ni advertencias
editor-control-character = Carácter de control
optimiser = Optimizador
quadruples-hint = Los pasos en que se convierte tu programa. Señala uno para ubicarlo.
quadruples-stale = Corrige el error para ver los cuádruplos nuevos.

## The Step panel

step-by-line = por línea
step-by-quadruple = por cuádruplo
step-cut = La grabación termina aquí. Presiona Ejecutar para ver el resto.
step-last = Este es el último paso.
step-variables-and-calls = Variables y llamadas
step-timeline = Línea de tiempo
step-size = Tamaño del paso
step-fix-first = Corrige el error y podrás seguir el programa paso a paso.
step-nothing-printed = Todavía no se ha impreso nada.
step-next-line = Sigue la línea { $line }.
step-back = Atrás
step-forward = Adelante
step-position = Paso { $step } de { $steps }.
variable-unset = Todavía no tiene valor
variables = Variables
variables-global = de todo el programa
call-stack = Pila de llamadas
variable-by-reference = { $name } (por referencia)
variable-cut = { $name } (la primera parte)
call-starting = { $name }, empezando
call-waiting-at-start = { $name }, esperando en su inicio
call-running = { $name }, ejecutando la línea { $line }
call-waiting = { $name }, esperando en la línea { $line }
calls-more =
    y { $count ->
        [one] 1 llamada más
       *[other] { $count } llamadas más
    }

## The Circuit panel

circuit-diagram = Diagrama del circuito
circuit-part = Parte del circuito
circuit-hint = Cambia un interruptor o elige una fila. Se encienden los cables que llevan un 1.
circuit-main-block = bloque principal
circuit-no-switches = Esta parte no lee ninguna variable de afuera, así que no tiene interruptores.
circuit-function = función { $name }
truth-table = Tabla de verdad
truth-table-too-long = Esta tabla es demasiado larga para la página. `polyc truth` la muestra completa.

## Doggy's world

world-label = El mundo de Doggy.
world-walls = Paredes
world-bones = Huesos
world-rewind = Volver al inicio
world-walls-hint = Haz clic entre dos casillas para poner o quitar una pared.
world-bones-hint = Haz clic en una casilla para poner o quitar un hueso.
world-doggy-hint = Haz clic en una casilla para poner ahí a Doggy. Haz clic otra vez para girarlo.
world-keys-hint = Muévete con las flechas. Shift con una flecha pone una pared, B pone un hueso y D pone o gira a Doggy.
world-columns = Columnas
world-rows = Filas
world-clear = Quitar paredes
world-cleared = Se quitaron las paredes.
world-reset = Reiniciar
world-is-reset = El mundo quedó como nuevo.
world-speed = Velocidad
world-load = Abrir mundo
world-save = Guardar mundo
world-walking = Doggy va en camino…
world-summary =
    Doggy dio { $steps ->
        [one] 1 paso
       *[other] { $steps } pasos
    } y recogió { $bones ->
        [one] 1 hueso
       *[other] { $bones } huesos
    }.
world-hit-wall = ¡Ay, una pared!
world-resized = Ahora el mundo es de { $columns } por { $rows }.
world-loaded = Se abrió { $file }.

## The Compare view

compare = Comparar
exercises = Ejercicios
column-removed = Se quitó la columna.
compare-stopped = Se detuvo
column-add = Agregar un lenguaje
column-changed = Ahora esa columna es de { $language }.
column-added = Se agregó { $language }.
exercise-opened = Este es el ejercicio “{ $title }”.
compare-not-yet = Presiona Comparar para ver la salida y los cuádruplos.
column-program = Programa { $number }
column-language = Lenguaje { $number }
column-remove = Quitar la columna { $number }
verdict-same-quadruples = Mismos cuádruplos
verdict-other-quadruples = Los cuádruplos son distintos
verdict-unfinished = No todos los programas terminaron
verdict-other-worlds = Los mundos de Doggy terminan distintos
verdict-other-routes = Misma salida y mismo mundo final, por caminos distintos
verdict-same-output = Misma salida
verdict-other-output = Las salidas difieren en la línea { $line }
quadruples-written =
    { $written ->
        [one] 1 cuádruplo
       *[other] { $written } cuádruplos
    }
quadruples-executed =
    { $written ->
        [one] 1 cuádruplo
       *[other] { $written } cuádruplos
    }, { $executed ->
        [one] 1 ejecutado
       *[other] { $executed } ejecutados
    }
