#include <initializer_list>
#include <stdio.h>

struct Range {
    struct Iterator {
        int n;
        int operator*() const { return n; }
        Iterator &operator++() { n++; return *this; }
        bool operator!=(const Iterator &other) const { return n != other.n; }
    };
    int low, high;
    Iterator begin() const { return { low }; }
    Iterator end() const { return { high }; }
};
namespace list {
struct Three { int items[3]; };
int *begin(Three &t) { return t.items; }
int *end(Three &t) { return t.items + 3; }
}

int countdown() { static int n = 3; return n--; }

int main()
{
    int grid[2][3] = { { 1, 2, 3 }, { 4, 5, 6 } };
    for (auto &row : grid)
        for (int &cell : row) cell *= 2;
    for (const auto &row : grid)
        for (auto cell : row) {
            if (cell == 4) continue;
            if (cell == 12) break;
            printf("%d ", cell);
        }
    for (int n : Range{ 3, 6 }) printf("%d ", n);
    for (char c : "hi") printf("%d ", c);
    for (double d : { 1.5, 2.5 }) printf("%g ", d);
    list::Three three = { { 7, 8, 9 } };
    for (int n : three) printf("%d ", n);
    while (int n = countdown()) printf("%d ", n);
    if (const char *none = nullptr) puts(none);
    else printf("%d ", none == nullptr);
    switch (int n = 2; n * 2) { case 4: printf("%d ", n); }
    if constexpr (sizeof(int) == 4) puts(not false and true ? "yes" : "no");
}
