/* C17 6.2.2 and 6.9.2: linkage and tentative definitions. The second unit is other-units/linkage.c. */
#include "language.h"

extern int shared, table[];
extern const int limit;
extern struct hidden secret;
int other_private(void), other_helper(void), other_counter(void), reveal(struct hidden *);
int *other_shared_address(void), (*other_callback_address(void))(void);

static int private = 1;
extern int private;
static int helper(void);
int helper(void) { return 2; }
int callback(void) { return 3; }
static int counter(void) { static int count; return ++count; }

int tentative;
int tentative;
int completed;
int completed = 4;
int completed;
extern int defined_by_initialiser = 5;
static int defined_later;
int one_element[];
extern int sized_later[];
int sized_later[3];

int main(void)
{
    EQUAL(shared, 10);
    *other_shared_address() = 11;
    EQUAL(shared, 11);
    CHECK(other_shared_address() == &shared);
    CHECK(other_callback_address() == callback);
    EQUAL(table[2] + limit, 103);
    EQUAL(reveal(&secret), 42);

    EQUAL(private * 100 + other_private(), 120);
    EQUAL(helper() * 100 + other_helper(), 233);
    counter();
    EQUAL(counter() * 10 + other_counter(), 21);

    EQUAL(tentative, 0);
    EQUAL(completed, 4);
    EQUAL(defined_by_initialiser, 5);
    EQUAL(defined_later, 6);
    EQUAL(one_element[0], 0);
    EQUAL(sizeof sized_later, 12);

    /* A block's extern declaration reaches past a local variable. */
    int shared = -1;
    { extern int shared; EQUAL(shared, 11); }
    EQUAL(shared, -1);
    { extern int table[3]; EQUAL(sizeof table, 12); }
    { extern int below; int function_below(void); EQUAL(below + function_below(), 15); }
}

static int defined_later = 6;
int below = 7;
int function_below(void) { return 8; }
