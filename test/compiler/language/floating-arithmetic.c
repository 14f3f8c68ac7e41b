/* C17 Annex F: IEC 60559 arithmetic, with its signed zeros, infinities and NaNs. */
#include <float.h>
#include <math.h>
#include "language.h"

int main(void)
{
    BINARY_REAL(0.1, +, 0.2, 0.30000000000000004);
    BINARY_REAL(0.1f, +, 0.2f, 0.3f);
    BINARY_REAL(1.0, /, 3.0, 0x1.5555555555555p-2);
    BINARY_REAL(1.0f, /, 3.0f, 0x1.555556p-2);
    BINARY_REAL(3.0, /, 10.0, 0.3);
    BINARY_REAL(4097.0f, *, 4097.0f, 16785408.0);
    BINARY_REAL(1.5L, *, 2.5L, 3.75);
    BINARY_REAL(DBL_MIN, /, 4.0, 0x1p-1024);
    BINARY_REAL(FLT_MIN, *, 0.5f, 0x1p-127);
    BINARY_REAL(0x1p-1074, *, 0.5, 0.0);

    /* Each step is rounded, in the order written. */
    REAL(OPAQUE(1.0) + 1e16 - 1e16, 0);
    REAL(OPAQUE(16777216.0f) + 1 + 1, 16777216);
    REAL(OPAQUE(1e30f) * 1e30f / 1e30f, INFINITY);
    float single = OPAQUE(16777216);
    single++;
    REAL(single, 16777216);
    float total = 0;
    for (int turn = 0; turn < 10; turn++) total += 0.1f;
    REAL(total, 1 + FLT_EPSILON);

    UNARY_REAL(-, 0.0, -0.0);
    UNARY_REAL(-, -0.0f, 0.0);
    BINARY_REAL(-0.0, +, 0.0, 0.0);
    BINARY_REAL(-0.0, +, -0.0, -0.0);
    BINARY_REAL(-0.0, -, 0.0, -0.0);
    BINARY_REAL(0.0, -, 0.0, 0.0);
    BINARY_REAL(-5.0, *, 0.0, -0.0);
    BINARY_REAL(0.0f, /, -5.0f, -0.0);
    BINARY(0.0, ==, -0.0, 1);
    BINARY(-0.0, <, 0.0, 0);

    double zero = OPAQUE(0.0), infinity = 1 / zero, nan = zero / zero;
    CHECK(1 / -zero < 0 && !-zero);
    REAL(infinity, INFINITY);
    REAL(OPAQUE(DBL_MAX) * -2, -INFINITY);
    REAL(-1 / infinity, -0.0);
    CHECK(infinity > DBL_MAX && infinity == infinity + 1);
    CHECK(isnan(infinity - infinity) && isnan(infinity * 0) && isnan(nan * 0) && isnan(nan / nan));

    CHECK(nan != nan && !(nan < 1) && !(nan >= 1) && nan);
    BINARY(NAN, ==, NAN, 0);
    BINARY(NAN, !=, NAN, 1);
    BINARY(NAN, <, 1.0, 0);
    BINARY(NAN, <=, 1.0f, 0);
    BINARY(1.0, >, NAN, 0);
    BINARY(1.0f, >=, NAN, 0);
    UNARY(!, NAN, 0);

    /* A branch on a comparison cannot become the other branch on its opposite. */
    int taken = 0;
    if (nan < 1) taken |= 1; else taken |= 2;
    if (!(nan >= 1)) taken |= 4;
    while (nan <= 1) { taken |= 8; break; }
    EQUAL(taken, 6);
    REAL(nan > 1 ? nan : 1, 1);
}
