/* C17 6.5.2.2, 6.8.6.4 and 6.9.1: calls, parameters and results. */
#include "language.h"

struct tiny { char only; };
struct triple { char a, b, c; };
struct reals { float x; double y; };
struct large { int cells[40]; };

static int narrow(signed char a, unsigned short b) { return a + b; }
static long long widen(long long value) { return value; }
static double as_float(float value) { return value; }
static unsigned char low_byte(int value) { return value; }
static int truncated(double value) { return value; }
static float rounded(int value) { return value; }
static int digits(int a, int b, int c) { return a * 100 + b * 10 + c; }
static int changes_its_own(int value) { return value *= 2; }
static void leaves_early(int *value) { if (*value) return; *value = 9; }

static double many(char a, long long b, float c, short d, double e, int f, struct triple g, long long h, float i,
                   unsigned char j, double k, const int *l)
{
    return a + 2 * b + 3 * c + 4 * d + 5 * e + 6 * f + 7 * g.c + 8 * h + 9 * i + 10 * j + 11 * k + 12 * *l;
}

static int is_odd(unsigned);
static int is_even(unsigned value) { return value ? is_odd(value - 1) : 1; }
static int is_odd(unsigned value) { return value ? is_even(value - 1) : 0; }
static long long factorial(int value) { return value < 2 ? 1 : value * factorial(value - 1); }
static int rotate(int turns, int a, int b, int c) { return turns ? rotate(turns - 1, b, c, a) : digits(a, b, c); }

static struct tiny next(struct tiny tiny) { tiny.only++; return tiny; }
static struct reals scaled(struct reals reals, int by) { return (struct reals){ reals.x * by, reals.y * by }; }
static struct large large;
static int copy_is_apart(struct large copy) { large.cells[39] = 1; return copy.cells[39]++; }

/* The result may not be built in the object that it is assigned to. */
static struct triple reversed(const struct triple *from)
{
    struct triple result;
    result.a = from->c, result.b = from->b, result.c = from->a;
    return result;
}

int main(void)
{
    /* Arguments and results are converted as if by assignment. */
    EQUAL(narrow(OPAQUE(255), OPAQUE(-1)), 65534);
    EQUAL(narrow(1.9, 0x100000002), 3);
    EQUAL(widen(OPAQUE(-1)), -1);
    EQUAL(widen(OPAQUE(-1u)), 4294967295);
    REAL(as_float(OPAQUE(0.1)), 0.1f);
    EQUAL(low_byte(OPAQUE(0x1ff)), 255);
    EQUAL(truncated(OPAQUE(-2.9)), -2);
    REAL(rounded(OPAQUE(16777217)), 16777216);

    int value = 4;
    EQUAL(changes_its_own(value) + value, 12);
    leaves_early(&value);
    EQUAL(value, 4);
    EQUAL(digits(digits(0, 0, 1), changes_its_own(1), digits(0, 0, narrow(1, 2))), 123);
    REAL(many(1, 2, 3, 4, 5, 6, (struct triple){ 0, 0, 7 }, 8, 9, 10, 11, &(int){ 12 }), 650);
    REAL(OPAQUE(&many)(-1, 0, 0.5, 0, 0, 0, (struct triple){ 0 }, 1LL << 32, 0, -1, 0, &value), 34359740966.5);

    EQUAL(is_even(OPAQUE(101)), 0);
    EQUAL(factorial(OPAQUE(20)), 2432902008176640000);
    EQUAL(rotate(OPAQUE(4), 1, 2, 3), 231);

    EQUAL(next(next((struct tiny){ 'a' })).only, 'c');
    struct reals reals = { 1.5, 2.25 };
    REAL(scaled(reals, 2).x + scaled(reals, 4).y, 12);
    large.cells[39] = 5;
    EQUAL(copy_is_apart(large), 5);
    EQUAL(large.cells[39], 1);
    struct triple triple = { 'a', 'b', 'c' };
    triple = reversed(&triple);
    HAS_BYTES(triple, "cba");
    triple = OPAQUE(&reversed)(&triple);
    HAS_BYTES(triple, "abc");
}
