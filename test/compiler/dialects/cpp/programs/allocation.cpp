#include <cstdio>
#include <cstdlib>
#include <new>

int made;
struct T { int n = ++made; T() {} T(int a, int b) : n(a + b) {} ~T() { printf("-%d ", n); } };
struct Pooled {
    int n;
    static void *operator new(size_t size) { printf("new(%d) ", (int)size); return malloc(size); }
    static void operator delete(void *block) { printf("delete "); free(block); }
};
struct Plain { int a, b; };

int main()
{
    int *one = new int(5), *zeros = new int[4](), *listed = new int[*one]{ 1, 2 };
    printf("%d %d %d %d\n", *one, zeros[3], listed[1], listed[4]);
    delete one;
    delete[] zeros;
    delete[] listed;
    T *t = new T(20, 3), *array = new T[3];
    delete t;
    delete[] array;
    delete static_cast<T *>(nullptr);
    delete[] new T[0];
    alignas(T) char room[sizeof(T)];
    T *placed = new (room) T;
    placed->~T();
    delete new Pooled;
    ::delete ::new Pooled();
    puts("");
    int (*grid)[3] = new int[2][3]{ { 1, 2, 3 }, { 4, 5, 6 } };
    const char **names = new const char *[2]{ "a", "b" };
    Plain *plain = new (std::nothrow) Plain{ 7, 8 };
    printf("%d %s %d\n", grid[1][2], names[1], plain->b);
}
