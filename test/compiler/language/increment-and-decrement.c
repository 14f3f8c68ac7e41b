/* C17 6.5.2.4 and 6.5.3.1: postfix and prefix increment and decrement. */
#include "language.h"

/* All four operators, between two neighbouring values, in a register and in memory. */
#define STEPS_OF(object, low, high) do { \
    CHECK(object++ == (low) && object == (high)); \
    CHECK(object-- == (high) && object == (low)); \
    CHECK(++object == (high) && object == (high)); \
    CHECK(--object == (low) && object == (low)); \
} while (0)
#define STEPS(type, low, high) do { \
    type local = low; \
    type stored[1] = { low }; \
    STEPS_OF(local, low, high); \
    STEPS_OF(stored[OPAQUE(0)], low, high); \
} while (0)

struct wide { char bytes[12]; };

int main(void)
{
    STEPS(int, -1, 0);
    STEPS(signed char, 127, -128);
    STEPS(unsigned char, 255, 0);
    STEPS(short, 32767, -32768);
    STEPS(unsigned short, 65535, 0);
    STEPS(unsigned, 0xffffffff, 0);
    STEPS(long long, 0xffffffff, 0x100000000);
    STEPS(long long, -1, 0);
    STEPS(unsigned long long, 0xffffffffffffffff, 0);
    STEPS(float, -0.5, 0.5);
    STEPS(double, 1e15, 1e15 + 1);

    struct wide wides[2];
    int rows[2][3];
    STEPS(struct wide *, wides + 1, wides + 2);
    STEPS(__typeof__(&rows[0]), rows, &rows[1]);

    /* The old value cannot be had by undoing the step. */
    float tiny = OPAQUE(1e-20f), huge = OPAQUE(16777216.0f);
    REAL(tiny++, 1e-20f);
    REAL(huge++, 16777216);

    int list[4] = { 10, 20, 30, 40 }, *pointer = list, index = 0;
    EQUAL(*pointer++, 10);
    EQUAL((*pointer)++, 20);
    EQUAL(++*pointer, 22);
    EQUAL(*++pointer, 30);
    EQUAL(--*pointer--, 29);
    EQUAL(pointer++[1], 29);
    EQUAL(list[index++]++, 10);
    EQUAL(index * 100 + list[0], 111);
    EQUAL(-index++, -1);

    struct { int count; } counters[2] = { { 1 }, { 5 } }, *counter = counters;
    EQUAL(++counter->count, 2);
    EQUAL(counter++->count++, 2);
    EQUAL(counters[0].count * 10 + counter->count, 35);

    unsigned char left = OPAQUE(3);
    int turns = 0;
    while (left--) turns++;
    EQUAL(turns * 1000 + left, 3255);
}
