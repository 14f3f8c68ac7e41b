/* C17 6.10.3: macro replacement. */
#include "language.h"

#define QUOTED(...) #__VA_ARGS__
#define EXPANDED(...) QUOTED(__VA_ARGS__)
#define EXPANDS(call, text) TEXT(EXPANDED(call), text)
#define JOIN(a, b) a ## b
#define JOIN_EXPANDED(a, b) JOIN(a, b)
#define JOIN_THREE(a, b, c) a ## b ## c

#define NOTHING
#define TWO 1 + 1
#define FOUR 4
#define SPACED (x)
#define SAME(x) x
#define BRACKET(x) [x]
#define APPLY(macro, x) macro(x)
#define ALIAS BRACKET
#define NO_ARGUMENTS() 7
#define IN_STRING(x) "x"
#define FIRST(a, ...) a
#define REST(a, ...) __VA_ARGS__
#define FOURTH(a, b, c, d, ...) d
#define COUNT(...) FOURTH(__VA_ARGS__, 3, 2, 1, 0)
#define PAIR 1, 2

#define itself (itself + 1)
#define ping pong+1
#define pong ping+2
#define again(x) x again

#define FRUITS(each) each(APPLE, 3) each(PEAR, 5)
#define AS_ENUMERATOR(name, price) name = price,
#define AS_NAME(name, price) [name] = #name,
enum { FRUITS(AS_ENUMERATOR) };
static const char *const fruits[] = { FRUITS(AS_NAME) };

static int doubled(int value) { return value * 2; }
#define doubled(value) (value * 3)

int main(void)
{
    EQUAL(TWO * 3, 4);
    EQUAL(-SAME(-1), 1);
    EQUAL(NO_ARGUMENTS( ), 7);
    EQUAL(doubled(1) * 10 + (doubled)(1), 32);
    EXPANDS(SPACED, "(x)");
    EXPANDS(BRACKET(), "[]");
    EXPANDS(BRACKET((a, b)), "[(a, b)]");
    EXPANDS(BRACKET
            (1), "[1]");
    TEXT(IN_STRING(1), "x");
    TEXT(fruits[PEAR], "PEAR");

    /* The result is scanned again, with what follows it. */
    EXPANDS(BRACKET(BRACKET(FOUR)), "[[4]]");
    EXPANDS(APPLY(BRACKET, FOUR), "[4]");
    EXPANDS(ALIAS(1), "[1]");
    EXPANDS(SAME(BRACKET)(1), "[1]");

    /* But a name is never replaced inside its own replacement. */
    EXPANDS(itself, "(itself + 1)");
    EXPANDS(SAME(SAME(itself)), "(itself + 1)");
    EXPANDS(ping, "ping+2+1");
    EXPANDS(again(1)(2), "1 again(2)");
    EXPANDS(SAME(SAME)(1), "SAME(1)");

    TEXT(QUOTED(FOUR), "FOUR");
    TEXT(QUOTED(), "");
    TEXT(QUOTED(  a   +b/**/c  ), "a +b c");
    TEXT(QUOTED("a\n" '\'' '"'), "\"a\\n\" '\\'' '\"'");
    TEXT(QUOTED(0x1F 1.0e+3 a,b), "0x1F 1.0e+3 a,b");

    EQUAL(JOIN(1, 2), 12);
    EQUAL(JOIN(FO, UR), 4);
    EQUAL(JOIN_EXPANDED(FOUR, FOUR), 44);
    EXPANDS(JOIN(FOUR, FOUR), "FOURFOUR");
    EQUAL(1 JOIN(<, <) 3, 8);
    EQUAL(JOIN_THREE(1, , 3) + JOIN_THREE(, , 5) JOIN(, ), 18);
    EQUAL(JOIN(2 * 1, 0 + 1), 21);
    REAL(JOIN_THREE(1e, -, 1), 0.1);
    EQUAL(sizeof JOIN(u, "a"), 4);

    EXPANDS(REST(1, 2, (3, 4)), "2, (3, 4)");
    EXPANDS(FIRST(NOTHING, 1), "");
    EQUAL(COUNT(a) * 100 + COUNT(PAIR) * 10 + COUNT(, , ), 123);

#undef FOUR
#define FOUR FIVE - 1
#define FIVE 5
    EQUAL(FOUR, 4);
}
