/* C17 6.7.9: designated initialisers. */
#include "language.h"

struct entry { char name[3]; short values[2]; };
struct point { char x, y; };
struct line { struct point from, to; };
struct mixed { char tag; struct { char a, b; }; union { char c, d; }; char last; };

static struct entry designated[] = { [1].values[1] = 9, [0] = { .values = { 4 }, .name = "z" }, { "y" } };

int main(void)
{
    INITIALISES("\0\0\7", char[], { [2] = 7 });
    INITIALISES("\2\3\0\1", char[], { [3] = 1, [0] = 2, 3 });
    INITIALISES("\1\0\2\3\0", char[5], { 1, [1 + 1] = 2, 3 });
    INITIALISES("\0\1", struct point, { .y = 1 });
    INITIALISES("\2\1", struct point, { .y = 1, .x = 2 });
    INITIALISES("\0\0\0\1\0\0", char[3][2], { [1][1] = 1 });
    INITIALISES("\0\0ab", char[][2], { [1] = "ab" });

    /* Values after a designator go on from the part that it names. */
    INITIALISES("\0\1\2\3", struct line, { .from.y = 1, 2, 3 });
    INITIALISES("\0\1\2\0", struct line, { .from.y = 1, { 2 } });
    INITIALISES("\0\0\1\2", struct line, { .to = 1, 2 });
    INITIALISES("\0\1\2\3\4\0", char[][2], { [0][1] = 1, 2, 3, 4 });
    INITIALISES("\0\0\0\1\2\0\0\0", struct line[], { [0].to.y = 1, 2 });
    INITIALISES("\0\0\0\1", struct line, { .to = { .y = 1 } });

    /* A later value replaces an earlier one, and braces replace a whole part. */
    INITIALISES("\3\2", char[], { 1, 2, [0] = 3 });
    INITIALISES("\1\5\3\4", struct line, { 1, 2, 3, 4, .from.y = 5 });
    INITIALISES("\5\0\3\4", struct line, { 1, 2, 3, 4, .from = { 5 } });
    INITIALISES("\1\2\0\0", struct line, { .from.x = 1, .from.y = 2 });
    INITIALISES("aXc\0", struct { char text[4]; }, { .text = "abc", .text[1] = 'X' });
    INITIALISES("z\0\0\0", struct { char text[4]; }, { .text[3] = 'X', .text = "z" });
    INITIALISES("\0\2", union { short whole; struct point point; }, { .point.x = 1, .whole = 2 });
    INITIALISES("\0\3", union { short whole; struct point point; }, { .whole = 0x102, .point.y = 3 });

    /* The members of an anonymous struct or union are named directly. */
    INITIALISES("\0\0\1\2\3", struct mixed, { .b = 1, 2, 3 });
    INITIALISES("\0\4\0\1\2", struct mixed, { .d = 1, 2, .a = 4 });

    EQUAL(LENGTH(designated), 2);
    EQUAL(designated[0].values[0] + designated[1].name[0], 4 + 'y');
    EQUAL(designated[1].values[1], 0);

    char value = OPAQUE(6);
    struct point point = { 8, 9 };
    struct line lines[] = { [1].to = point, [0].from.y = value, value + 1 };
    HAS_BYTES(lines, "\0\6\7\0\0\0\10\11");
}
