// Reads a count (up to 100), that many numbers, and a number to look for, one a line.
// Prints the first position that holds it, counting from 0.
Algoritmo Buscar
    Definir datos, cantidad, buscado, i Como Entero
    Dimension datos[100]
    Leer cantidad
    Para i <- 1 Hasta cantidad Con Paso 1 Hacer
        Leer datos[i]
    FinPara
    Leer buscado

    i <- 1
    Mientras i <= cantidad Y datos[i] <> buscado Hacer
        i <- i + 1
    FinMientras

    Si i <= cantidad Entonces
        Escribir "Found at position"
        Escribir i - 1
    SiNo
        Escribir "Not found"
    FinSi
FinAlgoritmo
