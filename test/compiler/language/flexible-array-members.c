/* C17 6.7.2.1: flexible array members. */
#include <stddef.h>
#include <stdlib.h>
#include "language.h"

struct text { int length; char letters[]; };
struct numbers { char count; int values[]; };
struct tucked { int whole; char tag; char rest[]; };
struct table { short rows; short cells[][3]; };

/* GNU C lets a static object's initialiser give the elements. */
static struct text hello = { 2, "hi" };
static struct numbers primes = { 3, { 2, 3, 5 } }, sparse = { .values[4] = 9 }, after = { 1, { 77 } };

static int sum(const struct numbers *numbers)
{
    int total = 0;
    for (int index = 0; index < numbers->count; index++) total += numbers->values[index];
    return total;
}

int main(void)
{
    EQUAL(sizeof(struct text), 4);
    EQUAL(sizeof(struct numbers), 4);
    EQUAL(offsetof(struct numbers, values), 4);
    EQUAL(offsetof(struct numbers, values[3]), 16);
    EQUAL(sizeof(struct tucked), 8);
    EQUAL(offsetof(struct tucked, rest), 5);
    EQUAL(sizeof(struct table), 2);

    struct numbers *squares = malloc(sizeof *squares + 5 * sizeof *squares->values);
    squares->count = 5;
    for (int index = 0; index < 5; index++) squares->values[index] = index * index;
    EQUAL(sum(squares), 30);
    HAS_TYPE(squares->values, int *);

    /* Assignment copies none of the elements. */
    *squares = (struct numbers){ 3 };
    EQUAL(sum(squares), 5);
    free(squares);

    struct table *table = calloc(1, sizeof *table + sizeof(short[2][3]));
    table->cells[1][2] = 8;
    EQUAL(((short *)table)[6], 8);
    free(table);

    EQUAL(sizeof(struct text) + hello.letters[1], 4 + 'i');
    EQUAL(sizeof primes, 4);
    EQUAL(sum(&primes), 10);
    EQUAL(sparse.values[3] + sparse.values[4], 9);
    EQUAL(sum(&after), 77);
}
