#include <stdio.h>
#include <stdlib.h>

struct T {
    int n;
    T(int n = 0) : n(n) { printf("+%d ", n); }
    T(const T &other) : n(other.n + 100) { printf("c%d ", n); }
    T &operator=(const T &other) { n = other.n; printf("=%d ", n); return *this; }
    ~T() { printf("-%d ", n); }
};
struct Two { T first{ 1 }, rest[2]; };
struct Early { T member{ 5 }; ~Early() { if (member.n) return; printf("never"); } };

T before(90), also[2] = { 91, 92 };
T make(int n) { return T(n); }
T named(int n) { T t(n); t.n++; return t; }
T either(bool first) { T a(1), b(2); if (first) return a; return b; }
int take(T t) { return t.n; }
int look(const T &t) { return t.n; }
void lazily() { static T once(80); }
void handler() { printf("handler "); }
void line() { puts(""); }

int leave(int how)
{
    T outer(1);
    for (int i = 0; i < 2; i++) {
        T inner(10 + i);
        if (how == 0) continue;
        if (how == 1) break;
        if (how == 2) goto out;
        return inner.n;
    }
out:
    return outer.n;
}

int main()
{
    line();
    { T a(1), b = a, c = 3; b = c; } line();
    { T a = make(4), b = named(5), c = either(false); } line();
    { T a(1); take(a); take(2); take(make(3)); look(4); } line();
    { const T &kept = make(6); printf("(%d) ", kept.n); make(7).n; T(8), printf("comma "); } line();
    for (int how = 0; how < 4; how++) leave(how), line();
    for (int i = 0; i < 2; i++) { i && look(1); T t = i ? T(2) : make(3); } line();
    { Two a, b = a; a = b; } line();
    { T some[3] = { 7 }; Early early; } line();
    if (T t = 3; t.n > 5) puts("no"); else if (int n = look(4)) printf("n%d ", n); line();
    for (int i = 2; look(i); i--) printf("body "); line();
    switch (look(2)) { case 2: { T t(9); break; } } line();
    atexit(handler);
    lazily(), lazily(); line();
}
