/* C17 6.4.3, and the prefixes of 6.4.4.4 and 6.4.5: universal character names and Unicode literals. */
#include <stdint.h>
#include "language.h"

static int größe = 3, 幅 = 4;

int main(void)
{
    HAS_BYTES("é", "\xc3\xa9\0");
    HAS_BYTES("\u00e9\e", "\xc3\xa9\33\0");
    HAS_BYTES("\u00e9f", "\xc3\xa9\x66\0");
    HAS_BYTES("\u0024\u0040", "$@\0");
    HAS_BYTES(u8"€", "\xe2\x82\xac\0");
    HAS_BYTES(u8"\xe9", "\xe9\0");
    HAS_TYPE(u8"a", char *);

    /* Each side of the points where UTF-8 takes another byte. */
    HAS_BYTES(u8"\u07ff", "\xdf\xbf\0");
    HAS_BYTES(u8"\u0800", "\xe0\xa0\x80\0");
    HAS_BYTES(u8"\ufffd", "\xef\xbf\xbd\0");
    HAS_BYTES(u8"\U00010000", "\xf0\x90\x80\x80\0");
    HAS_BYTES(u8"\U0010ffff", "\xf4\x8f\xbf\xbf\0");

    HAS_BYTES(u"é" "a\U0001F600", "\0\xe9\0a\xd8\x3d\xde\0\0\0");
    HAS_BYTES("é" u"", "\0\xe9\0\0");
    HAS_BYTES(u"𝄞", "\xd8\x34\xdd\x1e\0\0");
    HAS_BYTES(u"\U0010ffff", "\xdb\xff\xdf\xff\0\0");
    HAS_BYTES(u"\xd800", "\xd8\0\0\0");
    HAS_BYTES(U"€", "\0\0\x20\xac\0\0\0\0");
    HAS_BYTES(U"𝄞", "\0\1\xd1\x1e\0\0\0\0");
    HAS_TYPE(u"a", uint_least16_t *);
    HAS_TYPE(U"a", uint_least32_t *);
    EQUAL(L"aé€"[OPAQUE(2)], 0x20ac);

    EQUAL(sizeof u'x', 2);
    HAS_TYPE(U'x', uint_least32_t);
    EQUAL(u'€', 0x20ac);
    EQUAL(u'\xffff', 65535);
    EQUAL(U'𝄞', 0x1d11e);
    EQUAL(U'\xffffffff', 4294967295);
    EQUAL(L'\u03a9', 0x3a9);

    uint_least16_t padded[4] = u"𝄞", exact[2] = u"αβ";
    HAS_BYTES(padded, "\xd8\x34\xdd\x1e\0\0\0\0");
    HAS_BYTES(exact, "\3\xb1\3\xb2");

    int u = 1, U = 2, u8 = 3, L = 4;
    EQUAL(u + U + u8 + L, 10);
    EQUAL(größe * 幅, 12);
}
