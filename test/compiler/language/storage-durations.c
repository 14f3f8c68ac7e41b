/* C17 6.2.4 and 6.7.1: storage durations and storage-class specifiers. */
#include "language.h"

static struct { int whole; double real; char *pointer; char bytes[5]; } zeroed;
struct row { int cells[3]; };

static int next(void) { static int calls = 10; return calls++; }
static int *lasting(void) { static int value = 4; return &value; }
static int doubled(register int value) { return value + value; }
static struct row counted_from(int first) { return (struct row){ { first, first + 1, first + 2 } }; }
static int sum_of(const int *left, const int *right) { return left[2] + right[2]; }

static int namesakes(int which)
{
    if (which) { static int count = 100; return ++count; }
    else { static int count = 200; return ++count; }
}

static int initialiser_is_jumped_over(void)
{
    goto after;
    static int value = 9;
after:
    return value;
}

/* Each call has its own `here`, and all share `deepest`. */
static int descend(int depth, const int *above)
{
    static int deepest;
    int here = depth;
    if (depth > deepest) deepest = depth;
    int below = depth < 3 ? descend(depth + 1, &here) : deepest;
    return below * 10 + here - *above;
}

/* An object lives from the entry to its block, so it outlasts a jump to before its declaration. */
static int outlives_a_jump_back(void)
{
    int *seen = 0;
again:
    if (seen) return *seen;
    int value = 12;
    seen = &value;
    goto again;
}

int main(void)
{
    CHECK(zeroed.whole == 0 && zeroed.pointer == 0 && zeroed.bytes[4] == 0);
    REAL(zeroed.real, 0);
    EQUAL(next(), 10);
    EQUAL(next(), 11);
    ++*lasting();
    EQUAL(*lasting(), 5);
    EQUAL(namesakes(1) + namesakes(0), 302);
    EQUAL(namesakes(1), 102);
    EQUAL(initialiser_is_jumped_over(), 9);
    EQUAL(descend(1, &(int){ 0 }), 3111);
    EQUAL(outlives_a_jump_back(), 12);

    for (int turn = 0; turn < 3; turn++) {
        static int kept = 1;
        auto int fresh = 1;
        EQUAL(kept++, 1 + turn);
        EQUAL(fresh++, 1);
    }

    register int fast = 4;
    register struct row in_registers = { { 1, 2, 3 } };
    int static const late_specifier = 3;
    EQUAL(doubled(fast) + late_specifier, 11);
    struct row copy = in_registers;
    EQUAL(copy.cells[2], 3);

    /* A returned struct lasts to the end of the full expression. */
    EQUAL(counted_from(5).cells[OPAQUE(1)], 6);
    EQUAL(sum_of(counted_from(10).cells, counted_from(20).cells), 34);

    int outer[2] = { 1, 2 };
    { int first[2] = { 3, 4 }; EQUAL(first[OPAQUE(1)], 4); }
    { int second[2] = { 5 }; EQUAL(second[OPAQUE(1)], 0); }
    EQUAL(outer[OPAQUE(1)], 2);
}
