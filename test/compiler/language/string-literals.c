/* C17 6.4.5: string literals, and __func__ from 6.4.2.2. */
#include <stddef.h>
#include "language.h"

static const char *greeting(void) { return "hello"; }
static const char *own_name(void) { return __func__; }

int main(void)
{
    HAS_BYTES("", "\0");
    EQUAL(sizeof "abc", 4);
    EQUAL(sizeof "a\0b", 4);
    EQUAL(strlen("a\0b"), 1);
    HAS_TYPE("abc", char *);
    HAS_TYPE(&"abc", char (*)[4]);
    EQUAL("abc"[1], 'b');
    EQUAL("abc"[OPAQUE(3)], 0);
    EQUAL(2["abc"], 'c');
    EQUAL(*("abc" + 2), 'c');
    EQUAL("\xff"[0], -1);
    EQUAL("\xff"[OPAQUE(0)], -1);
    TEXT(greeting() + 3, "lo");
    EQUAL(sizeof "/* // */", 9);
    EQUAL("'\"\\"[1], 34);

    /* An escape ends with its literal, and an octal one after three digits. */
    HAS_BYTES("a" "\x62" "\143\n", "abc\12\0");
    HAS_BYTES("\x4" "1", "\004\061\0");
    HAS_BYTES("\1" "23", "\x01\x32\x33\0");
    HAS_BYTES("\1234", "S4\0");
    HAS_BYTES("\08", "\x00\x38\0");
    HAS_BYTES("\\n", "\x5c\x6e\0");
    HAS_BYTES("" "a" "", "a\0");
    TEXT("one \
line", "one line");

    /* Literals that start or end alike keep their own bytes. */
    const char *first = OPAQUE(&*"ab\0c"), *second = OPAQUE(&*"ab\0d"), *tail = OPAQUE(&*"b");
    EQUAL(second[3] - first[3], 1);
    TEXT(tail, first + 1);

    wchar_t wide[] = L"ab";
    EQUAL(sizeof wide / sizeof(wchar_t) + wide[1], 3 + L'b');
    HAS_TYPE(L"a", wchar_t *);
    EQUAL(LENGTH("a" L"b" "c"), 4);
    HAS_TYPE("a" L"b", wchar_t *);
    EQUAL(L"\xff"[0], 255);
    EQUAL(("\xff" L"")[0], 255);

    TEXT(__func__, "main");
    TEXT(own_name(), "own_name");
    EQUAL(sizeof __func__, 5);
    HAS_TYPE(__func__, const char *);
    CHECK(__func__ == __func__);
}
