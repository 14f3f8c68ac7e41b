/* C17 6.5.6: addition and subtraction, of numbers and of pointers. */
#include <limits.h>
#include <stddef.h>
#include "language.h"

struct odd { char bytes[7]; };

int main(void)
{
    BINARY(2, +, -5, -3);
    BINARY(2, -, -5, 7);
    BINARY(0, -, 5, -5);
    BINARY(INT_MAX, +, INT_MIN, -1);
    BINARY(-1, -, INT_MIN, INT_MAX);
    BINARY(UINT_MAX, +, 1u, 0);
    BINARY(0u, -, 1u, 4294967295);
    BINARY(0x80000000u, +, 0x80000000u, 0);

    /* Carries and borrows between the halves of 64 bits. */
    BINARY(0xffffffffLL, +, 1, 0x100000000);
    BINARY(0x7fffffffLL, +, 1, 0x80000000);
    BINARY(0x180000000LL, +, 0x180000000LL, 0x300000000);
    BINARY(0x100000000LL, -, 1, 0xffffffff);
    BINARY(0x100000000LL, +, -1, 0xffffffff);
    BINARY(0LL, -, 0x80000000u, -2147483648);
    BINARY(LLONG_MAX, +, LLONG_MIN, -1);
    BINARY(ULLONG_MAX, +, 2, 1);
    BINARY(1ull << 53, +, 1, 9007199254740993);
    BINARY_REAL(1.5, -, 4, -2.5);

    int numbers[300] = { 10, 11, 12, 13, [200] = 99 }, *middle = OPAQUE(numbers + 2);
    EQUAL(*(middle + 1), 13);
    EQUAL(*(1 + middle), 13);
    EQUAL(*(middle - 2), 10);
    EQUAL(*(middle + OPAQUE(-1)), 11);
    EQUAL(*(middle - OPAQUE(-1)), 13);
    EQUAL(*(middle - OPAQUE(1u)), 11);
    EQUAL(*(middle + OPAQUE(-2LL)), 10);
    EQUAL(*(middle + OPAQUE((signed char)-1)), 11);
    EQUAL(*(numbers + OPAQUE((unsigned char)200)), 99);
    EQUAL(*(middle + OPAQUE((_Bool)5)), 13);

    HAS_TYPE(middle - numbers, ptrdiff_t);
    HAS_TYPE(middle + 1LL, int *);
    EQUAL(middle - numbers, 2);
    EQUAL(numbers - middle, -2);
    EQUAL(numbers + 300 - middle, 298);
    EQUAL((const int *)middle - middle, 0);
    EQUAL((char *)middle - (char *)numbers, 8);

    struct odd odds[5], *last = OPAQUE(&odds[4]);
    EQUAL((char *)(odds + OPAQUE(3)) - (char *)odds, 21);
    EQUAL(last - odds, 4);
    EQUAL(odds - last, -4);
    EQUAL(&odds[1] - &odds[3], -2);
}
