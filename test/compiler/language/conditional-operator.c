/* C17 6.5.15: the conditional operator. */
#include "language.h"

struct pair { int first, second; };

static int calls;
static void count(int by) { calls += by; }
static int one(void) { return 1; }
static int two(void) { return 2; }
static int sign(int value) { return value < 0 ? -1 : value > 0 ? 1 : 0; }

int main(void)
{
    int yes = OPAQUE(1), no = OPAQUE(0);
    EQUAL(1 ? 2 : 3, 2);
    EQUAL(no ? 2 : 3, 3);
    EQUAL(OPAQUE(0.5) ? 2 : 3, 2);
    EQUAL(OPAQUE(1LL << 32) ? 2 : 3, 2);
    EQUAL(&no ? 2 : 3, 2);
    EQUAL(sign(-yes) * 100 + sign(no) * 10 + sign(yes), -99);
    EQUAL(yes ? no ? 1 : 2 : 3, 2);
    EQUAL(yes ? 0 : no ? 2 : 3, 0);
    EQUAL((yes ? calls = 4, 5 : 6), 5);

    /* Only the chosen operand is evaluated. */
    EQUAL(yes ? calls++ : calls--, 4);
    no ? count(100) : count(10);
    EQUAL(calls, 15);
    EQUAL(no ? *OPAQUE((int *)0) : 7, 7);
    EQUAL(no ? yes / no : 8, 8);
    EQUAL(calls++ ? 9 : 9, 9);
    EQUAL(calls-- ? calls : 0, 15);

    /* But both decide the type. */
    HAS_TYPE(no ? 1u : -1, unsigned);
    HAS_TYPE(1 ? 1 : 1.0f, float);
    EQUAL(1 ? -1 : 0u, 4294967295);
    EQUAL(yes ? -1 : 0u, 4294967295);
    EQUAL(yes ? -1 : 0LL, -1);
    EQUAL(no ? 0LL : 0xffffffffu, 4294967295);
    EQUAL(yes ? (signed char)-1 : (unsigned char)1, -1);
    REAL((yes ? 1 : 2.0) / 2, 0.5);
    REAL(yes ? 16777217 : 0.0f, 16777216);

    int *plain = &calls;
    HAS_TYPE(1 ? plain : 0, int *);
    HAS_TYPE(1 ? plain : (void *)0, int *);
    HAS_TYPE(1 ? (void *)(2 - 2) : plain, int *);
    HAS_TYPE(1 ? plain : (void *)plain, void *);
    HAS_TYPE(1 ? plain : (const void *)0, const void *);
    HAS_TYPE(1 ? (const int *)plain : (void *)plain, const void *);
    HAS_TYPE(1 ? (const int *)plain : (volatile int *)plain, const volatile int *);
    EQUAL(sizeof *(1 ? (int (*)[])0 : (int (*)[3])0), 12);
    EQUAL(sizeof(1 ? "a" : "longer"), 4);
    TEXT(no ? "a" : "longer", "longer");
    EQUAL((no ? one : two)(), 2);

    struct pair left = { 1, 2 }, right = { 3, 4 }, chosen = no ? left : right;
    EQUAL(chosen.second, 4);
    EQUAL((yes ? left : right).second, 2);
    *(yes ? &left.first : &right.first) = 9;
    EQUAL(left.first * 10 + right.first, 93);
}
