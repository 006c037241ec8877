// Reads a 2 x 3 matrix and a 3 x 2 matrix, one number a line, and prints their product, row by row.
SubProceso LeerMatriz(matriz, filas, columnas)
    Para i <- 1 Hasta filas Hacer
        Para j <- 1 Hasta columnas Hacer
            Leer matriz[i, j]
        FinPara
    FinPara
FinSubProceso

Algoritmo ProductoDeMatrices
    Definir a, b, suma Como Real
    Dimension a[2, 3], b[3, 2]
    LeerMatriz(a, 2, 3)
    LeerMatriz(b, 3, 2)
    Para i <- 1 Hasta 2 Hacer
        Para j <- 1 Hasta 2 Hacer
            suma <- 0
            Para k <- 1 Hasta 3 Hacer
                suma <- suma + a[i, k] * b[k, j]
            FinPara
            Escribir suma
        FinPara
    FinPara
FinAlgoritmo
