/* Beyond C17 6.5: signed arithmetic wraps, as under GCC's -fwrapv. */
#pragma GCC optimize("wrapv")
#include <limits.h>
#include "language.h"

int main(void)
{
    int most = OPAQUE(INT_MAX), least = OPAQUE(INT_MIN);
    EQUAL(most + 1, INT_MIN);
    EQUAL(least - 1, INT_MAX);
    EQUAL(-least, INT_MIN);
    EQUAL(most * 2, -2);
    EQUAL(most * most, 1);

    long long wide = OPAQUE(0x123456789abcdefLL);
    EQUAL(wide * wide, -2547381487788710623LL);
    EQUAL(OPAQUE(LLONG_MAX) + 1, LLONG_MIN);

    /* No rule of algebra may assume otherwise. */
    EQUAL(most + 1 > most, 0);
    EQUAL(least - 1 < least, 0);
    EQUAL(most * 2 / 2, -1);
    EQUAL(most - least < 0, 1);
    EQUAL((long long)(most + 1), -2147483648);

    int turns = 0;
    for (int value = most - 2; value > 0; value++) turns++;
    EQUAL(turns, 3);
}
