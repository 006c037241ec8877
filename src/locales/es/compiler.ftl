language-unknown = no hay ningún dialecto llamado { $name }
language-names = los dialectos son: { $names }
grammar-file-not-pest = una gramática es un archivo cuyo nombre termina en `.pest`

misnamed-input = un archivo `.in` contiene la entrada de un programa; no es un programa
misnamed-output = un archivo `.out` contiene la salida esperada de un programa; no es un programa
misnamed-error = un archivo `.err` contiene el error esperado de un programa; no es un programa
misnamed-goal = un archivo `.goal` muestra dónde debe terminar Doggy; no es un programa
misnamed-test-help = `polyc test` lo lee cuando prueba el programa
misnamed-world = un archivo `.world` muestra dónde empieza Doggy; no es un programa
misnamed-world-help = `polyc run` lo recibe después de `--world`
misnamed-table = un archivo `.csv` contiene una tabla; no es un programa
misnamed-table-help = `polyc truth` lo recibe después de `--expect`
misnamed-configuration = un archivo `.toml` contiene una configuración; no es un programa
misnamed-configuration-help = todos los comandos lo reciben después de `--config`
misnamed-grammar = un archivo `.pest` contiene una gramática; no es un programa
misnamed-grammar-help = un `dialects.toml` puede indicarlo como la gramática de un lenguaje

misnamed-extra = al nombre de este archivo le sobra { $extension } al final
misnamed-rename-help = algunos editores agregan esa extensión y luego la ocultan; cambia el nombre del archivo a { $name }, o usa { $flag }
misnamed-extra-help = para usar este archivo tal como está, agrega { $flag }
misnamed-unknown = ningún lenguaje tiene la extensión { $extension }
misnamed-no-extension = el archivo no tiene una extensión que indique su lenguaje
misnamed-reads-as-help = parece estar escrito en { $language }: usa { $flag }
misnamed-unknown-help = indica el lenguaje con `--dialect`
misnamed-extensions = las extensiones son { $known }, y .qir para los cuádruplos

set-unknown-global = no hay ninguna variable global llamada { $name } a la que dar valor
set-only-circuits = solo se puede dar valor a las variables globales de un circuito, que se declaran fuera de sus bloques
translate-no-target = polyc no sabe escribir { $language }, porque no tiene una tabla `writing`
translate-targets = puede traducir a { $names }
