/* C17 6.6 and 6.7.10: constant expressions and static assertions. */
#include <assert.h>
#include <stddef.h>
#include <stdint.h>
#include "language.h"

struct record { char tag; short values[4]; _Static_assert(sizeof(short) == 2, "among members"); };

_Static_assert(1, "at file scope");
_Static_assert(1LL << 32, "only the high word is set");
static_assert(-1 > 0u && (char)256 == 0, "two " "literals");

enum {
    ARITHMETIC = (7 + 3) * 2 / 3 % 4,
    FROM_REAL = (int)2.9,
    NARROWED = (unsigned char)-1 + (signed char)0x80,
    FROM_WIDE = (1LL << 40) >> 38,
    FROM_TYPES = sizeof(struct record) + _Alignof(short) + offsetof(struct record, values[2]),
    UNEVALUATED = (0 && 1 / 0) + (1 || 1 / 0) + (1 ? 2 : 1 / 0),
};

static const int truncated = 2.9 + 1e1;
static const double mixed = 1 / 2 + 1 / 2.0 + (1 < 2);
static const float rounded = 16777216.0f + 1 + 1;
static const unsigned char wrapped = 200 + 100;
static const long long widened = 0xffffffffu + 1 - 1LL;

static struct record records[3];
static int function(void) { return 6; }
static short *member = &records[1].values[2], *decayed = records[2].values, *by_arrow = &(records + 1)->values[1];
static struct record *past_the_end = records + 3, *backwards = &records[2] - 1, *reversed = 1 + records;
static struct record *chosen = sizeof(int) == 4 ? &records[2] : 0, *undone = &*&records[1];
static char *as_bytes = (char *)records + 3;
static const char *const tail = &"calculator"[4];
static int (*callee)(void) = *&function;
static void *self = &self, *null = 1 - 1, *absolute = (short *)0x1000 + 2;

int main(void)
{
    _Static_assert(ARITHMETIC, "in a block");
    EQUAL(ARITHMETIC, 2);
    EQUAL(FROM_REAL, 2);
    EQUAL(NARROWED, 127);
    EQUAL(FROM_WIDE, 4);
    EQUAL(FROM_TYPES, 18);
    EQUAL(UNEVALUATED, 3);
    EQUAL(sizeof(char[ARITHMETIC > 1 ? 'b' - 'a' + 4 : -1]), 5);
    EQUAL(sizeof(struct { unsigned a : 4 * 8, b : !0; }), 8);
    switch (OPAQUE(6)) case FROM_REAL * 3: EQUAL(callee(), 6);

    EQUAL(truncated, 12);
    REAL(mixed, 1.5);
    REAL(rounded, 16777216);
    EQUAL(wrapped, 44);
    EQUAL(widened, -1);

    EQUAL((char *)member - (char *)records, 16);
    EQUAL((char *)decayed - (char *)records, 22);
    EQUAL(member - by_arrow, 1);
    EQUAL(past_the_end - backwards, 2);
    CHECK(reversed == backwards && undone == backwards && chosen == records + 2);
    EQUAL(as_bytes - &records[0].tag, 3);
    TEXT(tail, "ulator");
    CHECK(self == &self && !null);
    EQUAL((uintptr_t)absolute, 0x1004);

    static int local, *to_local = &local;
    CHECK(to_local == &local);
}
