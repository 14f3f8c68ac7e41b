/* Recursion with several arguments: the ways to place queens, and the moves of the towers of Hanoi. */
#include <stdio.h>

static int place(unsigned all, unsigned columns, unsigned rising, unsigned falling)
{
    int ways = 0;
    if (columns == all) return 1;
    for (unsigned open = all & ~(columns | rising | falling); open; open &= open - 1) {
        unsigned square = open & -open;
        ways += place(all, columns | square, (rising | square) << 1, (falling | square) >> 1);
    }
    return ways;
}

static unsigned moves[3][3];

static void move_tower(int height, int from, int to, int spare)
{
    if (height == 0) return;
    move_tower(height - 1, from, spare, to);
    moves[from][to]++;
    move_tower(height - 1, spare, to, from);
}

int main(void)
{
    volatile int size = 13, height = 23;
    move_tower(height, 0, 2, 1);
    printf("%d %u\n", place((1u << size) - 1, 0, 0, 0), moves[0][2]);
    return 0;
}
