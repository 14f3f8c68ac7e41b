#include "check.h"

static int classify(long long value)
{
    int score = 0;
    switch (value) {
    case -3: score++;
    default: score += 10; break;
    case 0: case 1: case 2: case 4: return 100 + value;
    case 10 ... 19: return 200;
    case 1LL << 40: { return 300; }
    }
    return score;
}

static int enter_the_middle(int count)
{
    int done = 0, turns = (count + 2) / 3;
    switch (count % 3) {
    case 0: do { done++;
    case 2: done++;
    case 1: done++;
        } while (--turns);
    }
    return done;
}

static int interpret(const char *code)
{
    static const void *const steps[] = { &&stop, &&increment, &&twice };
    int value = 0;
    goto *steps[*code++];
increment: value++; goto *steps[*code++];
twice: value *= 2; goto *steps[*code++];
stop: return value;
}

int main(void)
{
    EQUAL(classify(-3) + classify(3) + classify(4) + classify(15) + classify(1LL << 40), 625);
    EQUAL(enter_the_middle(7), 7);
    EQUAL(interpret("\1\2\2\1"), 5);

    int sum = 0;
    for (int i = 0; i < 9; i++) {
        switch (i & 3) { case 1: continue; case 2: break; default: sum += 100; }
        do { if (i == 4) break; sum += i; continue; } while (0);
        if (i == 6) goto out;
    }
out:
    EQUAL(sum, 311);
    if (sum) if (!sum) sum = 1; else sum = 2;
    EQUAL(sum, 2);
    EQUAL((sum++ || sum++, !sum && sum++, sum), 3);
    { goto end; end: }
}
