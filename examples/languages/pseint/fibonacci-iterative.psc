// Reads n and prints the first n Fibonacci numbers. They are exact up to n = 79.
Algoritmo FibonacciIterativo
    Definir n, actual, siguiente, suma Como Entero
    Leer n
    actual <- 0
    siguiente <- 1
    Mientras n > 0 Hacer
        Escribir actual
        suma <- actual + siguiente
        actual <- siguiente
        siguiente <- suma
        n <- n - 1
    FinMientras
FinAlgoritmo
