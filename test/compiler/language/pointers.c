#include "check.h"

static int grid[3][4] = { { 0 }, { 1, 2, 3, 4 }, { 5 } };
static int *inside = &grid[1][2] + 1;
static const char *const tail = &"calculator"[4];

static int add(int a, int b) { return a + b; }
static int subtract(int a, int b) { return a - b; }
static int (*choose(int which))(int, int) { return which ? subtract : &add; }
static int corner(int rows[static 3][4]) { return rows[2][0]; }

int main(void)
{
    int (*row)[4] = grid;
    EQUAL(*inside, 4);
    EQUAL(2[*++row], 3);
    EQUAL(inside - grid[1], 3);
    EQUAL(grid - row, -1);
    EQUAL(sizeof *row, 16);
    EQUAL((char *)(&grid + 1) - (char *)grid, 48);
    CHECK(inside > grid[1] && !(inside == 0));
    EQUAL(*inside--, 4);
    EQUAL(*(inside -= 2), 1);
    CHECK(!strcmp(tail, "ulator"));
    EQUAL(corner(grid), 5);
    EQUAL(choose(0)(5, 3) * (**choose(1))(5, 3), 16);
    EQUAL(&*(int *)0 == 0, 1);
    HAS_TYPE(1 ? inside : (void *)0, int *);
    HAS_TYPE(1 ? (const int *)inside : (void *)inside, const void *);
}
