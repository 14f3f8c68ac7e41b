/* C17 6.5.2.3, 6.7.2.1 and 6.7.2.3: structures, their members and their tags. */
#include <stddef.h>
#include "language.h"

struct point { short x, y; };
struct shape { char kind; struct point corners[2]; union { int radius; struct { char wide, high; }; }; };
struct padded { char a; int b; char c; short d; char e; };
struct odd;
struct even { struct odd *next; int value; };
struct odd { struct even *next; char value; };

static struct shape moved(struct shape shape, int by)
{
    shape.corners[1].x += by;
    return shape;
}

int main(void)
{
    EQUAL(offsetof(struct padded, a), 0);
    EQUAL(offsetof(struct padded, b), 4);
    EQUAL(offsetof(struct padded, c), 8);
    EQUAL(offsetof(struct padded, d), 10);
    EQUAL(offsetof(struct padded, e), 12);
    EQUAL(sizeof(struct padded), 16);
    EQUAL(sizeof(struct { char a, b, c; }[2]), 6);
    EQUAL(sizeof(struct { struct { short a; char b; } inner; char after; }), 6);
    EQUAL(offsetof(struct shape, corners[1].y), 8);
    EQUAL(offsetof(struct shape, high), 13);

    struct shape shape = { 'r', { { 1, 2 }, { 3, 4 } }, { 0x05060000 } }, copy, *pointer = &shape;
    EQUAL(sizeof shape, 16);
    EQUAL(shape.high, 6);
    EQUAL(pointer->corners->y, 2);
    EQUAL((*pointer).corners[OPAQUE(1)].y, 4);
    EQUAL((&shape)->wide, 5);
    EQUAL(*(char *)pointer, 'r');

    /* A struct is a value. */
    EQUAL(moved(shape, 10).corners[1].x, 13);
    EQUAL(shape.corners[1].x, 3);
    EQUAL((copy = shape = moved(shape, 1)).corners[1].x, 4);
    EQUAL((copy.kind ? copy : shape).wide, 5);
    EQUAL(moved(moved(copy, 1), 2).corners[1].x, 7);
    copy.corners[0] = copy.corners[1];
    HAS_BYTES(copy.corners, "\0\4\0\4\0\4\0\4");
    EQUAL(shape.corners[0].x, 1);

    struct point *inner = &shape.corners[1];
    inner->y = 40;
    struct shape *outer = (struct shape *)((char *)inner - offsetof(struct shape, corners[1]));
    EQUAL(outer->corners[1].y, 40);

    /* An array of these has elements at odd addresses. */
    struct three { char bytes[3]; } threes[3] = { { "abc" }, { "def" }, { "ghi" } }, spare = threes[OPAQUE(1)];
    threes[OPAQUE(1)] = threes[0];
    threes[0] = spare;
    HAS_BYTES(threes, "defabcghi");

    struct even even = { 0, 2 };
    struct odd odd = { &even, 1 };
    even.next = &odd;
    EQUAL(even.next->next->next->value, 1);

    const struct shape *fixed = &shape;
    HAS_TYPE(&fixed->corners[0].x, const short *);
    HAS_TYPE(&fixed->high, const char *);

    struct { int first; struct { int second; struct { int third; }; }; } nested = { 1, 2, 3 };
    EQUAL(nested.first * 100 + nested.second * 10 + nested.third, 123);
}
