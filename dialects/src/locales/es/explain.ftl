## These follow "se esperaba" or "con", and never "a" or "de", which would merge with "el".

expectation-operator = un operador
expectation-type = un tipo
expectation-value = un valor
expectation-statement = una instrucción
expectation-variable = una variable
expectation-whole-number = un número entero
expectation-number = un número
expectation-quoted-text = un texto entre comillas
expectation-word = una palabra
expectation-name = un nombre
expectation-end-of-line = el final de la línea
expectation-end-of-program = el final del programa
expectation-something-else = otra cosa

## Syntax errors

explain-empty-file = el archivo está vacío
explain-only-comments = el archivo solo tiene comentarios
explain-program-starts = un programa en { $language } empieza con { $choices }
explain-cannot-come-here = { $found } no puede ir aquí
explain-stray-character = { $found } no significa nada aquí en { $language }
explain-stops-early = el programa termina antes de tiempo
explain-line-stops-early = la línea termina antes de tiempo
explain-no-value = { $word } empieza una instrucción aparte y no da ningún valor
explain-expected = se esperaba { $choices }
explain-expected-after = después de esto se esperaba { $choices }
explain-nothing-open = no hay nada abierto que se pueda cerrar con { $bracket }
explain-unclosed-comment = este comentario nunca termina
explain-unclosed-text = a este texto le falta la comilla de cierre
explain-starts-here = empieza aquí
explain-end-comment = termínalo con { $closing }
explain-end-text = termínalo con { $closing } en la misma línea
explain-missing = falta { $token }
explain-add-here = agrega { $token } aquí
explain-add-before = agrega { $token } antes de esto
explain-still-open = falta cerrar lo que se abre aquí con { $opening }
explain-not-a-keyword = { $word } no es una palabra de { $language }
explain-letter-case = las mayúsculas y las minúsculas son distintas
explain-keyword-as-name = { $word } es una palabra reservada de { $language }, así que no puede ser un nombre
explain-choose-another-name = elige otro nombre

## The parser met one of its limits.

stopped-here = se detuvo aquí
stopped-recursion = esto es demasiado largo para la regla { $rule } de la gramática de { $language }
stopped-recursion-help = la regla se llama a sí misma demasiadas veces; si lee una lista, `item*` admite cualquier longitud
stopped-endless = la regla { $rule } de la gramática de { $language } se llama a sí misma sin fin
stopped-endless-help = una regla `!{"{"} … {"}"}` busca espacios, así que `WHITESPACE` y `COMMENT` no pueden empezar con una
stopped-backtracking = la gramática de { $language } retrocede demasiado
stopped-backtracking-help = dos alternativas que empiezan igual prueban ese inicio dos veces; escribe `a ~ (b | c)`, no `a ~ b | a ~ c`
stopped-grammar-size = la gramática de { $language } necesita demasiados pasos para leer esto
stopped-grammar-size-help = busca listas de alternativas muy largas, repeticiones grandes como `a{"{"}500{"}"}` y alternativas que empiecen igual
