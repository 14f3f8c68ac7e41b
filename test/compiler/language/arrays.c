/* C17 6.3.2.1, 6.5.2.1 and 6.7.6.2: arrays, subscripts and decay. */
#include "language.h"

static int grid[3][4] = { { 0 }, { 1, 2, 3, 4 }, { 5 } };
static unsigned char large[70000];

static int corner(int rows[static 3][4]) { return rows[2][0]; }
static int second_then_clear(int list[2]) { list++; int was = *list; *list = 0; return was; }

int main(void)
{
    int one = OPAQUE(1), two = OPAQUE(2);
    EQUAL(grid[1][2], 3);
    EQUAL(grid[one][two], 3);
    EQUAL(two[one[grid]], 3);
    EQUAL(*(*(grid + one) + two), 3);
    EQUAL(*grid[two], 5);
    EQUAL((grid + 2)[-one][3], 4);
    EQUAL((&grid[1][3])[-two], 2);
    EQUAL(grid[grid[1][0]][grid[1][1]], 3);
    EQUAL(grid[OPAQUE(1LL)][OPAQUE((char)3)], 4);
    EQUAL(corner(grid), 5);

    HAS_TYPE(grid, int (*)[4]);
    HAS_TYPE(grid[0], int *);
    HAS_TYPE(&grid, int (*)[3][4]);
    EQUAL((char *)(grid[0] + 1) - (char *)grid, 4);
    EQUAL((char *)(grid + 1) - (char *)grid, 16);
    EQUAL((char *)(&grid + 1) - (char *)grid, 48);

    int (*row)[4] = grid;
    EQUAL(2[*++row], 3);
    EQUAL(grid - row, -1);
    EQUAL(sizeof *row, 16);

    int pair[2] = { 6, 7 };
    EQUAL(second_then_clear(pair), 7);
    EQUAL(pair[0] * 10 + pair[1], 60);

    /* The last subscript varies fastest. */
    char cube[2][3][2];
    for (int x = 0; x < 2; x++)
        for (int z = 0; z < 2; z++)
            for (int y = 0; y < 3; y++) cube[x][y][z] = 'a' + x * 6 + y * 2 + z;
    HAS_BYTES(cube, "abcdefghijkl");

    /* Each size of element has its own scale and extension. */
    signed char bytes[] = { 1, -2 };
    unsigned short halves[] = { 1, 65534 };
    long long wides[] = { 1, -0x200000000 };
    double reals[] = { 1, 2.5 };
    EQUAL(bytes[one], -2);
    EQUAL(halves[one], 65534);
    EQUAL(wides[one], -0x200000000);
    REAL(reals[one], 2.5);

    large[69999] = 9, large[OPAQUE(32768)] = 8;
    EQUAL(large[OPAQUE(69999)] + large[32768] + large[69999 - 65536], 17);

    /* A store through one subscript is seen through another that turns out equal. */
    pair[1] = 1;
    pair[one] = 2;
    EQUAL(pair[1], 2);
}
