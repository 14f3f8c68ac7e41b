import { describe, expect, test } from "vitest";
import { compileC, runC } from "../../../support/run.ts";

const name = "main.cpp";
const messagesOf = (source, severity) =>
  compileC(`${source}\nint main() {}`, { name })
    .diagnostics.filter((diagnostic) => diagnostic.severity === severity)
    .map(({ message }) => message);

describe("what is not supported gets one error, at its first use", () => {
  test.each([
    [
      "@template <class T> T f(T x) { return x; } template <class T> struct S {};",
      "templates are not supported ('template')",
    ],
    ["void f() { @try { throw 1; } catch (...) {} }", "exceptions are not supported ('try')"],
    ["void f() { @throw 1; }", "exceptions are not supported ('throw')"],
    ["void f() { auto g = @[](int x) { return x; }; }", "lambdas are not supported ('[')"],
    ["void g(int); void f(int n) { g(@[&, n] { return n; }()); }", "lambdas are not supported ('[')"],
    ["void (*table[])() = { @[]() {} };", "lambdas are not supported ('[')"],
    [
      "#include <vector>\n@std::vector<int> a; std::vector<int> b;",
      "the standard containers are not supported ('std::vector')",
    ],
    [
      "#include <string>\nusing namespace std; void f(const @string &s);",
      "the standard containers are not supported ('string')",
    ],
    ["#include <map>\nusing @std::map;", "the standard containers are not supported ('std::map')"],
    ["#include <iostream>\nvoid f() { @std::cout << 1; }", "the standard streams are not supported ('std::cout')"],
    ["#include <memory>\nauto p = @std::make_unique<int>(1);", "templates are not supported ('std::make_unique')"],
    ["struct A {}; struct B {}; struct C : A, @B {};", "multiple inheritance is not supported ('B')"],
    ["struct A {}; struct B : @virtual A {};", "virtual inheritance is not supported ('A')"],
    ["struct A { int x; }; int @A::*p;", "pointers to members are not supported ('A::*')"],
    ["struct A { int x, y; }; void f(A a) { @auto [x, y] = a; }", "structured bindings are not supported ('auto')"],
    ["void f() { @typeid(int); }", "run-time type information is not supported ('typeid')"],
  ])("%s", (marked, message) => {
    const before = marked.slice(0, marked.indexOf("@")).split("\n");
    const { diagnostics } = compileC(`${marked.replace("@", "")}\nint main() {}`, { name });
    expect(diagnostics).toMatchObject([
      { severity: "error", message, line: before.length, column: before.at(-1).length + 1 },
    ]);
  });

  test("a header alone, or a name that std also has, is no use of it", () => {
    const source =
      "#include <vector>\nusing namespace std; int map[2], list; void f() { for (int set = 0; set < 2; set++) map[set] = list; }";
    expect(messagesOf(source, "error")).toEqual([]);
  });
});

describe("invalid programs", () => {
  test.each([
    [
      "namespace K { enum Code { A }; bool K(Code); } bool b = K::K(0x71);",
      "argument 1 of 'K::K' needs 'enum K::Code', not 'int'",
    ],
    ["enum A { a }; enum B { b }; A x = b;", "this initialiser needs 'enum A', not 'enum B'"],
    ["enum class E { a }; int x = E::a;", "this initialiser needs 'int', not 'enum E'"],
    ["enum class E { a }; int x = E::a + 1;", "'+' cannot be applied to 'enum E'"],
    ["enum class E { first }; E x = first;", "'first' is not declared"],
    ["namespace N { int count; } int x = N::cuont;", "'N' has no member 'cuont'; did you mean 'count'?"],
    ["int x = Nowhere::y;", "'Nowhere' is not a known namespace, class or enum"],
    [
      "namespace A { int x; } namespace B { int x; } using namespace A; using namespace B; int y = x;",
      "'x' is ambiguous: it could be 'A::x' or 'B::x'",
    ],
    ["void f() { launch(); }", "'launch' is not declared"],
    ["void f(); void g() { f(1); }", "'f' takes 0 arguments, not 1"],
    ["void f(int, int = 2); void g() { f(); }", "'f' takes 1 to 2 arguments, not 0"],
    ["void f(int = 1, int);", "this parameter follows one with a default, so it needs one too"],
    ["void f(long); void f(char); void g() { f(1); }", "this call of 'f' is ambiguous"],
    ['void f(int); void f(char); void g() { f("x"); }', "no 'f' takes (const char [2])"],
    ["void f(int &); void g() { f(1); }", "argument 1 of 'f' needs 'int &', so it must be an lvalue"],
    ["void f(int &); void g(const int n) { f(n); }", "argument 1 of 'f' needs 'int &', not 'const int'"],
    ["void f() { int &r; }", "'r' is a reference, so it needs an initialiser"],
    ["int f(); long f();", "'f' is declared as 'long (void)' here, but as 'int (void)' before"],
    ["class A { int n; }; int f(A a) { return a.n; }", "'n' is private in 'A'"],
    ["class A { protected: void g(); }; void f(A a) { a.g(); }", "'A::g' is protected in 'A'"],
    ["class A { A(); }; A a;", "'A::A' is private in 'A'"],
    ["class A { static int n; }; int x = A::n;", "'n' is private in 'A'"],
    ["struct A { int n; }; class B : A {}; int f(B b) { return b.n; }", "'n' is hidden by the private base of 'B'"],
    [
      "struct A { void g(); }; void f(const A &a) { a.g(); }",
      "'A::g' is not const, so it cannot be called on 'const A'",
    ],
    ["struct A { int n; void g() const { n = 1; } };", "'=' cannot change what is const"],
    ["struct A { int n; static int g() { return n; } };", "'n' is not static, so it needs an object"],
    ["struct A { void g(); }; void f() { A::g(); }", "'A::g' is not static, so it needs an object"],
    ["struct A { void g(); }; void A::g(int) {}", "'A' declares no 'g(int)'"],
    ["struct A { A(int); }; A a;", "'A::A' takes 1 argument, not 0"],
    ["struct A { explicit A(int); }; A a = 1;", "this initialiser needs 'A', not 'int'"],
    ["struct A { A(); A(const A &) = delete; }; A a, b = a;", "'A::A(const A &)' is deleted"],
    [
      "struct A { int size; A() : sise(1) {} };",
      "'sise' is neither a member of 'A' nor its base; did you mean 'size'?",
    ],
    ["struct A { virtual void g() = 0; }; A a;", "'A' is abstract, since 'A::g()' is pure virtual"],
    [
      "struct A { virtual void g(); }; struct B : A { void g(int) override; };",
      "'B::g(int)' is marked 'override', but overrides nothing",
    ],
    ["struct A final {}; struct B : A {};", "'A' is final, so it cannot be a base"],
    ["struct A {}; struct B : A {}; B *f(A *a) { return a; }", "the result of 'f' needs 'B *', not 'A *'"],
    ["struct A {}; A f(A a) { return a + a; }", "'+' cannot be applied to 'A' and 'A'"],
    [
      "struct A { ~A(); }; void f() { goto end; A a; end:; }",
      "this jumps into the scope of 'a', which has a destructor",
    ],
    ["int *f(float *p) { return static_cast<int *>(p); }", "'static_cast' cannot make 'int *' from 'float *'"],
    [
      "int *f(const char *p) { return reinterpret_cast<int *>(p); }",
      "'reinterpret_cast' cannot take away 'const'; that needs 'const_cast'",
    ],
    ["int n; constexpr int x = n;", "'x' is constexpr, but its initialiser reads 'n', which is not constexpr"],
    [
      "constexpr int f(int n) { while (n) {} return n; } int a[f(1)];",
      "outside a function, an array's length must be a constant",
    ],
    ['static_assert(sizeof(int) == 2, "too wide");', "static assertion failed: too wide"],
    [
      "void f(int *p) { for (int n : p) {} }",
      "'for' cannot go over 'int *'; it takes an array of known length, or a class with 'begin' and 'end'",
    ],
    ["int f() { return this->n; }", "there is no 'this' here"],
    ["struct A {}; A a[] = { 0 };", "this initialiser needs 'A', not 'int'"],
    ["struct A { A many[2]; };", "there can be no array of the incomplete type 'A'"],
    ["struct A { A(A other); };", "'A::A' must take its own class by reference"],
    ["struct A { A operator/(A, A); };", "'A::operator/' takes 2 operands, of which the object is one"],
    ["int operator+(int, int);", "'operator+' needs a class or an enum among its parameters"],
    ["struct A {}; int operator[](A, int);", "'operator[]' must be a member that is not static"],
    ["int n = nullptr;", "this initialiser needs 'int', not 'nullptr'"],
    ["bool *p = true;", "this initialiser needs 'bool *', not 'bool'"],
  ])("%s", (source, message) => {
    expect(messagesOf(source, "error")).toEqual([message]);
  });

  test("a function that is declared but not defined is named by the linker", () => {
    const { diagnostics } = compileC("struct A { void g(); }; int main() { A().g(); }", { name });
    expect(diagnostics[0].message).toContain("undefined symbol 'A::g'");
  });
});

test("what g++ allows with -fpermissive is a warning", () => {
  const source = 'int *f(void *p) { return p; } char *g(const char *p) { return p; } char *h() { return ""; }';
  expect(messagesOf(source, "warning")).toEqual([
    "the result of 'f' needs 'int *', not 'void *'",
    "the result of 'g' needs 'char *', not 'const char *'",
  ]);
});

describe("what would throw or abort is a fault", () => {
  test.each([
    [
      "struct A { A() { g(); } void g() { f(); } virtual void f() = 0; }; struct B : A { void f() {} }; int main() { B b; }",
      "pure virtual call",
      "A::g",
    ],
    ["int main() { return *new int[1 << 30]; }", "out of memory", "main"],
    ["struct A { virtual ~A() {} }; struct B : A {}; int main() { A a; dynamic_cast<B &>(a); }", "bad cast", "main"],
  ])("%s", (source, kind, caller) => {
    const { fault } = runC(source, { name }).report;
    expect(fault.kind).toBe(kind);
    expect(JSON.stringify(fault.backtrace)).toContain(`"${caller}"`);
  });
});
