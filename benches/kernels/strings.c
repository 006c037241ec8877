/* Strings: spells each number from 1 to n in DNA letters (base 4), forwards and
   backwards, and counts those that read the same both ways. */
#include <stdio.h>
#include <stdbool.h>
#include <string.h>

static bool is_palindrome(long number) {
    char forwards[33] = "", backwards[33] = "";
    for (size_t length = 0; number > 0; number /= 4, length++) {
        char letter = "ACGT"[number % 4];
        memmove(forwards + 1, forwards, length);
        forwards[0] = letter;
        backwards[length] = letter;
    }
    return strcmp(forwards, backwards) == 0;
}

int main(void) {
    long n, count = 0;
    if (scanf("%ld", &n) != 1) return 1;
    for (long i = 1; i <= n; i++) {
        if (is_palindrome(i)) count++;
    }
    printf("%ld\n", count);
    return 0;
}
