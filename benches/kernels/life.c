/* 2-D int arrays: the Game of Life on an n x n board (n at most 200) with a dead border.
   Reads n and a number of generations, and prints how many cells end up alive. */
#include <stdio.h>

static long board[202][202], next[202][202];

static void step(long n) {
    for (long i = 1; i <= n; i++) {
        for (long j = 1; j <= n; j++) {
            long around = board[i - 1][j - 1] + board[i - 1][j] + board[i - 1][j + 1]
                        + board[i][j - 1] + board[i][j + 1]
                        + board[i + 1][j - 1] + board[i + 1][j] + board[i + 1][j + 1];
            next[i][j] = around == 3 ? 1 : around == 2 ? board[i][j] : 0;
        }
    }
    for (long i = 1; i <= n; i++) {
        for (long j = 1; j <= n; j++) board[i][j] = next[i][j];
    }
}

int main(void) {
    long n, generations, seed = 1, alive = 0;
    if (scanf("%ld %ld", &n, &generations) != 2) return 1;

    for (long i = 1; i <= n; i++) {
        for (long j = 1; j <= n; j++) {
            seed *= 17;
            while (seed > 65536) seed -= 65537;
            board[i][j] = seed < 24000;
        }
    }

    for (long i = 0; i < generations; i++) step(n);

    for (long i = 1; i <= n; i++) {
        for (long j = 1; j <= n; j++) alive += board[i][j];
    }
    printf("%ld\n", alive);
    return 0;
}
