/* Three nested loops over one table: Floyd-Warshall on a complete graph of n towns
   (at most 600) with random road lengths. Prints the sum of all the shortest distances. */
#include <stdio.h>

static long distance[600][600];

static void build_roads(long n) {
    long seed = 1;
    for (long i = 0; i < n; i++) {
        for (long j = 0; j < n; j++) {
            seed = seed * 16807 % 2147483647;
            distance[i][j] = seed % 1000 + 1;
        }
        distance[i][i] = 0;
    }
}

static void shorten(long n) {
    for (long k = 0; k < n; k++) {
        for (long i = 0; i < n; i++) {
            for (long j = 0; j < n; j++) {
                long detour = distance[i][k] + distance[k][j];
                if (detour < distance[i][j]) distance[i][j] = detour;
            }
        }
    }
}

int main(void) {
    long towns, total = 0;
    if (scanf("%ld", &towns) != 1) return 1;
    build_roads(towns);
    shorten(towns);

    for (long from = 0; from < towns; from++) {
        for (long to = 0; to < towns; to++) total += distance[from][to];
    }
    printf("%ld\n", total);
    return 0;
}
