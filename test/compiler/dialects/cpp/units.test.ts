import { expect, test } from "vitest";
import { runC } from "../../../support/run.ts";

test("units share inline functions, their statics and virtual tables, and keep the rest apart", () => {
  const shared = `
    #include <stdio.h>
    const int limit = 3;
    inline int ticket() { static int next; return ++next; }
    inline int first = ticket();
    struct Animal { virtual int legs() const { return 4; } static int count; };
    struct Bird : Animal { int legs() const override; };
    Animal *hatch();
    int pick(int), pick(char);
    extern "C" int from_c(int), to_c(int);`;
  const other = `
    #include "shared.h"
    namespace { struct Own { int get() { return 1; } }; int hidden = 10; }
    int Animal::count = limit;
    int Bird::legs() const { return 2; }
    Animal *hatch() { return new Bird; }
    int pick(int) { return ticket() + Own().get() + hidden; }
    int pick(char) { return -1; }`;
  const main = `
    #include "shared.h"
    namespace { struct Own { int get() { return 100; } }; int hidden = 1000; }
    int to_c(int n) { return n * 2; }
    int main() {
      Animal *animal = hatch();
      printf("%d %d %d ", animal->legs(), dynamic_cast<Bird *>(animal) != nullptr, Animal::count);
      printf("%d %d ", first, pick(0));
      printf("%d %d %d %d", ticket(), pick('c'), Own().get() + hidden, from_c(4));
    }`;
  const files = {
    "shared.h": shared,
    "other.cpp": other,
    "plain.c": "int to_c(int); int from_c(int n) { return to_c(n) + 1; }",
  };
  expect(runC(main, { name: "main.cpp", files }).stdout).toBe("2 1 3 1 13 3 -1 1100 9");
});

test("an add-in's own operator new serves every form", () => {
  const source = `
    #include <stdio.h>
    #include <stdlib.h>
    void *operator new(size_t size) { printf("new %d, ", (int)size); return malloc(size); }
    void operator delete(void *block) noexcept { printf("delete, "); free(block); }
    int main() { delete new short; delete[] new int[3]; }`;
  expect(runC(source, { name: "main.cpp" }).stdout).toBe("new 2, delete, new 12, delete, ");
});

test("an add-in's own declarations displace the library's", () => {
  const source = `
    #include <cstdio>
    #include <cstdlib>
    static short rand() { return 7; }
    int abs(int n) { return n; }
    int div = 3;
    int main() { printf("%d %d %d", rand(), abs(-1), div); }`;
  expect(runC(source, { name: "main.cpp" }).stdout).toBe("7 -1 3");
});

test("a jump may pass a plain variable's initialiser, to a label that ends the block", () => {
  const source = `
    #include <stdio.h>
    void main() { puts("before"); goto exit; int n = 1; puts("passed"); exit: }`;
  expect(runC(source, { name: "main.cpp" }).stdout).toBe("before\n");
});

test("C++ follows the data model of a 16-bit device", () => {
  const source = `
    extern "C" int printf(const char *, ...);
    struct A { virtual int f() { return sizeof(int); } virtual ~A() {} };
    struct B : A { int f() override { return 10 * A::f(); } };
    int main() { A *a = new B, *many = new A[2]; printf("%d %d %d", a->f(), many[1].f(), !!dynamic_cast<B *>(a)); delete a; delete[] many; }`;
  expect(runC(source, { name: "main.cpp", device: "pv" }).stdout).toBe("20 2 1");
});

test("a static thread_local is a static, as there is one thread", () => {
  const source = `static thread_local int base = 10;
    int next() { thread_local static int count; return base + ++count; }
    int main() { next(); return next(); }`;
  expect(runC(source, { name: "main.cpp" }).report.exitCode).toBe(12);
});
