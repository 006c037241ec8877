// Reads a count (up to 100) and that many numbers, one a line, then prints them smallest first.
SubProceso Intercambiar(a Por Referencia, b Por Referencia)
    guardado <- a
    a <- b
    b <- guardado
FinSubProceso

Algoritmo Ordenar
    Definir datos, cantidad, ultimo, i Como Entero
    Dimension datos[100]
    Leer cantidad
    Para i <- 1 Hasta cantidad Con Paso 1 Hacer
        Leer datos[i]
    FinPara

    // Bubble sort: each pass carries the biggest unsorted number to the end.
    Para ultimo <- cantidad Hasta 2 Con Paso -1 Hacer
        Para i <- 1 Hasta ultimo - 1 Hacer
            Si datos[i] > datos[i + 1] Entonces
                Intercambiar(datos[i], datos[i + 1])
            FinSi
        FinPara
    FinPara

    Para i <- 1 Hasta cantidad Con Paso 1 Hacer
        Escribir datos[i]
    FinPara
FinAlgoritmo
