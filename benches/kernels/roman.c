/* A function that returns a string: counts the pairs of numbers from 1 to n (at most 1,999)
   whose Roman numerals, side by side, spell their sum, as X and II spell XII. */
#include <stdio.h>
#include <string.h>

static long values[13] = {1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1};
static const char *symbols[13] = {"M", "CM", "D", "CD", "C", "XC", "L",
                                  "XL", "X", "IX", "V", "IV", "I"};

static char *roman(long number, char *numeral) {
    long i = 0;
    numeral[0] = '\0';
    while (number > 0) {
        if (number >= values[i]) {
            strcat(numeral, symbols[i]);
            number -= values[i];
        } else {
            i++;
        }
    }
    return numeral;
}

int main(void) {
    long n, count = 0;
    char first[16], second[16], sum[16], joined[32];
    if (scanf("%ld", &n) != 1) return 1;
    for (long a = 1; a <= n; a++) {
        roman(a, first);
        for (long b = 1; b <= n; b++) {
            strcpy(joined, first);
            strcat(joined, roman(b, second));
            if (strcmp(joined, roman(a + b, sum)) == 0) count++;
        }
    }
    printf("%ld\n", count);
    return 0;
}
