/* C17 6.4.4.4: character constants. */
#include <stddef.h>
#include "language.h"

#if '\377' < 0 && 'a' == 97
#define SIGNED_IN_CONDITIONS 1
#else
#define SIGNED_IN_CONDITIONS 0
#endif

int main(void)
{
    HAS_TYPE('a', int);
    EQUAL('A', 65);
    EQUAL('9' - '0', 9);
    EQUAL(' ', 32);
    EQUAL('"', 34);

    EQUAL('\a', 7);
    EQUAL('\b', 8);
    EQUAL('\t', 9);
    EQUAL('\n', 10);
    EQUAL('\v', 11);
    EQUAL('\f', 12);
    EQUAL('\r', 13);
    EQUAL('\"', 34);
    EQUAL('\'', 39);
    EQUAL('\?', 63);
    EQUAL('\\', 92);
    EQUAL('\0', 0);
    EQUAL('\12', 10);
    EQUAL('\101', 65);
    EQUAL('\x7', 7);
    EQUAL('\x0000004A', 74);

    /* The value is that of a char, which is signed. */
    EQUAL('\177', 127);
    EQUAL('\x80', -128);
    EQUAL('\377', -1);
    EQUAL(SIGNED_IN_CONDITIONS, 1);

    /* Several characters make one int, with the first in the highest byte. */
    EQUAL('ab', 0x6162);
    EQUAL('RIFF', 0x52494646);
    EQUAL('\0\377', 255);
    EQUAL('a\377', 0x61ff);
    EQUAL('\377\377\377\376', -2);
    EQUAL('\1011', 0x4131);
    EQUAL('\18', 0x0138);

    HAS_TYPE(L'a', wchar_t);
    EQUAL(L'\377', 255);
    EQUAL(L'\x1234', 0x1234);
}
