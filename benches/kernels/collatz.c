/* Integer loops: the start from 1 to n with the longest Collatz chain, and its steps. */
#include <stdio.h>

static long chain(long x) {
    long steps = 0;
    while (x != 1) {
        x = x % 2 == 0 ? x / 2 : 3 * x + 1;
        steps++;
    }
    return steps;
}

int main(void) {
    long n, best = 1, longest = 0;
    if (scanf("%ld", &n) != 1) return 1;
    for (long start = 1; start <= n; start++) {
        long length = chain(start);
        if (length > longest) {
            best = start;
            longest = length;
        }
    }
    printf("%ld\n%ld\n", best, longest);
    return 0;
}
