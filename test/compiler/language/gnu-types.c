/* GNU C: typeof, empty types, wide enumerations, and control of layout. */
#include <stddef.h>
#include "language.h"

struct empty {};
struct __attribute__((packed)) header { char tag; int size; };
struct __attribute__((packed)) tight { unsigned char head : 3; unsigned body : 30; unsigned long long tail : 39; };
struct one_packed { char tag; int size __attribute__((packed)); short after; };
struct reals { char tag; double real; long long wide; } __attribute__((packed));
struct roomy { char tag; } __attribute__((aligned(16)));
typedef int aligned_int __attribute__((aligned(8)));
typedef unsigned byte __attribute__((mode(QI)));
typedef int wide __attribute__((mode(DI)));
enum __attribute__((packed)) tiny { TINY = 255 };
enum __attribute__((packed)) signed_half { BELOW = -129 };
enum large { LARGE = 0x100000000 };
enum high { HIGH = 0x80000000 };

#pragma pack(push, 2)
struct pair { char tag; int size; };
#pragma pack(push, 1)
struct close { char tag; short size; };
#pragma pack(pop)
struct pair_again { char tag; int size; };
#pragma pack(pop)
struct natural { char tag; int size; };

static int around_empty(int before, struct empty empty, int after) { return before * 10 + after; }

int main(void)
{
    const short fixed = 1;
    int calls = 0, list[3];
    typeof(fixed) same = 2;
    typeof(list) other;
    typeof(int *) first, second;
    __auto_type copy = fixed;
    __auto_type decayed = list;
    HAS_TYPE(&same, const short *);
    HAS_TYPE(&other, int (*)[3]);
    HAS_TYPE(&second, int **);
    HAS_TYPE(&copy, short *);
    HAS_TYPE(&decayed, int **);
    HAS_TYPE((typeof(calls++ + 1.0) *)0, double *);
    HAS_TYPE((typeof(typeof(char)[2]) *)0, char (*)[2]);
    EQUAL(calls, 0);

    EQUAL(sizeof(struct empty) + sizeof(char[0]), 0);
    EQUAL(sizeof(struct { char tag; int rest[0]; }), 4);
    EQUAL(around_empty(1, (struct empty){}, 2), 12);

    struct header headers[2] = { { 1, 2 }, { 3, 4 } };
    headers[OPAQUE(1)].size += 0x100;
    HAS_BYTES(headers, "\1\0\0\0\2\3\0\0\1\4");
    struct reals reals = { 1, 1.5, -1 }, *pointer = OPAQUE(&reals);
    REAL(pointer->real *= 3, 4.5);
    EQUAL(--pointer->wide, -2);
    EQUAL(sizeof reals, 17);
    EQUAL(offsetof(struct one_packed, after), 6);

    struct tight tight = { 7, 1, 0x4000000001 };
    HAS_BYTES(tight, "\xe0\0\0\0\xc0\0\0\0\1");
    tight.body--;
    tight.body--;
    EQUAL(tight.body, 0x3fffffff);
    EQUAL(tight.head + tight.tail, 0x4000000008);

    EQUAL(sizeof(struct pair), 6);
    EQUAL(sizeof(struct close), 3);
    EQUAL(sizeof(struct pair_again), 6);
    EQUAL(sizeof(struct natural), 8);
    EQUAL(sizeof(struct roomy), 16);
    EQUAL(sizeof(struct { char tag; aligned_int value; }), 16);

    EQUAL((byte)OPAQUE(0x1ff), 255);
    EQUAL(sizeof(wide), 8);
    EQUAL(sizeof(enum tiny), 1);
    EQUAL(sizeof(enum signed_half), 2);
    EQUAL(sizeof(enum large), 8);
    EQUAL(LARGE >> 32, 1);
    EQUAL(HIGH, 0x80000000);
}
