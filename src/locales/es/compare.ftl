compare-language = lenguaje
compare-result = resultado
compare-source-lines = líneas de código
compare-source-characters = caracteres de código
compare-quadruples = cuádruplos
compare-executed = cuádruplos ejecutados
compare-deepest-call-stack = profundidad máxima de llamadas
compare-moves = pasos de Doggy
compare-bones = huesos recogidos

compare-kind-assignment = asignación
compare-kind-arithmetic = aritmética
compare-kind-conversion = conversión
compare-kind-comparison = comparación
compare-kind-logic = lógica
compare-kind-check = verificación
compare-kind-array = arreglo
compare-kind-jump = salto
compare-kind-call = llamada
compare-kind-input-output = entrada y salida
compare-kind-action = acción
compare-kind-builtin = función predefinida

compare-finished = terminó
compare-at-least = al menos { $count }

compare-unfinished = { $file } no terminó: tiene el error { $code }.
compare-outputs-agree = Las salidas coinciden.
compare-outputs-and-worlds-agree = Las salidas coinciden. Los mundos de Doggy terminan igual.
compare-other-routes = La salida y el mundo final son iguales, pero Doggy toma caminos distintos.
compare-worlds-differ = Los mundos de Doggy terminan distintos.
compare-outputs-differ = La primera diferencia entre las salidas está en la línea { $line }.
compare-ir-all-same = Todos tienen los mismos cuádruplos canónicos.
compare-ir-some-same = Tienen los mismos cuádruplos canónicos: { $files }.
compare-ir-none-same = No hay dos con los mismos cuádruplos canónicos.

compare-page-language = es
compare-page-title = Programas lado a lado
compare-page-source = Código fuente
compare-page-quadruples = Cuádruplos canónicos
compare-page-input = Entrada
compare-page-output = Salida
compare-page-worlds = El mundo de Doggy al final
compare-page-figures = Cifras
