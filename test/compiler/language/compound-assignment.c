/* C17 6.5.16.2: compound assignment. */
#include "language.h"

/* On a variable that can live in a register, and on one in memory. */
#define UPDATES(type, start, op, operand, wanted) do { \
    type local = start, stored[1] = { start }; \
    CHECK((local op operand) == (wanted) && local == (wanted)); \
    CHECK((stored[OPAQUE(0)] op OPAQUE(operand)) == (wanted) && stored[0] == (wanted)); \
} while (0)

static int calls, cells[3] = { 1, 2, 3 };
static int *cell(void) { return &cells[calls++]; }

int main(void)
{
    UPDATES(int, 7, +=, 3, 10);
    UPDATES(int, 7, -=, 9, -2);
    UPDATES(int, 7, *=, -3, -21);
    UPDATES(int, -7, /=, 2, -3);
    UPDATES(int, -7, %=, 4, -3);
    UPDATES(int, 7, <<=, 4, 112);
    UPDATES(int, -7, >>=, 1, -4);
    UPDATES(int, 12, &=, 10, 8);
    UPDATES(int, 12, ^=, 10, 6);
    UPDATES(int, 12, |=, 10, 14);

    /* The operation is done in the common type, and only its result is narrowed. */
    UPDATES(unsigned char, 250, +=, 10, 4);
    UPDATES(unsigned char, 200, /=, 300, 0);
    UPDATES(unsigned char, 200, %=, 257, 200);
    UPDATES(unsigned char, 0x81, <<=, 1, 2);
    UPDATES(signed char, -128, >>=, 2, -32);
    UPDATES(signed char, -128, /=, -1, -128);
    UPDATES(signed char, -2, /=, 2u, -1);
    UPDATES(unsigned short, 1, -=, 2, 65535);
    UPDATES(unsigned short, 65535, /=, -1, 1);
    UPDATES(short, 300, *=, 300, 24464);
    UPDATES(int, -8, /=, 2u, 2147483644);
    UPDATES(int, -8, >>=, 1u, -4);
    UPDATES(int, 100, /=, 0x100000001LL, 0);
    UPDATES(unsigned, 10, /=, -2LL, 4294967291);
    UPDATES(long long, 0xffffffff, +=, 1, 0x100000000);
    UPDATES(long long, 1, -=, 2u, -1);
    UPDATES(long long, 1, <<=, 40, 0x10000000000);

    UPDATES(int, 7, *=, 1.5, 10);
    UPDATES(int, 1, +=, -0.5, 0);
    UPDATES(int, 16777217, +=, 0.0f, 16777216);
    UPDATES(unsigned char, 100, /=, 0.5f, 200);
    UPDATES(unsigned, 4000000000, *=, 0.5, 2000000000);
    UPDATES(float, 1, /=, 4, 0.25);
    UPDATES(float, 1, +=, 0x1.0000001p-24, 0x1.000002p0);
    UPDATES(double, 0.5, -=, 1LL << 40, -1099511627775.5);

    int *pointer = cells;
    EQUAL(*(pointer += 2), 3);
    EQUAL(*(pointer -= OPAQUE(1LL)), 2);
    EQUAL(*(pointer += OPAQUE((signed char)-1)), 1);

    /* The left side is evaluated once. */
    *cell() += 10;
    *cell() *= 10;
    cells[calls++] <<= 1;
    CHECK(calls == 3 && cells[0] == 11 && cells[1] == 20 && cells[2] == 6);
    *pointer++ -= 1;
    CHECK(pointer == cells + 1 && cells[0] == 10);

    int a = OPAQUE(2), b = 3, c = 4;
    EQUAL(a *= b + c, 14);
    EQUAL(a -= b -= c, 15);
    EQUAL(a += a, 30);
}
