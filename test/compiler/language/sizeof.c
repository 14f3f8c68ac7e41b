/* C17 6.5.3.4: sizeof. */
#include <stddef.h>
#include "language.h"

static int calls;
static short counted(void) { return ++calls; }
long long never_defined(void);
static size_t of_parameter(int list[10]) { return sizeof list; }

int main(void)
{
    EQUAL(sizeof(char), 1);
    EQUAL(sizeof(short), 2);
    EQUAL(sizeof(int), 4);
    EQUAL(sizeof(long), 4);
    EQUAL(sizeof(long long), 8);
    EQUAL(sizeof(float), 4);
    EQUAL(sizeof(double), 8);
    EQUAL(sizeof(long double), 8);
    EQUAL(sizeof(void *), 4);
    EQUAL(sizeof(int (*)(void)), 4);
    EQUAL(sizeof(short[3][5]), 30);
    EQUAL(sizeof(char *[3]), 12);
    EQUAL(sizeof(char (*)[3]), 4);
    EQUAL(sizeof(struct { char a; short b; char c; }), 6);

    HAS_TYPE(sizeof 1, size_t);
    EQUAL(sizeof(int) > -1, 0);
    EQUAL(-sizeof(char), 4294967295);

    char small, grid[3][5];
    EQUAL(sizeof small, 1);
    EQUAL(sizeof +small, 4);
    EQUAL(sizeof 'a', 4);
    EQUAL(sizeof grid, 15);
    EQUAL(sizeof(grid), 15);
    EQUAL(sizeof *grid, 5);
    EQUAL(sizeof *&grid, 15);
    EQUAL(sizeof(grid + 0), 4);
    EQUAL(of_parameter(0), 4);

    /* The operand is a unary expression, which parentheses need not end. */
    EQUAL(sizeof small + 1, 2);
    EQUAL(sizeof(grid)[0], 5);
    EQUAL(sizeof(int) * 2, 8);
    EQUAL((sizeof(short[]){ 1, 2, 3 }), 6);
    EQUAL((sizeof(short[]){ 1, 2, 3 }[0]), 2);
    EQUAL(sizeof sizeof(double), 4);
    EQUAL(sizeof -1LL, 8);

    /* It is not evaluated. */
    EQUAL(sizeof calls++, 4);
    EQUAL(sizeof(calls = 5), 4);
    EQUAL(sizeof counted(), 2);
    EQUAL(sizeof never_defined(), 8);
    EQUAL(sizeof *(double *)0, 8);
    EQUAL(sizeof(1 / 0), 4);
    EQUAL(sizeof((struct { char name[9]; } *)0)->name, 9);
    EQUAL(calls, 0);
}
