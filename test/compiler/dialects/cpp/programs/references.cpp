#include <stdio.h>

int global = 1, &alias = global;
const int &answer = 42;
int table[4] = { 1, 2, 3, 4 };
struct Pair { int a, b; };
struct Holder { int &target; };

void swap(int &a, int &b) { int t = a; a = b; b = t; }
int &at(int i) { return table[i]; }
int sum(const int (&values)[4]) { int n = 0; for (int v : values) n += v; return n; }
double half(const double &x) { return x / 2; }
void advance(const char *&p) { p++; }
int call(int (&f)(const int (&)[4])) { return f(table); }
const char *kind(int &) { return "lvalue"; }
const char *kind(const int &) { return "const"; }
const char *kind(int &&) { return "rvalue"; }

int main()
{
    int x = 1, y = 2;
    swap(x, y);
    at(1) = 20, at(2)++;
    alias += 4;
    printf("%d %d %d %d %d %d\n", x, y, sum(table), call(sum), global, answer);
    printf("%g %g\n", half(x), half(5.0));
    const char *text = "abc";
    advance(text);
    Holder holder = { y };
    holder.target = 8;
    printf("%s %d %d\n", text, y, &holder.target == &y);
    const int fixed = 3;
    printf("%s %s %s %s\n", kind(x), kind(fixed), kind(x + 1), kind(static_cast<int &&>(x)));
    (x < y ? x : y) = 50;
    ++++y;
    (x += 1) *= 2;
    (x, y) += 1;
    int &same = (x = x + 1);
    same++;
    printf("%d %d\n", x, y);
    const long &copy = x;
    x = 0;
    Pair p = { 1, 2 }, q = { 3, 4 };
    (x ? p : q).a = 9;
    (p = q).b = 7;
    printf("%ld %d %d %d %d\n", copy, p.a, p.b, q.a, (int)sizeof(Pair &));
}
