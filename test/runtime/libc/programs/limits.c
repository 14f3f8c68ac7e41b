#include "check.h"
#include <limits.h>
#include <stddef.h>
#include <stdint.h>

#define HAS_TYPE(value, type) _Generic(value, type: 1, default: 0)

int main(void)
{
    CHECK(sizeof(int16_t) == 2 && sizeof(uint32_t) == 4 && sizeof(int64_t) == 8 && sizeof(intptr_t) == sizeof(void *));
    CHECK(HAS_TYPE(sizeof 0, size_t) && HAS_TYPE((char *)0 - (char *)0, ptrdiff_t) && HAS_TYPE(L'a', wchar_t));
    CHECK(HAS_TYPE(INT_MIN, int) && HAS_TYPE(UINT_MAX, unsigned) && HAS_TYPE(UINT32_C(1), uint32_t));
    CHECK(UINT_MAX == (unsigned)-1 && INT_MAX == UINT_MAX / 2 && SIZE_MAX == (size_t)-1 && USHRT_MAX == 65535L);
    CHECK(INT8_MIN == -128 && INT32_MIN < 0 && UINT64_MAX == -1ULL);
}
