/* A test program prints nothing but a dot for each check that holds. */
#include <stdio.h>
#include <string.h>

#define EQUAL(found, wanted) compare(__LINE__, (long long)(found), (long long)(wanted))
#define CHECK(...) compare(__LINE__, !!(__VA_ARGS__), 1)
#define HAS_TYPE(value, type) CHECK(_Generic((value), type: 1, default: 0))
#define HAS_BYTES(object, bytes) CHECK(sizeof(object) == sizeof(bytes) - 1 && !memcmp(&(object), bytes, sizeof(object)))

static void compare(int line, long long found, long long wanted)
{
    if (found == wanted) putchar('.');
    else printf("\nline %d: %lld, expected %lld\n", line, found, wanted);
}
