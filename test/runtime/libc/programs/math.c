#include "check.h"
#include <errno.h>
#include <float.h>
#include <math.h>

static int close_to(double value, double expected) { return fabs(value - expected) <= 4e-15 * fabs(expected); }

int main(void)
{
    int exponent;
    double whole;
    float single;
    long double extended;
    double (*function)(double) = floor;

    CHECK(function(-1.5) == -2 && ceilf(1.25f) == 2 && truncl(-1.5L) == -1 && sqrt(6.25) == 2.5);
    CHECK(round(-2.5) == -3 && round(0.49999999999999994) == 0 && rint(2.5) == 2 && rint(-3.5) == -4);
    CHECK(lround(100000.5) == 100001L && llrint(5e9) == 5000000000LL && signbit(round(-0.25)));
    CHECK(fmod(-7, 2) == -1 && remainder(7, 2) == -1 && remquo(-11, 2, &exponent) == 1 && exponent == -6);
    CHECK(frexp(48, &exponent) == 0.75 && exponent == 6 && ldexp(3, -1075) == 2 * DBL_TRUE_MIN && ilogb(0.1) == -4);
    CHECK(modf(-2.5, &whole) == -0.5 && whole == -2 && modff(1.5f, &single) == 0.5f && single == 1);
    CHECK(modfl(3.25L, &extended) == 0.25 && extended == 3);
    CHECK(fmax(NAN, 1) == 1 && fmin(2, NAN) == 2 && fdim(1, 2) == 0 && copysign(2, -0.0) == -2);
    CHECK(nextafter(1, 2) == 1 + DBL_EPSILON && nextafterf(-1, 0) == FLT_EPSILON / 2 - 1);
    CHECK(fma(1 + DBL_EPSILON, 1 - DBL_EPSILON, -1) == -DBL_EPSILON * DBL_EPSILON);
    CHECK(pow(2, 10) == 1024 && pow(10, 15) == 1e15 && pow(10, -5) == 1e-5 && pow(1, NAN) == 1 && exp2(-2) == 0.25);
    CHECK(pow(10, 23) == 1e23 && pow(10, -201) == 1e-201 && pow(-2, 3) == -8 && pow(0, -1) == HUGE_VAL && pow(7, 0) == 1);
    CHECK(log10(1000) == 3 && log2(8) == 3 && cbrt(-27) == -3 && hypot(3, 4) == 5 && tgamma(6) == 120);

    CHECK(close_to(sin(1), 0.8414709848078965) && close_to(atan2(1, -1), 3 * M_PI_4) && close_to(exp(1), M_E));
    CHECK(close_to(erf(0.5), 0.5204998778130465) && close_to(erfc(3), 2.209049699858544e-5));
    CHECK(close_to(tgamma(-0.5), -2 * sqrt(M_PI)) && close_to(lgamma(100), 359.1342053695754));
    CHECK(cosf(1) == (float)cos(1));

    CHECK(isnan(NAN) && isinf(-HUGE_VAL) && !isfinite(INFINITY) && isnormal(1.0) && !isnormal(0.0));
    CHECK(fpclassify((float)FLT_TRUE_MIN) == FP_SUBNORMAL && fpclassify((double)FLT_TRUE_MIN) == FP_NORMAL);
    SETS_ERRNO(EDOM, isnan(sqrt(-1)));
    SETS_ERRNO(EDOM, isnan(acos(2)));
    SETS_ERRNO(ERANGE, log(0) == -HUGE_VAL);
    SETS_ERRNO(ERANGE, expf(100) == HUGE_VALF);
    SETS_ERRNO(0, isnan(sin(NAN)));
}
