#include <wchar.h>

size_t wcslen(const wchar_t *text)
{
    size_t length = 0;
    while (text[length]) length++;
    return length;
}

wchar_t *wmemmove(wchar_t *to, const wchar_t *from, size_t count)
{
    return __builtin_memmove(to, from, count * sizeof *to);
}

wchar_t *wmemcpy(wchar_t *to, const wchar_t *from, size_t count) { return wmemmove(to, from, count); }

wchar_t *wmemset(wchar_t *to, wchar_t character, size_t count)
{
    while (count > 0) to[--count] = character;
    return to;
}

wchar_t *wmemchr(const wchar_t *text, wchar_t character, size_t count)
{
    for (; count > 0; count--, text++)
        if (*text == character) return (wchar_t *)text;
    return NULL;
}

int wmemcmp(const wchar_t *left, const wchar_t *right, size_t count)
{
    for (; count > 0; count--, left++, right++)
        if (*left != *right) return *left < *right ? -1 : 1;
    return 0;
}

static size_t bounded_length(const wchar_t *text, size_t most)
{
    const wchar_t *end = wmemchr(text, 0, most);
    return end ? (size_t)(end - text) : most;
}

wchar_t *wcscpy(wchar_t *to, const wchar_t *from) { return wmemcpy(to, from, wcslen(from) + 1); }

wchar_t *wcsncpy(wchar_t *to, const wchar_t *from, size_t count)
{
    size_t length = bounded_length(from, count);
    wmemset(to + length, 0, count - length);
    return wmemcpy(to, from, length);
}

wchar_t *wcsncat(wchar_t *to, const wchar_t *from, size_t most)
{
    size_t length = bounded_length(from, most);
    wmemcpy(to + wcslen(to), from, length)[length] = 0;
    return to;
}

wchar_t *wcscat(wchar_t *to, const wchar_t *from) { return wcsncat(to, from, (size_t)-1); }

int wcsncmp(const wchar_t *left, const wchar_t *right, size_t most)
{
    size_t length = bounded_length(left, most);
    return wmemcmp(left, right, length < most ? length + 1 : most);
}

int wcscmp(const wchar_t *left, const wchar_t *right) { return wcsncmp(left, right, (size_t)-1); }
wchar_t *wcschr(const wchar_t *text, wchar_t character) { return wmemchr(text, character, wcslen(text) + 1); }

wchar_t *wcsrchr(const wchar_t *text, wchar_t character)
{
    for (size_t count = wcslen(text) + 1; count > 0; count--)
        if (text[count - 1] == character) return (wchar_t *)text + count - 1;
    return NULL;
}

wchar_t *wcsstr(const wchar_t *text, const wchar_t *part)
{
    size_t length = wcslen(part);
    while (wcsncmp(text, part, length) != 0)
        if (!*text++) return NULL;
    return (wchar_t *)text;
}
