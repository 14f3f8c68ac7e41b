/* C17 6.3.1.8: the usual arithmetic conversions. */
#include "language.h"

int main(void)
{
    HAS_TYPE(1 + 1u, unsigned);
    HAS_TYPE(1 + 1l, long);
    HAS_TYPE(1u + 1l, unsigned long);
    HAS_TYPE(1 + 1ul, unsigned long);
    HAS_TYPE(1u + 1ll, long long);
    HAS_TYPE(1ul + 1ll, long long);
    HAS_TYPE(1ll + 1ull, unsigned long long);
    HAS_TYPE((char)1 + 1ull, unsigned long long);
    HAS_TYPE(1.0f + 1ll, float);
    HAS_TYPE(1.0f * 1.0f, float);
    HAS_TYPE(1.0f * 2., double);
    HAS_TYPE(1.0 - 1.0l, long double);
    HAS_TYPE(1ull / 1.0l, long double);
    HAS_TYPE(1l & 1u, unsigned long);
    HAS_TYPE(1ull < 1.0, int);

    BINARY(-7, <, 1u, 0);
    BINARY(-7, <, 1ll, 1);
    BINARY(-1l, <, 1u, 0);
    BINARY(-1ll, <, 1u, 1);
    BINARY(-1, <, 1ull, 0);
    BINARY(-1, ==, 0xffffffffu, 1);
    BINARY(-1ll, ==, 0xffffffffu, 0);
    BINARY(-1, ==, 0xffffffffffffffffull, 1);
    BINARY((signed char)-1, >, 1u, 1);

    BINARY(-7, /, 2u, 2147483644);
    BINARY(-7ll, /, 2u, -3);
    BINARY(-7, %, 10u, 9);
    BINARY(-7, %, 10ull, 9);
    BINARY(1u, +, -2, 4294967295);
    BINARY(1u, +, -2ll, -1);
    BINARY(0xffffffffu, +, 1ll, 0x100000000);
    BINARY(-1, &, 0x100000000, 0x100000000);
    BINARY(~0u, &, 0x100000000, 0);

    /* An integer is rounded to the floating type before the operation. */
    BINARY(16777217, ==, 16777216.0f, 1);
    BINARY(16777217, ==, 16777216.0, 0);
    BINARY(9007199254740993, >, 9007199254740992.0, 0);
    BINARY(0.1f, ==, 0.1, 0);
    BINARY(0.5f, ==, 0.5, 1);
    BINARY_REAL(16777217, -, 1.0f, 16777215);
    BINARY_REAL(0xffffffffu, +, 0.5, 4294967295.5);
    BINARY_REAL(7, /, 2.0f, 3.5);

    /* Each operator converts only its own operands. */
    REAL(OPAQUE(7) / 2 * 1.0, 3);
    EQUAL(OPAQUE(0xffffffffu) + 1 + 1ll, 1);
    EQUAL(1ll + OPAQUE(0xffffffffu) + 1, 0x100000001);
}
