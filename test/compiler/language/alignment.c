/* C17 6.2.8, 6.7.5 and 7.15: alignment. */
#include <stdalign.h>
#include <stddef.h>
#include <stdint.h>
#include "language.h"

#define MISALIGNMENT(object, to) (OPAQUE((uintptr_t)&(object)) % (to))

struct spaced { char tag; _Alignas(16) char data; };
struct holder { char tag; struct spaced spaced; };

static char before = 1;
static _Alignas(64) char initialised = 2;
static _Alignas(32) char zeroed[3];
static const alignas(16) char constant[] = "a";

/* Frames of odd sizes lie between the aligned variables. */
static int misalignment_below(int depth)
{
    volatile char odd[5] = { 0 };
    _Alignas(32) char local = 0;
    return MISALIGNMENT(local, 32) + (depth ? misalignment_below(depth - 1) : 0) + odd[4];
}

int main(void)
{
    EQUAL(_Alignof(char), 1);
    EQUAL(_Alignof(short), 2);
    EQUAL(_Alignof(int), 4);
    EQUAL(_Alignof(float), 4);
    EQUAL(alignof(char *), 4);
    EQUAL(_Alignof(short[7]), 2);
    EQUAL(_Alignof(struct { char a[3]; }), 1);
    EQUAL(_Alignof(union { char a; short b; }), 2);
    HAS_TYPE(_Alignof(int), size_t);
    CHECK(_Alignof(max_align_t) >= _Alignof(long double));

#ifndef ORACLE /* MIPS aligns 8-byte types to 8. */
    _Static_assert(_Alignof(long long) == 4, "alignment is capped");
    EQUAL(_Alignof(double), 4);
    EQUAL(sizeof(struct { char tag; long long wide; }), 12);
#endif

    EQUAL(sizeof(struct spaced), 32);
    EQUAL(_Alignof(struct spaced), 16);
    EQUAL(offsetof(struct spaced, data), 16);
    EQUAL(sizeof(struct holder), 48);
    EQUAL(sizeof(struct { char tag; _Alignas(int) char data; }), 8);
    EQUAL(sizeof(struct { char tag; _Alignas(0) short data; }), 4);
    EQUAL(sizeof(struct { char tag; _Alignas(2) _Alignas(8) _Alignas(4) char data; }), 16);
    EQUAL(sizeof(struct { _Alignas(4) char first, second; }), 8);
    EQUAL(sizeof(union { char bytes[9]; _Alignas(8) char aligned; }), 16);

    static _Alignas(128) char in_block;
    struct holder holders[2];
    EQUAL(*OPAQUE(&before) + initialised, 3);
    EQUAL(MISALIGNMENT(initialised, 64), 0);
    EQUAL(MISALIGNMENT(zeroed, 32), 0);
    EQUAL(MISALIGNMENT(constant, 16), 0);
    EQUAL(MISALIGNMENT(in_block, 128), 0);
    EQUAL(MISALIGNMENT(holders[1].spaced.data, 16), 0);
    EQUAL(sizeof zeroed, 3);
    EQUAL(misalignment_below(OPAQUE(4)), 0);
}
