#include "check.h"

#define COUNT(...) (0 __VA_OPT__(+ sizeof((int[]){ __VA_ARGS__ }) / sizeof(int)))

static_assert(sizeof(bool) == 1);
_Static_assert(_Alignof(long long) == 4, "alignment is capped");

[[nodiscard, gnu::noinline]] static int same([[maybe_unused]] int unused, int) { return 1; }

constexpr short SIDE = 3;
static constexpr bool NONE[SIDE * 2] = {};

int main(void)
{
    int constexpr = sizeof NONE;
    CHECK(constexpr == 6 && _Generic(&SIDE, const short *: !NONE[5]));
    const auto half = 0.5f;
    static constexpr auto WIDE = 1LL << 40;
    auto int plain = 2.5;
    CHECK(_Generic(&half, const float *: 1) && WIDE >> 40 == 1 && plain == 2);
    bool flag = 2;
    int *nothing = nullptr;
    typeof_unqual(const int) changeable = true;
    changeable += flag + false;
    CHECK(changeable == 2 && nothing == nullptr && same(0, 0));
    EQUAL(COUNT() + COUNT(4, 5), 2);
    switch (changeable) {
    case 2: changeable++; [[fallthrough]];
    case 3: int declared = 1; changeable += declared;
    default:
    }
    EQUAL(changeable, 4);
#if !__has_include("check.h") || __has_include(<absent.h>)
    CHECK(0);
#endif
}
