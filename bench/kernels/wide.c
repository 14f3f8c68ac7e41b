/* 64-bit multiplication, shifts and remainders: a mixing function and modular powers. */
#include <stdio.h>

typedef unsigned long long wide;

static wide mix(wide value)
{
    value = (value ^ value >> 31) * 0x9fb21c651e98df25ULL;
    value = (value ^ value >> 29) * 0xc2b2ae3d27d4eb4fULL;
    return value ^ value >> 32;
}

static wide power(wide base, wide exponent, wide modulus)
{
    wide result = 1;
    for (base %= modulus; exponent; exponent >>= 1) {
        if (exponent & 1) result = result * base % modulus;
        base = base * base % modulus;
    }
    return result;
}

int main(void)
{
    static wide buckets[256];
    wide sum = 0;
    for (wide i = 0; i < 30000000; i++) {
        wide hash = mix(i);
        buckets[hash >> 56] += hash;
    }
    for (int i = 0; i < 60000; i++) sum += power(buckets[i & 255], mix(i), 4000000007ULL + i);
    printf("%llu\n", sum);
    return 0;
}
