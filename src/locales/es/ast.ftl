ast-needs-source = esto solo contiene cuádruplos, así que no tiene árbol sintáctico
ast-needs-source-help = indica el programa con el que se generaron

ast-node =
    { $kind ->
        [program] programa
        [function] función
        [parameter] parámetro
        [main] bloque principal
        [block] bloque
        [declaration] declaración
        [declarator] variable nueva
        [if] condicional
        [else-if] si no, si
        [else] si no
        [while] ciclo mientras
        [for] ciclo para
        [break] salida del ciclo
        [continue] siguiente vuelta
        [return] retorno
        [print] escritura
        [read] lectura
        [assignment] asignación
        [call] llamada
        [variable] variable
        [element] elemento de
        [literal] literal
        [group] paréntesis
        [prefix] prefijo
        [infix] infijo
        [postfix] posfijo
        [declare] declarar
        [constants] constantes
        [new-constant] constante nueva
        [constant] constante
        [type] tipo nuevo
        [counted-loop] ciclo con contador
        [times-loop] repetición
        [general-loop] ciclo general
        [post-test-loop] ciclo con condición al final
        [switch] selección múltiple
        [case] caso
        [range] rango
        [update] actualización
        [formatted] valor con formato
        [invalid] no válido
       *[other] { $kind }
    }

ast-column-name = nombre
ast-column-kind = clase
ast-column-type = tipo
ast-column-scope = ámbito
ast-column-declared = se declara
ast-column-written = se escribe
ast-column-used = se lee o se llama
ast-symbol =
    { $kind ->
        [variable] variable
        [parameter] parámetro
        [function] función
        [action] acción
        [constant] constante
        [type] tipo
       *[other] { $kind }
    }
ast-scope =
    { $scope ->
        [built-in] predefinido
        [global] global
        [main] bloque principal
       *[other] { $scope }
    }
