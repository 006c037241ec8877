/* Characters of a string: enciphers a message of n letters (at most 255) with Vigenere's
   cipher, over and over. Reads n and a number of rounds, and prints a checksum of them all. */
#include <stdio.h>
#include <string.h>

static char message[256];

static void encipher(const char *plain, const char *key, char *result) {
    long length = strlen(plain), key_length = strlen(key), k = 0;
    for (long i = 0; i < length; i++) {
        long shifted = (plain[i] - 'a' + key[k] - 'a') % 26;
        result[i] = 'a' + shifted;
        k++;
        if (k == key_length) k = 0;
    }
    result[length] = '\0';
}

static long hash(const char *s) {
    long length = strlen(s), result = 0;
    for (long i = 0; i < length; i++) result += (i + 1) * s[i];
    return result;
}

int main(void) {
    long n, rounds, checksum = 0;
    if (scanf("%ld %ld", &n, &rounds) != 2) return 1;
    for (long i = 1; i <= n; i++) message[i - 1] = 'a' + i * i % 26;

    for (long i = 1; i <= rounds; i++) {
        char enciphered[256];
        encipher(message, "blaisepascal", enciphered);
        strcpy(message, enciphered);
        checksum = (checksum * 31 + hash(message)) % 1000000007;
    }
    printf("%ld\n", checksum);
    return 0;
}
