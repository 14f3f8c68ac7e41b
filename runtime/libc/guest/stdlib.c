#include <inttypes.h>
#include <limits.h>
#include <locale.h>
#include <malloc.h>
#include <string.h>

int abs(int value) { return value < 0 ? -value : value; }
long labs(long value) { return value < 0 ? -value : value; }
long long llabs(long long value) { return value < 0 ? -value : value; }
intmax_t imaxabs(intmax_t value) { return llabs(value); }

div_t div(int dividend, int divisor) { return (div_t){ dividend / divisor, dividend % divisor }; }
ldiv_t ldiv(long dividend, long divisor) { return (ldiv_t){ dividend / divisor, dividend % divisor }; }
lldiv_t lldiv(long long dividend, long long divisor) { return (lldiv_t){ dividend / divisor, dividend % divisor }; }
imaxdiv_t imaxdiv(intmax_t dividend, intmax_t divisor) { return (imaxdiv_t){ dividend / divisor, dividend % divisor }; }

/* The C standard's example generator, which is also that of the Pocket Viewer and the Prizm. */
static unsigned long random_state = 1;

void srand(unsigned seed) { random_state = seed; }

int rand(void)
{
    random_state = random_state * 1103515245UL + 12345UL;
    return (int)(random_state >> 16 & 0x7fff);
}

double atof(const char *text) { return strtod(text, NULL); }
int atoi(const char *text) { return (int)strtoll(text, NULL, 10); }
long atol(const char *text) { return strtol(text, NULL, 10); }
long long atoll(const char *text) { return strtoll(text, NULL, 10); }
long double strtold(const char *text, char **end) { return strtod(text, end); }
intmax_t strtoimax(const char *text, char **end, int base) { return strtoll(text, end, base); }
uintmax_t strtoumax(const char *text, char **end, int base) { return strtoull(text, end, base); }

void *memalign(size_t alignment, size_t size) { return aligned_alloc(alignment, size); }

/* No device has environment variables. */
char *getenv(const char *name)
{
    (void)name;
    return NULL;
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
