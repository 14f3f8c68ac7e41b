#include "check.h"
#include <math.h>

int main(void)
{
    int a = 0, b = 0, c = 0;
    char word[8], other[8];
    signed char bytes[2] = { 0, 9 };
    short half;
    long wide;
    long long widest;
    float single;
    double real;
    long double extended;

    CHECK(sscanf(" 12,-3 +4", "%d,%d%d", &a, &b, &c) == 3 && a == 12 && b == -3 && c == 4);
    CHECK(sscanf("0x1f 017 10", "%i %i %i", &a, &b, &c) == 3 && a == 31 && b == 15 && c == 10);
    CHECK(sscanf("12345", "%2d%*1d%d%n", &a, &b, &c) == 2 && a == 12 && b == 45 && c == 5);
    CHECK(sscanf("-2 -300 100000 -5000000000", "%hhd%hd%ld%lld", bytes, &half, &wide, &widest) == 4);
    CHECK(bytes[0] == -2 && bytes[1] == 9 && half == -300 && wide == 100000L && widest == -5000000000LL);
    CHECK(sscanf("1.5 -2e3x 0x.8p2", "%f%lfx%Lf", &single, &real, &extended) == 3);
    CHECK(single == 1.5f && real == -2000 && extended == 2);
    CHECK(sscanf("-INF nan", "%f %lg", &single, &real) == 2 && single == -INFINITY && isnan(real));

    CHECK(sscanf("  abcdef g", "%4s%s", word, other) == 2);
    TEXT(word, "abcd");
    TEXT(other, "ef");
    CHECK(sscanf("b-]a z;", "%[]a-c-]%[^;]", word, other) == 2);
    TEXT(word, "b-]a");
    TEXT(other, " z");
    CHECK(sscanf(" xy", "%c%2c", word, word + 1) == 2);
    TEXT(word, " xya");
    CHECK(sscanf("5 %6", "%d%%%d", &a, &b) == 2 && b == 6);

    CHECK(sscanf("", "%d", &a) == EOF);
    CHECK(sscanf("  ", "x") == 0 && sscanf("  ", " x") == EOF);
    CHECK(sscanf("-x", "%d", &a) == 0);
    CHECK(sscanf("1", "%d %d", &a, &b) == 1);
    CHECK(sscanf("1;2", "%d,%d", &a, &b) == 1);
}
