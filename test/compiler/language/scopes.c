/* C17 6.2.1 and 6.2.3: scopes of identifiers, and name spaces. */
#include "language.h"

static int x = 1;
enum { SIZE = 2 };
struct point { short x, y; };

static int file_x(void) { return x; }
static int parameter_hides(int x) { { int x = 30; (void)x; } return x; }
static int prototype_only(int SIZE);
static int prototype_only(int other) { return other + SIZE; }
static int earlier_parameter(char x, char (*row)[sizeof x]) { return sizeof *row; }

static int four_name_spaces(void)
{
    struct same { int same; } same = { 7 };
    goto same;
    same.same = 0;
same:
    return same.same;
}

static int label_has_function_scope(void)
{
    goto inner;
    { { inner: return 1; } }
    return 0;
}

int main(void)
{
    EQUAL(x, 1);
    int x = 2;
    {
        EQUAL(x, 2);
        int x = 3;
        EQUAL(x, 3);
    }
    EQUAL(x * 10 + file_x(), 21);
    EQUAL(parameter_hides(4), 4);
    EQUAL(prototype_only(1), 3);
    EQUAL(earlier_parameter(0, 0), 1);
    EQUAL(four_name_spaces(), 7);
    EQUAL(label_has_function_scope(), 1);

    /* A name's scope starts after its declarator, and an enumerator's after its value. */
    { char x = sizeof x; EQUAL(x, 1); }
    { char x[sizeof x]; EQUAL(sizeof x, 4); }
    { int before = x, x = 9, after = x; EQUAL(before * 10 + after, 29); }
    { enum { SIZE = SIZE + 1, NEXT = SIZE + 1 }; EQUAL(SIZE * 10 + NEXT, 34); }
    { void *self = &self; CHECK(self == &self); }

    for (int x = 5; x < 6; x++) { int x = 8; EQUAL(x, 8); }
    EQUAL(x, 2);

    /* A selection or iteration statement is a block, and so is each of its bodies. */
    if (sizeof(enum { SIZE = 5 })) EQUAL(SIZE, 5);
    EQUAL(SIZE, 2);
    do (void)sizeof(enum { SIZE = 0 }); while (SIZE == 0);
    switch (sizeof(enum { SIZE = 6 })) default: EQUAL(SIZE, 6);
    EQUAL(SIZE, 2);

    {
        struct point *outer = 0;
        struct point { char other; } inner;
        EQUAL(sizeof inner, 1);
        EQUAL(sizeof *outer, 4);
    }
    {
        struct point;
        struct holder { struct point *held; } holder;
        struct point { char bytes[9]; };
        EQUAL(sizeof *holder.held, 9);
    }

    /* A struct's braces open no scope. */
    struct outer { struct nested { char bytes[3]; } nested; enum { INSIDE = 11 } kind; };
    EQUAL(sizeof(struct nested) + INSIDE, 14);
}
