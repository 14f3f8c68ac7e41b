/* C17 6.8.5: while, do and for. */
#include <limits.h>
#include "language.h"

#define TURNS(wanted, ...) do { int turns = 0; __VA_ARGS__ turns++; EQUAL(turns, wanted); } while (0)

static int trail;
static int step(int digit, int value) { trail = trail * 10 + digit; return value; }

int main(void)
{
    int zero = OPAQUE(0), five = OPAQUE(5), n;
    TURNS(0, while (zero));
    TURNS(0, for (int i = five; i < five; i++));
    TURNS(1, for (int i = five; i <= five; i++));
    TURNS(5, for (int i = five; i--;));
    TURNS(4, for (int i = five; --i;));
    TURNS(6, for (int i = five; i >= 0; i--));
    TURNS(4, for (int i = -five; i < five; i += 3));
    TURNS(3, for (int i = 0, j = five; i < j; i++, j--));
    TURNS(15, for (int i = 0; i < five; i++) for (int j = i; j < five; j++));
    TURNS(4, for (float x = 0; x < 1; x += 0.25f));
    TURNS(3, for (const char *letter = "abc"; *letter; letter++));
    TURNS(2, for (struct { int at; } cursor = { 3 }; cursor.at < five; cursor.at++));

    /* Counters at the ends of their types. */
    TURNS(10, for (unsigned char i = 250; i != 4; i++));
    TURNS(8, for (signed char i = 120; i > 0; i++));
    TURNS(6, for (unsigned i = five; i <= 5; i--));
    TURNS(0, for (int i = -1; i < 5u; i++));
    TURNS(32, for (unsigned bit = 1; bit; bit <<= 1));
    TURNS(5, for (int i = INT_MAX - five; i < INT_MAX; i++));
    TURNS(4, for (unsigned i = 0x7ffffffe; i < 0x80000002; i++));
    TURNS(4, for (long long i = 0xfffffffe; i < 0x100000002; i++));

    for (step(1, n = 0); step(2, n < 2); step(4, n++)) step(3, 0);
    EQUAL(trail, 12342342);
    trail = 0;
    do step(1, 0); while (step(2, zero));
    EQUAL(trail, 12);

    /* The body may change the counter and the bound. */
    int bound = five;
    for (n = 0; n < bound; n++) if (n == 1) n++, bound += 2;
    EQUAL(n, 7);
    for (n = 0; n < 10; n += 4);
    EQUAL(n, 12);
    for (;;) if (++n == 15) break;
    EQUAL(n, 15);

    /* What is the same on each turn still may not run before its time. */
    int *null = OPAQUE((int *)0), sum = 0;
    for (n = 0; n < zero; n++) sum += *null + five / zero;
    for (n = 0; n < five; n++) sum += zero ? five / zero : 1;
    EQUAL(sum, 5);

    int a = 0, b = 1, previous = -1;
    for (n = 0; n < 2 * five; n++) { previous = a; a = b; b += previous; }
    EQUAL(previous * 10000 + a * 100 + b, 345589);
    for (n = 0; n < five; n++) { int kept = a; a = b; b = kept; }
    EQUAL(a * 100 + b, 8955);
}
