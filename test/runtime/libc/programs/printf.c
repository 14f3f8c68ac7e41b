#include "check.h"
#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdlib.h>

static void prints(int id, int line, const char *expected, const char *format, ...)
{
    char text[100];
    va_list values;
    va_start(values, format);
    int length = vsnprintf(text, sizeof text, format, values);
    va_end(values);
    check_text(id, line, text, expected);
    check_equal(id, line, length, strlen(expected));
}

#define PRINTS(...) prints(CHECK_ID, __VA_ARGS__)

static void integers(void)
{
    PRINTS("-5|   42|42   |00042|+7| 7", "%d|%5d|%-5i|%05d|%+d|% d", -5, 42, 42, 42, 7, 7);
    PRINTS("-0042|  007||-007 ", "%05d|%05.3d|%.0d|%-5.3d", -42, 7, 0, -7);
    PRINTS("ff 0XFF 0 017 0 0x00ff 101", "%x %#X %#x %#o %#.0o %#06x %b", 255, 255, 0, 15, 0, 255, 5);
    PRINTS("-1 255 -1 65535", "%hhd %hhu %hd %hu", 255, -1, -1, -1);
    PRINTS("-2147483648 4294967295 3", "%ld %lu %d", (long)INT32_MIN, (unsigned long)UINT32_MAX, 3);
    PRINTS("1 -9223372036854775808 ffffffffffffffff", "%d %lld %llx", 1, (long long)INT64_MIN, -1LL);
    PRINTS("2 -3 100000 5", "%zu %td %" PRId32 " %jd", (size_t)2, (ptrdiff_t)-3, (int32_t)100000L, (intmax_t)5);
    PRINTS("   1|1   |001|1", "%*d|%*d|%.*d|%.*d", 4, 1, -4, 1, 3, 1, -3, 1);
    PRINTS(sizeof(int) == 2 ? "65535" : "4294967295", "%u", -1);
}

static void floats(void)
{
    PRINTS("1.500000 -0.0 3. 0003.14", "%f %.1f %#.0f %07.2f", 1.5f, -0.0, 3.0, 3.14159);
    PRINTS("0 2 2 0.12 0.38 1.00", "%.0f %.0f %.0f %.2f %.2f %.2f", 0.5, 1.5, 2.5, 0.125, 0.375, 1.005);
    PRINTS("0.100000000000000005551115123126", "%.30f", 0.1);
    PRINTS("99999999999999991611392", "%.0f", 1e23);
    PRINTS("1.234500e+03 1E+01 0.0e+00 4.94e-324", "%e %.0E %.1e %.2e", 1234.5, 9.9, 0.0, (double)DBL_TRUE_MIN);
    PRINTS("100000 1e+06 0.0001 1e-05 0 1.00", "%g %g %g %g %g %#.3g", 1e5, 999999.5, 1e-4, 1e-5, 0.0, 1.0);
    PRINTS("1.7976931348623157e+308 2.5", "%.17g %Lg", (double)DBL_MAX, 2.5L);
    PRINTS("0x1.8p+0 -0X1P-1 0x0p+0 0x2.0p+0", "%a %A %a %.1a", 1.5, -0.5, 0.0, 1.99);
    PRINTS("  inf -INF nan", "%05f %E %g", (double)INFINITY, -HUGE_VAL, (double)NAN);
}

static void text(void)
{
    char unterminated[2] = { 'a', 'b' }, small[4] = "xxx", *made;
    int count = 0;
    PRINTS("a|  b|c  |ab|100%", "%c|%3s|%-3s|%.2s|100%%", 'a', "b", "c", unterminated);
    PRINTS("(nil) 0x10", "%p %p", (void *)0, (void *)16);
    PRINTS("wide w", "%ls %lc", L"wide", L'w');
    PRINTS("abc.", "abc%n.", &count);
    CHECK(count == 3);
    CHECK(snprintf(small, 0, "%d", 12345) == 5 && small[0] == 'x');
    CHECK(snprintf(small, sizeof small, "%d", 12345) == 5);
    TEXT(small, "123");
    CHECK(sprintf(small, "a%cb", 0) == 3 && small[2] == 'b');
    CHECK(asprintf(&made, "%s-%d", "a", 10) == 4);
    TEXT(made, "a-10");
    free(made);
}

int main(void)
{
    integers();
    floats();
    text();
}
