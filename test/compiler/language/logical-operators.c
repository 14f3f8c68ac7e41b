/* C17 6.5.13 and 6.5.14: logical AND and OR. */
#include "language.h"

static int trail;

/* Adds a digit to the trail of the operands that were evaluated. */
static int step(int digit, int value) { trail = trail * 10 + digit; return value; }

#define TAKES(expression, value, steps) do { \
    trail = 0; \
    EQUAL(expression, value); \
    EQUAL(trail, steps); \
    trail = 0; \
    if (expression) step(1, 0); else step(0, 0); \
    EQUAL(trail, steps * 10 + value); \
} while (0)

int main(void)
{
    BINARY(2, &&, 4, 1);
    BINARY(2, &&, 0, 0);
    BINARY(0, &&, 4, 0);
    BINARY(0, ||, 0, 0);
    BINARY(0, ||, -3, 1);
    BINARY(7, ||, 0, 1);
    BINARY(0.5, &&, 0.25f, 1);
    BINARY(-0.0, ||, 0.0f, 0);
    BINARY(1LL << 32, &&, 1LL << 62, 1);
    BINARY(0, ||, 1LL << 40, 1);
    HAS_TYPE(1LL && 1.0, int);

    int yes = OPAQUE(5), no = OPAQUE(0);
    TAKES(step(1, no) && step(2, yes), 0, 1);
    TAKES(step(1, yes) && step(2, yes), 1, 12);
    TAKES(step(1, yes) || step(2, no), 1, 1);
    TAKES(step(1, no) || step(2, no), 0, 12);
    TAKES(step(1, yes) || step(2, no) && step(3, no), 1, 1);
    TAKES(step(1, no) && step(2, yes) || step(3, yes), 1, 13);
    TAKES((step(1, yes) || step(2, no)) && step(3, no), 0, 13);
    TAKES(!(step(1, yes) && step(2, no)) && !step(3, no), 1, 123);

    /* A constant on the right does not excuse the left. */
    TAKES(step(1, yes) && 0, 0, 1);
    TAKES(step(1, no) || 1, 1, 1);
    TAKES(0 && step(1, yes), 0, 0);
    TAKES(1 || step(1, yes), 1, 0);

    int *null = OPAQUE((int *)0);
    EQUAL(null && *null, 0);
    EQUAL(!null || *null, 1);
    EQUAL(no && yes / no, 0);
    EQUAL("" && step, 1);

    /* The left side's effects are complete before the right is read. */
    EQUAL(no++ || no, 1);
    EQUAL(no-- && no, 0);
    EQUAL((yes && yes) + (yes || no), 2);
}
