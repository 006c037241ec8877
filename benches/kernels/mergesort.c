/* Recursion on global arrays: merge sort of n random numbers (at most 1,000,000),
   then a checksum. */
#include <stdio.h>

static long numbers[1000000], merged[1000000];

/* Merges the sorted runs from low to middle and from middle + 1 to high. */
static void merge(long low, long middle, long high) {
    long left = low, right = middle + 1, k = low;
    while (left <= middle && right <= high) {
        if (numbers[left] <= numbers[right]) {
            merged[k++] = numbers[left++];
        } else {
            merged[k++] = numbers[right++];
        }
    }
    while (left <= middle) merged[k++] = numbers[left++];
    while (right <= high) merged[k++] = numbers[right++];
    for (k = low; k <= high; k++) numbers[k] = merged[k];
}

static void sort(long low, long high) {
    if (low < high) {
        long middle = (low + high) / 2;
        sort(low, middle);
        sort(middle + 1, high);
        merge(low, middle, high);
    }
}

int main(void) {
    long n, seed = 1, checksum = 0;
    if (scanf("%ld", &n) != 1) return 1;
    for (long i = 0; i < n; i++) {
        seed = seed * 16807 % 2147483647;
        numbers[i] = seed;
    }

    sort(0, n - 1);

    for (long i = 0; i < n; i++) checksum = (checksum * 31 + numbers[i]) % 1000000007;
    printf("%ld\n", checksum);
    return 0;
}
