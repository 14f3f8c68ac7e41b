#include <stdio.h>

struct Options { int width = 10, height = width * 2; bool wrap{ true }; const char *title; };
struct Cell { int n; Cell() : n(-1) {} Cell(int n) : n(n) {} Cell(int a, int b) : n(a * b) {} };
struct Row { int id; Cell cells[3]; Options options; };
struct Zeroed { int a; Cell cell; };
struct Grid { int values[2][2]; Cell corner; Grid() : values{ { 1, 2 }, { 3 } }, corner(2, 3) {} };

int seed() { return 7; }
int dynamic = seed() * 2, after = dynamic + 1;
Row rows[] = { { 1, { 5, { 2, 4 } } }, { 2 }, 3, 6, 7 };
const Options defaults{};
static Cell many[100];

void show(const Options &o) { printf("%d %d %d %s\n", o.width, o.height, o.wrap, o.title ? o.title : "-"); }
int area(Cell cell = { 4, 5 }) { return cell.n; }

int main()
{
    show(defaults);
    show({ 3 });
    show({ .height = 1, .title = "named" });
    Options copy{ defaults };
    copy = { 1, 2, false, "assigned" };
    show(copy);
    for (const auto &row : rows) printf("%d: %d %d %d %d\n", row.id, row.cells[0].n, row.cells[1].n, row.cells[2].n, row.options.height);
    int a{}, b{ 2 }, c(3), d = int(), e[3]{ 4 };
    int *null{};
    printf("%d %d %d %d %d %d %d\n", a, b, c, d, e[0], e[2], !null);
    Zeroed z = Zeroed();
    Grid grid;
    printf("%d %d %d %d %d\n", z.a, z.cell.n, grid.values[1][0], grid.values[1][1], grid.corner.n);
    printf("%d %d %d %d %d %d\n", dynamic, after, many[99].n, area(), area({}), area(8));
    char text[] = "text";
    Cell(parenthesised);
    Cell declared(Cell(2));
    printf("%s %d %d\n", text, parenthesised.n, declared.n);
}
