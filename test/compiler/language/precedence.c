/* C17 6.5 and 6.5.17: precedence, associativity and the comma operator. */
#include "language.h"

static int second_of(int first, int second) { return second; }

int main(void)
{
    /* Each level against the next, from the tightest. */
    int list[2] = { 3, 4 }, *pointers[1] = { list }, value;
    EQUAL(-list[1], -4);
    EQUAL(*pointers[0], 3);
    EQUAL(!0 * 5, 5);
    EQUAL((char)257 * 256, 256);
    EQUAL(sizeof(char) - 1, 0);
    EQUAL(2 + 3 * 4, 14);
    EQUAL(9 - 7 % 4, 6);
    EQUAL(1 << 2 + 1, 8);
    EQUAL(5 < 1 << 3, 1);
    EQUAL(2 == 2 < 3, 0);
    EQUAL(2 & 2 == 2, 0);
    EQUAL(1 ^ 3 & 2, 3);
    EQUAL(1 | 1 ^ 1, 1);
    EQUAL(0 && 0 | 1, 0);
    EQUAL(1 || 1 && 0, 1);
    EQUAL(1 || 0 ? 5 : 6, 5);
    EQUAL(1 ? 5 : 6 + 1, 5);
    value = 0 ? 1 : 2;
    EQUAL(value, 2);
    value = 7, 8;
    EQUAL(value, 7);

    EQUAL(10 - 4 - 3, 3);
    EQUAL(OPAQUE(10) - 4 + 3, 9);
    EQUAL(64 / 8 / 2, 4);
    EQUAL(OPAQUE(7) * 3 % 4, 1);
    EQUAL(256 >> 2 >> 1, 32);
    EQUAL(1 ? 2 : 0 ? 3 : 4, 2);
    EQUAL(1 | 2 ^ 3 & 4 == 4 < 5 << 1 + 2 * 3, 3);
    EQUAL(2 * 3 + 1 << 1 < 15 == 1 & 3 ^ 2 | 4, 7);

    EQUAL((1, 2, 3), 3);
    EQUAL((value = 1, value += 2, value * 2), 6);
    EQUAL((value++ || value++, !value && value++, value), 4);
    EQUAL(((void)0, value), 4);
    EQUAL(second_of((1, 2), (3, 4)), 4);
    EQUAL((list[0, 1]), 4);
    HAS_TYPE((1.0, 1u), unsigned);
    EQUAL(sizeof(0, pointers[0][0]), 4);
    EQUAL(sizeof(0, list), sizeof(int *));
    struct { int member; } record = { 9 };
    EQUAL((value++, record).member + 1, 10);
    EQUAL(value, 5);
}
