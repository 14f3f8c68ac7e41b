/* C17 6.5.1.1: generic selection. */
#include "language.h"

#define NAME(value) _Generic((value), \
    char: "char", signed char: "signed char", unsigned char: "unsigned char", int: "int", long: "long", \
    double: "double", long double: "long double", char *: "char *", const char *: "const char *", default: "other")

struct first { int member; };
struct second { int member; };
typedef long distance;

static int halve_int(int value) { return value / 2; }
static double halve_double(double value) { return value / 2; }
#define HALVE(value) _Generic(value, int: halve_int, double: halve_double)(value)

int main(void)
{
    /* Types of one size and sign are still distinct. */
    TEXT(NAME((char)0), "char");
    TEXT(NAME((signed char)0), "signed char");
    TEXT(NAME((unsigned char)0), "unsigned char");
    TEXT(NAME(0), "int");
    TEXT(NAME((distance)0), "long");
    TEXT(NAME(0.0), "double");
    TEXT(NAME(0.0L), "long double");
    TEXT(NAME((short)0), "other");
    EQUAL(_Generic((struct second){ 0 }, struct first: 1, struct second: 2), 2);

    /* The operand loses its qualifiers, and an array or function decays. */
    const volatile int qualified = 0;
    const char letters[2] = "a";
    char *const fixed = 0;
    TEXT(NAME(qualified), "int");
    TEXT(NAME(letters), "const char *");
    TEXT(NAME(fixed), "char *");
    EQUAL(_Generic(qualified, const int: 1, int: 2), 2);
    EQUAL(_Generic(halve_int, int (*)(long): 1, int (*)(int): 2), 2);
    EQUAL(_Generic(&letters, const char (*)[3]: 1, const char (*)[2]: 2), 2);
    EQUAL(_Generic(halve_int, int (*)(): 1, default: 2), 1);

    EQUAL(_Generic(0, default: 1, int: 2), 2);
    EQUAL(_Generic(0, default: 1), 1);
    EQUAL(_Generic(0, int: _Generic(0.0, int: 1, double: 2)), 2);

    int calls = 0, other = 0;
    EQUAL(_Generic(calls++, int: 5, long: calls++, default: calls++), 5);
    EQUAL(calls, 0);

    /* The result is the chosen expression itself: an lvalue, an array, a function or a constant. */
    _Generic(0L, int: calls, long: other) = 7;
    EQUAL(other, 7);
    EQUAL(sizeof _Generic(0, int: letters), 2);
    HAS_TYPE(_Generic(0, int: (char)1, default: 1.0), char);
    REAL(HALVE(5), 2);
    REAL(HALVE(5.0), 2.5);
    enum { CHOSEN = _Generic(1u, unsigned: 3, default: 4) };
    EQUAL(CHOSEN, 3);
}
