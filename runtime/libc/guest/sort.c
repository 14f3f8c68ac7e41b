#include <stdint.h>
#include <stdlib.h>

typedef int (*comparison)(const void *, const void *);

/* Up to this many elements, insertion is faster than partitioning. */
#define SMALL_PART 8

static void swap(char *left, char *right, size_t size)
{
    if (((uintptr_t)left | (uintptr_t)right | size) % sizeof(int) == 0) {
        for (int *a = (int *)left, *b = (int *)right; size > 0; size -= sizeof(int)) {
            int word = *a;
            *a++ = *b;
            *b++ = word;
        }
    }
    for (; size > 0; size--) {
        char byte = *left;
        *left++ = *right;
        *right++ = byte;
    }
}

static void insertion_sort(char *base, size_t count, size_t size, comparison compare)
{
    for (size_t sorted = 1; sorted < count; sorted++)
        for (char *at = base + sorted * size; at > base && compare(at - size, at) > 0; at -= size)
            swap(at - size, at, size);
}

static void sift_down(char *base, size_t root, size_t count, size_t size, comparison compare)
{
    while (root < count / 2) {
        size_t child = 2 * root + 1;
        if (child + 1 < count && compare(base + child * size, base + (child + 1) * size) < 0) child++;
        if (compare(base + root * size, base + child * size) >= 0) return;
        swap(base + root * size, base + child * size, size);
        root = child;
    }
}

static void heap_sort(char *base, size_t count, size_t size, comparison compare)
{
    for (size_t root = count / 2; root > 0; root--) sift_down(base, root - 1, count, size, compare);
    while (--count > 0) {
        swap(base, base + count * size, size);
        sift_down(base, 0, count, size, compare);
    }
}

/* Gives the index at which the pivot ends up. It stays inside the array even if the comparison contradicts itself. */
static size_t partition(char *base, size_t count, size_t size, comparison compare)
{
    char *low = base + size, *middle = base + count / 2 * size, *high = base + (count - 1) * size;
    if (compare(low, middle) > 0) swap(low, middle, size);
    if (compare(middle, high) > 0) swap(middle, high, size);
    if (compare(low, middle) > 0) swap(low, middle, size);
    swap(base, middle, size);
    for (;;) {
        while (low <= high && compare(low, base) < 0) low += size;
        while (low <= high && compare(high, base) > 0) high -= size;
        if (low >= high) break;
        swap(low, high, size);
        low += size;
        high -= size;
    }
    swap(base, high, size);
    return (size_t)(high - base) / size;
}

/* Recursing into the smaller part spares the device's stack, and heap sort takes over after too many bad pivots. */
static void quick_sort(char *base, size_t count, size_t size, comparison compare, int splits_left)
{
    while (count > SMALL_PART) {
        if (splits_left-- == 0) {
            heap_sort(base, count, size, compare);
            return;
        }
        size_t below = partition(base, count, size, compare), above = count - below - 1;
        char *upper = base + (below + 1) * size;
        if (below < above) {
            quick_sort(base, below, size, compare, splits_left);
            base = upper;
            count = above;
        } else {
            quick_sort(upper, above, size, compare, splits_left);
            count = below;
        }
    }
    insertion_sort(base, count, size, compare);
}

void qsort(void *base, size_t count, size_t size, comparison compare)
{
    int splits = 0;
    for (size_t rest = count; rest > 0; rest /= 2) splits += 2;
    if (size > 0) quick_sort(base, count, size, compare, splits);
}

void *bsearch(const void *key, const void *base, size_t count, size_t size, comparison compare)
{
    for (size_t low = 0, high = count; low < high;) {
        size_t middle = low + (high - low) / 2;
        char *element = (char *)base + middle * size;
        int order = compare(key, element);
        if (order == 0) return element;
        if (order < 0) high = middle;
        else low = middle + 1;
    }
    return NULL;
}
