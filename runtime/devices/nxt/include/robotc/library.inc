/* ROBOTC's part of the C library, and its own string calls. It has no standard headers, so their other names are free. */
#pragma once

#include <stddef.h>

extern "C" {
double sin(double), cos(double), tan(double), asin(double), acos(double), atan(double), atan2(double, double);
double sqrt(double), exp(double), log(double), log10(double), pow(double, double);
double ceil(double), floor(double), round(double), fabs(double);
int rand(void);
void srand(unsigned seed);

void *__fill(void *to, int value, size_t size) __asm__("memset");
void *__move(void *to, const void *from, size_t size) __asm__("memmove");
int __compare(const void *first, const void *second, size_t size) __asm__("memcmp");
size_t __length(const char *text) __asm__("strlen");
char *__find(const char *text, const char *part) __asm__("strstr");
long __to_long(const char *text) __asm__("atol");

char *strcpy(char *to, const char *from);
char *strncpy(char *to, const char *from, size_t size);
char *strcat(char *to, const char *from);
char *strncat(char *to, const char *from, size_t size);
int strcmp(const char *first, const char *second);
int strncmp(const char *first, const char *second, size_t size);
double atof(const char *text);
int sprintf(char *to, const char *format, ...);
int snprintf(char *to, size_t size, const char *format, ...);
int sscanf(const char *text, const char *format, ...);
int printf(const char *format, ...);
}

#define PI 3.14159265358979

inline int abs(int value) { return value < 0 ? -value : value; }
inline long abs(long value) { return value < 0 ? -value : value; }
inline float abs(float value) { return fabs(value); }
inline short sgn(float value) { return (value > 0) - (value < 0); }
inline float degreesToRadians(float degrees) { return degrees * PI / 180; }
inline float radiansToDegrees(float radians) { return radians * 180 / PI; }
inline float sinDegrees(float degrees) { return sin(degreesToRadians(degrees)); }
inline float cosDegrees(float degrees) { return cos(degreesToRadians(degrees)); }

/* From 0 to the limit, both included. */
inline long random(long limit) { return rand() % (limit + 1); }

inline void memset(void &to, long value, long size) { __fill(&to, value, size); }
inline void memcpy(void &to, const void &from, long size) { __move(&to, &from, size); }
inline void memmove(void &to, const void &from, long size) { __move(&to, &from, size); }
inline int memcmp(const void &first, const void &second, long size) { return __compare(&first, &second, size); }
inline int strlen(const char *text) { return __length(text); }
inline long atoi(const char *text) { return __to_long(text); }

/* What goes into a `string` is cut to fit. */
int sprintf(string &to, const char *format, ...) __asm__("StringFormat");
inline void StringFromChars(string &to, const char *from) { StringFormat(to, "%s", from); }
inline void strcpy(string &to, const char *from) { StringFromChars(to, from); }
inline void strcat(string &to, const char *from) { StringFormat(to, "%s%s", (const char *)to, from); }
inline void StringConcatenate(string &to, const char *from) { strcat(to, from); }
inline void StringConcatenate(string &to, char from) { to += from; }
inline char StringGetChar(const char *text, long index) { return text[index]; }
inline char strIndex(const char *text, long index) { return text[index]; }

inline int StringFind(const char *text, const char *part)
{
    const char *found = __find(text, part);
    return found ? found - text : -1;
}

inline void StringDelete(char *text, long index, long size)
{
    long length = strlen(text);
    if (index < 0 || index > length || size < 0) return;
    if (size > length - index) size = length - index;
    __move(text + index, text + index + size, length - index - size + 1);
}

inline void strTrim(char *text)
{
    long length = strlen(text), start = 0;
    while (length > 0 && (ubyte)text[length - 1] <= ' ') text[--length] = 0;
    while (start < length && (ubyte)text[start] <= ' ') start++;
    StringDelete(text, 0, start);
}
