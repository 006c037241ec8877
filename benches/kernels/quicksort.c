/* Parameters by reference: quicksort of n random numbers (at most 1,000,000),
   then a checksum. */
#include <stdio.h>

static long numbers[1000001];

static void swap(long *a, long *b) {
    long kept = *a;
    *a = *b;
    *b = kept;
}

static void sort(long items[], long first, long last) {
    long pivot = items[(first + last) / 2], left = first, right = last;
    while (left <= right) {
        while (items[left] < pivot) left++;
        while (items[right] > pivot) right--;
        if (left <= right) {
            swap(&items[left], &items[right]);
            left++;
            right--;
        }
    }
    if (first < right) sort(items, first, right);
    if (left < last) sort(items, left, last);
}

int main(void) {
    long n, seed = 1, checksum = 0;
    if (scanf("%ld", &n) != 1) return 1;
    for (long i = 1; i <= n; i++) {
        seed = seed * 16807 % 2147483647;
        numbers[i] = seed;
    }

    sort(numbers, 1, n);

    for (long i = 1; i <= n; i++) checksum = (checksum * 31 + numbers[i]) % 1000000007;
    printf("%ld\n", checksum);
    return 0;
}
