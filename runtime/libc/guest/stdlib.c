#include <errno.h>
#include <inttypes.h>
#include <limits.h>
#include <locale.h>
#include <malloc.h>
#include <stdio.h>
#include <string.h>

int abs(int value) { return value < 0 ? -value : value; }
long labs(long value) { return value < 0 ? -value : value; }
long long llabs(long long value) { return value < 0 ? -value : value; }
intmax_t imaxabs(intmax_t value) { return llabs(value); }

div_t div(int dividend, int divisor) { return (div_t){ dividend / divisor, dividend % divisor }; }
ldiv_t ldiv(long dividend, long divisor) { return (ldiv_t){ dividend / divisor, dividend % divisor }; }
lldiv_t lldiv(long long dividend, long long divisor) { return (lldiv_t){ dividend / divisor, dividend % divisor }; }
imaxdiv_t imaxdiv(intmax_t dividend, intmax_t divisor) { return (imaxdiv_t){ dividend / divisor, dividend % divisor }; }

double atof(const char *text) { return strtod(text, NULL); }
long atol(const char *text) { return strtol(text, NULL, 10); }
long long atoll(const char *text) { return strtoll(text, NULL, 10); }
long double strtold(const char *text, char **end) { return strtod(text, end); }
intmax_t strtoimax(const char *text, char **end, int base) { return strtoll(text, end, base); }
uintmax_t strtoumax(const char *text, char **end, int base) { return strtoull(text, end, base); }

/* The linker puts these in place of calloc and reallocarray where an add-in has its own malloc or realloc. */
void *__calloc_by_malloc(size_t count, size_t size)
{
    void *block = __builtin_mul_overflow(count, size, &size) ? NULL : malloc(size);
    return block ? memset(block, 0, size) : NULL;
}

void *__reallocarray_by_realloc(void *block, size_t count, size_t size)
{
    return __builtin_mul_overflow(count, size, &size) ? NULL : realloc(block, size);
}

void *memalign(size_t alignment, size_t size) { return aligned_alloc(alignment, size); }

int posix_memalign(void **block, size_t alignment, size_t size)
{
    if (alignment < sizeof(void *) || alignment & (alignment - 1)) return EINVAL;
    void *aligned = aligned_alloc(alignment, size);
    if (!aligned) return ENOMEM;
    *block = aligned;
    return 0;
}

/* As in newlib, a bad base gives NULL, and only base 10 has a sign. */
static char *write_digits(unsigned value, char *text, int base)
{
    int length = 1;
    text[0] = 0;
    if (base < 2 || base > 36) return NULL;
    for (unsigned rest = value; rest >= (unsigned)base; rest /= base) length++;
    for (text[length] = 0; length-- > 0; value /= base) text[length] = "0123456789abcdefghijklmnopqrstuvwxyz"[value % base];
    return text;
}

char *utoa(unsigned value, char *text, int base) { return write_digits(value, text, base); }

char *itoa(int value, char *text, int base)
{
    if (value >= 0 || base != 10) return write_digits(value, text, base);
    text[0] = '-';
    return write_digits(-(unsigned)value, text + 1, base) - 1;
}

char *gcvt(double value, int digits, char *text)
{
    sprintf(text, "%.*g", digits, value);
    return text;
}

char *setlocale(int category, const char *name)
{
    if (category < 0 || category > LC_ALL) return NULL;
    return !name || !*name || !strcmp(name, "C") || !strcmp(name, "POSIX") || !strcmp(name, "C.UTF-8") ? "C" : NULL;
}

struct lconv *localeconv(void)
{
    static struct lconv conventions = {
        ".", "", "", "", "", "", "", "", "", "",
        CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX,
        CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX,
    };
    return &conventions;
}
