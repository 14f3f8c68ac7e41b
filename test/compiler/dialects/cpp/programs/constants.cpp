#include <cstdint>
#include <cstdio>

constexpr int square(int x) { return x * x; }
constexpr unsigned factorial(unsigned n) { return n ? n * factorial(n - 1) : 1; }
constexpr int length(const char *s) { int n = 0; while (*s++) n++; return n; }
constexpr int days(int month)
{
    switch (month) {
    case 2: return 28;
    case 4: case 6: break;
    default: return 31;
    }
    return 30;
}
struct Size {
    int w, h;
    constexpr Size(int w, int h) : w(w), h(h) {}
    constexpr int area() const { return w * h; }
};
struct Squares {
    int values[8];
    constexpr Squares() : values() { for (int i = 0; i < 8; i++) { if (i == 2) continue; values[i] = square(i); } }
};

constexpr int Width = 4, Area = square(Width);
constexpr double Pi = 3.14159, Tau = 2 * Pi;
constexpr Size screen(320, 528);
constexpr Squares squares;
constexpr int primes[] = { 2, 3, 5, 7 };
constexpr const char *Title = "title";
const int Rows = Area / 2;
char buffer[Rows + factorial(3)];
enum class Level : std::int8_t { Low = -1, High = square(3) };
enum class Opaque : short;
enum class Opaque : short { Value = 300 };
enum Wide { Big = 0x80000000 };
enum Plain { A, B };

static_assert(screen.area() == 168960 && screen.w == 320, "a constexpr object");
static_assert(squares.values[7] == 49 && squares.values[2] == 0);
static_assert(length(Title) == 5 && days(2) + days(4) + days(1) == 89 && Tau > 6);
static_assert(sizeof(Level) == 1 && sizeof(Opaque) == 2 && sizeof(bool) == 1);

int main()
{
    constexpr int local[] = { 1, square(2) };
    int sized[local[1]], x = 5;
    switch (x) { case primes[2]: printf("%d %d %d\n", (int)sizeof buffer, (int)sizeof sized, square(x)); }
    printf("%d %d %d %d %d\n", (int)Level::High, Level::Low < Level::High, (int)Opaque::Value, A - 1 < 0, Big > 0);
    auto i = 1, *p = &i;
    const auto &r = i;
    auto text = "abc";
    decltype(i) j = 2;
    decltype((i)) k = i;
    decltype(Size::w) w = 3;
    k += j + w;
    printf("%d %d %s %d %d\n", *p, r, text, (int)sizeof(text), squares.values[x]);
    float f = 1;
    const int *fixed = &x;
    *const_cast<int *>(fixed) = 6;
    printf("%x %d %d %d\n", reinterpret_cast<unsigned char *>(&f)[0], x, static_cast<int>(2.9), (int)reinterpret_cast<std::uintptr_t>((char *)8));
}
