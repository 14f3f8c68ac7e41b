/* C17 6.8.4: if and switch. */
#include <limits.h>
#include "language.h"

static int falls_through(int value)
{
    int trail = 0;
    switch (value) {
    case -3: trail = trail * 10 + 1;
    default: trail = trail * 10 + 2;
    case 0: trail = trail * 10 + 3; break;
    case 1: case 2: trail = 4;
    }
    return trail;
}

static int dense(int value)
{
    switch (value) {
    case -2: return 1; case -1: return 2; case 0: return 3; case 1: return 4;
    case 2: return 5; case 4: return 6; case 5: return 7; case 6: return 8;
    }
    return 0;
}

static int sparse(unsigned value)
{
    switch (value) {
    case 0: return 1; case 100: return 2; case 70000: return 3;
    case INT_MAX: return 4; case INT_MIN: return 5; case -1: return 6;
    default: return 0;
    }
}

static int wide(long long value)
{
    switch (value) {
    case 0: return 1; case 1: return 2; case 2: return 3; case 3: return 4; case 4: return 5;
    case -1: return 6; case 0xffffffff: return 7; case 1LL << 40: return 8; case LLONG_MIN: return 9;
    }
    return 0;
}

static int enter_the_middle(int count)
{
    int done = 0, turns = (count + 2) / 3;
    switch (count % 3) {
    case 0: do { done++;
    case 2: done++;
    case 1: done++;
        } while (--turns);
    }
    return done;
}

static int nested(int outer, int inner)
{
    switch (outer) {
        int unreached;
    case 0:
        switch (inner) { case 0: return 1; case 1: break; default: return 2; }
        return 3;
    case 1:
        if (inner) { case 2: unreached = 4; } else { default: unreached = 5; }
        return unreached;
    }
}

/* With a constant, and with a run-time value. */
#define SELECTS(function, value, wanted) CHECK(function(value) == wanted && function(OPAQUE(value)) == wanted)

int main(void)
{
    int value = OPAQUE(1);
    if (value) if (!value) value = 1; else value = 2;
    EQUAL(value, 2);
    if (value == 1) value = 10; else if (value == 2) value = 20; else if (value == 20) value = 30; else value = 40;
    EQUAL(value, 20);
    if (value = 0) ; else value++;
    if (OPAQUE(0.5)) value++;
    if (OPAQUE(1LL << 32)) value++;
    EQUAL(value, 3);

    SELECTS(falls_through, -3, 123);
    SELECTS(falls_through, 9, 23);
    SELECTS(falls_through, 0, 3);
    SELECTS(falls_through, 1, 4);
    for (int index = -3; index < 8; index++) EQUAL(dense(index), "01234506780"[index + 3] - '0');
    SELECTS(dense, INT_MIN, 0);
    SELECTS(dense, INT_MAX, 0);
    SELECTS(sparse, 70000, 3);
    SELECTS(sparse, 0x7fffffff, 4);
    SELECTS(sparse, 0x80000000, 5);
    SELECTS(sparse, UINT_MAX, 6);
    SELECTS(sparse, 99, 0);
    SELECTS(wide, 4, 5);
    SELECTS(wide, 0x100000001, 0);
    SELECTS(wide, -1, 6);
    SELECTS(wide, 0xffffffff, 7);
    SELECTS(wide, 1LL << 40, 8);
    SELECTS(wide, LLONG_MIN, 9);
    for (int count = 1; count < 8; count++) EQUAL(enter_the_middle(count), count);
    EQUAL(nested(0, 0) * 100 + nested(0, 1) * 10 + nested(OPAQUE(0), 2), 132);
    EQUAL(nested(1, 0) * 100 + nested(2, 0) * 10 + nested(OPAQUE(7), 1), 545);

    /* The value is evaluated once, even with no case to take. */
    switch (value++) {}
    switch (value++) case 0: value = 0;
    switch (value++) default: value *= 2;
    EQUAL(value, 12);
}
