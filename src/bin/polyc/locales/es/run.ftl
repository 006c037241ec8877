run-bad-setting = indica un nombre y un número entero, como carry=1
run-no-native-engine = este polyc se compiló sin la característica `native`, así que solo tiene el intérprete
run-world-outputs-clash = `--world-out` y `--world-svg` no pueden escribir en el mismo archivo
run-blocked = el programa tardó más de { $seconds } s
run-phase =
    { $phase ->
        [parse] analizar
        [check] revisar
        [lower] generar
        [verify] verificar
        [optimise] optimizar
        [run] ejecutar
       *[other] { $phase }
    }
