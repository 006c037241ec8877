/* A float stencil and a copy: heat spreads from one edge of an n x n plate (n at most 200).
   Reads n and a number of steps, and prints the sum of the temperatures, each rounded up. */
#include <stdio.h>

static double plate[202][202], next[202][202];

static void spread(long n) {
    for (long i = 1; i <= n; i++) {
        for (long j = 1; j <= n; j++) {
            next[i][j] = 0.25 * (plate[i - 1][j] + plate[i + 1][j]
                               + plate[i][j - 1] + plate[i][j + 1]);
        }
    }
    for (long i = 1; i <= n; i++) {
        for (long j = 1; j <= n; j++) plate[i][j] = next[i][j];
    }
}

/* MAURCO cannot turn a float into an int, so it counts up to it. */
static long round_up(double x) {
    long whole = 0;
    while (whole < x) whole++;
    return whole;
}

int main(void) {
    long n, steps, total = 0;
    if (scanf("%ld %ld", &n, &steps) != 2) return 1;

    for (long i = 0; i < n + 2; i++) {
        for (long j = 0; j < n + 2; j++) plate[i][j] = 20.0;
        plate[i][0] = 100.0;
    }

    for (; steps > 0; steps--) spread(n);

    for (long i = 1; i <= n; i++) {
        for (long j = 1; j <= n; j++) total += round_up(plate[i][j]);
    }
    printf("%ld\n", total);
    return 0;
}
