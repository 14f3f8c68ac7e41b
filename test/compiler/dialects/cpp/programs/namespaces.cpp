#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>

namespace Keys {
enum Code { Up = 0x74, Down = 0x64 };
bool Keys(Code code) { return code == Up; }
int count = 3;
namespace Inner {
int count = 4;
int both() { return count * 10 + Keys::count; }
}
int later(int);
extern int defined_outside;
}
int Keys::later(int x) { return x + count; }
int Keys::defined_outside = count + 1;
namespace Keys { int reopened() { return Inner::both() + 100; } }
namespace a::b { struct P { int x; }; int twice(P p) { return 2 * p.x; } }
namespace ab = a::b;
namespace { int hidden = 9; }
inline namespace v1 { int version() { return 1; } }
int count = 5;
namespace one { const char *which(int) { return "int"; } }
namespace two { const char *which(double) { return "double"; } }

extern "C" {
int plain(int x) { return x + 1; }
}
extern "C" int alone(void) { return 2; }
extern "C" int by_label(void) __asm__("alone");

struct stat_like { int size; };
int stat_like(struct stat_like *s) { return s->size; }

using Byte = std::uint8_t;
using Handler = int (*)(int);

int main()
{
    printf("%d %d\n", Keys::Keys(Keys::Up), Keys::Keys(Keys::Code::Down));
    printf("%d %d %d %d\n", Keys::Inner::both(), Keys::later(1), Keys::defined_outside, Keys::reopened());
    ab::P p = { 21 };
    printf("%d %d %d %d\n", twice(p), hidden, version(), v1::version());
    int count = 6;
    printf("%d %d %d\n", count, ::count, Keys::count);
    {
        using namespace one;
        using namespace two;
        using namespace Keys;
        printf("%s %s %d %d\n", which(1), which(1.0), count, reopened());
    }
    using Keys::Inner::both;
    Handler handler = plain;
    struct stat_like s = { 7 };
    printf("%d %d %d %d\n", both(), handler(1), by_label(), stat_like(&s));
    std::printf("%d %d %d %g\n", Byte(300), (int)std::strlen("four"), std::abs(-3), std::abs(-2.5));
}
