#include <stdio.h>

struct Vec {
    int x, y;
    Vec operator+(const Vec &o) const { return { x + o.x, y + o.y }; }
    Vec operator-() const { return Vec{ -x, -y }; }
    Vec &operator+=(Vec o) { return *this = *this + o; }
    bool operator==(const Vec &o) const { return x == o.x && y == o.y; }
    bool operator!() const { return !x && !y; }
    int &operator[](int i) { return i ? y : x; }
    int operator[](int i) const { return i ? -y : -x; }
    int operator()(int a, int b) const { return a * x + b * y; }
};
Vec operator*(int k, const Vec &v) { return { k * v.x, k * v.y }; }
bool operator!=(const Vec &a, const Vec &b) { return !(a == b); }

namespace fix {
class Fixed {
    int raw;

public:
    Fixed(int n = 0) : raw(n << 8) {}
    Fixed(double d) : raw(int(d * 256)) {}
    explicit operator float() const { return raw / 256.0f; }
    explicit operator bool() const { return raw; }
    Fixed &operator++() { raw += 256; return *this; }
    Fixed operator++(int) { Fixed old = *this; ++*this; return old; }
    friend Fixed operator*(Fixed a, Fixed b) { a.raw = a.raw * b.raw >> 8; return a; }
    friend bool operator<(Fixed a, Fixed b) { return a.raw < b.raw; }
};
}

struct Handle { int id; operator int() const; };
Handle::operator int() const { return id; }
struct Name { operator const char *() const { return "name"; } };
struct Smart { Vec *p; Vec *operator->() const { return p; } Vec &operator*() const { return *p; } };
struct Log {
    Log &operator<<(int n) { printf("%d", n); return *this; }
    Log &operator<<(const char *s) { printf("%s", s); return *this; }
} out;
enum class Flags : unsigned char { None, A, B };
constexpr Flags operator|(Flags a, Flags b) { return Flags(int(a) | int(b)); }
enum Day { Mon, Tue, Wed };
Day &operator++(Day &day) { return day = static_cast<Day>((day + 1) % 3); }

int main()
{
    Vec a = { 1, 2 }, b = a + 2 * a;
    const Vec c = -b;
    (a += b) += { 10, 10 };
    a[0]++;
    printf("%d %d %d %d %d %d %d\n", a[0], a[1], c[1], a(2, 1), a == b, a != b, !Vec{});
    fix::Fixed f = 1.5, g = f++;
    printf("%g %g %d %d\n", float(f * 2), static_cast<float>(3 * g), g < 2, f && !fix::Fixed());
    Handle h = { 2 };
    int values[] = { 5, 6, 7 };
    long wide = h;
    switch (h) { case 2: printf("%d %d %ld %d %c\n", h + 1, values[h], wide, h ? -h : 0, Name()[1]); }
    Smart smart = { &b };
    smart->x = (*smart).y;
    Day day = Wed;
    out << b.x << " " << Name() << " " << h << " " << int(Flags::A | Flags::B) << " " << ++day << " " << a.operator()(1, 0) << "\n";
}
