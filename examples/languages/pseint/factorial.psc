// Reads n and prints n! = 1 * 2 * ... * n, using a loop.
Algoritmo Factorial
    Definir n, k, producto Como Entero
    Leer n
    producto <- 1
    // Without a step, the loop would count down when n is below 2.
    Para k <- 2 Hasta n Con Paso 1 Hacer
        producto <- producto * k
    FinPara
    Escribir producto
FinAlgoritmo
