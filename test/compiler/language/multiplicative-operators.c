/* C17 6.5.5: multiplication, division and remainder. */
#include <limits.h>
#include "language.h"

int main(void)
{
    BINARY(6, *, -7, -42);
    BINARY(-6, *, 0, 0);
    BINARY(-6, *, -1, 6);
    BINARY(-6, *, 8, -48);
    BINARY(46341u, *, 46341u, 2147488281);
    BINARY(65536u, *, 65536u, 0);
    BINARY(0xffffffffu, *, 0xffffffffu, 1);
    BINARY(0x9e3779b9u, *, 0x85ebca6bu, 0xc10eda53);
    BINARY(0xffffffffull, *, 0xffffffffu, 0xfffffffe00000001);
    BINARY(-100000LL, *, 100000, -10000000000);
    BINARY(INT_MIN, *, (long long)INT_MIN, 0x4000000000000000);
    BINARY(0x123456789abcdefULL, *, 0x123456789abcdefULL, -2547381487788710623LL);

    /* The quotient is truncated, and the remainder has the dividend's sign. */
    BINARY(7, /, 2, 3);
    BINARY(-7, /, 2, -3);
    BINARY(7, /, -2, -3);
    BINARY(-7, /, -2, 3);
    BINARY(-7, %, 2, -1);
    BINARY(7, %, -2, 1);
    BINARY(-7, %, -2, -1);
    BINARY(-7, /, 4, -1);
    BINARY(-7, %, 4, -3);
    BINARY(-8, %, 4, 0);
    BINARY(-1, /, 1024, 0);
    BINARY(-7, /, -1, 7);
    BINARY(-7, %, 1, 0);
    BINARY(INT_MAX, /, 7, 306783378);
    BINARY(INT_MIN, /, 3, -715827882);
    BINARY(INT_MIN, %, 3, -2);
    BINARY(INT_MIN, /, 2, -1073741824);
    BINARY(INT_MIN, /, INT_MIN, 1);
    BINARY(INT_MAX, /, INT_MIN, 0);
    BINARY(-1, %, INT_MIN, -1);

    BINARY(UINT_MAX, /, 1u, 4294967295);
    BINARY(UINT_MAX, /, 2u, 2147483647);
    BINARY(UINT_MAX, /, 10u, 429496729);
    BINARY(UINT_MAX, %, 16u, 15);
    BINARY(UINT_MAX, /, 0x80000000u, 1);
    BINARY(UINT_MAX, %, 0x80000001u, 0x7ffffffe);
    BINARY(5u, %, UINT_MAX, 5);

    BINARY(0x123456789abcdefLL, /, 1000, 81985529216486LL);
    BINARY(-0x123456789abcdefLL, %, 1000, -895);
    BINARY(-0x100000001LL, /, 0x100000000LL, -1);
    BINARY(-0x100000001LL, %, 0x100000000LL, -1);
    BINARY((long long)INT_MIN, /, -1, 2147483648);
    BINARY(LLONG_MIN, /, 10, -922337203685477580);
    BINARY(LLONG_MAX, %, 0x100000001LL, 0x80000000);
    BINARY(9007199254740993, /, 1LL, 9007199254740993);
    BINARY(ULLONG_MAX, /, 3, 0x5555555555555555);
    BINARY(ULLONG_MAX, /, 0xffffffffu, 0x100000001);
    BINARY(ULLONG_MAX, %, 0x8000000000000000, LLONG_MAX);
    BINARY(ULLONG_MAX - 1, /, ULLONG_MAX, 0);

    EQUAL(OPAQUE(7) / 2 * 2, 6);
    EQUAL(OPAQUE(0x80000001u) * 2 / 2, 1);
}
