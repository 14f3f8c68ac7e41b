/* C17 6.5.16.1: simple assignment. */
#include "language.h"

struct block { char bytes[37]; };
struct node { struct node *next; int value; };

static int global;
static int set_global(int value) { global = value; return value + 1; }

int main(void)
{
    /* The result is the value that was stored, in the left side's type. */
    signed char small;
    unsigned char byte;
    unsigned short half;
    int whole;
    unsigned word;
    long long wide;
    float single;
    double real;
    EQUAL(small = OPAQUE(200), -56);
    EQUAL(byte = OPAQUE(-1), 255);
    EQUAL(half = 0x12345, 0x2345);
    EQUAL(whole = OPAQUE(-2.9), -2);
    EQUAL(word = -1, 4294967295);
    EQUAL(wide = word, 4294967295);
    EQUAL(wide = whole, -2);
    REAL(single = OPAQUE(0.1), 0.1f);
    HAS_TYPE(half = 1LL, unsigned short);

    wide = word = small = half = OPAQUE(0x1ff80);
    EQUAL(half, 0xff80);
    EQUAL(small, -128);
    EQUAL(wide, 0xffffff80);
    real = whole = single = OPAQUE(2.75);
    REAL(real, 2);

    /* A store changes its own bytes alone. */
    short halves[3] = { -1, -1, -1 };
    halves[OPAQUE(1)] = 0x10203;
    HAS_BYTES(halves, "\xff\xff\2\3\xff\xff");
    char bytes[3] = "abc";
    EQUAL(bytes[OPAQUE(1)] = 0x141, 'A');
    HAS_BYTES(bytes, "aAc");

    int earlier = whole;
    whole = 50;
    EQUAL(earlier, 2);
    global = set_global(5);
    EQUAL(global, 6);

    struct block first = { "some text that fills most of a block" }, second, third;
    third = second = first;
    first.bytes[35] = '!';
    TEXT(third.bytes + 31, "block");
    *OPAQUE(&second) = second;
    TEXT(second.bytes, third.bytes);

    struct node last = { 0, 3 }, middle = { &last, 2 }, head = { &middle, 1 };
    head = *head.next;
    CHECK(head.next == &last && head.value == 2);
}
