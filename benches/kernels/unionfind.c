/* Array parameters: union-find joins n items (at most 100,000) in n random pairs.
   Reads n and a number of trials, and prints how many groups were left in all of them. */
#include <stdio.h>

static long parents[100000], sizes[100000], seed = 1;

static long random_below(long limit) {
    seed = seed * 16807 % 2147483647;
    return seed % limit;
}

/* Finds the root of an item's group, and halves the path on the way. */
static long find(long parent[], long item) {
    while (parent[item] != item) {
        parent[item] = parent[parent[item]];
        item = parent[item];
    }
    return item;
}

/* Gives 1 if the two were in different groups. */
static long join(long parent[], long size[], long a, long b) {
    a = find(parent, a);
    b = find(parent, b);
    if (a == b) return 0;
    if (size[a] < size[b]) {
        parent[a] = b;
        size[b] += size[a];
    } else {
        parent[b] = a;
        size[a] += size[b];
    }
    return 1;
}

static long count_groups(long parent[], long size[], long n) {
    long groups = n;
    for (long i = 0; i < n; i++) {
        parent[i] = i;
        size[i] = 1;
    }
    for (long i = 0; i < n; i++) {
        long a = random_below(n);
        long b = random_below(n);
        groups -= join(parent, size, a, b);
    }
    return groups;
}

int main(void) {
    long n, trials, total = 0;
    if (scanf("%ld %ld", &n, &trials) != 2) return 1;
    for (; trials > 0; trials--) total += count_groups(parents, sizes, n);
    printf("%ld\n", total);
    return 0;
}
