## Noun phrases. They are of either gender, so no word of a sentence may agree with one.

# A type's name is masculine, like "valor", unless it is a feminine Spanish noun.
phrase-type =
    { STARTS-WITH($name, any: "cadena letra palabra") ->
        [yes] una { $name }
       *[no] un { $name }
    }
phrase-text = un texto
phrase-character = un carácter
phrase-number = un número
phrase-matrix = una matriz de { $shape } de tipo { $element }
phrase-array = un arreglo completo de tipo { $element }
phrase-sized-array = un arreglo de tipo { $element } y tamaño { $shape }
phrase-open-array =
    un arreglo de tipo { $element } con { $rank ->
        [one] 1 dimensión
       *[other] { $rank } dimensiones
    }
phrase-variable = una variable
phrase-operands-alike = { $each } a cada lado
phrase-operands-unlike = { $left } a la izquierda con { $right } a la derecha
phrase-operands-or = { $earlier }, o bien { $last }
phrase-return-statement = retorno
phrase-print-statement = la instrucción de imprimir

## Names

name-declared-here = se declara aquí
name-declared-twice = { $name } se declara dos veces
name-declared-again = aquí se declara otra vez
name-declared-first = aquí se declara por primera vez
name-declared-twice-help = elige otro nombre, o quita esta declaración para usar la primera
name-hides-global = ya hay una variable global llamada { $name }
name-hidden-global = la variable global
name-hides-global-help = en { $language }, las variables de una función no pueden llamarse igual que las globales
undefined-variable = aquí no hay ninguna variable llamada { $name }
undefined-variable-later = se declara más abajo, y hay que declararla antes de usarla
undefined-variable-in-main = esta solo existe dentro del bloque principal
undefined-variable-in-function = esta solo existe dentro de { $function }
undefined-variable-in-block = esta solo existe dentro de su propio bloque
undefined-type = no hay ningún tipo llamado { $name }
name-two-types = { $name } recibe dos tipos distintos
constant-needs-value = la constante { $name } necesita un valor
constant-assigned = { $name } es una constante, así que no se puede cambiar
undefined-function = aquí no hay ninguna función llamada { $name }
undefined-function-later = se define más abajo
undefined-function-later-help = una función se define antes de su primera llamada; mueve la definición más arriba
undefined-function-is-variable = esto es una variable, así que no se puede llamar como función

## Types

type-this-is = esto es { $found }
type-cannot-store = { $place } guarda { $wanted }, así que no puede recibir { $found }
type-text-only-prints = en { $language }, solo { $print } acepta un texto de varios caracteres
type-write-point = escribe { $number }
type-multiply-for-float = para obtener { $wanted }, multiplica por `1.0`
type-division-gives = aquí { $operator } da { $found }, aunque la división sea exacta
type-inferred-here = esto hace que { $name } sea { $found }
whole-number-type = esto debe ser { $wanted }
switch-label-type = aquí cada caso debe ser { $wanted }
format-misplaced = solo un valor que se imprime con { $print } puede llevar un ancho
format-decimals-type = solo un número puede llevar decimales
condition-type = una condición debe ser { $wanted }
condition-type-help = compara este valor con algo, como en { $example }

## Operators

operator-wrong-operands = { $operator } no funciona con { $found }
operator-takes = { $operator } acepta { $operands }
operator-takes-nothing = el lenguaje no le da significado a { $operator } con ningún tipo
operator-without-rule = { $language } no tiene una regla para { $operator } en esta posición
postfix-wide = { $operator } se aplica a todo lo que está a su izquierda
postfix-wide-label = todo esto se calcula primero
postfix-wide-for-last = para aplicarlo solo a { $last }, escribe { $example }
postfix-wide-for-all = si de verdad quieres aplicarlo a todo, escribe { $example }

## Arrays and matrices

array-size = { $name } no puede tener { $count } elementos
array-size-label = el tamaño debe ser 1 o más
array-too-large = el arreglo { $name } es demasiado grande
array-too-large-help = un arreglo tiene como máximo { $limit } elementos en total
array-too-many-dimensions = un tipo de arreglo tiene como máximo { $limit } dimensiones
array-not-constant = el tamaño de este arreglo debe conocerse antes de ejecutar el programa
array-not-constant-label = esto no es una constante
array-not-constant-help = escribe un número o una constante que alcance
array-needs-size = el arreglo { $name } necesita un tamaño
array-not-own = { $name } viene de fuera de esta función, así que aquí no se le puede dar un tamaño
array-copy-differs = a un arreglo solo se le puede asignar otro del mismo tipo y del mismo tamaño fijo
matrix-not-own = el arreglo { $name } es de otra función, así que no se puede usar como matriz completa
index-on-unknown = { $name } no es una función, y tampoco se le ha dado un tamaño como arreglo
array-whole = no se puede usar un arreglo completo donde se necesita un solo valor
array-whole-help = elige un elemento, como en { $example }
index-on-single-value = { $name } no es un arreglo, así que no lleva índice
index-count =
    { $name } lleva { $count ->
        [one] 1 índice
       *[other] { $count } índices
    }
index-count-label =
    aquí hay { $count ->
        [one] 1 índice
       *[other] { $count } índices
    }
index-type = un índice debe ser { $wanted }
matrix-product-shapes = { $operator } necesita tantas columnas a la izquierda como filas a la derecha
matrix-same-shapes = { $operator } necesita dos matrices con las mismas dimensiones
matrix-too-large = un resultado de { $shape } es demasiado grande
matrix-needed = { $operator } necesita una matriz completa
matrix-square-needed = { $operator } necesita una matriz con tantas filas como columnas
matrix-takes-matrix = a la matriz { $name } solo se le puede asignar otra matriz
matrix-takes-same-shape = a la matriz { $name } solo se le puede asignar una matriz con las mismas dimensiones

## Loops

loop-counter-type = el contador de un ciclo debe ser { $wanted }
loop-step-type = el paso { $step } debe ser { $wanted }
loop-counter-assigned = { $name } no se puede cambiar mientras sea el contador de un ciclo
loop-counter-assigned-label = este ciclo
loop-counter-assigned-help = usa otra variable u otro tipo de ciclo
loop-missing = { $keyword } solo funciona dentro de un ciclo
loop-missing-label = esto no está dentro de ningún ciclo

## Functions

function-defined-here = se define aquí
function-ends-here = termina aquí
function-is-void = se define sin resultado
function-twice = hay dos funciones llamadas { $name }
function-twice-second = la segunda
function-twice-first = la primera
function-twice-action = el lenguaje ya tiene la suya
function-twice-help = cámbiale el nombre a una de ellas
function-only-announced = { $name } se anuncia aquí, pero nunca se define
function-heading-differs = este encabezado de { $name } es distinto del que la anunció
function-heading-differs-label = se anuncia aquí
function-no-main = el programa empieza en la función { $name }, y esa función no existe
function-gives-array = una función no puede devolver un arreglo completo
function-gives-array-help = haz que llene un arreglo que reciba como parámetro
function-captures-too-many = { $name } usa más de { $limit } variables de las funciones que la contienen
call-built-in-type = aquí { $name } necesita { $wanted }
call-argument-no-variable = esto es solo un valor
call-argument-count =
    { $name } { $count ->
        [0] no recibe argumentos
        [one] recibe 1 argumento
       *[other] recibe { $count } argumentos
    }
call-argument-count-label =
    { $count ->
        [0] aquí no le das ninguno
       *[other] aquí le das { $count }
    }
call-argument-type = { $name } necesita { $wanted } para { $parameter }
call-argument-type-label = el parámetro
call-gives-nothing = { $name } no devuelve ningún valor
call-gives-nothing-label = aquí se necesita un valor
call-gives-nothing-help = llámala en una instrucción aparte
call-result-unused = el resultado de { $name } no se usa
call-result-unused-label = devuelve { $result }
call-result-unused-help = { $language } no permite descartar un resultado: guárdalo en una variable o imprímelo

## $keyword is masculine: "un `return`".

return-missing = { $name } no tiene ningún { $keyword }
return-not-certain = { $name } puede terminar sin devolver un valor
return-not-certain-help = termínala con un { $keyword }; si no, puede fallar una llamada que use su resultado
return-promise = { $name } debe devolver { $wanted }
return-promise-label = debe devolver { $wanted }
return-gives = esto devuelve { $found }
return-needs-value = este { $keyword } necesita un valor
return-outside-function = un { $keyword } solo funciona dentro de una función
return-in-void = en { $language }, solo una función con resultado puede tener un { $keyword }
return-value-in-void = { $name } no puede devolver un valor
return-not-last = en { $language }, el { $keyword } debe ser la última instrucción de su función
return-not-last-help = guarda la respuesta en una variable hasta el final
