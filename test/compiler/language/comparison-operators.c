/* C17 6.5.8 and 6.5.9: the relational and equality operators. */
#include <limits.h>
#include "language.h"

/* All six results as hexadecimal digits, first as values and then as branches. */
#define AS_VALUES(a, b) ((a < b) << 20 | (a <= b) << 16 | (a > b) << 12 | (a >= b) << 8 | (a == b) << 4 | (a != b))
#define AS_BRANCHES(a, b) (BRANCH(a < b, 20) | BRANCH(a <= b, 16) | BRANCH(a > b, 12) | \
    BRANCH(a >= b, 8) | BRANCH(a == b, 4) | BRANCH(a != b, 0))
#define BRANCH(condition, place) (condition ? OPAQUE(1 << place) : 0)
#define ORDER(a, b, wanted) do { \
    EQUAL(AS_VALUES((a), (b)), wanted); \
    EQUAL(AS_VALUES(OPAQUE(a), OPAQUE(b)), wanted); \
    EQUAL(AS_BRANCHES(OPAQUE(a), OPAQUE(b)), wanted); \
    EQUAL(AS_BRANCHES(OPAQUE(a), (b)), wanted); \
    EQUAL(AS_BRANCHES((a), OPAQUE(b)), wanted); \
} while (0)

enum { BELOW = 0x110001, SAME = 0x010110, ABOVE = 0x001101 };

int main(void)
{
    ORDER(-1, 0, BELOW);
    ORDER(5, 5, SAME);
    ORDER(INT_MAX, INT_MIN, ABOVE);
    ORDER(INT_MIN, INT_MIN, SAME);
    ORDER(INT_MAX, INT_MAX, SAME);
    ORDER(0u, 0u, SAME);
    ORDER(0u, UINT_MAX, BELOW);
    ORDER(0x80000000u, 0x7fffffffu, ABOVE);

    /* The high words decide, and the low words compare as unsigned. */
    ORDER(0x100000000LL, 0xffffffffLL, ABOVE);
    ORDER(0x100000000LL, 0LL, ABOVE);
    ORDER(0x17fffffffLL, 0x180000000LL, BELOW);
    ORDER(-0x100000000LL, -1LL, BELOW);
    ORDER(LLONG_MIN, LLONG_MAX, BELOW);
    ORDER(LLONG_MAX, LLONG_MAX - 1, ABOVE);
    ORDER(1ULL << 63, 1ULL, ABOVE);
    ORDER(ULLONG_MAX, ULLONG_MAX, SAME);

    ORDER(-2.0, -1.0, BELOW);
    ORDER(0.0f, -0.0f, SAME);
    ORDER(0.1f, 0.1, ABOVE);

    int list[3];
    struct { char first; int second; } record;
    ORDER(list + 1, list + 3, BELOW);
    ORDER(&list[2], list + 2, SAME);
    ORDER((char *)&record.second, &record.first, ABOVE);
    CHECK((void *)&record == &record.first);
    CHECK(list != 0 && 0 != list && (int *)0 == (void *)0);

    HAS_TYPE(1LL == 1LL, int);
    HAS_TYPE(list < list, int);
    EQUAL(OPAQUE(3) > 2 > 1, 0);
    EQUAL(OPAQUE(2) == 2 == 2, 0);
    EQUAL(OPAQUE(1u) - 2 < 0, 0);
    EQUAL(OPAQUE(UINT_MAX) + 1 > UINT_MAX, 0);
}
