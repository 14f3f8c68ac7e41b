#include <stddef.h>
#include <stdio.h>

enum Colour { Red, Green };
enum Small : unsigned char { Tiny };
enum class Mode { Off, On };
struct Base {};
struct Middle : Base {};
struct Leaf : Middle {};

#define SAY(type) const char *f(type) { return #type; }
SAY(int) SAY(unsigned) SAY(long) SAY(double) SAY(char) SAY(bool) SAY(const char *) SAY(void *) SAY(Mode) SAY(unsigned char)
SAY(Base *) SAY(Middle *)
const char *g(const Base &) { return "Base"; }
const char *g(const Middle &) { return "Middle"; }
const char *g(...) { return "..."; }
const char *h(int *) { return "int *"; }
const char *h(const int *) { return "const int *"; }
const char *h(decltype(nullptr)) { return "nullptr"; }

int step = 1;
int add(int a, int b, int c = 100);
int add(int a, int b = step * 10, int c) { return a + b + c; }
int twice(int x) { return 2 * x; }
double twice(double x) { return 2 * x; }
int apply(int (*function)(int)) { return function(4); }
auto trailing(int x) -> long { return x + 1; }
auto deduced(float x) { return x * 2; }
auto &shared() { return step; }

int main()
{
    short s = 1;
    Leaf leaf;
    int i = 0;
    const int c = 0;
    printf("%s, %s, %s, %s, %s, %s\n", f(1), f(1u), f(1L), f(1.0f), f('a'), f(1 < 2));
    printf("%s, %s, %s, %s, %s, %s\n", f("x"), f(&i), f(s), f(Red), f(Tiny), f(Mode::On));
    printf("%s, %s, %s, %s\n", f(&leaf), f(i ? 'a' : 'b'), f(Red | Green), f(!i));
    printf("%s %s %s\n", g(leaf), g(Base()), g(3));
    printf("%s, %s, %s\n", h(&i), h(&c), h(nullptr));
    printf("%d %d %d", add(1), add(1, 2), add(1, 2, 3));
    shared() = 2;
    printf(" %d\n", add(1));
    double (*real)(double) = &twice;
    printf("%d %g %g\n", apply(twice), real(1.25), static_cast<double (*)(double)>(twice)(2));
    printf("%ld %g %d %d\n", trailing(1), deduced(1.5f), (int)sizeof(deduced(0)), (int)sizeof('a'));
}
