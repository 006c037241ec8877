## The Blocks view

blocks-editor-label = Los bloques en Codecraft
blocks-edit-as-text = Editar como texto
blocks-code = Tus bloques en Codecraft

## The toolbox

drawer-talk = Imprimir y leer
drawer-variables = Variables
drawer-math = Matemáticas
drawer-logic = Lógica
drawer-control = Decidir y repetir
drawer-arrays = Arreglos
drawer-functions = Funciones
new-name =
    { $kind ->
        [list] Nuevo nombre de lista…
        [table] Nuevo nombre de tabla…
        [function] Nuevo nombre de función…
       *[variable] Nuevo nombre de variable…
    }

## What a new block holds at first

first-label = Puntos:
first-text = ¡Hola!
first-variable = puntos
first-list = numeros
first-table = tablero
first-function = miFuncion

## The menus on blocks

type-int = número entero
type-float = decimal
type-bool = verdadero o falso
type-char = letra
type-void = nada
choice-end-line = y terminar la línea
choice-stay = y seguir en la línea
choice-break = salir del ciclo
choice-continue = pasar a la siguiente vuelta
choice-remainder = residuo
type-string = texto
choice-values =
    { $count ->
        [one] 1 valor
       *[other] { $count } valores
    }
choice-and = y
choice-or = o
choice-true = verdadero
choice-false = falso

## The blocks. %1, %2 and so on are their sockets and menus. Each must appear once, in any order.

block-start = al presionar Ejecutar
block-print = imprimir %1 %2
block-read = leer y guardar en %1
block-join = unir %1 %2
block-declare = crear %1 %2 = %3
block-set = dar a %1 el valor %2
block-declare-list = crear lista %1 de %2 × %3
block-set-item = dar al elemento %2 de %1 el valor %3
block-item = elemento %2 de %1
block-declare-table = crear tabla %1 de %2 por %3 × %4
block-set-cell = dar a %1 fila %2 columna %3 el valor %4
block-cell = %1 fila %2 columna %3
block-decimal = decimal %1
block-not = no %1
block-if = si %1
block-while = repetir mientras %1
block-function = función %1 devuelve %2
block-needs = recibe %1
block-does = hace %1
block-parameter = %2 de tipo %1
block-return = devolver %1
block-call = llamar a %1 con %2
block-result = resultado de %1 con %2
block-else = si no
