#include "check.h"

static int trace(int size, int matrix[size][size])
{
    int sum = 0;
    for (int i = 0; i < size; i++) sum += matrix[i][i];
    return sum + sizeof *matrix;
}

int main(void)
{
    int size = 3;
    typedef int row[size];
    size++;
    row matrix[size - 1], *second = matrix + 1;
    for (int i = 0; i < 9; i++) matrix[i / 3][i % 3] = i;
    EQUAL(sizeof matrix, 36);
    EQUAL(trace(3, matrix), 24);
    EQUAL((*++second)[1] + (second - matrix), 9);
    EQUAL(sizeof(char[size++]), 4);
    EQUAL(size, 5);

    /* These would overflow the stack unless each turn gave its array back. */
    int turns = 0;
    for (int i = 0; i < 1000; i++) {
        volatile char big[size * 10000];
        big[i] = 1;
        if (i & 1) continue;
        turns += big[i];
    }
again: {
        volatile char big[size * 10000];
        big[turns] = 1;
        if ((turns += big[turns]) < 1000) goto again;
    }
    EQUAL(turns, 1000);

    char *kept[2];
    for (int i = 0; i < 2; i++) kept[i] = strcpy(__builtin_alloca(size), i ? "b" : "a");
    EQUAL(*kept[0] + 1, *kept[1]);
}
