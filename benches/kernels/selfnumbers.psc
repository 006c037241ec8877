// Digit sums and a sieve: counts the numbers from 1 to n that are not some other
// number plus its digits. 21 is 15 + 1 + 5, but nothing gives 20.
Funcion suma <- SumaDeCifras(numero)
    Definir suma Como Entero
    suma <- 0
    Mientras numero > 0 Hacer
        suma <- suma + numero MOD 10
        numero <- trunc(numero / 10)
    FinMientras
FinFuncion

Algoritmo Autonumeros
    Definir n, i, siguiente, cuenta Como Entero
    Definir generado Como Logico
    Leer n
    Dimension generado[n]
    Para i <- 1 Hasta n Hacer
        generado[i] <- Falso
    FinPara

    Para i <- 1 Hasta n Hacer
        siguiente <- i + SumaDeCifras(i)
        Si siguiente <= n Entonces
            generado[siguiente] <- Verdadero
        FinSi
    FinPara

    cuenta <- 0
    Para i <- 1 Hasta n Hacer
        Si NO generado[i] Entonces
            cuenta <- cuenta + 1
        FinSi
    FinPara
    Escribir cuenta
FinAlgoritmo
