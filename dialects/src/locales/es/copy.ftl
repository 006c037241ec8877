copy-bad-name = { $name } no puede ser el nombre de un lenguaje
copy-bad-name-help = un nombre empieza con una letra y tiene hasta { $most } letras, dígitos, `-` y `_`
copy-name-is-path-help = indica un nombre y no una ruta: ve primero a la carpeta donde quieres crear la nueva
copy-name-taken = el nombre { $name } ya es de { $owner }
copy-extension-taken = { $extension } ya es de { $owner }
copy-other-name-help = elige otro nombre; también será la extensión de los programas del lenguaje
