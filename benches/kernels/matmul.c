/* 2-D float arrays: multiplies two n x n matrices (n at most 600) and counts the positive entries. */
#include <stdio.h>

static double a[600][600], b[600][600], c[600][600];

int main(void) {
    long n, count = 0;
    if (scanf("%ld", &n) != 1) return 1;

    for (long i = 0; i < n; i++) {
        for (long j = 0; j < n; j++) {
            a[i][j] = (i - j) * 0.5;
            b[i][j] = (i + j) * 0.25;
        }
    }

    for (long i = 0; i < n; i++) {
        for (long j = 0; j < n; j++) {
            double sum = 0.0;
            for (long k = 0; k < n; k++) sum += a[i][k] * b[k][j];
            c[i][j] = sum;
        }
    }

    for (long i = 0; i < n; i++) {
        for (long j = 0; j < n; j++) {
            if (c[i][j] > 0.0) count++;
        }
    }
    printf("%ld\n", count);
    return 0;
}
