verify-no-main = el programa no tiene `main`
verify-function-named-twice = otra función tiene este nombre
verify-misplaced-starting-value = { $name } tiene un valor inicial, y eso solo se permite en una variable global de tipo `int`
verify-array-size = un arreglo tiene de 1 a { $most } elementos
verify-array-parameter = cada parámetro debe ser un solo valor o un `ref`
verify-misplaced-reference = { $name } es un `ref`, y solo un parámetro puede serlo
verify-private-open-array = { $name } no tiene tamaño fijo, así que debe ser `shared` o un `ref`
verify-lower-bounds = { $name } necesita un límite inferior en cada dimensión, o en ninguna
verify-changed-builtin = la declaración de { $function } no coincide con la de esa función predefinida
verify-builtin-arguments = { $function } no puede trabajar con este arreglo, o con esta dimensión del arreglo
verify-main-signature = `main` no lleva parámetros ni resultado
verify-no-endfunc = { $function } debe terminar con ENDFUNC

verify-jump-into-call = un salto no puede caer entre un ERA y su GOSUB
verify-no-era = { $operator } necesita un ERA antes
verify-no-gosub = aquí debe ir { $gosub }, pues ya tiene todos sus argumentos
verify-no-param = { $function } necesita aquí un PARAM de tipo { $type }, para { $parameter }

verify-wrong-operands = estos operandos no corresponden a { $form }: hay { $found }
verify-no-operands = estos operandos no corresponden a { $form }: no hay ninguno
verify-found-missing-variable = variable inexistente
verify-found-constant = constante { $type }
verify-found-label = etiqueta
verify-found-function = función
verify-found-style = estilo de { $type }
