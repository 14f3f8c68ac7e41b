/* GNU C: statement expressions, local labels, case ranges, computed goto and empty assembly. */
#include "language.h"

#define LARGER(a, b) ({ __auto_type x = (a); typeof(b) y = (b); x > y ? x : y; })
#define INDEX_OF(letter, text) ({ \
    __label__ done; \
    int at = 0; \
    for (; text[at]; at++) if (text[at] == letter) goto done; \
    at = -1; \
    done: at; \
})

struct pair { int first, second; };

static int classify(long long value)
{
    int score = 0;
    switch (value) {
    case -3: score++;
    default: score += 10; break;
    case 0: case 1: case 2: case 4: return 100 + value;
    case 10 ... 19: return 200;
    case 1LL << 40: { return 300; }
    case -1000000 ... -10: return 400;
    case 'a' ... 'a': return 500;
    }
    return score;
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

static int by_offset(int which)
{
    void *target = which ? &&second : &&first;
    goto *(&&first + (target - &&first));
first: return 1;
second: return 2;
}

static int returns_from_an_operand(int value) { return 100 + ({ if (value < 0) return -1; value; }); }

int main(void)
{
    int count = 1, result;
    EQUAL(LARGER(count++, 0), 1);
    EQUAL(count, 2);
    EQUAL(({ 1; 2; 3; }), 3);
    EQUAL(({ int count = 5; count; }) + ({ int count = 6; ({ count + 1; }); }), 12);
    EQUAL(({ struct pair pair = { 1, 2 }; pair; }).second, 2);
    EQUAL(sizeof({ count++; 1LL; }), 8);
    ({ if (count) count += 10; });
    EQUAL(count, 12);
    EQUAL(returns_from_an_operand(OPAQUE(-5)) + returns_from_an_operand(OPAQUE(5)), 104);

    int sum = 0;
    for (int i = 0; i < 9; i++) sum += ({ if (i == 1) continue; if (i == 4) break; i; });
    EQUAL(sum, 5);

    EQUAL(({ __label__ done; goto done; done: 4; }), 4);
    EQUAL(INDEX_OF('c', "abc") * 10 + INDEX_OF('x', "abc"), 19);

    EQUAL(classify(-3) + classify(3) + classify(4) + classify(15) + classify(1LL << 40), 625);
    EQUAL(classify(OPAQUE(9)) + classify(OPAQUE(20)) + classify(OPAQUE(0x10000000f)), 30);
    EQUAL(classify(OPAQUE(10)) + classify(OPAQUE(19)), 400);
    EQUAL(classify(OPAQUE(-1000000)) + classify(OPAQUE(-10)) + classify(OPAQUE('a')), 1300);
    EQUAL(interpret("\1\2\2\1"), 5);
    EQUAL(by_offset(OPAQUE(0)) * 10 + by_offset(OPAQUE(1)), 12);

    /* The operands are evaluated, and an input that is tied to an output passes through. */
    __asm__ volatile("" ::: "memory");
    int slots[2] = { 0, 3 }, *slot = slots;
    __asm__("" : "=r"(result), [named] "+m"(*slot++) : "0"(slots[1] + 1LL) : "cc");
    CHECK(result == 4 && slot == slots + 1);
}
