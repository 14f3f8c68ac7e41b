/* C17 6.3.1.1: the integer promotions. */
#include "language.h"

typedef unsigned char uchar;
typedef unsigned short ushort;

int main(void)
{
    HAS_TYPE(+(_Bool)1, int);
    HAS_TYPE(+(char)1, int);
    HAS_TYPE(-(uchar)1, int);
    HAS_TYPE(~(ushort)1, int);
    HAS_TYPE((ushort)1 + (ushort)1, int);
    HAS_TYPE((uchar)1 << 1u, int);
    HAS_TYPE(1 ? (char)1 : (char)2, int);
    HAS_TYPE(+1u, unsigned);
    HAS_TYPE(+1l, long);
    HAS_TYPE(+1.0f, float);

    BINARY((uchar)200, +, (uchar)200, 400);
    BINARY((uchar)1, -, (uchar)2, -1);
    BINARY((uchar)255, *, (uchar)255, 65025);
    BINARY((ushort)65535, +, (ushort)1, 65536);
    BINARY((ushort)65535, /, (short)-1, -65535);
    BINARY((signed char)-128, /, (signed char)-1, 128);
    BINARY((short)-32768, -, (short)1, -32769);
    BINARY((uchar)128, <<, 4, 2048);
    BINARY((signed char)-128, >>, 4, -8);
    BINARY((signed char)-1, &, (ushort)65535, 65535);
    BINARY((uchar)255, ==, (signed char)-1, 0);
    BINARY((ushort)1, >, (short)-1, 1);
    BINARY((_Bool)1, +, (_Bool)1, 2);
    UNARY(~, (uchar)200, -201);
    UNARY(~, (_Bool)1, -2);
    UNARY(-, (ushort)1, -1);
    UNARY(-, (signed char)-128, 128);

    /* These operators do not promote. */
    char small = 1;
    HAS_TYPE((small), char);
    HAS_TYPE(small++, char);
    HAS_TYPE(small = 1, char);
    HAS_TYPE(small += 1, char);
    HAS_TYPE((0, small), char);

    /* A bit-field becomes an int if an int holds all its values. */
    struct { unsigned narrow : 31, full : 32; } fields = { 1, 1 };
    HAS_TYPE(+fields.narrow, int);
    HAS_TYPE(+fields.full, unsigned);
    EQUAL(fields.narrow - 2, -1);
    EQUAL(fields.full - 2, 4294967295);

    switch (OPAQUE((uchar)255)) {
    case -1: small = 2; break;
    case 255: small = 3; break;
    }
    EQUAL(small, 3);
}
