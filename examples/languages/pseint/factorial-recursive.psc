// Reads n and prints n!, using the rule n! = n * (n - 1)!
Funcion producto <- Factorial(k)
    Si k <= 1 Entonces
        producto <- 1
    SiNo
        producto <- k * Factorial(k - 1)
    FinSi
FinFuncion

Algoritmo FactorialRecursivo
    Definir n Como Entero
    Leer n
    Escribir Factorial(n)
FinAlgoritmo
