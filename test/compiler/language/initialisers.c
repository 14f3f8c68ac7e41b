/* C17 6.7.9: initialisation. */
#include "language.h"

struct entry { char name[3]; short values[2]; };
struct point { char x, y; };
struct line { struct point from, to; };

static struct entry elided[] = { "ab", 1, 2, "cde", 3 };
static struct link { struct link *next; } ring[2] = { { ring + 1 }, { &ring[0] } };
static int braced = { 3 }, later[];
static int later[2];
static const char *const words[][2] = { "a", "b", "c" };

static int count(void)
{
    static int calls = 10;
    return calls++;
}

int main(void)
{
    INITIALISES("\0\5", short, { 5, });
    INITIALISES("\1\2\3", char[], { 1, 2, 3, });
    INITIALISES("\1\0\0\0\0", char[5], { 1 });
    INITIALISES("\2\xff\1", unsigned char[], { 2.9, -1, 257 });
    INITIALISES("\x3f\x80\0\0\0\0\0\0", float[2], { 1 });
    INITIALISES("\xff\xff\xff\xff\xff\xff\xff\xfe", long long[], { -2 });

    INITIALISES("hi\0", char[], "hi");
    INITIALISES("hi", char[2], "hi");
    INITIALISES("hi\0\0\0", char[5], { "hi" });
    INITIALISES("a\0b\0", unsigned char[], "a\0b");
    INITIALISES("a\0\0bcd", char[][3], { "a", "bcd" });
    INITIALISES("a\0\0\1\2\0", char[][3], { { "a" }, 1, 2 });

    /* Without its braces, a part takes as many values as it needs. */
    INITIALISES("\1\0\2\0", char[2][2], { { 1 }, { 2 } });
    INITIALISES("\1\2\3\0", char[][2], { 1, 2, 3 });
    INITIALISES("\1\0\2\3", char[][2], { { 1 }, 2, 3 });
    INITIALISES("\1\2\3\0", struct line, { 1, 2, { 3 } });
    INITIALISES("\1\0\2\0", struct line, { { 1 }, 2 });
    INITIALISES("\1\2\3\4\5\0\0\0", struct line[], { 1, 2, 3, 4, 5 });
    INITIALISES("\1\0\0\0\2\3\0\0", struct line[], { { 1 }, { 2, 3 } });
    INITIALISES("\0\0\0\0\0\0\0\0", struct line[2], { 0 });
    INITIALISES("\1\2\3", struct { union { char pair[2]; char one; } either; char after; }, { 1, 2, 3 });

    HAS_BYTES(elided, "ab\0\0\0\1\0\2cde\0\0\3\0\0");
    CHECK(ring[0].next->next == ring);
    EQUAL(braced + sizeof later, 11);
    CHECK(LENGTH(words) == 2 && *words[1][0] == 'c' && !words[1][1]);

    for (int turn = 0; turn < 2; turn++) {
        int numbers[5] = { count(), [3] = turn }, empty[2] = {}, large[100] = { turn };
        EQUAL(numbers[0] + numbers[1] + numbers[3] + numbers[4] + empty[1], 10 + 2 * turn);
        EQUAL(large[0] + large[OPAQUE(99)], turn);
        numbers[1] = numbers[4] = empty[1] = large[99] = 99;
    }

    /* A struct's value initialises a whole part of its type. */
    struct { struct entry entry; char more; } nested = { elided[1], 'm' };
    EQUAL(nested.entry.values[0] + nested.more, 3 + 'm');
    struct point point = { OPAQUE(7), 8 };
    struct line lines[] = { point, 1, 2, point };
    HAS_BYTES(lines, "\7\10\1\2\7\10\0\0");

    int first = OPAQUE(2), second = first * 3, both[] = { first, second };
    EQUAL(both[0] + both[1], 8);
}
