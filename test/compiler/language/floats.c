#include "check.h"

static volatile double zero, tenth = 0.1;
static volatile unsigned long long huge = 0xffffff7fffffffffULL;
static const int folded = 2.9 + 1e1;

int main(void)
{
    double nan = zero / zero;
    CHECK(nan != nan && !(nan < 1) && !(nan >= 1) && nan);
    CHECK(1 / -zero < 0 && !-zero);
    CHECK((float)tenth != tenth && (float)tenth == 0.1f);
    EQUAL((int)(tenth * -29), -2);
    EQUAL((unsigned)(tenth * 4e10), 4000000000u);
    EQUAL((unsigned long long)(float)huge, 0xffffff0000000000ULL);
    EQUAL((_Bool)tenth, 1);
    EQUAL(0x1.8p3 * .5, 6);
    EQUAL(folded, 12);

    float single = 16777216;
    single++;
    EQUAL(single, 16777216);
    HAS_TYPE(single + 1ll, float);
    HAS_TYPE(single * 2., double);
    HAS_TYPE(1.0L, long double);
    float one = 1;
    HAS_BYTES(one, "\x3f\x80\0\0");
}
