/* C17 6.7.2.2: enumerations. */
#include <limits.h>
#include "language.h"

enum level { LOW = -1, MIDDLE, HIGH = MIDDLE + 5, TOP, };
enum colour { RED, GREEN, BLUE };
enum { SAME = 3, ALIKE = 3, AFTER, BACK = 0, ONWARD, LETTER = 'a' };
enum extremes { LEAST = INT_MIN, NEXT_TO_LEAST, MOST = INT_MAX };
typedef enum { READ = 1 << 0, WRITE = 1 << 1, BOTH = READ | WRITE } access;

static const char *const names[] = { [BLUE] = "blue", [RED] = "red", [GREEN] = "green" };

static enum colour after(enum colour colour)
{
    switch (colour) {
    case RED: return GREEN;
    case GREEN: return BLUE;
    default: return RED;
    }
}

int main(void)
{
    EQUAL(RED, 0);
    EQUAL(BLUE, 2);
    EQUAL(MIDDLE, 0);
    EQUAL(TOP - LOW, 7);
    EQUAL(AFTER, 4);
    EQUAL(ONWARD, 1);
    EQUAL(LETTER, 97);
    EQUAL(NEXT_TO_LEAST, -2147483647);
    EQUAL(MOST, 2147483647);
    EQUAL(BOTH & ~READ, WRITE);
    TEXT(names[after(OPAQUE(GREEN))], "blue");

    /* A constant is an int, whatever gave its value. */
    enum { FROM_UNSIGNED = 1u, FROM_WIDE = 2LL, OWN_SIZE = sizeof FROM_WIDE };
    HAS_TYPE(RED, int);
    HAS_TYPE(FROM_UNSIGNED, int);
    EQUAL(OWN_SIZE, 4);
    EQUAL(RED - 1 < 0, 1);

    /* As in GCC, the type is unsigned unless a constant is negative. */
    enum colour colour = OPAQUE(RED);
    enum level level = OPAQUE(MIDDLE);
    EQUAL(sizeof colour, 4);
    HAS_TYPE(colour, unsigned);
    HAS_TYPE(level, int);
    EQUAL(colour - 1 < 0, 0);
    EQUAL(level - 1 < 0, 1);

    /* An object holds any value of that type. */
    EQUAL(++colour, GREEN);
    EQUAL(colour += 1000, 1001);
    EQUAL(after(colour), RED);
    EQUAL((enum level)-2.5, -2);
    access mode = READ;
    EQUAL(mode |= WRITE, BOTH);

    struct { enum colour colour : 2; enum level level : 4; } packed = { BLUE, LOW };
    EQUAL(packed.colour, BLUE);
    EQUAL(packed.level, LOW);
}
