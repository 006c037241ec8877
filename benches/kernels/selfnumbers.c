/* Digit sums and a sieve: counts the numbers from 1 to n that are not some other
   number plus its digits. 21 is 15 + 1 + 5, but nothing gives 20. */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

static long digit_sum(long number) {
    long sum = 0;
    for (; number > 0; number /= 10) sum += number % 10;
    return sum;
}

int main(void) {
    long n, count = 0;
    if (scanf("%ld", &n) != 1) return 1;
    bool *generated = malloc((n + 1) * sizeof *generated);
    if (generated == NULL) return 1;
    for (long i = 1; i <= n; i++) generated[i] = false;

    for (long i = 1; i <= n; i++) {
        long next = i + digit_sum(i);
        if (next <= n) generated[next] = true;
    }

    for (long i = 1; i <= n; i++) {
        if (!generated[i]) count++;
    }
    printf("%ld\n", count);
    free(generated);
    return 0;
}
