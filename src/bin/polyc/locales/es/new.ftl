new-wrote = Archivos creados:
new-try = Prueba esto:
new-then = Luego modifica { $file } y vuelve a probar.
new-no-grammar =
    No hay una gramática que modificar: el original necesita código dentro de polyc, así que la copia usa su `frontend`.
    Puedes cambiar las reglas en dialects.toml, pero no la sintaxis.
new-no-example =
    No hay un ejemplo, porque no se encontró ningún programa que funcione en este lenguaje.
    Escribe uno en { $program }, ejecútalo y guarda su salida como prueba:
new-dialect-flag = para partir de otro lenguaje, indícalo con `--from` y no con `--dialect`
new-file-exists = este archivo ya existe, así que no se escribió nada
new-not-a-folder = esto ya existe y no es una carpeta, así que no se escribió nada
new-in-the-way-help = elige otro nombre, o ejecuta el comando en otra carpeta
