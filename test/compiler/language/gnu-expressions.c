/* GNU C: extensions to expressions, initialisers and macros. */
#include "language.h"

#define LISTED(first, rest...) ((int[]){ first, ##rest })
#define AFTER_ZERO(...) ((int[]){ 0, ##__VA_ARGS__ })

union bits { unsigned word; float real; };
struct point { char x, y; };

static unsigned char ranged[] = { [1 ... 3] = 5, [2] = 6, 7, 8 };
static struct point from_literal = (struct point){ 1, 2 };

static int calls;
static int counted(int value) { calls++; return value; }
static void returns_void(void) { return (void)counted(0); }

int main(void)
{
    /* Without a middle operand, the first is evaluated once. */
    int count = 2;
    EQUAL(count++ ?: 9, 2);
    EQUAL(count, 3);
    EQUAL(counted(0) ?: counted(0) ?: counted(7) ?: counted(8), 7);
    EQUAL(calls, 3);
    EQUAL(OPAQUE(-1) ?: 0u, 4294967295);
    REAL(OPAQUE(0.5) ?: 1, 0.5);
    TEXT(OPAQUE((char *)0) ?: "none", "none");

    EQUAL(((union bits)1.0f).word, 0x3f800000);
    REAL(((union bits)OPAQUE(0x40000000u)).real, 2);

    void *untyped = &count;
    EQUAL((char *)((void *)&count + 2) - (char *)&count, 2);
    EQUAL(++untyped - (void *)&count, 1);
    EQUAL(sizeof(void) + sizeof counted, 2);
    EQUAL(__alignof__(count), 4);
    EQUAL(__extension__ 5, 5);
    returns_void();
    EQUAL(calls, 4);

    HAS_BYTES(ranged, "\0\5\6\7\10");
    HAS_BYTES(from_literal, "\1\2");
    INITIALISES("\1\1\0\1\1\0", char[2][3], { [0 ... 1][0 ... 1] = 1 });
    INITIALISES("\0\2\0\2\3\0", struct point[], { [0 ... 1] = { .y = 2 }, { 3 } });
    INITIALISES("\0\3", char[], { [1] 3 });
    INITIALISES("\0\4", struct point, { y: 4 });
    char repeated[] = { [0 ... 2] = counted(9) };
    HAS_BYTES(repeated, "\11\11\11");
    EQUAL(calls, 5);

    EQUAL(LENGTH(LISTED(1)) * 10 + LENGTH(LISTED(1, 2, 3)), 13);
    EQUAL(LENGTH(AFTER_ZERO()) * 10 + LENGTH(AFTER_ZERO(1)), 12);
    int with$dollar = '\e';
    EQUAL(with$dollar, 27);
    TEXT(__FUNCTION__, "main");
    TEXT(__PRETTY_FUNCTION__, "main");

    /* A block from alloca lasts until the function returns. */
    char *kept[2];
    for (int i = 0; i < 2; i++) kept[i] = strcpy(__builtin_alloca(count), i ? "b" : "a");
    EQUAL(*kept[0] + 1, *kept[1]);
}
