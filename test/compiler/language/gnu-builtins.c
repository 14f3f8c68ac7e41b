/* GNU C: built-in functions. */
#include <limits.h>
#include "language.h"

#define OVERFLOWS(operation, a, b, type, overflowed, wanted) do { \
    type folded, computed; \
    CHECK(__builtin_##operation##_overflow(a, b, &folded) == overflowed && folded == (wanted)); \
    CHECK(__builtin_##operation##_overflow(OPAQUE(a), OPAQUE(b), &computed) == overflowed && computed == (wanted)); \
} while (0)

/* On a constant, and on a run-time value. */
#define CALL(function, value, wanted) do { EQUAL(function(value), wanted); EQUAL(function(OPAQUE(value)), wanted); } while (0)

struct record { char tag; short values[4]; };

int main(void)
{
    CALL(__builtin_clz, 0x00f01200, 8);
    CALL(__builtin_clz, -1, 0);
    CALL(__builtin_clzl, 1, 31);
    CALL(__builtin_clzll, 1, 63);
    CALL(__builtin_clzll, 1LL << 32, 31);
    CALL(__builtin_ctz, 0x00f01200, 9);
    CALL(__builtin_ctz, INT_MIN, 31);
    CALL(__builtin_ctzll, 1LL << 40, 40);
    CALL(__builtin_popcount, 0x00f01200, 6);
    CALL(__builtin_popcount, -1, 32);
    CALL(__builtin_popcountll, -1, 64);
    CALL(__builtin_parity, 7, 1);
    CALL(__builtin_parityll, 0x100000001, 0);
    CALL(__builtin_ffs, 0, 0);
    CALL(__builtin_ffs, 0x50, 5);
    CALL(__builtin_bswap16, 0x00f01200, 0x0012);
    CALL(__builtin_bswap32, 0x00f01200, 0x0012f000);
    CALL(__builtin_bswap32, 0x80, 0x80000000);
    CALL(__builtin_bswap64, 0x0102030405060788, 0x8807060504030201);

    /* The exact result is compared with what the third operand can hold. */
    OVERFLOWS(add, INT_MAX, 0, int, 0, INT_MAX);
    OVERFLOWS(add, INT_MAX, 1, int, 1, INT_MIN);
    OVERFLOWS(add, INT_MAX, 1, unsigned, 0, 0x80000000);
    OVERFLOWS(add, -1, 0x00f01200u, int, 0, 0x00f011ff);
    OVERFLOWS(add, 200, 56, unsigned char, 1, 0);
    OVERFLOWS(add, ULLONG_MAX, 1, unsigned long long, 1, 0);
    OVERFLOWS(sub, 0u, 1u, unsigned, 1, UINT_MAX);
    OVERFLOWS(sub, 0u, 1u, int, 0, -1);
    OVERFLOWS(sub, LLONG_MIN, 1, long long, 1, LLONG_MAX);
    OVERFLOWS(mul, 0x00f01200u, 0x100, int, 1, (int)0xf0120000);
    OVERFLOWS(mul, INT_MIN, -1, int, 1, INT_MIN);
    OVERFLOWS(mul, INT_MIN, -1, long long, 0, 2147483648);
    OVERFLOWS(mul, 1LL << 32, -(1LL << 31), long long, 0, LLONG_MIN);
    OVERFLOWS(mul, 1LL << 32, 1LL << 32, unsigned long long, 1, 0);

    int count = OPAQUE(4);
    EQUAL(__builtin_expect(count, 0), 4);
    EQUAL(__builtin_expect(count++, 1), 4);
#ifndef ORACLE /* GCC 12 drops the second operand when the first is a constant. */
    int hints = 0;
    CHECK(__builtin_expect(1, hints++) && hints == 1);
#endif
    EQUAL(__builtin_constant_p(2 * 3), 1);
    EQUAL(__builtin_constant_p(OPAQUE(1)), 0);
    EQUAL(__builtin_types_compatible_p(int, const int), 1);
    EQUAL(__builtin_types_compatible_p(int[], int[3]), 1);
    EQUAL(__builtin_types_compatible_p(int, long), 0);
    EQUAL(__builtin_types_compatible_p(char *, const char *), 0);
    EQUAL(__builtin_choose_expr(0, "no", 6), 6);
    EQUAL(sizeof __builtin_choose_expr(1, "yes!", count++), 5);
    EQUAL(__builtin_offsetof(struct record, values[count - 2]), 8);
    if (count != 5) __builtin_unreachable();

    CHECK(__builtin_isless(1.0f, 2) && !__builtin_isgreaterequal(__builtin_nan(""), 0) && __builtin_isinff(1e38f * 10));
    CHECK(__builtin_isnan(OPAQUE(__builtin_nanf(""))) && __builtin_isunordered(1.0, OPAQUE(__builtin_nan(""))));
    CHECK(__builtin_signbit(OPAQUE(-0.0)) && !__builtin_isfinite(OPAQUE(__builtin_huge_val())));
    EQUAL(bits_of_double(__builtin_inf()), 0x7ff0000000000000);

    /* Any function of the library has a built-in name. */
    char text[4];
    TEXT(__builtin_memcpy(text, "abc", 4), "abc");
    EQUAL(__builtin_strlen(text) + __builtin_abs(-count), 8);
    REAL(__builtin_fabs(OPAQUE(-0.0)), 0.0);
}
