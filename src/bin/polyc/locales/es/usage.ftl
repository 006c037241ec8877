usage-heading = Uso:
usage-arguments-heading = Argumentos:
usage-options-heading = Opciones:
usage-default = por defecto: { $value }
usage-choices = valores posibles: { $choices }

usage-error = error:
usage-unknown-command = no hay ningún comando llamado { $command }
usage-no-command = falta el comando
usage-unknown-argument = no se esperaba el argumento { $argument }
usage-missing =
    { $count ->
        [one] falta el argumento { $arguments }
       *[other] faltan los argumentos { $arguments }
    }
usage-no-value = { $argument } necesita un valor
usage-bad-value = { $value } no es un valor válido para { $argument }
usage-whole-number = indica un número entero dentro del rango permitido
usage-repeated = { $argument } solo se puede usar una vez
usage-conflict = { $argument } no se puede usar junto con { $other }
usage-did-you-mean = ¿quisiste decir { $word }?
usage-see-help = Para más información, usa `--help`.
