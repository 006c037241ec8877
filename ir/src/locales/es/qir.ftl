qir-no-version = un archivo de cuádruplos empieza con la versión de su formato: `qir { $newest }`
qir-newer-version = este archivo usa la versión { $version } del formato, y este polyc lee hasta la { $newest }; hace falta un polyc más reciente

qir-stray-character = este carácter no significa nada aquí
qir-unclosed-text = a este texto le falta la comilla de cierre
qir-unknown-escape = aquí hay una secuencia de escape desconocida; las válidas son \n \t \r \0 \\ \" \' y \u{"{"}e9{"}"}
qir-long-character = entre comillas simples va un carácter como máximo
qir-bad-int = esto no es un número que quepa en un `int`
qir-bad-float = esto no es un número

qir-expected-words = se esperaba { $words }
qir-expected-line-end = se esperaba el final de la línea
qir-expected-file-name = se esperaba un nombre de archivo entre comillas
qir-expected-global = se esperaba una variable global, como `@n`
qir-expected-name = se esperaba un nombre
qir-expected-label = se esperaba una etiqueta
qir-expected-function = se esperaba una función
qir-expected-builtin = se esperaba una función predefinida, como `#sqrt`
qir-expected-operator = se esperaba un operador
qir-expected-operand = se esperaba un operando
qir-expected-size = se esperaba un tamaño
qir-expected-whole-number = se esperaba un número entero
qir-expected-line-number = se esperaba un número de línea
qir-expected-column = se esperaba una columna
qir-expected-length = se esperaba una longitud

qir-defined-twice = este nombre se define dos veces
qir-second-main = ya hay un `main`
qir-constant-as-name = { $word } es una constante; una variable con ese nombre se escribe { $escaped }
qir-unknown-operator = no existe ese operador
qir-unknown-function = no existe esa función
qir-unknown-builtin = no existe esa función predefinida
qir-unknown-label = no existe esa etiqueta
qir-unknown-variable = no existe esa variable
qir-unknown-style = los estilos son { $styles }
qir-temporary-retyped = este temporal ya tiene el tipo { $type }
qir-temporary-without-type = ningún cuádruplo anterior crea este temporal; uno nuevo necesita su tipo, como en `%1:int`
