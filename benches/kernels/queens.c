/* Backtracking: counts the ways to place n queens (at most 20) so that none attacks another. */
#include <stdio.h>

static long n, columns[20], rising[40], falling[40];

static long solutions(long row) {
    if (row == n) return 1;
    long count = 0;
    for (long column = 0; column < n; column++) {
        if (!columns[column] && !rising[row + column] && !falling[row - column + n]) {
            columns[column] = rising[row + column] = falling[row - column + n] = 1;
            count += solutions(row + 1);
            columns[column] = rising[row + column] = falling[row - column + n] = 0;
        }
    }
    return count;
}

int main(void) {
    if (scanf("%ld", &n) != 1) return 1;
    printf("%ld\n", solutions(0));
    return 0;
}
