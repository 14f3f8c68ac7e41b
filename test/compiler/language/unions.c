/* C17 6.5.2.3 and 6.7.2.1: unions. The byte order is big-endian. */
#include <stddef.h>
#include "language.h"

union word { unsigned whole; unsigned short halves[2]; unsigned char bytes[4]; signed char first; float real; };
union wide { double real; unsigned long long whole; struct { unsigned high, low; }; };
union event { struct { int kind; char key; } press; struct { int kind; short x, y; } touch; };

static union { char first; short second; } chosen = { .second = 0x102 };
static union { char first; int second; } by_default = { 7 }, zeroed;

static union word incremented(union word word) { word.whole++; return word; }

int main(void)
{
    EQUAL(sizeof(union word), 4);
    EQUAL(sizeof(union event), 8);
    EQUAL(sizeof(union { char bytes[5]; short half; }), 6);
    EQUAL(offsetof(union word, first), 0);
    EQUAL(offsetof(union wide, low), 4);

    HAS_BYTES(chosen, "\1\2");
    EQUAL(by_default.first, 7);
    EQUAL(zeroed.second, 0);

    /* Another member reads the same bytes. */
    union word word = { 0x81020304 };
    EQUAL(word.bytes[0], 0x81);
    EQUAL(word.first, -127);
    EQUAL(word.halves[1], 0x0304);
    EQUAL(word.bytes[OPAQUE(2)], 3);
    word.bytes[1] = 0xff;
    EQUAL(word.whole, 0x81ff0304);
    word.halves[OPAQUE(1)] = 0xffff;
    EQUAL(incremented(word).halves[0], 0x8200);
    EQUAL(word.whole, 0x81ffffff);
    CHECK((void *)&word.real == &word && (void *)word.bytes == &word);

    word.real = OPAQUE(-2.0f);
    EQUAL(word.whole, 0xc0000000);
    word.whole >>= 1;
    REAL(word.real, 0x1p65);
    EQUAL((union word){ .real = 0.5f }.whole, 0x3f000000);

    union wide wide = { 1.0 };
    EQUAL(wide.high, 0x3ff00000);
    wide.low = 1;
    REAL(wide.real, 0x1.0000000000001p0);
    wide.whole = OPAQUE(0x4008000000000000);
    REAL(wide.real, 3);

    /* A copy keeps every bit, even of a NaN. */
    union { float real; unsigned whole; } odd = { .whole = OPAQUE(0x7f800001u) }, same = odd;
    EQUAL(same.whole, 0x7f800001);

    union event event = { .touch = { 2, 30, 40 } }, copy;
    copy = event;
    EQUAL(copy.press.kind, 2);
    EQUAL(copy.touch.y, 40);
}
