#include <stdio.h>

struct Token { Token() { printf("t "); } ~Token() { printf("~t "); } };
struct Item {
    int n;
    static int made;
    static const Item specials[2];
    Item(const Token & = Token()) : n(++made) {}
    Item(int a, int b) : n(a * b) {}
    ~Item() { printf("-%d ", n); }
};
int Item::made;
const Item Item::specials[2] = { Item(5, 10), { 6, 10 } };

struct Sized {
    int n;
    static void *operator new[](size_t size) { printf("new %d ", (int)size); return ::operator new(size); }
    static void operator delete[](void *block, size_t size) { printf("delete %d ", (int)size); ::operator delete(block); }
};
struct Value { int n; Value(int n) : n(n) {} Value(int a, int b) : n(a + b) {} };
struct Map { int operator[](Value key) const { return key.n; } };

int ways_out(int how)
{
    Item grid[2][2] = { { { 1, 1 }, { 1, 2 } }, { { 1, 3 }, { 1, 4 } } };
    if (how == 0) return 0;
    if (how == 1) return grid[1][0].n;
    return -1;
}

int main()
{
    for (int how = 0; how < 3; how++) printf("%d\n", ways_out(how));
    { Item two[2]; } puts("");
    delete[] new Item[2]; puts("");
    delete[] new Sized[3]; puts("");
    int count = Item::made - 1;
    { int counts[count] = { 7 }; Item items[count]; printf("%d %d %d ", counts[0], counts[2], (int)sizeof items); } puts("");
    Value mixed[2][2] = { { 1, Value(2, 3) }, { Value(4), 5 } };
    int **rows = new (int *[count]);
    rows[2] = &mixed[0][1].n;
    printf("%d %d %d\n", *rows[2], Map()[{ 3, 4 }], Item::specials[1].n);
    int a[2] = { 1, 2 }, b[2] = { 3, 4 }, x = 0, y = 0;
    count ? x : y = 5;
    printf("%d %d %d %d\n", (int)sizeof(count ? a : b), (x ? a : b)[1], x, y);
}
