#include "check.h"
#include <tgmath.h>

int main(void)
{
    float four = 4;
    CHECK(sizeof sqrt(four) == sizeof(float) && sqrt(four) == 2 && sizeof sqrt(4) == sizeof(double));
    CHECK(sizeof pow(four, four) == sizeof(float) && sizeof pow(four, 2) == sizeof(double) && pow(four, 2) == 16);
    CHECK(ldexp(four, 2) == 16 && fma(four, four, 1) == 17 && lround(four / 8) == 1);
}
