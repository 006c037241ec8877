/* A table updated from itself: counts the ways to write n (at most 20,000) as a sum
   of positive integers, modulo 1,000,000,007. */
#include <stdio.h>

static long ways[20001];

int main(void) {
    long n;
    if (scanf("%ld", &n) != 1) return 1;

    ways[0] = 1;
    for (long total = 1; total <= n; total++) ways[total] = 0;

    for (long part = 1; part <= n; part++) {
        for (long total = part; total <= n; total++) {
            ways[total] = (ways[total] + ways[total - part]) % 1000000007;
        }
    }
    printf("%ld\n", ways[n]);
    return 0;
}
