diff-same = { $first } y { $second } tienen los mismos cuádruplos canónicos
diff-no-function = no hay ninguna función llamada { $name }
diff-more-differences = … y más diferencias
diff-more-lines =
    … y { $count ->
        [one] 1 línea más
       *[other] { $count } líneas más
    }
diff-source-line = línea { $line }

compare-final-world = { $file } deja el mundo así:
compare-line-without-end = { $line } (y sin salto de línea)
compare-output-ended = (la salida ya terminó)
