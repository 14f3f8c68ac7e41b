/* C17 6.4.4.1: integer constants. */
#include "language.h"

int main(void)
{
    EQUAL(0777, 511);
    EQUAL(00, 0);
    EQUAL(0xff, 255);
    EQUAL(0XaBcD, 43981);
    EQUAL(0x1e + 1, 31);
    EQUAL(0x1f, 31);
    EQUAL(0x0b1, 177);
    EQUAL(0b1011 + 017 + 0x1F, 57);
    EQUAL(0x00000000000000000001, 1);
    EQUAL(037777777777, 4294967295);
    EQUAL(9007199254740993 - 9007199254740992, 1);
    EQUAL(9223372036854775807 >> 32, 0x7fffffff);
    EQUAL(18446744073709551615u % 1000, 615);
    EQUAL(01777777777777777777777 >> 63, 1);

    /* A decimal constant without a suffix is never unsigned. */
    HAS_TYPE(2147483647, int);
    HAS_TYPE(2147483648, long long);
    HAS_TYPE(4294967295, long long);
    HAS_TYPE(-2147483648, long long);
    HAS_TYPE(-2147483647 - 1, int);
    EQUAL(-2147483648 < 0, 1);

    /* One in another base takes the first type that holds it. */
    HAS_TYPE(0x7fffffff, int);
    HAS_TYPE(0x80000000, unsigned);
    HAS_TYPE(020000000000, unsigned);
    HAS_TYPE(0x100000000, long long);
    HAS_TYPE(0x8000000000000000, unsigned long long);
    EQUAL(-0x80000000 < 0, 0);
    EQUAL(-0xffffffff, 1);

    /* A suffix gives the least type. */
    HAS_TYPE(1u, unsigned);
    HAS_TYPE(1L, long);
    HAS_TYPE(1lu, unsigned long);
    HAS_TYPE(1Ul, unsigned long);
    HAS_TYPE(1ll, long long);
    HAS_TYPE(1LLu, unsigned long long);
    HAS_TYPE(0uLL, unsigned long long);
    HAS_TYPE(4294967296u, unsigned long long);
    HAS_TYPE(4294967296ul, unsigned long long);
    HAS_TYPE(2147483648l, long long);
    HAS_TYPE(0x80000000l, unsigned long);
    HAS_TYPE(0x80000000ll, long long);
    HAS_TYPE(0xffffffffffffffffll, unsigned long long);
}
