/* A `string` is a value of 19 characters and a zero. What does not fit is cut off. */
#pragma once

extern "C" int __compare_text(const char *first, const char *second) __asm__("strcmp");

#define __STRING_COMPARISON(symbol) \
    bool __operator symbol(const char *other) const { return __compare_text(text, other) symbol 0; } \
    bool __operator symbol(const string &other) const { return __compare_text(text, other.text) symbol 0; }

#define __STRING_JOINING(type, format) \
    string &__operator +=(type value) { StringFormat(text, "%s" format, text, value); return *__this; } \
    string __operator +(type value) const { string joined = *__this; return joined += value; }

struct string {
    char text[20];

    string() : text() {}
    string(const char *from) : text() { StringFormat(text, "%s", from); }
    string(char from) : text() { *__this += from; }
    string(int from) : text() { *__this += from; }
    string(long from) : text() { *__this += from; }
    string(float from) : text() { *__this += from; }
    __operator char *() const { return (char *)text; }

    __STRING_COMPARISON(==) __STRING_COMPARISON(!=) __STRING_COMPARISON(<) __STRING_COMPARISON(>)
    __STRING_COMPARISON(<=) __STRING_COMPARISON(>=)
    __STRING_JOINING(const char *, "%s") __STRING_JOINING(const string &, "%s") __STRING_JOINING(char, "%c")
    __STRING_JOINING(int, "%d") __STRING_JOINING(long, "%ld") __STRING_JOINING(float, "%f")
};

inline string __operator +(const char *first, const string &second) { return string(first) + second; }
inline bool __operator ==(const char *first, const string &second) { return second == first; }
inline bool __operator !=(const char *first, const string &second) { return second != first; }

#undef __STRING_COMPARISON
#undef __STRING_JOINING
