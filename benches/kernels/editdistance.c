/* A 2-D table and a small function: the edit distance between random words of n letters
   (at most 1,000). Reads n and a number of pairs, and prints the sum of their distances. */
#include <stdio.h>

static long first[1001], second[1001], distance[1001][1001], seed = 1;

static long min(long a, long b) {
    if (a < b) return a;
    return b;
}

static long random_letter(void) {
    seed *= 17;
    while (seed > 65536) seed -= 65537;
    return (seed > 16384) + (seed > 32768) + (seed > 49152);
}

static long edit_distance(long n) {
    for (long i = 0; i <= n; i++) {
        distance[i][0] = i;
        distance[0][i] = i;
    }
    for (long i = 1; i <= n; i++) {
        for (long j = 1; j <= n; j++) {
            long cost = first[i] != second[j];
            distance[i][j] = min(min(distance[i - 1][j], distance[i][j - 1]) + 1,
                                 distance[i - 1][j - 1] + cost);
        }
    }
    return distance[n][n];
}

int main(void) {
    long n, pairs, total = 0;
    if (scanf("%ld %ld", &n, &pairs) != 2) return 1;
    for (long pair = 0; pair < pairs; pair++) {
        for (long i = 1; i <= n; i++) {
            first[i] = random_letter();
            second[i] = random_letter();
        }
        total += edit_distance(n);
    }
    printf("%ld\n", total);
    return 0;
}
