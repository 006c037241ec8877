/* A bool array: counts the primes below n (at most 1,000,000), and adds up many rounds. */
#include <stdio.h>
#include <stdbool.h>

static bool prime[1000000];

static long count_primes(long limit) {
    for (long i = 0; i < limit; i++) prime[i] = true;
    long count = 0;
    for (long i = 2; i < limit; i++) {
        if (prime[i]) {
            count++;
            for (long multiple = i * i; multiple < limit; multiple += i) prime[multiple] = false;
        }
    }
    return count;
}

int main(void) {
    long n, rounds, total = 0;
    if (scanf("%ld %ld", &n, &rounds) != 2) return 1;
    for (; rounds > 0; rounds--) total += count_primes(n);
    printf("%ld\n", total);
    return 0;
}
