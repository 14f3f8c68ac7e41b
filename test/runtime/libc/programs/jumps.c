#include "check.h"
#include <setjmp.h>
#include <signal.h>

static jmp_buf place;
static volatile int caught;

static void descend(int depth, int value)
{
    if (depth > 0) descend(depth - 1, value);
    if (value >= 0) longjmp(place, value);
}

static void handler(int number) { caught = number; }

int main(void)
{
    volatile int visits = 0;
    switch (setjmp(place)) {
    case 0: visits++; descend(5, 7); break;
    case 7: visits += 10; descend(2, 0); break;
    case 1: visits += 100; break;
    }
    CHECK(visits == 111);

    CHECK(signal(SIGINT, handler) == SIG_DFL && raise(SIGINT) == 0 && caught == SIGINT);
    CHECK(signal(SIGTERM, SIG_IGN) == SIG_DFL && raise(SIGTERM) == 0);
    CHECK(signal(-1, handler) == SIG_ERR);
}
