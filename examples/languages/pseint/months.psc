// Reads a year, then months until a 0, and prints how many days each month has.
Funcion bisiesto <- EsBisiesto(año)
    bisiesto <- año MOD 4 = 0 Y (año MOD 100 <> 0 O año MOD 400 = 0)
FinFuncion

Algoritmo Meses
    Definir año, mes Como Entero
    Leer año
    Repetir
        Leer mes
        Segun mes Hacer
            0:
                Escribir "Adiós"
            1, 3, 5, 7, 8, 10, 12:
                Escribir "El mes ", mes, " tiene 31 días"
            4, 6, 9, 11:
                Escribir "El mes ", mes, " tiene 30 días"
            2:
                Si EsBisiesto(año) Entonces
                    Escribir "El mes 2 tiene 29 días"
                SiNo
                    Escribir "El mes 2 tiene 28 días"
                FinSi
            De Otro Modo:
                Escribir "No hay mes ", mes
        FinSegun
    Hasta Que mes = 0
FinAlgoritmo
