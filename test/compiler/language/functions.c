#include <stdarg.h>
#include "check.h"

struct triple { char a, b, c; };
typedef int number;

int old_style(small, ratio, text) char small; float ratio; char *text; { return small * ratio + *text; }
untyped(value) { return value + 1; }
inline int shared(void) { return 4; }
extern int shared(void);

static double total(const char *kinds, va_list values)
{
    double sum = 0;
    for (; *kinds; kinds++)
        sum += *kinds == 'i' ? va_arg(values, int)
             : *kinds == 'l' ? va_arg(values, long long)
             : *kinds == 's' ? va_arg(values, struct triple).c
                             : va_arg(values, double);
    return sum;
}

static double twice(const char *kinds, ...)
{
    va_list values, again;
    va_start(values, kinds);
    va_copy(again, values);
    double sum = total(kinds, values) + total(kinds, again);
    va_end(again);
    va_end(values);
    return sum;
}

static int shadowing(number number) { return number * 2; }

int main(void)
{
    EQUAL(old_style(260, 2.5, "\1"), 11);
    EQUAL(untyped(1) + declared_later(2) + shared(), 12);
    EQUAL(twice("isdl", (char)1, (struct triple){ 0, 0, 2 }, 3.5f, 1LL << 33), (1LL << 34) + 13);
    EQUAL(shadowing(4), 8);
    {
        enum { number = 3 };
        EQUAL(number * 2, 6);
    }
    for (number number = 1; number < 2; number++) EQUAL(sizeof(number) + number, 5);
    number after = 1;
    EQUAL(after, 1);
}

int declared_later(int value) { return value * 3; }
