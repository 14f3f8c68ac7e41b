#include "check.h"

struct flags { unsigned kind : 3; int offset : 6; unsigned : 2; _Bool on : 1; unsigned : 0; unsigned last : 31; };
struct __attribute__((packed)) tight { unsigned char head : 3; unsigned body : 30; unsigned long long tail : 39; };

static struct flags initial = { 5, -2, 1, 1 };

int main(void)
{
    HAS_BYTES(initial, "\xbf\x10\0\0\0\0\0\2");
    struct flags flags = initial;
    EQUAL(flags.offset, -2);
    EQUAL(flags.kind += 4, 1);
    EQUAL(flags.offset = 33, -31);
    EQUAL(flags.on = 4, 1);
    EQUAL(flags.last - 2 < 0, 1);
    EQUAL(flags.kind--, 1);
    EQUAL(--flags.kind, 7);

    struct tight tight = { 7, 1, 0x4000000001 };
    HAS_BYTES(tight, "\xe0\0\0\0\xc0\0\0\0\1");
    tight.body--;
    tight.body--;
    EQUAL(tight.body, 0x3fffffff);
    EQUAL(tight.head + tight.tail, 0x4000000008);
}
