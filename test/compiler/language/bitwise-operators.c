/* C17 6.5.10 to 6.5.12: bitwise AND, exclusive OR and inclusive OR. */
#include "language.h"

int main(void)
{
    BINARY(0xc, &, 0xa, 0x8);
    BINARY(0xc, ^, 0xa, 0x6);
    BINARY(0xc, |, 0xa, 0xe);
    BINARY(-5, &, 0, 0);
    BINARY(-5, &, -1, -5);
    BINARY(-5, &, 0xff, 251);
    BINARY(-5, &, -4, -8);
    BINARY(-5, |, 0, -5);
    BINARY(5, |, -1, -1);
    BINARY(-5, ^, -1, 4);
    BINARY(-5, ^, -5, 0);

    BINARY(0x80000000u, |, 1, 0x80000001);
    BINARY(0xffffffffu, &, -2, 0xfffffffe);
    BINARY(0x7fffffff, ^, 0xffffffffu, 0x80000000);
    BINARY((signed char)-128, |, 1, -127);
    BINARY((signed char)-128, ^, (unsigned char)128, -256);
    BINARY((short)-1, &, 0xffff0000u, 0xffff0000);

    BINARY(0xff00ff00ff00ff00, &, 0x0ff00ff00ff00ff0, 0x0f000f000f000f00);
    BINARY(0xff00ff00ff00ff00, ^, 0x0ff00ff00ff00ff0, 0xf0f0f0f0f0f0f0f0);
    BINARY(0xff00ff00ff00ff00, |, 0x0ff00ff00ff00ff0, 0xfff0fff0fff0fff0);
    BINARY(0x123456789LL, &, ~0xf, 0x123456780);
    BINARY(0x123456789LL, &, ~0xfu, 0x23456780);
    BINARY(0x100000000LL, |, -2, -2);
    BINARY(0x100000000LL, |, 0x80000000u, 0x180000000);

    int value = OPAQUE(0x5a8);
    EQUAL(value & -value, 8);
    EQUAL(value & (value - 1), 0x5a0);
    EQUAL(value & 0xff & 0xf0f, 8);
    EQUAL((value | 0xf) & 0xff, 0xaf);
    EQUAL(value ^ 0xff ^ 0xf0, 0x5a7);
    EQUAL((value & 0xff) == 0x5a8, 0);
    EQUAL((signed char)(value & 0xff), -88);
    EQUAL(value | ~value, -1);

    /* Both operands are evaluated, whatever the other is. */
    int calls = 0;
    EQUAL(0 & ++calls, 0);
    EQUAL(++calls | -1, -1);
    EQUAL(calls, 2);
}
