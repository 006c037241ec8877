/* Output: n short lines of numbers and text. */
#include <stdio.h>

int main(void) {
    long n;
    if (scanf("%ld", &n) != 1) return 1;
    for (long i = 1; i <= n; i++) printf("%ld x 7 = %ld\n", i, i * 7);
    return 0;
}
