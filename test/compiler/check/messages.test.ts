import { describe, expect, test } from "vitest";
import { compileC, runC } from "../../support/run.ts";

const messages = (source, severity) =>
  compileC(source)
    .diagnostics.filter((diagnostic) => diagnostic.severity === severity)
    .map(({ line, column, message }) => `${line}:${column} ${message}`);

/** The text stands on line 2. */
const inMain = (text) => `int main(void) {\n${text}\n}`;
const atTop = (text) => `int main(void) { return 0; }\n${text}`;

describe("one fault gives one error", () => {
  test.each([
    ["int a = 1 return a;", "2:9 expected ';' after '1'"],
    ["int a = (1 + 2;", "2:15 expected ')' before ';'"],
    ["int a[2 = 1;", "2:12 expected ']' before ';'"],
    ["return 1 +;", "2:11 expected an expression before ';'"],
    ["return long 0;", "2:8 expected an expression before 'long'"],
    ["int return = 4;", "2:5 'return' is a keyword, so it cannot be a name"],
    ["struct s { int a; } v; v.default = 1;", "2:26 'default' is a keyword, so it cannot be a name"],
    ["else return 1;", "2:1 'else' has no 'if' before it"],
    ["int a = 1 @ 2;", "2:11 stray '@' in the program"],
    ["do { } until (1);", "2:8 expected 'while' before 'until'"],
    ["if (1) int a;", "2:8 a declaration here needs braces around it"],
    ["int counter; return countr;", "2:21 'countr' is not declared; did you mean 'counter'?"],
    ["uint8 a = 1; return a;", "2:1 'uint8' is not a known type"],
    ["struct point { int x; }; point p; return p.x;", "2:26 'point' is not a known type; write 'struct point'"],
    ["struct s { int width; } v; return v.widht;", "2:37 'struct s' has no member 'widht'; did you mean 'width'?"],
    ["struct s { int a; } *p; return p.a;", "2:34 'struct s *' is a pointer; use '->' to reach 'a'"],
    ["struct s { int a; } v; return v->a;", "2:34 'struct s' is not a pointer; use '.' to reach 'a'"],
    ["int n; return n.a;", "2:17 'int' is not a struct or a union, so it has no member 'a'"],
    ["struct unknown v; return v.a;", "2:16 'v' has the incomplete type 'struct unknown'"],
    ["int a; int a;", "2:12 'a' is already declared"],
    ["const int a = 1; a = 2;", "2:20 '=' cannot change what is const ('a')"],
    ["int a[2], b[2]; a = b;", "2:19 '=' cannot change a whole array ('a')"],
    ["1 = 2;", "2:3 '=' needs an lvalue to change"],
    ["return &1;", "2:8 '&' needs an lvalue"],
    ["int a; return *a;", "2:15 '*' needs a pointer, not 'int'"],
    ["int a; return a[0];", "2:16 'int' is not an array or a pointer, so it has no elements"],
    ["int a; return a();", "2:15 'a' is 'int', not a function"],
    ["double d; return d % 2;", "2:20 '%' cannot be applied to 'double' and 'int'"],
    ["struct s { int a; } v; if (v) return 1;", "2:28 a condition needs a number or a pointer, not 'struct s'"],
    [
      "struct s { int a; } v; { struct s { int a; } w; w = v; }",
      "2:53 the left side of '=' needs 'struct s', not the other type of that name",
    ],
    ["int *p = (int *)1.5;", "2:10 'double' cannot be cast to 'int *'"],
    ["void v;", "2:6 'v' has the incomplete type 'void'"],
    ["int a[-1];", "2:7 an array's length cannot be negative"],
    ["int n = 2; static int a[n];", "2:23 'a' has static storage, so its length must be a constant"],
    ["int n = 2; static int m = n;", "2:27 'm' has static storage, so its initialiser must be a constant"],
    ["int n = 2; goto in; { int a[n]; in:; }", "2:12 this jumps into the scope of 'a', which has a variable length"],
    ["goto nowhere;", "2:6 there is no label 'nowhere'"],
    ["a: a: ;", "2:4 there is already a label 'a'"],
    ["continue;", "2:1 'continue' is outside any loop"],
    ["switch (1) { case 1: case 1:; }", "2:22 there is already a case for 1"],
    ["switch (1) { default: default:; }", "2:23 this switch already has a 'default'"],
    ["switch (1.5) { }", "2:9 the value of a 'switch' must be an integer, not 'double'"],
    ["int n = 1; switch (1) { case n:; }", "2:30 a case's value must be a constant"],
    [
      'unsigned wide[1][2] = { "a" };',
      "2:25 'unsigned int [2]' needs a list in braces, or a matching string, to initialise it",
    ],
    ['int wide[2] = { "a" };', "2:17 'int [2]' needs a list in braces, or a matching string, to initialise it"],
    ["int a[2] = { [2] = 1 };", "2:15 the index 2 is outside 'int [2]'"],
    ["struct s { int a; } v = { .b = 1 };", "2:28 'struct s' has no member 'b'"],
    ["register int r; return *&r;", "2:25 a 'register' variable has no address"],
    ["struct s { int b : 1; } v; return sizeof v.b;", "2:35 'sizeof' cannot be applied to a bit-field"],
    ["return _Generic(1.0, int: 1);", "2:8 '_Generic' has no case for 'double'"],
    ["return 09;", "2:8 '09' is not a valid number"],
    ["return '';", "2:8 a character constant cannot be empty"],
    ["_Complex double z;", "2:1 complex numbers are not supported ('_Complex')"],
  ])("in a function: %s", (text, message) => expect(messages(inMain(text), "error")).toEqual([message]));

  test.each([
    ["int a[[10]];", "2:7 expected an expression before '['"],
    ["int f(void) { return 1;", "2:13 expected '}' to close this '{'"],
    ["int f(int); char f(int);", "2:18 'f' is declared as 'char (int)' here, but as 'int (int)' before"],
    ["int a = 1; int a = 2;", "2:16 'a' is already defined"],
    ["int a; static int a;", "2:19 'a' is static here, but was not before"],
    ["struct s { int a; char a; };", "2:24 there is already a member 'a'"],
    ["struct s { struct s inner; };", "2:21 the member 'inner' has the incomplete type 'struct s'"],
    ["struct s { int b : 33; };", "2:16 the width of the member 'b' must be from 1 to 32"],
    [
      "struct s { int rest[]; int a; };",
      "2:16 'rest' has no length, so it must be last in a struct with other members",
    ],
    ["struct s { int a; } int b;", "2:19 expected ';' after the struct"],
    ["struct s { int a; }; union s *p;", "2:28 's' is already declared as a struct"],
    ["enum e { };", "2:8 an enum needs at least one enumerator"],
    ["long char c;", "2:1 'long char' is not a type"],
    ["int f(void)[2];", "2:6 a function cannot return an array"],
    ["int f(void, int);", "2:7 a parameter cannot have the type 'void'"],
    ["int f(int a, int a);", "2:18 'a' is already declared"],
    ["typedef int t = 1;", "2:13 the typedef 't' cannot have an initialiser"],
    ['_Static_assert(sizeof(int) == 8, "wide");', "2:1 static assertion failed: wide"],
    ["_Alignas(3) int a;", "2:10 an alignment must be a power of two up to 1048576, not 3"],
  ])("outside functions: %s", (text, message) => expect(messages(atTop(text), "error")).toEqual([message]));
});

test("independent faults are all reported in one run", () => {
  const source = `struct point { int x, y; };
int first(void) { int a = 1
  return a + missing; }
int second(struct point p) { return p.z; }
int main(void) { break; return first() + missing; }`;
  expect(messages(source, "error")).toEqual([
    "2:27 expected ';' after '1'",
    "3:14 'missing' is not declared",
    "4:39 'struct point' has no member 'z'",
    "5:18 'break' is outside any loop or switch",
  ]);
});

describe("what lenient compilers took is a warning, and runs", () => {
  test.each([
    ["int main(void) { return twice(21); } int twice(int n) { return 2 * n; }", "called without being declared"],
    ["main() { return 42; }", "taken as 'int'"],
    ["int main(void) { int n = 42; char *p = &n; return *(int *)p; }", "needs 'char *', not 'int *'"],
    ["int main(void) { int *p = 42; return (int)p; }", "needs 'int *', not 'int'"],
    ["int f(int a, int b) { return a + b; } int main(void) { return f(42); }", "takes 2 arguments, not 1"],
    ["int f(int a) { return a; } int main(void) { int n = 0; f(1, n = 42); return n; }", "takes 1 argument, not 2"],
    ["struct s { int a; int b } v = { 1, 42 }; int main(void) { return v.b; }", "expected ';' after 'b'"],
    ["#include <limits.h>\nstruct s { int b : CHAR_BIT } v = { 42 }; int main(void) { return v.b; }", "expected ';'"],
    ["int a[1] = { 42, 1 }; int main(void) { return a[0]; }", "too many initialisers"],
    ["void f(void unused); int main(void) { return 42; }", "cannot have the type 'void'"],
    ["const int N = 3; int main(void) { switch (3) { case N: return 42; } }", "a 'const' variable is not"],
    ['int main(void) { if (0) asm("mov r0, r1"); return 42; }', "assembly is not supported"],
  ])("%s", (source, warning) => {
    const { report, diagnostics } = runC(source);
    expect(diagnostics.map(({ message }) => message)).toEqual([expect.stringContaining(warning)]);
    expect(report.exitCode).toBe(42);
  });
});

test("assembly faults where it is reached", () => {
  const { fault } = runC('int main(void) {\n  asm("");\n  asm("mov r0, r1");\n}').report;
  expect(fault).toMatchObject({ message: "unsupported assembly: mov r0, r1", backtrace: [{ line: 3 }] });
});
