test-ok = bien
test-failed = FALLÓ
test-updated = actualizado
test-skipped = omitido

test-expected = esperado
test-actual = obtenido

test-counting-from = (contando desde la línea { $line })
test-only-spacing = (solo cambian los espacios o los saltos de línea)
test-ignored = se ignoró lo siguiente: { $names }
test-ignored-and-more = se ignoró lo siguiente: { $names } y { $count } más
test-totals =
    { $passed ->
        [one] 1 pasó
       *[other] { $passed } pasaron
    }, { $failed ->
        [one] 1 falló
       *[other] { $failed } fallaron
    }, { $skipped ->
        [one] 1 se omitió
       *[other] { $skipped } se omitieron
    }
test-progress-unit = programas
test-no-program = no se encontró ninguna prueba: ahí no hay ningún programa
test-no-expectation = no se encontró ninguna prueba: pon x.craft.out junto a x.craft, o deja que `--update` lo escriba
test-too-many-jobs = no se pueden iniciar tantas tareas: { $reason }
