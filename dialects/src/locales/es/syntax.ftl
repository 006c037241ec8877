tree-too-deep = esto tiene más de { $limit } niveles de anidamiento
tree-too-deep-help = pon la parte de adentro en una variable o en una función aparte
tree-two-mains = hay dos bloques principales
tree-two-mains-second = el segundo
tree-two-mains-first = el primero
tree-two-mains-help = un programa empieza en un solo lugar, así que mueve estas instrucciones al primero
tree-closing-name = aquí dice { $found }, pero lo que se cierra es { $wanted }
tree-closing-name-label = se abre aquí
tree-two-results = { $name } tiene dos tipos de resultado distintos
tree-two-results-second = el segundo
tree-two-results-help = indica el tipo del resultado una sola vez
tree-chained-comparison = { $language } no permite encadenar comparaciones
tree-chained-comparison-second = una segunda comparación
tree-chained-comparison-first = la primera
tree-chained-comparison-help = haz dos comparaciones y únelas: { $example }

tree-grammar-lacks-part = la gramática de { $language } reconoció { $rule } sin su { $part }
tree-grammar-misplaced-part = la gramática de { $language } reconoció { $rule } donde no significa nada
tree-grammar-unknown-type = la gramática de { $language } tiene un tipo { $name } que falta en `types`
tree-grammar-unknown-operator = la gramática de { $language } tiene un operador { $operator } que falta en `infix`
tree-chain-too-long = esta cadena de operadores es demasiado larga para la gramática de { $language }
tree-chain-too-long-help = su regla `expression` se llama a sí misma por cada operador; `operand ~ (infix_operator ~ operand)*` admite cualquier longitud

literal-too-large = este número es demasiado grande
literal-largest-integer = el entero más grande es { $largest }
literal-largest-float = el número más grande con punto decimal tiene 309 dígitos antes del punto
literal-not-a-number = { $text } no es un número
literal-one-character = entre comillas simples va exactamente un carácter
literal-one-character-count =
    { $count ->
        [0] aquí no hay ninguno
       *[other] aquí hay { $count }
    }
literal-one-character-help = para un texto, usa comillas dobles: { $text }

program-too-long = el programa ocupa más de { $mebibytes } MiB
program-faulty-quadruples = polyc generó cuádruplos incorrectos: { $fault }
