/* C17 6.7.6.2: variable length arrays. */
#include "language.h"

static int trace(int, int [*][*]);
static int trace(int size, int matrix[size][size])
{
    int sum = 0;
    for (int i = 0; i < size; i++) sum += matrix[i][i];
    return sum + sizeof *matrix;
}

static int size_is_fixed_on_entry(int size, char (*row)[size++]) { size *= 10; return size + sizeof *row; }

static int nested_sum(int depth)
{
    int own[depth + 1];
    own[depth] = depth;
    return (depth ? nested_sum(depth - 1) : 0) + own[depth];
}

static int returns_from_inside(int size) { volatile char big[size]; big[0] = 1; return big[0]; }

/* These would overflow the stack unless each turn gave its array back. */
static void releasing(int size)
{
    int turns = 0;
    for (int i = 0; i < 1000; i++) {
        volatile char big[size];
        big[i] = 1;
        if (i & 1) continue;
        turns += big[i];
    }
again: {
        volatile char big[size];
        big[turns] = 1;
        if ((turns += big[turns]) < 1000) goto again;
    }
    EQUAL(turns, 1000);
    for (int i = 0; i < 1000; i++)
        for (;;) { volatile char big[size]; big[i] = 1; turns += big[i]; break; }
    for (int i = 0; i < 1000; i++) turns += returns_from_inside(size);
    EQUAL(turns, 3000);
}

int main(void)
{
    /* A typedef's length is fixed where it is declared. */
    int size = OPAQUE(3);
    typedef int row[size];
    size++;
    row matrix[size - 1], *second = matrix + 1;
    for (int i = 0; i < 9; i++) matrix[i / 3][i % 3] = i;
    EQUAL(sizeof matrix, 36);
    EQUAL(trace(3, matrix), 24);
    EQUAL((*++second)[1] + (second - matrix), 9);
    EQUAL((second -= 2)[1][2], 5);

    /* sizeof evaluates an operand of variable length, and no other. */
    EQUAL(sizeof(char[size++]), 4);
    EQUAL(size, 5);
    EQUAL(sizeof *second++, 12);
    EQUAL(second - matrix, 1);
    EQUAL(sizeof matrix[size++][0], 4);
    EQUAL(_Alignof(short[size++]), 2);
    EQUAL(size, 5);

    short mixed[2][size][3];
    EQUAL(sizeof mixed, 60);
    EQUAL(sizeof mixed[0][0], 6);
    EQUAL((char *)&mixed[1][2][1] - (char *)mixed, 44);
    EQUAL((char *)(&mixed + 1) - (char *)mixed, 60);

    char letters[] = "abcdefghijkl";
    EQUAL(((char (*)[size])letters)[1][2], 'h');
    EQUAL(size_is_fixed_on_entry(2, 0), 32);
    EQUAL(nested_sum(size), 15);

    for (int length = 1; length < 4; length++) {
        char odd[length];
        int after[length];
        memset(odd, 1, sizeof odd), memset(after, 0, sizeof after);
        EQUAL(sizeof after + odd[length - 1] + after[0], 4 * length + 1);
    }
    releasing(size * 10000);
}
