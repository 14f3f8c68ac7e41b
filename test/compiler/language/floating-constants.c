/* C17 6.4.4.2: floating constants. */
#include <float.h>
#include "language.h"

int main(void)
{
    REAL(1., 1);
    REAL(.5, 0.5);
    REAL(1e3, 1000);
    REAL(1.E+2, 100);
    REAL(25e-2, 0.25);
    REAL(010.5, 10.5);
    REAL(09e0, 9);
    REAL(0e999, 0);
    EQUAL(0x1.8p3 * .5, 6);
    REAL(0x.8p0, 0.5);
    REAL(0xAp-1, 5);
    REAL(0X1.P+4, 16);
    REAL(0x1.fp0f, 1.9375);
    REAL(0x1ep1, 60);

    HAS_TYPE(1.0, double);
    HAS_TYPE(1e0f, float);
    HAS_TYPE(1.F, float);
    HAS_TYPE(1.0L, long double);
    HAS_TYPE(0x1p0l, long double);

    /* The nearest value is taken, and a tie goes to the even one. */
    EQUAL(bits_of_double(0.1), 0x3fb999999999999a);
    EQUAL(bits_of_double(0.1f), 0x3fb99999a0000000);
    EQUAL(bits_of_double(1e23), 0x44b52d02c7e14af6);
    REAL(9007199254740993.0, 0x1p53);
    REAL(9007199254740993.0000001, 0x1p53 + 2);
    REAL(16777217.0f, 16777216);
    REAL(16777219.0f, 16777220);
    REAL(0x1.00000000000008p0, 1);
    REAL(0x1.000000000000080001p0, 1 + DBL_EPSILON);

    EQUAL(bits_of_double(1.7976931348623157e308), 0x7fefffffffffffff);
    EQUAL(bits_of_double(2.2250738585072014e-308), 0x0010000000000000);
    EQUAL(bits_of_double(2.2250738585072011e-308), 0x000fffffffffffff);
    EQUAL(bits_of_double(5e-324), 1);
    EQUAL(bits_of_double(0x1p-1074), 1);
    EQUAL(bits_of_double(0x3p-1075), 2);
    REAL(1e-45f, 0x1p-149);
    REAL(3.4028235e38f, FLT_MAX);

    float one = 1;
    double minus_two = -2;
    HAS_BYTES(one, "\x3f\x80\0\0");
    HAS_BYTES(minus_two, "\xc0\0\0\0\0\0\0\0");
}
