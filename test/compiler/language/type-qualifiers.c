/* C17 6.7.3: const, volatile and restrict. */
#include <setjmp.h>
#include "language.h"

typedef int *handle, triple[3];
typedef const int constant;

static jmp_buf place;
static const struct { const char *name; short values[2]; } table[] = { { "a", { 1, 2 } }, { "b", { 3, 4 } } };

static int unqualified(int, int *);
static int unqualified(const int value, int *const restrict to) { return *to = value; }
static int in_brackets(int list[const restrict static 1]) { return _Generic(&list, int *const restrict *: *list); }

static void add_into(int count, int *restrict to, const int *restrict from) { while (count--) *to++ += *from++; }

/* Const does not promise that nothing else changes the object. */
static int difference(const int *seen, int *changed)
{
    int before = *seen;
    *changed += 5;
    return *seen - before;
}

static int survives_a_jump(void)
{
    volatile int count = 0;
    if (setjmp(place)) return count;
    count = 7;
    longjmp(place, 1);
}

int main(void)
{
    int value = 1;
    const int *to_constant = &value;
    int const *also_to_constant = &value;
    int *const constant_pointer = &value;
    HAS_TYPE(also_to_constant, const int *);
    HAS_TYPE(&constant_pointer, int *const *);
    HAS_TYPE(&*to_constant, const int *);
    *constant_pointer = 2;
    EQUAL(*to_constant, 2);
    *(int *)to_constant = 3;
    EQUAL(value, 3);

    /* Through a typedef, a qualifier goes to the pointer itself, or to an array's elements. */
    const handle fixed = &value;
    const triple three = { 1, 2, 3 };
    const const constant volatile repeated = 4;
    HAS_TYPE(fixed, int *);
    HAS_TYPE(three, const int *);
    HAS_TYPE(&repeated, const volatile int *);
    EQUAL(_Generic(&repeated, int *: 1, const int *: 2, volatile int *: 3, default: 4), 4);

    volatile struct { const int first; int second[2]; } both = { 1, { 2, 3 } };
    HAS_TYPE(&both.first, const volatile int *);
    HAS_TYPE(both.second, volatile int *);
    both.second[1] += both.first;
    EQUAL(both.second[1], 4);

    const int computed = OPAQUE(6) * 7;
    EQUAL(computed, 42);
    EQUAL(table[1].values[0] + table[OPAQUE(1)].values[1], 7);
    EQUAL(unqualified(8, &value), 8);
    EQUAL(in_brackets(&value), 8);
    EQUAL(difference(&value, &value), 5);
    EQUAL(survives_a_jump(), 7);

    int sums[3] = { 10, 20, 30 };
    add_into(3, sums, three);
    EQUAL(sums[0] + sums[2], 44);

    volatile unsigned char port = 255;
    EQUAL(port++, 255);
    EQUAL(port -= 2, 254);
}
