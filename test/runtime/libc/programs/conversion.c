#include "check.h"
#include <errno.h>
#include <float.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>

int main(void)
{
    char *end;
    CHECK(atoi(" -12x") == -12 && atoi("x") == 0 && atol("100000") == 100000L && atoll("-5000000000") == -5000000000LL);
    CHECK(strtol("0x1Fg", &end, 0) == 31 && *end == 'g');
    CHECK(strtol("0xg", &end, 16) == 0 && *end == 'x');
    CHECK(strtol("089", &end, 0) == 0 && *end == '8');
    CHECK(strtol(" +", &end, 10) == 0 && *end == ' ');
    CHECK(strtol("zz", NULL, 36) == 1295 && strtol("102", NULL, 2) == 2);
    SETS_ERRNO(0, strtol("-2147483648", NULL, 10) == LONG_MIN && strtoul("-1", NULL, 10) == ULONG_MAX);
    SETS_ERRNO(ERANGE, strtol("2147483648", &end, 10) == LONG_MAX && !*end);
    SETS_ERRNO(ERANGE, strtoll("-99999999999999999999999", NULL, 10) == LLONG_MIN);
    SETS_ERRNO(0, strtoull("18446744073709551615", NULL, 10) == ULLONG_MAX);
    SETS_ERRNO(ERANGE, strtoull("18446744073709551616", NULL, 10) == ULLONG_MAX);
    SETS_ERRNO(EINVAL, strtol("1", NULL, 1) == 0);

    CHECK(atof("  .5e1") == 5 && strtold("-0x1.8p1", NULL) == -3 && signbit(atof("-0")));
    CHECK(strtod("1e+x", &end) == 1 && *end == 'e');
    CHECK(strtod("0x", &end) == 0 && *end == 'x');
    CHECK(strtod(".", &end) == 0 && *end == '.');
    CHECK(strtod("infinit", &end) == HUGE_VAL && *end == 'i');
    CHECK(isnan(strtod("NaN(1)z", &end)) && *end == 'z');
    /* As a double, this is exactly between two floats. */
    CHECK(strtof("1.00000005960464477539062500001", NULL) == 1 + FLT_EPSILON);
    SETS_ERRNO(ERANGE, strtod("1e999", NULL) == HUGE_VAL);
    SETS_ERRNO(ERANGE, strtof("1e-60", NULL) == 0);

    CHECK(abs(-3) == 3 && labs(-100000L) == 100000L && llabs(-5000000000LL) == 5000000000LL);
    CHECK(div(-7, 2).quot == -3 && ldiv(-7, 2).rem == -1 && lldiv(5000000001LL, 2).quot == 2500000000LL);
}
