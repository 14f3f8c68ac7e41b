#include <stddef.h>
#include "check.h"

struct point { short x, y; };
struct shape { char kind; struct point corners[2]; union { int radius; struct { char wide, high; }; }; };
struct text { int length; char letters[]; };
struct __attribute__((packed)) header { char tag; int size; };
#pragma pack(push, 2)
struct pair { char tag; int size; };
#pragma pack(pop)
enum level { LOW = -1, MIDDLE, HIGH = MIDDLE + 5, TOP, };

static struct text hello = { 2, "hi" };

static struct shape moved(struct shape shape, int by)
{
    shape.corners[1].x += by;
    return shape;
}

int main(void)
{
    struct shape shape = { 'r', { { 1, 2 }, { 3, 4 } }, { 0x05060000 } }, copy;
    EQUAL(sizeof shape, 16);
    EQUAL(offsetof(struct shape, corners[1].y), 8);
    EQUAL(shape.high, 6);
    EQUAL(moved(shape, 10).corners[1].x, 13);
    EQUAL(shape.corners[1].x, 3);
    EQUAL((copy = shape = moved(shape, 1)).corners[1].x, 4);
    EQUAL((copy.kind ? copy : shape).wide, 5);

    struct point swapped = { 1, 2 };
    swapped = (struct point){ swapped.y, swapped.x };
    HAS_BYTES(swapped, "\0\2\0\1");

    EQUAL(sizeof(struct text) + hello.letters[1], 4 + 'i');
    struct header headers[2] = { { 1, 2 }, { 3, 4 } };
    headers[hello.length - 1].size += 0x100;
    HAS_BYTES(headers, "\1\0\0\0\2\3\0\0\1\4");
    EQUAL(sizeof(struct pair), 6);
    EQUAL(sizeof(struct { char tag; _Alignas(16) char data; }), 32);
    EQUAL(TOP - LOW, 7);

    struct point { char other; } inner;
    EQUAL(sizeof inner, 1);
}
