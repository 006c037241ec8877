report-error = error
report-warning = advertencia
report-help = ayuda: { $help }
report-fix = corrección: escríbelo así
report-fix-add = corrección: agrega esta línea
report-fix-remove-line = corrección: quita la línea { $line }

stack-call =
    en { $function }, llamada desde { $caller }{ $line ->
        [0] {""}
       *[other] {" "}en la línea { $line }
    }{ $count ->
        [one] {""}
       *[other] {" "}({ $count } llamadas)
    }
stack-recursion =
    en { $function }, llamada por sí misma{ $line ->
        [0] {""}
       *[other] {" "}en la línea { $line }
    }{ $count ->
        [one] {""}
       *[other] {" "}({ $count } llamadas)
    }
stack-left-out = … { $count } llamadas más …
