/* C17 6.3.1.2 and 7.18: _Bool. */
#include <math.h>
#include <stdbool.h>
#include "language.h"

static int object;
static bool from_address = &object, from_fraction = 0.25, several[] = { 0, 2, -1, 256 };

static bool returned(long long value) { return value; }
static int passed(bool value) { return value; }

int main(void)
{
    EQUAL(sizeof(_Bool), 1);
    HAS_TYPE((bool)1, _Bool);
    EQUAL(true + true + false, 2);

    UNARY((_Bool), 0, 0);
    UNARY((_Bool), 2, 1);
    UNARY((_Bool), -1, 1);
    UNARY((_Bool), 200 << 8, 1);
    UNARY((_Bool), 1LL << 32, 1);
    UNARY((_Bool), 0.1, 1);
    UNARY((_Bool), 1e-300, 1);
    UNARY((_Bool), -0.0f, 0);
    UNARY((_Bool), NAN, 1);
    UNARY((_Bool)(char), 256, 0);
    UNARY_REAL((double)(_Bool), 7, 1.0);
    EQUAL((_Bool)OPAQUE(&object), 1);
    EQUAL((_Bool)OPAQUE((int *)0), 0);
    EQUAL((_Bool)returned, 1);

    EQUAL(from_address + from_fraction, 2);
    HAS_BYTES(several, "\0\1\1\1");
    EQUAL(returned(OPAQUE(1LL << 40)), 1);
    EQUAL(passed(OPAQUE(512)), 1);
    EQUAL(passed(OPAQUE(0.5)), 1);

    bool flag = OPAQUE(0);
    EQUAL(flag--, 0);
    EQUAL(flag, 1);
    EQUAL(--flag, 0);
    EQUAL(++flag, 1);
    EQUAL(flag++, 1);
    EQUAL(flag, 1);
    EQUAL(flag += 255, 1);
    EQUAL(flag <<= 8, 1);
    EQUAL(flag *= 0.5, 1);
    EQUAL(flag ^= 3, 1);
    EQUAL(flag &= 2, 0);
    EQUAL(flag |= 4, 1);
    EQUAL(flag /= 2, 0);
    EQUAL(flag -= 2, 1);
    EQUAL(flag == 2, 0);
    HAS_BYTES(flag, "\1");
}
