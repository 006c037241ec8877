/* Function calls: Fibonacci number n, by recursion. */
#include <stdio.h>

static long fibonacci(long k) {
    if (k < 2) return k;
    return fibonacci(k - 1) + fibonacci(k - 2);
}

int main(void) {
    long n;
    if (scanf("%ld", &n) != 1) return 1;
    printf("%ld\n", fibonacci(n));
    return 0;
}
