/* C17 6.5.2.2 and 6.9.1: functions without prototypes, and C89's implicit int. */
#include "language.h"

struct pair { short first, second; };

int old_style(small, ratio, text) char small; float ratio; char *text; { return small * ratio + *text; }
static int reordered(a, b, c) int c, a; register b; { return a * 100 + b * 10 + c; }
static int narrowed(byte, half) unsigned char byte; short half; { return byte + half + sizeof byte; }
static double as_float(value) float value; { return value; }
static int adjusted(list, call, pair) int list[]; int call(); struct pair pair; { return call(list[1]) + pair.second; }
static int without_parameters() { return 6; }
untyped(value) { return value + 1; }
static counter = 3, *counter_address = &counter;

/* A prototype for an old-style definition has the promoted types. */
static int promoted(int, double);
static int promoted(small, real) char small; float real; { return small + real; }

/* A later declaration without parameters does not forget the prototype. */
static double halved(double);
static double halved();

long long defined_later();

int main(void)
{
    EQUAL(old_style(260, 2.5, "\1"), 11);
    EQUAL(reordered(1, 2, 3), 123);
    EQUAL(narrowed(OPAQUE(0x1ff), OPAQUE(0x1ffff)), 255);
    REAL(as_float(OPAQUE(0.1)), 0.1f);
    REAL(as_float(OPAQUE(0.5f)), 0.5);
    EQUAL(adjusted((int[]){ 1, 2 }, untyped, (struct pair){ 3, 4 }), 7);
    EQUAL(without_parameters(), 6);
    EQUAL(promoted(257, 2), 3);
    REAL(halved(5), 2.5);
    EQUAL(OPAQUE(&old_style)((char)4, 2.5f, "\2"), 12);

    /* Without a prototype, small integers go as int and a float as double. */
    EQUAL(defined_later((signed char)-1, (unsigned short)65535, 2.5f, 1LL << 40), (1LL << 40) + 65539);

    EQUAL(untyped(1) + declared_later(2), 8);
    HAS_TYPE(untyped(0), int);
    const implicit = 2.5;
    EQUAL(implicit + *counter_address, 5);
}

static double halved(double value) { return value / 2; }
long long defined_later(int a, int b, double c, long long d) { return a + b + (int)(2 * c) + d; }
int declared_later(int value) { return value * 3; }
