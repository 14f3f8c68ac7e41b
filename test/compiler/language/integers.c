#include "check.h"

/* Volatile, so that these run instead of being folded. */
static volatile int minus_seven = -7, two = 2;
static volatile unsigned char byte = 200;
static volatile long long wide = 0x123456789abcdefLL;

int main(void)
{
    EQUAL(minus_seven / two, -3);
    EQUAL(minus_seven % two, -1);
    EQUAL(minus_seven / 4, -1);
    EQUAL(minus_seven % 4, -3);
    EQUAL(minus_seven >> 1, -4);
    EQUAL((unsigned)minus_seven >> 28, 15);
    EQUAL(minus_seven / 2u, 2147483644);
    EQUAL(minus_seven < 1u, 0);
    EQUAL(minus_seven < 1ll, 1);
    EQUAL(byte + byte, 400);
    EQUAL(~byte, -201);
    EQUAL((signed char)byte, -56);
    EQUAL((_Bool)(byte << 8), 1);
    EQUAL(wide / 1000, 81985529216486LL);
    EQUAL(wide * wide, -2547381487788710623LL);
    EQUAL(-wide >> 40, -74566);
    EQUAL((int)wide, -1985229329);

    signed char small = 127;
    EQUAL(++small, -128);
    EQUAL(small >>= 2, -32);
    unsigned short half = 1;
    EQUAL(half -= 2, 65535);
    EQUAL(half /= -1, 1);
    _Bool flag = 0;
    EQUAL(flag--, 0);
    EQUAL(flag, 1);
    int whole = 7;
    EQUAL(whole *= 1.5, 10);

    HAS_TYPE(2147483648, long long);
    HAS_TYPE(0x80000000, unsigned);
    HAS_TYPE(1lu, unsigned long);
    HAS_TYPE('a', int);
    HAS_TYPE(half + half, int);
    HAS_TYPE(1u + 1l, unsigned long);
    HAS_TYPE(half << wide, int);
    HAS_TYPE(flag ? 1u : -1, unsigned);
    EQUAL(0b1011 + 017 + 0x1F, 57);
    EQUAL('\377', -1);
    EQUAL('ab', 0x6162);
}
