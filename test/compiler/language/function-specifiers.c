/* C17 6.7.4: inline and _Noreturn. The second unit is other-units/function-specifiers.c. */
#include <setjmp.h>
#include <stdlib.h>
#include <stdnoreturn.h>
#include "language.h"

/* Each of these three is an external definition. */
inline int shared(void) { return 4; }
extern int shared(void);
extern inline int declared_extern(void) { return 5; }
int declared_plain(void);
inline int declared_plain(void) { return 6; }

/* This one is not, so it does not clash with the other unit's. */
inline int defined_elsewhere(int value) { return value + 1; }
int other_total(void), (*other_address(void))(int);

static inline int ticket(void) { static int next; return ++next; }
inline static int squared(int value) { return value * value; }
static int inline inline clamped(int value) { if (value < 0) return 0; if (value > 9) return 9; return value; }
static inline int sum_to(int last) { return last ? last + sum_to(last - 1) : 0; }
static inline int count_down(int from) { int steps = 0; again: if (from--) { steps++; goto again; } return steps; }
static inline int fresh_array(int index) { int cells[2] = { 0 }; return ++cells[index]; }

static jmp_buf place;
static _Noreturn void leave(int code) { longjmp(place, code); }
noreturn static void finish(int status) { EQUAL(status, 0); exit(status); }

int main(void)
{
    EQUAL(shared() + declared_extern() + declared_plain(), 15);
    EQUAL(other_total(), 456);
    EQUAL(defined_elsewhere(1), 2);
    CHECK(other_address() == defined_elsewhere);

    /* An inlined call is still a call. */
    int value = OPAQUE(3);
    ticket();
    EQUAL(OPAQUE(&ticket)(), 2);
    EQUAL(ticket(), 3);
    EQUAL(squared(value++), 9);
    EQUAL(squared(squared(value)), 256);
    EQUAL(clamped(-value) + clamped(value) + clamped(value * 10), 13);
    EQUAL(sum_to(value), 10);
    EQUAL(count_down(value) + count_down(2) + value, 10);
    for (int turn = 0; turn < 2; turn++) EQUAL(fresh_array(OPAQUE(1)), 1);

    if (setjmp(place) == 0) leave(1);
    finish(OPAQUE(0));
}
