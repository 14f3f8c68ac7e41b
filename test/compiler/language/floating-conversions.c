/* C17 6.3.1.4 and 6.3.1.5: conversions to, from and among the floating types. */
#include "language.h"

int main(void)
{
    UNARY((int), 2.9, 2);
    UNARY((int), -2.9, -2);
    UNARY((int), -0.5f, 0);
    UNARY((int), 2147483647.9, 2147483647);
    UNARY((int), -2147483648.9, -2147483648);
    UNARY((signed char), -128.9, -128);
    UNARY((unsigned char), 255.9f, 255);
    UNARY((unsigned short), 65535.5, 65535);
    UNARY((unsigned), -0.9, 0);
    UNARY((unsigned), 2147483648.0f, 0x80000000);
    UNARY((unsigned), 4294967295.5, 0xffffffff);
    UNARY((long long), -4294967296.5, -4294967296);
    UNARY((long long), 1e18, 1000000000000000000);
    UNARY((long long), -0x1p63, 0x8000000000000000);
    UNARY((long long), 1e10f, 10000000000);
    UNARY((unsigned long long), 0x1p63, 0x8000000000000000);
    UNARY((unsigned long long), 0x1.fffffffffffffp63, 0xfffffffffffff800);
    UNARY((int), 7.5L, 7);
    EQUAL((int)(OPAQUE(0.1) * -29), -2);
    EQUAL((unsigned)(OPAQUE(0.1) * 4e10), 4000000000u);

    UNARY_REAL((double), 0, 0.0);
    UNARY_REAL((double), (signed char)-1, -1.0);
    UNARY_REAL((float), (unsigned char)255, 255.0);
    UNARY_REAL((double), 0xffffffffu, 4294967295.0);
    UNARY_REAL((float), 0xffffffffu, 0x1p32);
    UNARY_REAL((float), 16777217, 16777216.0);
    UNARY_REAL((float), -16777219, -16777220.0);
    UNARY_REAL((double), -0x100000001LL, -4294967297.0);
    UNARY_REAL((double), 9007199254740995, 9007199254740996.0);
    UNARY_REAL((double), 0xffffffffffffffffULL, 0x1p64);
    UNARY_REAL((double), 0x8000000000000401ULL, 0x1.0000000000001p63);

    /* Going through a double would round these twice. */
    UNARY((unsigned long long)(float), 0xffffff7fffffffffULL, 0xffffff0000000000ULL);
    UNARY_REAL((float), 0x4000004000000001LL, 0x1.000002p62);
    UNARY_REAL((float), -0x4000004000000001LL, -0x1.000002p62);

    UNARY_REAL((float), 0.1, 0.1f);
    UNARY_REAL((float), -0.0, -0.0);
    UNARY_REAL((float), 0x1.000001p0, 1.0);
    UNARY_REAL((float), 0x1.000003p0, 0x1.000004p0);
    UNARY_REAL((float), 0x1.8p-149, 0x1p-148);
    UNARY_REAL((float), -1e-60, -0.0);
    UNARY_REAL((double)(float), 16777217.0, 16777216.0);
    UNARY_REAL((double)(int), -0.5, 0.0);
    UNARY((int)(float), 16777217, 16777216);
    CHECK((float)OPAQUE(0.1) != OPAQUE(0.1));
}
