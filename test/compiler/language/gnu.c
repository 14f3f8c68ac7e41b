#include "check.h"

#define LARGER(a, b) ({ __auto_type x = (a); typeof(b) y = (b); x > y ? x : y; })

typedef union { int whole; const char *text; } __attribute__((transparent_union)) either;
union bits { unsigned word; float real; };
struct empty {};

static int order;
extern int absent __attribute__((weak));
int renamed(void) __asm__("actual");
int actual(void) { return 8; }
int another_name(void) __attribute__((alias("actual")));

__attribute__((constructor(200))) static void second(void) { order = order * 10 + 2; }
__attribute__((constructor(101))) static void first(void) { order = order * 10 + 1; }
static int whole_of(either value) { return value.whole; }
static void note(int *value) { order = *value; }

int main(void)
{
    int count = 1, result;
    EQUAL(LARGER(count++, 0) + count, 3);
    EQUAL(count++ ?: 9, 2);
    EQUAL(order, 12);
    CHECK(!&absent);
    EQUAL(renamed() + another_name() + whole_of(5), 21);
    EQUAL(((union bits)1.0f).word, 0x3f800000);
    EQUAL(sizeof(struct empty) + sizeof(char[0]) + sizeof(void), 1);
    EQUAL((char *)((void *)&count + 2) - (char *)&count, 2);
    { int scoped __attribute__((cleanup(note))) = 77; }
    EQUAL(order, 77);
    EQUAL(({ __label__ done; goto done; done: 4; }), 4);

    volatile unsigned word = 0x00f01200;
    EQUAL(__builtin_clz(word) * 10000 + __builtin_ctz(word) * 100 + __builtin_popcount(word), 80906);
    EQUAL(__builtin_bswap32(word), 0x0012f000);
    EQUAL(__builtin_bswap16(word), 0x0012);
    CHECK(__builtin_mul_overflow(word, 0x100, &result) && result == (int)0xf0120000);
    CHECK(!__builtin_add_overflow(-1, word, &result) && result == 0x00f011ff);
    CHECK(__builtin_expect(count, 0) && __builtin_constant_p(2 * 3) && __builtin_types_compatible_p(int, const int));
    EQUAL(__builtin_choose_expr(0, "no", 6), 6);
    __asm__ volatile("" ::: "memory");

    int slots[2] = { [1] 3 }, *slot = slots;
    __asm__("" : "=r"(result), [named] "+m"(*slot++) : "0"(slots[1] + 1LL) : "cc");
    CHECK(result == 4 && slot == slots + 1);
    CHECK(__builtin_expect(1, result++) && result == 5);
    CHECK(__builtin_isless(1.0f, 2) && !__builtin_isgreaterequal(__builtin_nan(""), 0) && __builtin_isinff(1e38f * 10));
    EQUAL(((int(__attribute__((noinline)) *)(void))actual)(), 8);
}
