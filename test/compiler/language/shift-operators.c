/* C17 6.5.7: shifts. A negative value shifts right with its sign. */
#include <limits.h>
#include "language.h"

static unsigned rotated(unsigned value, int by) { return value << by | value >> (-by & 31); }

int main(void)
{
    BINARY(5, <<, 0, 5);
    BINARY(1, <<, 30, 0x40000000);
    BINARY(1u, <<, 31, 0x80000000);
    BINARY(0xffffffffu, <<, 4, 0xfffffff0);
    BINARY(-7, >>, 1, -4);
    BINARY(-1, >>, 31, -1);
    BINARY(INT_MIN, >>, 30, -2);
    BINARY(INT_MAX, >>, 31, 0);
    BINARY((unsigned)-7, >>, 28, 15);
    BINARY(0x80000000u, >>, 0, 0x80000000);
    BINARY(0x80000000u, >>, 31, 1);

    /* Counts on each side of the word boundary. */
    BINARY(0x8000000180000001ULL, <<, 0, 0x8000000180000001);
    BINARY(0x8000000180000001ULL, <<, 1, 0x0000000300000002);
    BINARY(0x8000000180000001ULL, <<, 31, 0xc000000080000000);
    BINARY(0x8000000180000001ULL, <<, 32, 0x8000000100000000);
    BINARY(0x8000000180000001ULL, <<, 33, 0x0000000200000000);
    BINARY(0x8000000180000001ULL, <<, 63, 0x8000000000000000);
    BINARY(0x8000000180000001ULL, >>, 0, 0x8000000180000001);
    BINARY(0x8000000180000001ULL, >>, 1, 0x40000000c0000000);
    BINARY(0x8000000180000001ULL, >>, 31, 0x100000003);
    BINARY(0x8000000180000001ULL, >>, 32, 0x80000001);
    BINARY(0x8000000180000001ULL, >>, 63, 1);
    BINARY(LLONG_MIN, >>, 1, -0x4000000000000000);
    BINARY(LLONG_MIN, >>, 32, INT_MIN);
    BINARY(LLONG_MIN, >>, 63, -1);
    BINARY(0xffffffffLL, >>, 31, 1);
    BINARY(-0x123456789abcdefLL, >>, 40, -74566);

    /* The count's type has no part in the result's. */
    HAS_TYPE((unsigned short)1 << 1LL, int);
    HAS_TYPE(1u >> 1L, unsigned);
    HAS_TYPE(1LL << 1u, long long);
    BINARY(-8, >>, 1u, -4);
    BINARY(-8, >>, 1ull, -4);
    BINARY(0x80000000u, <<, 1LL, 0);
    BINARY(1LL, <<, (char)40, 0x10000000000);

    EQUAL(OPAQUE(0x12345678u) << 8 >> 8, 0x345678);
    EQUAL(OPAQUE(0x12345678u) >> 8 << 8, 0x12345600);
    EQUAL((int)(OPAQUE(0x80u) << 24) >> 24, -128);
    EQUAL(OPAQUE(0xffffffffu) >> 16 >> 16, 0);
    EQUAL(OPAQUE(1u) << 20 << 20, 0);
    EQUAL(OPAQUE(-5) >> 20 >> 20, -1);
    EQUAL(rotated(OPAQUE(0x80000001u), 4), 0x18);
    EQUAL(rotated(0x80000001u, OPAQUE(0)), 0x80000001);
}
