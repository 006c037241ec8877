// Reads n and prints Fibonacci number n of 0, 1, 1, 2, 3, 5, ... (counting from 0).
Funcion termino <- Fibonacci(k)
    Si k < 2 Entonces
        termino <- k
    SiNo
        termino <- Fibonacci(k - 1) + Fibonacci(k - 2)
    FinSi
FinFuncion

Algoritmo FibonacciRecursivo
    Definir n Como Entero
    Leer n
    Escribir Fibonacci(n)
FinAlgoritmo
