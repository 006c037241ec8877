## endless-loop

warn-endless = este ciclo nunca termina
warn-endless-once = si este ciclo se repite, ya nunca termina
warn-endless-started = si este ciclo empieza, ya nunca termina
warn-endless-reset-label = esto da lo mismo al final de cada vuelta
warn-endless-reset-help = revisa qué guarda el ciclo en { $names }: cada vuelta termina con los mismos valores
warn-endless-constant-help = dale al ciclo una condición que cambie, u otra forma de salir
warn-endless-invariant-label = nada en el ciclo cambia esto
warn-endless-unchanged-label = nada en el ciclo cambia { $names }
warn-endless-unchanged-help = cambia { $names } dentro del ciclo, para que pueda terminar
warn-endless-away-label = { $name } se aleja del valor que terminaría el ciclo
warn-endless-away-help = revisa hacia dónde debe contar { $name } y hacia dónde apunta la comparación
warn-endless-misses-label = { $name } nunca tiene justo el valor que termina el ciclo
warn-endless-misses-help = revisa el paso, o compara con “menor que” o “mayor que”
warn-endless-limit-label = esto es una condición, no el último valor, y todo número distinto de 0 cuenta como verdadero
warn-endless-limit-help = para contar hasta { $last }, escribe aquí { $example }
warn-changed-here-label = { $name } cambia aquí
warn-goes-up-label = { $name } sube aquí
warn-goes-down-label = { $name } baja aquí

## float-equality

warn-float-equality = puede que este ciclo nunca termine
warn-float-equality-label = solo termina si { $name } da exactamente este valor
warn-float-equality-step-label = la computadora redondea un poquito estos decimales cada vez
warn-float-equality-help = compara { $name } con “menor que” o “mayor que”, o cuenta las vueltas con un número entero

## endless-recursion

warn-recursion = { $name } siempre se llama a sí misma, así que nunca termina
warn-recursion-label = nada permite que la función termine antes de una llamada como esta
warn-recursion-help = comprueba primero el caso más sencillo, y termina ahí la función sin otra llamada
warn-recursion-same = { $name } se llama a sí misma sin cambiar nada, así que esta llamada nunca termina
warn-recursion-same-label = esto empieza otra vez el mismo trabajo
warn-recursion-same-help = cada llamada debe acercarse un paso al caso que termina la función

## unset-variable and implicit-zero

warn-unset = { $name } se usa antes de recibir un valor
warn-never-set = { $name } se usa, pero nunca recibe un valor
warn-unset-label = el programa se detiene si llega aquí
warn-implicit-zero-label = aquí todavía vale cero o está vacía
warn-unset-help = dale un valor a { $name } antes de este punto
warn-unset-update-help = dale primero un valor inicial a { $name }, como 0 para una suma o 1 para un producto
warn-no-result = { $name } nunca le da un valor a su resultado
warn-no-result-help = guarda el resultado en { $name } antes de que termine la función

## bad-index and zero-divisor

warn-index = el índice { $index } está fuera de { $name }
warn-index-label = esto vale { $index }, así que el programa se detiene si llega aquí
warn-index-help = este índice de { $name } puede ir de { $first } a { $last }
warn-first-pass-label = esto vale { $value } en la primera vuelta del ciclo
warn-last-pass-label = esto valdría { $value } en la última vuelta del ciclo
warn-loop-start-label = revisa dónde empieza este ciclo
warn-loop-end-label = revisa dónde termina este ciclo
warn-zero-divisor = esto divide entre cero
warn-zero-divisor-label = aquí esto vale 0
warn-zero-divisor-help = dividir entre cero detiene el programa, así que asegúrate de que esto no sea 0

## unreachable-code

warn-unreachable = este código nunca se puede ejecutar
warn-unreachable-jump-label = el programa siempre sale por aquí
warn-unreachable-loop-label = el programa nunca sigue después de este ciclo
warn-unreachable-branches-label = todas las ramas de esto salen antes
warn-unreachable-help = muévelo más arriba si debe ejecutarse; si no, quítalo
warn-shadowed-branch = esta rama nunca se puede ejecutar
warn-shadowed-branch-label = esto solo es verdadero cuando lo es una condición anterior
warn-shadowed-branch-earlier-label = esta se revisa primero
warn-shadowed-branch-help = solo se ejecuta la primera rama que se cumple, así que revisa esto antes de { $condition }, o corrígelo
warn-one-pass = este ciclo nunca llega a una segunda vuelta
warn-one-pass-label = todos los caminos por aquí salen del ciclo
warn-one-pass-help = revisa si una de las salidas debe ir después del ciclo
warn-no-pass = lo que hay dentro de este ciclo nunca se ejecuta
warn-no-pass-label = esto es falso desde el principio
warn-no-pass-help = un ciclo así se repite mientras su condición es verdadera; revisa la comparación y el valor inicial
warn-no-pass-range-label = la cuenta empieza más allá de su final
warn-no-pass-range-help = revisa el primer valor, el último y hacia dónde cuenta el ciclo

## constant-condition

warn-always-true = esta condición siempre es verdadera
warn-always-false = esta condición siempre es falsa
warn-either-holds-help = todo valor cumple una de estas comparaciones; ¿quisiste decir “y” en lugar de “o”?
warn-never-both-help = ningún valor cumple todas estas comparaciones; ¿quisiste decir “o” en lugar de “y”?
warn-bare-number-help = un número por sí solo cuenta como verdadero; escribe una comparación completa a cada lado del “o”
warn-same-sides-help = los dos lados son la misma variable; revisa sus nombres
warn-assigns-help = esto guarda un valor, no compara; revisa el signo

## empty-body

warn-empty-body = este { $keyword } no tiene nada dentro
warn-empty-body-label = termina en este `;`, así que lo que sigue no es parte de él
warn-empty-body-help = quita el `;` si la siguiente instrucción debe ir dentro

## hidden-global

warn-hidden = esta { $name } oculta otra variable con el mismo nombre
warn-hidden-inner-label = esto crea una segunda { $name }, aparte de la otra
warn-hidden-outer-label = esta { $name } es otra variable, que ahí queda oculta
warn-hidden-write-label = esto cambia solo la segunda
warn-hidden-help = si te refieres a la { $name } de afuera, quita la segunda declaración; si no, ponle otro nombre a esta
warn-hidden-declared-help = para cambiar la { $name } de afuera, solo asígnale el valor, sin declararla otra vez
warn-hidden-assigned-help = una función no puede cambiar la { $name } de afuera; haz que esa sea global, o ponle otro nombre a esta

## ignored-result

warn-ignored-call = el resultado de { $name } no se usa
warn-ignored-call-label = { $name } solo calcula un valor, así que esto no hace nada
warn-ignored-value = esto calcula un valor y luego no hace nada con él
warn-ignored-help = guarda el valor en una variable, o imprímelo

## self-assignment

warn-self-assignment = esto le da a { $name } el valor que ya tiene
warn-self-assignment-help = revisa los dos lados: seguramente uno de ellos debía ser otra cosa
warn-exchange-label = aquí se pierde el valor anterior de { $name }
warn-exchange-help = para intercambiar dos valores, guarda primero { $name } en una tercera variable

## truncated-division

warn-truncated = esta división pierde sus decimales, aunque el resultado podría guardarlos
warn-truncated-label = los dos lados son enteros, así que { $operator } da un entero
warn-truncated-help = para conservar los decimales, escribe { $new } en lugar de { $old }

## zero-product

warn-zero-product = { $name } vale 0 antes de este ciclo, así que se queda en 0
warn-zero-product-label = 0 por cualquier número da 0
warn-zero-product-help = para un producto, empieza con { $name } en 1

## unused-function

warn-unused-function = el programa nunca llama a { $name }
warn-unused-function-help = una función solo se ejecuta cuando la llamas; llámala, o quítala

## unused-variable

warn-unused = { $name } nunca se usa
warn-unused-help = revisa si querías usarla; si no, puedes quitarla
warn-unused-parameter-help = la función ignora este parámetro; revisa si usa otro nombre en su lugar
warn-two-words-help = un nombre no puede llevar espacios; si { $written } es un solo nombre, escribe { $joined }
warn-unread = { $name } recibe un valor, pero ese valor no va a ninguna parte
warn-unread-help = ¿olvidaste imprimir { $name }, o usarla?

## unused-value

warn-unused-value = este valor de { $name } nunca se usa
warn-overwritten-label = aquí se reemplaza, antes de que algo lo lea
warn-overwritten-help = revisa si uno de los dos era para otra variable
warn-last-store-label = nada lee { $name } después de esto
warn-parameter-copy-label = { $name } es solo una copia de lo que se le pasó a la función
warn-parameter-copy-help = cambiar este parámetro no cambia la variable de quien llama

## --allow, and the key allow

allow-unknown = no hay ninguna advertencia llamada { $name }
allow-error = { $name } es un error, y solo se pueden permitir advertencias
allow-predicted-help = la advertencia que predice este error es { $name }
allow-choices = las advertencias son { $names }
