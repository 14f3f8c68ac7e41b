#include <stdio.h>

class Empty {};

struct Date {
    unsigned char day, month;
    bool IsValid() const { return day <= last() && month <= 12; }
    static int last() { return 31; }
};

class Counter {
public:
    enum Step { One = 1, Ten = 10 };
    typedef int Value;
    struct Range { Value low, high; Value width() const; };
    static const int Limit = 50;
    static constexpr float Scale = 1.5f;
    static int instances;
    static const char *const names[];
    inline static int shared = 7;

    Counter() : Counter(0) {}
    explicit Counter(Value start, Step step = One);
    Counter &tick() { value += step; return *this; }
    Value get() const { reads++; return value; }
    const char *which() { return "mutable"; }
    const char *which() const { return "const"; }
    Range range(Value margin) const;
    int readCount() const { return this->reads; }
    friend int peek(const Counter &counter) { return counter.value; }
    friend void poke(Counter &, int);
    friend class Spy;

private:
    Value value;
    Step step;
    mutable int reads = 0;
    char history[Limit / 10]{};
};

int Counter::instances;
const int Counter::Limit;
const char *const Counter::names[] = { "first", "second" };
Counter::Counter(Value start, Step step) : value(start), step{ step } { instances++; }
Counter::Range Counter::range(Value margin) const { return { value - margin, value + margin }; }
Counter::Value Counter::Range::width() const { return high - low; }
void poke(Counter &counter, int value) { counter.value = value; }
class Spy { public: static int last(Counter &c) { return c.history[4] + (int)sizeof c.history; } };

struct Node { struct Other *other; Node *next; };
struct Other { int n; };
struct Packet {
    union { int word; unsigned char bytes[4]; };
    unsigned flag : 1, rest : 7;
    Packet(int w) : word(w), flag(1), rest(5) {}
};

int id() { static int next = Counter(40).tick().get(); return next++; }

int main()
{
    Date good = { 30, 12 }, bad{ 32, 1 };
    printf("%d %d %d\n", good.IsValid(), bad.IsValid(), (int)sizeof(Empty));
    Counter a, b(5, Counter::Ten);
    const Counter c{ 7 };
    a.tick().tick();
    b.tick();
    printf("%d %d %d %d\n", a.get(), b.get(), c.get(), Counter::instances);
    printf("%d %s %s %d %g %s\n", c.readCount(), a.which(), c.which(), a.Limit + b.Ten, Counter::Scale, Counter::names[1]);
    poke(a, 11);
    printf("%d %d %d %d\n", peek(a), b.range(3).width(), Spy::last(a), ++Counter::shared);
    Other other = { 3 };
    Node node = { &other, nullptr };
    Packet packet(0x01020304);
    printf("%d %d %d %d\n", node.other->n, packet.bytes[0], packet.flag, packet.rest);
    struct Local { int n; int square() { return n * n; } } local = { 6 };
    union { int whole; char first; };
    whole = 0x41000000;
    id();
    printf("%d %d %c\n", local.square(), id(), first);
}
