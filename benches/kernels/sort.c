/* A global array: insertion sort of n scrambled numbers (at most 50,000), then a checksum. */
#include <stdio.h>

static long numbers[50001];

/* numbers[0] is smaller than all the others, which stops the inner loop. */
static void sort(long count) {
    for (long i = 2; i <= count; i++) {
        long value = numbers[i], j = i - 1;
        for (; numbers[j] > value; j--) numbers[j + 1] = numbers[j];
        numbers[j + 1] = value;
    }
}

int main(void) {
    long n, seed = 0, checksum = 0;
    if (scanf("%ld", &n) != 1) return 1;
    numbers[0] = -1;
    for (long i = 1; i <= n; i++) {
        seed += 618034;
        if (seed >= 1000003) seed -= 1000003;
        numbers[i] = seed;
    }

    sort(n);

    for (long i = 1; i <= n; i++) checksum += i * numbers[i];
    printf("%ld\n", checksum);
    return 0;
}
