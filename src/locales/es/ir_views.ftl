classic-quadruples = Cuádruplos
classic-constant-table = Tabla de constantes
classic-function-directory = Directorio de funciones
classic-variable-table = Tabla de variables
classic-virtual-addresses = Direcciones virtuales

classic-number = #
classic-operator = operador
classic-left = izquierdo
classic-right = derecho
classic-result = resultado
classic-meaning = significado
classic-address = dirección
classic-type = tipo
classic-value = valor
classic-function = función
classic-start = inicio
classic-parameters = parámetros
classic-locals = locales
classic-temporaries = temporales
classic-scope = ámbito
classic-name = nombre
classic-from = desde

classic-built-in = predefinida

classic-global = global
classic-local = local
classic-temporary = temporal
classic-constant = constante
