/* Small matrices: turns a 3 x 3 tensor n times, as turn * tensor * transpose(turn),
   and counts how often one of its entries is positive. */
#include <stdio.h>

static double turn[3][3] = {{0.36, 0.48, -0.8}, {-0.8, 0.6, 0.0}, {0.48, 0.64, 0.6}};
static double tensor[3][3];

static void multiply(double a[3][3], double b[3][3], double product[3][3]) {
    for (long i = 0; i < 3; i++) {
        for (long j = 0; j < 3; j++) {
            double sum = 0.0;
            for (long k = 0; k < 3; k++) sum += a[i][k] * b[k][j];
            product[i][j] = sum;
        }
    }
}

static void transpose(double a[3][3], double transposed[3][3]) {
    for (long i = 0; i < 3; i++) {
        for (long j = 0; j < 3; j++) transposed[i][j] = a[j][i];
    }
}

int main(void) {
    long n, count = 0;
    if (scanf("%ld", &n) != 1) return 1;
    for (long i = 0; i < 3; i++) tensor[i][i] = i + 1;

    for (long i = 0; i < n; i++) {
        double half_done[3][3], back[3][3];
        multiply(turn, tensor, half_done);
        transpose(turn, back);
        multiply(half_done, back, tensor);
        if (tensor[0][1] > 0.0) count++;
    }
    printf("%ld\n", count);
    return 0;
}
