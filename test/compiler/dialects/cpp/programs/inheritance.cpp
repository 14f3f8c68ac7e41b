#include <stdio.h>

struct Shape {
    const char *name;
    Shape(const char *name) : name(name) { describe(); }
    virtual ~Shape() { printf("~Shape:%s\n", kind()); }
    virtual int area() const = 0;
    virtual const char *kind() const { return "shape"; }
    virtual Shape *clone() const = 0;
    void describe() const { printf("%s is a %s\n", name, kind()); }

protected:
    int secret = 3;
};

class Rect : public Shape {
    int w, h;

public:
    Rect(int w, int h) : Shape("rect"), w(w), h(h) {}
    ~Rect() override { printf("~Rect:%s ", kind()); }
    int area() const override { return w * h + secret - 3; }
    const char *kind() const override { return "rectangle"; }
    Rect *clone() const override { return new Rect(*this); }
};

struct Square final : Rect {
    explicit Square(int side) : Rect(side, side) {}
    const char *kind() const final { return "square"; }
    int area() const { return -Rect::area(); }
};

struct Plain { int x; int get() { return x; } int get(int add) { return x + add; } };
struct Fancy : Plain { virtual int more() { return x + 1; } using Plain::get; int get(char) { return 0; } };
struct Padded { int i; char c; Padded() : i(1), c(2) {} };
struct Filler : Padded { char d = 3; };
struct Nothing {};
struct OnNothing : Nothing { int n; };
struct Point { int x, y; Point(int x, int y = 9) : x(x), y(y) {} };
struct Named : Point { using Point::Point; const char *label = "label"; };
class Private : Plain { public: Private() { x = 4; } using Plain::get; };

int main()
{
    Shape *shapes[] = { new Rect(2, 3), new Square(4) };
    for (Shape *shape : shapes) {
        shape->describe();
        printf("%d %s %d %d\n", shape->area(), shape->Shape::kind(), !!dynamic_cast<Square *>(shape), !!dynamic_cast<Rect *>(shape));
    }
    Shape *copy = shapes[1]->clone();
    printf("%s %d\n", copy->kind(), dynamic_cast<Rect &>(*copy).area());
    delete copy;
    for (auto shape : shapes) delete shape;

    Fancy fancy, *none = nullptr;
    fancy.x = 5;
    Plain *base = &fancy, &same = fancy, sliced = fancy;
    printf("%d %d %d %d %d\n", base->x, same.get(), sliced.x, fancy.get(2), static_cast<Fancy *>(base)->more());
    printf("%d %d %d\n", (int)((char *)base - (char *)&fancy), base == &fancy, (Plain *)none == nullptr);
    Filler filler;
    static_cast<Padded &>(filler) = Padded();
    printf("%d %d %d %d\n", filler.d, (int)sizeof(Filler), (int)sizeof(OnNothing), (int)sizeof(Square));
    Named named(1);
    OnNothing aggregate = { {}, 8 };
    printf("%d %d %s %d %d\n", named.x, named.y, named.label, Private().get(), aggregate.n);
}
