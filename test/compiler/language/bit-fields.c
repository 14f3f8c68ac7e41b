/* C17 6.7.2.1: bit-fields. The first takes the highest bits. */
#include <stddef.h>
#include "language.h"

struct flags { unsigned kind : 3; int offset : 6; unsigned : 2; _Bool on : 1; unsigned : 0; unsigned last : 31; };
struct mixed { char before; unsigned field : 12; char after; };
struct wide { unsigned long long high : 24, low : 40; };

static struct flags initial = { 5, -2, 1, 1 };
static struct { unsigned char a : 5, b : 5; unsigned short c : 9; } spilled = { 31, 1, 0x101 };
static struct { unsigned a : 4, b : 4, c : 24; } truncated = { .c = 1, .a = 0x1f };

int main(void)
{
    HAS_BYTES(initial, "\xbf\x10\0\0\0\0\0\2");
    HAS_BYTES(spilled, "\xf8\x08\x80\x80");
    HAS_BYTES(truncated, "\xf0\0\0\1");
    EQUAL(sizeof(struct { int a : 1; }), 4);
    EQUAL(sizeof(struct { char a : 4, b : 4; }), 1);
    EQUAL(sizeof(struct { int a : 20, b : 20, c : 20; }), 12);
    EQUAL(sizeof(struct { char a; int : 0; char b; }), 5);
    EQUAL(sizeof(struct { char a; int : 4; }), 2);
    EQUAL(offsetof(struct mixed, after), 3);

    /* An assignment gives what the field then holds. */
    struct flags flags = initial;
    EQUAL(flags.offset, -2);
    EQUAL(flags.kind += 4, 1);
    EQUAL(flags.offset = 33, -31);
    EQUAL(flags.on = 4, 1);
    EQUAL(flags.last - 2 < 0, 1);
    EQUAL(flags.kind--, 1);
    EQUAL(--flags.kind, 7);
    EQUAL(flags.kind++, 7);
    EQUAL(flags.kind, 0);
    EQUAL(flags.offset >>= 1, -16);
    EQUAL(flags.offset *= OPAQUE(-2), -32);
    EQUAL(flags.offset /= 2.5, -12);
    EQUAL(flags.kind = flags.offset = OPAQUE(-3), 5);
    EQUAL(flags.kind /= -1, 3);
    EQUAL(flags.last = -1, 0x7fffffff);
    CHECK(flags.kind == 3 && flags.offset == -3 && flags.on);
    EQUAL(-flags.kind, -3);
    REAL(flags.offset, -3);

    struct { int sign : 1; unsigned bit : 1; signed whole : 32; short half : 16; } edges = { -1, 1, -5, -6 };
    EQUAL(edges.sign, -1);
    EQUAL(edges.sign + edges.bit, 0);
    EQUAL(edges.whole * edges.half, 30);
    EQUAL(edges.sign == 1, 0);

    /* A store leaves the neighbours alone, and its place is found once. */
    struct mixed mixed[2] = { { 'a', 0, 'b' }, { 'c', 0xfff, 'd' } }, *pointer = mixed;
    pointer++->field -= 1;
    pointer->field ^= OPAQUE(0xf0f0);
    CHECK(mixed[0].before == 'a' && mixed[0].field == 0xfff && mixed[0].after == 'b');
    CHECK(mixed[1].before == 'c' && mixed[1].field == 0xf0f && mixed[1].after == 'd');

    struct wide wide = { 0xabcdef, 0xffffffff };
    wide.low++;
    HAS_BYTES(wide, "\xab\xcd\xef\1\0\0\0\0");
    struct { long long value : 33; } negative = { OPAQUE(-0x100000000) };
    EQUAL(negative.value, -0x100000000);

    union { unsigned short all; struct { unsigned short red : 5, green : 6, blue : 5; }; } pixel = { 0xf81f };
    EQUAL(pixel.red + pixel.green + pixel.blue, 62);
    pixel.green = 63;
    EQUAL(pixel.all, 0xffff);
}
