/* C17 6.8.1 and 6.8.6: labels, goto, continue and break. */
#include "language.h"

static int into_a_loop(int start)
{
    int trail = 0, n = start;
    if (start) goto middle;
    for (; n < 3; n++) {
        trail = trail * 10 + 1;
    middle:
        trail = trail * 10 + 2;
    }
    return trail;
}

/* A loop with two ways in. */
static int tangled(int left)
{
    int trail = 0;
    if (left & 1) goto second;
first:
    trail = trail * 10 + 1;
    if (!left--) return trail;
second:
    trail = trail * 10 + 2;
    if (left--) goto first;
    return trail;
}

static int into_dead_code(int value)
{
    goto inside;
    if (0) { inside: value++; } else value += 10;
    goto also_inside;
    while (0) { also_inside: value *= 2; }
    return value;
}

static int find(int wanted)
{
    for (int row = 0; row < 5; row++)
        for (int column = 0; column < 5; column++)
            if (row * column == wanted) return row * 10 + column;
    return -1;
}

int main(void)
{
    EQUAL(into_a_loop(OPAQUE(0)), 121212);
    EQUAL(into_a_loop(OPAQUE(1)), 212);
    EQUAL(into_a_loop(OPAQUE(7)), 2);
    EQUAL(tangled(OPAQUE(2)), 121);
    EQUAL(tangled(OPAQUE(3)), 2121);
    EQUAL(into_dead_code(OPAQUE(3)), 8);
    EQUAL(find(OPAQUE(6)), 23);
    EQUAL(find(OPAQUE(7)), -1);

    /* continue goes to the step or the condition, and break passes both. */
    int n, sum = 0;
    for (n = 0; n < 5; n++) { if (n & 1) continue; sum += n; }
    EQUAL(sum, 6);
    while (n--) { if (n > 1) continue; sum += 10; }
    EQUAL(sum, 26);
    do { sum++; continue; } while (++n < 2);
    EQUAL(sum, 29);
    for (n = 0; n < 5; n++) if (n == 2) break;
    EQUAL(n, 2);

    /* Each takes the innermost statement that it can, and continue passes a switch. */
    sum = 0;
    for (int i = 0; i < 9; i++) {
        switch (i & 3) { case 1: continue; case 2: break; default: sum += 100; }
        do { if (i == 4) break; sum += i; continue; } while (0);
        if (i == 6) goto out;
    }
out:
    EQUAL(sum, 311);
    switch (n) { case 2: while (1) break; n = 5; break; default: n = 6; }
    EQUAL(n, 5);

    /* A declaration is initialised each time that it is reached. */
    sum = 0;
one: two:;
    int fresh = 1;
    sum += fresh++;
    if (--n > 2) goto one;
    if (n > 0) goto two;
    EQUAL(sum, 5);
}
