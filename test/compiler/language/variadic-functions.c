/* C17 6.7.6.3 and 7.16: variable arguments. */
#include <stdarg.h>
#include "language.h"

struct triple { char a, b, c; };
struct large { int cells[9]; };

/* Adds an argument for each letter. */
static double total(const char *kinds, va_list values)
{
    double sum = 0;
    for (; *kinds; kinds++)
        switch (*kinds) {
        case 'i': sum += va_arg(values, int); break;
        case 'u': sum += va_arg(values, unsigned); break;
        case 'l': sum += va_arg(values, long long); break;
        case 'd': sum += va_arg(values, double); break;
        case 'D': sum += va_arg(values, long double); break;
        case 'p': sum += *va_arg(values, short *); break;
        case 'f': sum += va_arg(values, __typeof__(&strlen))("four"); break;
        case 's': sum += va_arg(values, struct triple).c; break;
        case 'S': sum += va_arg(values, struct large).cells[8]; break;
        case '-': va_arg(values, int); break;
        }
    return sum;
}

static double sum(const char *kinds, ...)
{
    va_list values;
    va_start(values, kinds);
    double result = total(kinds, values);
    va_end(values);
    return result;
}

static double twice(const char *kinds, ...)
{
    va_list values, again;
    va_start(values, kinds);
    va_copy(again, values);
    double result = total(kinds, values) + total(kinds, again);
    va_end(again);
    va_end(values);
    return result;
}

static int take(va_list *values) { return va_arg(*values, int); }

/* Gives the first argument, the second, the second from a copy, and the first after a restart. */
static struct large walk(double before, long long last, ...)
{
    struct large seen = { { 0 } };
    va_list values, copy;
    va_start(values, last);
    seen.cells[0] = take(&values);
    va_copy(copy, values);
    seen.cells[1] = take(&values);
    seen.cells[2] = take(&copy);
    va_end(copy);
    va_end(values);
    va_start(values, last);
    seen.cells[3] = take(&values) + before + last;
    va_end(values);
    return seen;
}

int main(void)
{
    REAL(sum(""), 0);
    REAL(sum("i", 1, 2, 3), 1);
    REAL(sum("-i", 1, 2), 2);
    REAL(sum("iiii", (signed char)-1, (unsigned char)255, (short)-2, (_Bool)7), 253);
    REAL(sum("u", -1u), 4294967295);
    REAL(sum("d", OPAQUE(0.1f)), 0.1f);
    REAL(sum("ildi", 1, -(1LL << 40), 0.5, 2), -1099511627772.5);
    REAL(sum("Di", 1.5L, 2), 3.5);
    REAL(sum("pf", &(short){ -9 }, strlen), -5);
    REAL(sum("sSsi", (struct triple){ 1, 2, 3 }, (struct large){ .cells[8] = 40 }, (struct triple){ .c = 5 }, 600), 648);
    REAL(sum("idididididid", 1, 2., 3, 4., 5, 6., 7, 8., 9, 10., 11, 12.), 78);
    REAL(sum("ddd", sum("i", 1), 2.0, sum("ii", 3, 4)), 10);
    REAL(OPAQUE(&sum)("id", 1, 2.5), 3.5);
    EQUAL(twice("isdl", (char)1, (struct triple){ 0, 0, 2 }, 3.5f, 1LL << 33), (1LL << 34) + 13);

    struct { int field : 3; } bits = { -2 };
    REAL(sum("i", bits.field), -2);

    struct large seen = walk(10, 20, 1, 2);
    CHECK(seen.cells[0] == 1 && seen.cells[1] == 2 && seen.cells[2] == 2 && seen.cells[3] == 31);
}
