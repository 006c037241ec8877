### No advice in this file may lose work if it is obeyed to the letter. Keep "una copia" and "nuevo".

file-missing = este archivo no existe
file-saved-as-text-help = sí existe { $saved }: el editor agregó `.txt`, así que cambia su nombre a { $wanted }
file-is-folder = esto es una carpeta, no un archivo
file-is-folder-help = indica uno de los archivos que contiene
file-is-broken-link = esto es un enlace a un archivo que no existe
file-unreadable = no se puede leer este archivo: { $reason }
file-too-large = este archivo ocupa más de { $size } MiB

file-is-rich-text = este archivo es de texto enriquecido (RTF), no de texto sin formato
file-is-rich-text-help = copia su texto en un archivo nuevo de texto sin formato; en TextEdit, elige Nuevo, luego Formato y luego la opción de convertir a texto sin formato
file-is-document = esto es un documento de Word o de Writer, no texto sin formato
file-is-pdf = esto es un archivo PDF, no texto sin formato
file-is-document-help = copia su texto en un archivo nuevo, con un editor de texto sin formato
file-is-spreadsheet = esto es una hoja de cálculo de Excel o de Calc, no texto sin formato
file-is-spreadsheet-help = exporta una copia como CSV, con un nombre nuevo
file-is-office = esto es un documento de Word o de Excel, no texto sin formato
file-is-office-help = copia su texto en un archivo nuevo de texto sin formato, o exporta una copia de la tabla como CSV, con un nombre nuevo
file-is-zip = esto es un archivo zip, o un documento guardado como zip (como los de Word), no texto sin formato
file-is-zip-help = descomprime el zip en una carpeta nueva, e indica uno de sus archivos
file-is-archive = esto es un archivo comprimido o empaquetado, no texto sin formato
file-is-archive-help = descomprime una copia en una carpeta nueva, e indica uno de sus archivos
file-is-picture = esto es una imagen, no texto sin formato
file-is-picture-help = polyc necesita el archivo en el que se escribió el texto
file-is-executable = esto es un ejecutable binario, no texto
file-is-executable-help = polyc necesita el código fuente de un programa, no su código de máquina
file-is-binary = esto es un archivo binario, no texto
file-is-binary-help = revisa que sea el archivo que querías

file-is-utf32 = este archivo está en UTF-32, que polyc no puede leer
file-is-utf32-help = ábrelo en un editor y guarda una copia como UTF-8, con un nombre nuevo
file-is-damaged-utf16 = este archivo empieza como texto UTF-16, pero el resto está dañado o es binario
file-is-damaged-utf16-help = ábrelo en un editor y copia lo que se pueda leer en un archivo nuevo
file-mixes-in-one-line = la línea { $line } de este archivo mezcla UTF-8 con otra codificación
file-mixes-in-two-lines = este archivo tiene UTF-8 en la línea { $utf8_line }, pero la línea { $other_line } tiene un carácter en otra codificación
file-mixes-help = abre una copia en un editor, vuelve a escribir los caracteres que se vean mal y guarda la copia como UTF-8
