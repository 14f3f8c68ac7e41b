#include <stdio.h>
#include <string.h>

class Text {
    char *data;

public:
    Text(const char *s = "") : data(strcpy(new char[strlen(s) + 1], s)) {}
    Text(const Text &other) : Text(other.data) { printf("copy "); }
    Text(Text &&other) noexcept : data(other.data) { other.data = nullptr; printf("move "); }
    Text &operator=(const Text &other) { return *this = Text(other); }
    Text &operator=(Text &&other) { char *old = data; data = other.data; other.data = old; printf("move= "); return *this; }
    ~Text() { delete[] data; }
    const char *c_str() const { return data ? data : "(gone)"; }
    friend Text operator+(const Text &a, const Text &b)
    {
        char both[40];
        return Text(strcat(strcpy(both, a.data), b.data));
    }
};

struct Person { Text name; int age; };
struct Unique {
    int n = 4;
    Unique() = default;
    Unique(const Unique &) = delete;
    Unique(Unique &&) = default;
    ~Unique();
};
Unique::~Unique() = default;

Text pass(Text text) { return text; }
Person born(const char *name) { return { name, 0 }; }
Unique unique() { return Unique(); }

int main()
{
    Text a = "left", b = a + "+" + "right";
    puts(b.c_str());
    a = b;
    puts(a.c_str());
    Text c = static_cast<Text &&>(a);
    printf("%s %s\n", a.c_str(), c.c_str());
    puts(pass(c).c_str());
    Person p = born("Ada"), q = p;
    q = born("Bob");
    Person r = static_cast<Person &&>(p);
    printf("%s %s %s\n", p.name.c_str(), q.name.c_str(), r.name.c_str());
    Unique u = unique(), v = static_cast<Unique &&>(u);
    printf("%d\n", v.n);
}
