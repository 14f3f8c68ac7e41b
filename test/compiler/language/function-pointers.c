/* C17 6.3.2.1, 6.3.2.3 and 6.5.2.2: function designators, and calls through pointers. */
#include <stdlib.h>
#include "language.h"

struct pair { int first, second; };
struct state { struct state (*next)(int *); };

static int add(int a, int b) { return a + b; }
static int subtract(int a, int b) { return a - b; }
static int (*choose(int which))(int, int) { return which ? subtract : &add; }
static int (*const table[])(int, int) = { add, &subtract, 0 };
static struct pair paired(long long wide, double real) { return (struct pair){ wide >> 32, real }; }

static int fold(int combine(int, int), int count, const int *values)
{
    int result = *values;
    while (--count) result = combine(result, *++values);
    return result;
}

static struct state tock(int *trail);
static struct state tick(int *trail) { *trail = *trail * 10 + 1; return (struct state){ *trail > 100 ? 0 : tock }; }
static struct state tock(int *trail) { *trail = *trail * 10 + 2; return (struct state){ tick }; }

int main(void)
{
    int (*operation)(int, int) = OPAQUE(&add);
    EQUAL(operation(5, 3), 8);
    EQUAL((*operation)(5, 3), 8);
    EQUAL((&add)(5, 3), 8);
    EQUAL((***&*add)(5, 3), 8);
    EQUAL(choose(0)(5, 3) * (**choose(1))(5, 3), 16);
    EQUAL(table[OPAQUE(1)](5, 3), 2);
    EQUAL((operation = subtract)(5, 3), 2);
    EQUAL(fold(subtract, 3, (int[]){ 10, 1, 2 }), 7);
    HAS_TYPE(*add, int (*)(int, int));

    CHECK(add == &add && add == *add);
    CHECK(operation == subtract && operation != add);
    CHECK(table[OPAQUE(0)] && !table[OPAQUE(2)]);

    int (*const *entry)(int, int) = table;
    EQUAL((*entry++)(1, 2), 3);
    EQUAL(entry - table, 1);

    /* Any function pointer type can hold another and give it back. */
    void (*generic)(void) = OPAQUE((void (*)(void))paired);
    EQUAL(((struct pair (*)(long long, double))generic)(5LL << 32, 7).first, 5);
    EQUAL(((struct pair (*)(long long, double))generic)(5, 7).second, 7);
    int (*unprototyped)() = OPAQUE(&add);
    EQUAL(unprototyped((char)1, (short)2), 3);

    int trail = 0;
    for (struct state state = { tick }; state.next;) state = state.next(&trail);
    EQUAL(trail, 121);

    /* The library's functions have addresses too. */
    char text[8];
    EQUAL(OPAQUE(&abs)(-4), 4);
    EQUAL(OPAQUE(&strlen)("four"), 4);
    EQUAL(OPAQUE(&sprintf)(text, "%d%s", 12, "c"), 3);
    TEXT(text, "12c");
}
