internal-error = polyc falló, y no es tu culpa
internal-error-report = por favor, avisa a quienes mantienen polyc, y envíales el programa y este mensaje
internal-error-cause = polyc { $version } se detuvo en: { $cause }
