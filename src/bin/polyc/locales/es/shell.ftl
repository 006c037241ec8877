cannot-write-output = no se puede escribir la salida: { $reason }
write-failed = no se puede escribir este archivo: { $reason }
write-no-folder = no se puede escribir este archivo: su carpeta no existe

overwrite-input = este es uno de los archivos que se están leyendo, así que polyc no lo va a sobrescribir
overwrite-program = esto es un programa, así que polyc no lo va a sobrescribir
overwrite-read-only = este archivo es de solo lectura, así que polyc no lo va a sobrescribir
overwrite-new-name-help = dale un nombre nuevo al archivo de salida
overwrite-other-work = este archivo contiene un trabajo de otro tipo, así que polyc no lo va a sobrescribir
overwrite-other-work-help = dale un nombre nuevo al archivo de salida, o borra primero este archivo si ya no lo necesitas
overwrite-snapshot = esta es la copia de referencia de otro programa, así que polyc no la va a sobrescribir
overwrite-snapshot-help = indica un nombre nuevo con `-o`

limit-bad-seconds = indica un número de segundos mayor que 0, como 2 o 0.5
limit-bad-bytes = indica un número entero de bytes, seguido de K, M o G para KiB, MiB o GiB
