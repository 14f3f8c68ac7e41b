#include "check.h"
#include <errno.h>
#include <locale.h>
#include <stdlib.h>
#include <uchar.h>
#include <wchar.h>

int main(void)
{
    wchar_t wide[8];
    char text[8];
    char16_t units[2];
    char32_t code;
    mbstate_t state = { 0 };

    CHECK(setlocale(LC_ALL, "C.UTF-8") && !setlocale(LC_ALL, "xx_XX") && *localeconv()->decimal_point == '.');
    CHECK(wcslen(wcscat(wcscpy(wide, L"ab"), L"ab")) == 4 && wcscmp(wide, L"abab") == 0 && wcscmp(wide, L"aba") > 0);
    CHECK(wcsrchr(wide, L'a') == wide + 2 && wcsstr(wide, L"ba") == wide + 1 && !wcschr(wide, L'c'));

    CHECK(mbstowcs(wide, "a\xc3\xa9", 8) == 2 && wide[1] == 0xe9 && wide[2] == 0);
    CHECK(wcstombs(text, wide, 2) == 1 && wcstombs(text, wide, 8) == 3);
    TEXT(text, "a\xc3\xa9");
    CHECK(mbrtoc32(&code, "\xe2\x82", 2, &state) == (size_t)-2 && !mbsinit(&state));
    CHECK(mbrtoc32(&code, "\xac", 1, &state) == 1 && code == 0x20ac && mbsinit(&state));
    CHECK(mbrtoc16(units, "\xf0\x9f\x98\x80", 4, &state) == 4 && mbrtoc16(units + 1, "", 1, &state) == (size_t)-3);
    CHECK(units[0] == 0xd83d && units[1] == 0xde00);
    CHECK(c16rtomb(text, units[0], &state) == 0 && c16rtomb(text, units[1], &state) == 4);
    CHECK(memcmp(text, "\xf0\x9f\x98\x80", 4) == 0);
    SETS_ERRNO(EILSEQ, mblen("\xe0\x80\x80", 3) == -1);
}
