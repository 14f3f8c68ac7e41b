#include <stddef.h>
#include "check.h"

int main(void)
{
    HAS_BYTES("a" "\x62" "\143\n", "abc\12\0");
    HAS_BYTES("\u00e9\e", "\xc3\xa9\33\0");
    HAS_BYTES(u"é" "a\U0001F600", "\0\xe9\0a\xd8\x3d\xde\0\0\0");
    HAS_BYTES(U"€", "\0\0\x20\xac\0\0\0\0");
    HAS_BYTES(u8"€", "\xe2\x82\xac\0");
    wchar_t wide[] = L"ab";
    EQUAL(sizeof wide / sizeof(wchar_t) + wide[1], 3 + L'b');
    EQUAL(sizeof u'x', 2);
    CHECK(!strcmp(__func__, "main"));
}
