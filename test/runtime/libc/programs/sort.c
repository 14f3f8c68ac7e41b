#include "check.h"
#include <stdlib.h>

#define COUNT 400

static int values[COUNT];
static long comparisons;

static int by_value(const void *left, const void *right) { return *(const int *)left - *(const int *)right; }

static void sort_and_check(int (*value_at)(int))
{
    long sum = 0;
    for (int index = 0; index < COUNT; index++) sum += values[index] = value_at(index);
    qsort(values, COUNT, sizeof *values, by_value);
    for (int index = 0; index < COUNT; index++) {
        sum -= values[index];
        CHECK(index == 0 || values[index - 1] <= values[index]);
    }
    CHECK(sum == 0);
}

static int scattered(int index) { return rand() % (index + 1); }
static int falling(int index) { return -index; }
static int alternating(int index) { return index % 2; }
static int even(int index) { return 2 * index; }

/* Decides each element's rank as late as it can, so that every pivot turns out small. */
static int ranks[COUNT], ranked, pivot;

static int adversary(const void *left, const void *right)
{
    int a = *(const int *)left, b = *(const int *)right;
    comparisons++;
    if (ranks[a] == COUNT && ranks[b] == COUNT) ranks[a == pivot ? a : b] = ranked++;
    if (ranks[a] == COUNT) pivot = a;
    else if (ranks[b] == COUNT) pivot = b;
    return ranks[a] - ranks[b];
}

int main(void)
{
    sort_and_check(scattered);
    sort_and_check(falling);
    sort_and_check(alternating);
    sort_and_check(even);
    int key = 10;
    CHECK(bsearch(&key, values, COUNT, sizeof key, by_value) == values + 5);
    key = 11;
    CHECK(!bsearch(&key, values, COUNT, sizeof key, by_value));

    for (int index = 0; index < COUNT; index++) values[index] = index, ranks[index] = COUNT;
    qsort(values, COUNT, sizeof *values, adversary);
    CHECK(comparisons < 40L * COUNT);
    for (int index = 1; index < COUNT; index++) CHECK(ranks[values[index - 1]] <= ranks[values[index]]);

    char words[][3] = { "to", "be", "or", "no" };
    qsort(words, 4, 3, (int (*)(const void *, const void *))strcmp);
    CHECK(memcmp(words, "be\0no\0or\0to", sizeof words) == 0);
}
