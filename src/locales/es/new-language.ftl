new-heading-template =
    Los tipos, operadores y funciones predefinidas de { $title }. La gramática dice cómo se escriben los
    programas, y esta tabla dice qué significan. docs/configuration.md, de polyc, explica cada clave.
new-heading-copy =
    { $title } empezó como una copia de { $original }.
    docs/configuration.md, de polyc, explica cada clave.
new-heading-credited-copy =
    { $title } empezó como una copia de { $original } ({ $designers }).
    docs/configuration.md, de polyc, explica cada clave.

new-copy-faulty-help = esto está en la copia, así que no se escribió nada; corrígelo en el lenguaje original
