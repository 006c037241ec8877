dialects-name = nombre
dialects-none = no hay
dialects-bundled = polyc también incluye estos lenguajes:
dialects-files = archivos
dialects-hint = Para ver la ficha de un lenguaje, indica su nombre: polyc dialects patito
dialects-designed-by = diseñado por
dialects-precedence = Precedencia, de mayor a menor
dialects-cube = Cubo semántico (todo lo demás es un error)

dialects-left = izquierdo
dialects-operator = operador
dialects-right = derecho
dialects-result = resultado
dialects-meaning = significado
