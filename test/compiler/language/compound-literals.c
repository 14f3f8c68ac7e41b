/* C17 6.5.2.5: compound literals. */
#include "language.h"

struct point { short x, y; };
struct list { int value; const struct list *next; };

static int *literal = (int[]){ 6, 7 } + 1;
static struct point *origin = &(struct point){ .y = 2 };
static const struct list *chain = &(struct list){ 1, &(struct list){ 2, &(struct list){ 3 } } };

static int area(struct point corner) { return corner.x * corner.y; }
static int total(const struct list *list) { return list ? list->value + total(list->next) : 0; }

static int one_for_each_call(int depth)
{
    int *own = &(int){ depth };
    if (depth) one_for_each_call(depth - 1);
    return *own;
}

int main(void)
{
    EQUAL((int){ 3 }, 3);
    EQUAL((char){ 300 }, 44);
    EQUAL(((int[]){ 1, 2, 3 })[OPAQUE(2)], 3);
    EQUAL(((int[4]){ 1 })[OPAQUE(3)], 0);
    EQUAL(sizeof((char[]){ [9] = 1 }), 10);
    EQUAL(sizeof((char[]){ "abc" }), 4);
    EQUAL((struct point){ .y = 5 }.y, 5);
    EQUAL(area((struct point){ OPAQUE(3), 4 }), 12);
    EQUAL(total(&(struct list){ 10, &(struct list){ 20, chain } }), 36);
    HAS_TYPE(&(const int){ 0 }, const int *);

    EQUAL(*literal, 7);
    literal[-1]++, origin->x--;
    EQUAL(literal[-1], 7);
    HAS_BYTES(*origin, "\xff\xff\0\2");

    /* Each is an object, which lasts to the end of its block. */
    EQUAL(++(int){ 1 }, 2);
    EQUAL((int){ 1 } = 5, 5);
    char *first = (char[]){ "same" }, *second = (char[]){ "same" };
    *first = 'n';
    TEXT(first, "name");
    TEXT(second, "same");
    EQUAL(one_for_each_call(OPAQUE(3)), 3);

    /* It is initialised each time it is reached, and is the same object each time. */
    int turn = 0, *previous = 0, *current;
again:
    current = (int[2]){ turn };
    EQUAL(current[0] + current[1], turn);
    current[1] = 99;
    CHECK(!previous || previous == current);
    previous = current;
    if (++turn < 3) goto again;

    struct point swapped = { 1, 2 };
    swapped = (struct point){ swapped.y, swapped.x };
    HAS_BYTES(swapped, "\0\2\0\1");
    swapped = (struct point){ .y = swapped.x };
    HAS_BYTES(swapped, "\0\0\0\2");

    typedef int numbers[];
    EQUAL(sizeof((numbers){ 1 }) + sizeof((numbers){ 1, 2 }), 12);
}
