#include "check.h"

struct entry { char name[3]; short values[2]; };

static struct entry elided[] = { "ab", 1, 2, "cde", 3 };
static struct entry designated[] = { [1].values[1] = 9, [0] = { .values = { 4 }, .name = "z" }, { "y" } };
static union { char first; short second; } chosen = { .second = 0x102 };
static int *literal = (int[]){ 6, 7 } + 1;
static unsigned char ranged[] = { [1 ... 3] = 5, [2] = 6, 7, 8 };
static struct link { struct link *next; } ring[2] = { { ring + 1 }, { &ring[0] } };
static int braced = { 3 }, later[];
static int later[2];

static int count(void)
{
    static int calls = 10;
    return calls++;
}

int main(void)
{
    HAS_BYTES(elided, "ab\0\0\0\1\0\2cde\0\0\3\0\0");
    EQUAL(sizeof designated / sizeof *designated, 2);
    EQUAL(designated[0].values[0] + designated[1].name[0], 4 + 'y');
    HAS_BYTES(chosen, "\1\2");
    EQUAL(*literal + braced + sizeof later, 18);
    HAS_BYTES(ranged, "\0\5\6\7\10");
    CHECK(ring[0].next->next == ring);

    for (int turn = 0; turn < 2; turn++) {
        int numbers[5] = { count(), [3] = turn }, empty[2] = {};
        EQUAL(numbers[0] + numbers[1] + numbers[3] + numbers[4] + empty[1], 10 + 2 * turn);
        numbers[1] = numbers[4] = empty[1] = 99;
    }
    struct { struct entry entry; char more; } nested = { elided[1], 'm' };
    EQUAL(nested.entry.values[0] + nested.more, 3 + 'm');
    char padded[5] = { "hi" };
    HAS_BYTES(padded, "hi\0\0\0");
}
