## Arithmetic

overflow = { $formula } no cabe en un número entero
matrix-overflow = el elemento { $subscripts } del resultado no cabe en un número entero
int-range = los enteros van de { $least } a { $most }
division-by-zero = no se puede dividir { $dividend } entre cero
division-by-zero-help = comprueba primero que el divisor no sea 0
singular = esta matriz no tiene inversa
singular-named = la matriz { $name } no tiene inversa
singular-help = su determinante es 0, o está tan cerca de 0 que no se distingue

## Built-in functions

bad-root = { $value } es negativo, así que no tiene raíz cuadrada
bad-logarithm = solo un número mayor que 0 tiene logaritmo, y este es { $value }
bad-sine = un seno o un coseno va de -1 a 1, y este es { $value }
bad-power = { $value } es negativo, así que no se puede elevar a la fracción { $exponent }
bad-exponent = con números enteros el exponente no puede ser negativo, y este es { $value }
not-whole = aquí se necesita un número entero, y este es { $value }
not-whole-help = redondéalo primero
bad-random-bound = el límite de un número aleatorio no puede ser negativo, y este es { $value }
bad-character-code = ningún carácter tiene el código { $value }
not-a-number = el texto { $text } no es { $wanted }

## Variables and calls

a-temporary = este temporal
unassigned = { $name } se usa antes de tener un valor
unassigned-help = dale un valor antes de este punto, en todos los caminos que llegan aquí
bad-index =
    el índice es { $index }, pero { $name } tiene { $size ->
        [one] 1 elemento
       *[other] { $size } elementos
    }
bad-row =
    el índice es { $index }, pero { $name } tiene { $size ->
        [one] 1 fila
       *[other] { $size } filas
    }
bad-column =
    el índice es { $index }, pero { $name } tiene { $size ->
        [one] 1 columna
       *[other] { $size } columnas
    }
bad-dimension =
    el índice es { $index }, pero { $name } tiene { $size ->
        [one] 1 elemento
       *[other] { $size } elementos
    } en la dimensión { $dimension }
bad-index-help = el índice debe ir de { $first } a { $last }
bad-position =
    el índice es { $index }, pero el texto tiene { $size ->
        [one] 1 carácter
       *[other] { $size } caracteres
    }
bad-copy = esta copia se pasa del final de un arreglo
no-size-yet = el arreglo { $name } todavía no tiene tamaño
no-size-yet-help = dale un tamaño antes de este punto, en todos los caminos que llegan aquí
bad-size = { $name } no puede tener tamaño { $size }
bad-size-help = el tamaño debe ser 1 o más
no-return-value = { $name } terminó sin devolver un valor
no-return-value-help = haz que devuelva un valor en todos los casos

## Input

wanted-int = un número entero
wanted-float = un número
# These are the words to type, which are the same in every locale.
wanted-bool = true o false
wanted-char = un solo carácter
wanted-string = una línea de texto
bad-input = el programa espera { $wanted }, pero la entrada es { $word }
decimal-point-help = escribe los decimales con punto: { $number }
whole-number-help = un número entero no lleva coma ni punto
end-of-input = el programa espera { $wanted }, pero ya no hay más datos de entrada
io-failed = falló la entrada o la salida del programa: { $reason }

## Doggy

hit-wall =
    Doggy chocó con una pared en la columna { $column } de la fila { $row }, mirando al { $facing ->
        [east] este
        [south] sur
        [west] oeste
       *[north] norte
    }
hit-wall-help = revisa si hay una pared antes de avanzar; las columnas y las filas se cuentan desde 0, empezando arriba a la izquierda

## Limits

size-in-unit = { $count } { $unit }
size-in-bytes =
    { $count ->
        [one] 1 byte
       *[other] { $count } bytes
    }
stack-overflow = al llamar a { $name } ya hay más de { $depth } llamadas sin terminar
stack-overflow-help = una función que se llama a sí misma necesita un caso en el que se detenga, y debe acercarse a él en cada llamada
step-limit =
    el programa dio más de { $steps ->
        [one] 1 paso
       *[other] { $steps } pasos
    }
time-limit = el programa tardó más de { $seconds } s
output-limit = el programa imprimió más de { $size }
memory-limit = el programa necesita más de { $size } de memoria
memory-limit-help = busca un arreglo muy grande, un texto que no deje de crecer o una función con arreglos que se llame a sí misma
large-array-help =
    el arreglo { $name } tiene { $count ->
        [one] 1 elemento
       *[other] { $count } elementos
    }
endless-loop-help = ¿hay algún ciclo cuya condición nunca se vuelve falsa?
waiting-for-input-help = estaba esperando datos de entrada
cancelled = se detuvo el programa
