/* C23: the parts that the compiler offers. */
#include "language.h"

#define COUNT(...) (0 __VA_OPT__(+ sizeof((int[]){ __VA_ARGS__ }) / sizeof(int)))
#define NEGATED_IF_MORE(value, ...) (__VA_OPT__(-) value)
#define NOTHING

#ifdef ABSENT
#define CHOSEN 1
#elifndef COUNT
#define CHOSEN 2
#elifdef COUNT
#define CHOSEN 3
#endif

#if __has_include("check.h") && __has_include(<stdio.h>) && !__has_include(<absent.h>)
#define HEADERS_FOUND 1
#endif
#if __has_c_attribute(fallthrough) && !__has_c_attribute(absent)
#define ATTRIBUTES_FOUND 1
#endif

_Static_assert(sizeof(int) == 4);

[[nodiscard, gnu::noinline]] static int same([[maybe_unused]] int unused, int) { return 1; }
struct [[deprecated("a reason")]] marked { [[maybe_unused]] char first; int second [[maybe_unused]]; };

#ifndef ORACLE /* GCC 12 has none of these. */
static_assert(sizeof(bool) == 1);
constexpr short SIDE = 3;
static constexpr bool NONE[SIDE * 2] = {};
enum small : unsigned char { FEW = 1, MANY = 255 };
enum wide : long long { FAR = 1LL << 40, FARTHER };

static void keywords(void)
{
    bool flag = 2;
    int *nothing = nullptr;
    typeof_unqual(const int) changeable = true;
    changeable += flag + false;
    CHECK(changeable == 2 && nothing == nullptr && !nullptr);

    CHECK(sizeof NONE == 6 && _Generic(&SIDE, const short *: !NONE[5]));
    const auto half = 0.5f;
    static constexpr auto WIDE = 1LL << 40;
    auto decayed = "text";
    CHECK(_Generic(&half, const float *: 1) && WIDE >> 40 == 1);
    HAS_TYPE(&decayed, char **);

    enum small small = MANY;
    EQUAL(sizeof small, 1);
    EQUAL(++small, 0);
    EQUAL(FARTHER, 0x10000000001);
}
#else
static void keywords(void) {}
#endif

int main(void)
{
    keywords();
    EQUAL(same(0, 0), 1);
    EQUAL(COUNT() + COUNT(4, 5), 2);
    EQUAL(NEGATED_IF_MORE(1, x), -1);
    EQUAL(NEGATED_IF_MORE(1, NOTHING), 1);
    EQUAL(CHOSEN, 3);
    EQUAL(HEADERS_FOUND + ATTRIBUTES_FOUND, 2);

    EQUAL(0B101, 5);
    HAS_TYPE(0b10000000000000000000000000000000, unsigned);
    EQUAL(1'000'000 + 0xf'f + 0b1'0, 1000257);
    REAL(1'0.2'5, 10.25);

    struct { int whole; char *pointer; } empty = {};
    CHECK(!empty.whole && !empty.pointer);

    /* `auto` is still a storage class, and the new keywords are still names. */
    auto int plain = 2.5;
    int constexpr = 6;
    EQUAL(plain + constexpr, 8);

    switch (plain) {
    case 2: plain++; [[fallthrough]];
    case 3: int declared = 1; plain += declared;
    default:
    }
    { goto end; plain = 0; end: }
    EQUAL(plain, 4);
}
