import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { expand, run } from "./support.ts";

const STRING = "#define S(...) #__VA_ARGS__\n#define XS(...) S(__VA_ARGS__)\n";
const JOIN = "#define J(a, b) a ## b\n";

describe("tokens", () => {
  test.each([
    ["a+++b>>=c...d", "a ++ + b >>= c ... d"],
    ["1.e+3f 0x1p-2 .5 1'000 0xe+1", "1.e+3f 0x1p-2 .5 1'000 0xe+1"],
    ['L"a" u8"b" U\'c\' M"d"', 'L"a" u8"b" U\'c\' M "d"'],
    ["a<:1:> <%%>", "a [ 1 ] { }"],
    ["a/**/b // c \\\n d\ne", "a b e"],
    ["in\\\nt x\\  \ny", "int xy"],
    ['"/*" x "*/"', '"/*" x "*/"'],
    ['LR"x(a"\\\t)"\nb)x"', 'L"a\\"\\\\\t)\\"\\nb"'],
    ["a::b", "a : : b"],
    ["$a \\u00e9b", "$a \\u00e9b"],
  ])("%j", (source, tokens) => expect(expand(source)).toBe(tokens));

  test("C++ has its own punctuators and operator names", () => {
    expect(expand("a::b->*c and not v<::d>", { language: "c++" })).toBe("a :: b ->* c && ! v < :: d >");
  });
});

describe("replacement", () => {
  test.each([
    ["#define A A B\n#define B A\nA B", "A A A B"],
    ["#define F(x) <x>\nF + F (1) F\n(2)", "F + < 1 > < 2 >"],
    ["#define F (x) x\nF", "( x ) x"],
    ["#define F/**/(x) x\nF", "( x ) x"],
    ["#define F(x) x\nF((a, b)) F(F(1)) F(F)(2)", "( a , b ) 1 F ( 2 )"],
    ["#define F(x) x G\n#define G(x) F(x)\nF(1)(2)(3)", "1 2 G ( 3 )"],
    ["#define OPEN F(\n#define F(x) [x]\nOPEN 1)", "[ 1 ]"],
    ["#define N() n\n#define E(x) [x]\nN() E()", "n [ ]"],
    ["#define F(x) x\nF(1\n#ifdef F\n2\n#else\n3\n#endif\n)", "1 2"],
    [`${JOIN}#define A 1\n#define AB 2\nJ(A, B) J(A,) J(, A) J(,) J(<, <=) J(x y, z w)`, "2 1 1 <<= x yz w"],
    ["#define J(a, b, c) [a ## b ## c]\nJ(1,,3) J(,,3) J(1,,) J(,,)", "[ 13 ] [ 3 ] [ 1 ] [ ]"],
    [`${STRING}S( a  +\n b ) S("x\\n" '"') S() S(a,b)`, '"a + b" "\\"x\\\\n\\" \'\\"\'" "" "a,b"'],
    [`${STRING}#define E\n#define P(x) (x) x\nXS(a E b) XS(-P( 1 ))`, '"a b" "-(1) 1"'],
    ["#define P(f, ...) p(f, ##__VA_ARGS__)\nP(a) P(a,) P(a, b, c)", "p ( a ) p ( a , ) p ( a , b , c )"],
    ["#define P(rest...) p(0, ##rest)\nP() P(1, 2)", "p ( 0 ) p ( 0 , 1 , 2 )"],
    ["#define E\n#define O(a, ...) a __VA_OPT__(: __VA_ARGS__)\nO(1) O(1, E) O(1, 2, 3)", "1 1 1 : 2 , 3"],
    ["#define O(a, ...) a ## __VA_OPT__(b c) #__VA_OPT__(a)\nO(x) O(x, 1)", 'x "" xb c "x"'],
    ["#define L __LINE__\n\nL __FILE__ __COUNTER__ __COUNTER__", '3 "main.c" 0 1'],
    ['#line 70 "other.c"\n__LINE__ __FILE__\n#line 5\n\n__LINE__ __FILE__', '70 "other.c" 6 "other.c"'],
    ['#define A 1\n#pragma push_macro("A")\n#undef A\nA\n#pragma pop_macro("A")\nA', "A 1"],
    ["#\n#undef NOTHING\nx # y", "x # y"],
  ])("%j", (source, tokens) => expect(expand(source)).toBe(tokens));

  test("other pragmas pass on as one token each", () => {
    const { tokens } = run('#pragma pack(push,1)\n#define P(x) _Pragma(#x) y\nP(config("a"))');
    expect(tokens.map(({ kind, text }) => `${kind} ${text}`)).toEqual([
      "pragma pack ( push , 1 )",
      'pragma config ( "a" )',
      "identifier y",
    ]);
  });

  test("macros come from the command line and the data model", () => {
    const source = "TWICE(N) __INT32_TYPE__ __SIZE_MAX__ __UINT32_C(1) __BYTE_ORDER__ __GNUC__ __ILP32__";
    const macros = { N: "7", "TWICE(x)": "x x" };
    expect(expand(source, { macros })).toBe("7 7 int 0xffffffffU 1U 4321 13 1");
    const model = { intSize: 2, nearSegment: 0x1000, byteOrder: "little" } as const;
    expect(expand(source, { macros, model, language: "lsi" })).toBe("7 7 long 0xffffU 1UL 1234 __GNUC__ __ILP32__");
  });

  test("integer macros of library headers have their values in the data model", () => {
    const header = [
      "#define ALL (~0u)",
      "#define BYTE ((unsigned char)-1 + 'a')",
      "#define BIT(n) (1L << (n))",
      "#define HIGH BIT(20) | RED",
      '#define NAME "x"',
      "#define POINTER ((void *)0)",
      "#define OPEN BIT(",
    ].join("\n");
    const { result } = run("#include <a.h>\n#define OWN 1", { headers: { "a.h": header }, model: { intSize: 2 } });
    const values = result?.integerMacros(new Map([["RED", 2]])) ?? [];
    expect(Object.fromEntries(values)).toEqual({ ALL: 0xffff, BYTE: 352, HIGH: 0x100002 });
  });
});

describe("conditions", () => {
  test.each([
    "1 + 2 * 3 == 7 && 7 / 2 == 3 && -7 % 2 == -1",
    "-1 < 0 && -1 > 0u && (1 ? -1 : 0u) > 0",
    "1 << 62 > 0 && -8 >> 1 == -4 && 0xffffffffffffffff == -1",
    "1 || 1 / 0",
    "(0 ? 1 / 0 : 2) == 2",
    "'a' == 97 && '\\n' == 10 && '\\377' < 0 && 'ab' == 0x6162 && L'\\xff' == 255",
    "010 == 8 && 0b11 == 3 && 1ULL",
    "UNKNOWN == 0 && defined ONE && defined(ONE) && !defined TWO && HAS_ONE",
    '__has_include(<a.h>) && !__has_include("b.h") && defined __has_include',
    "__has_attribute(__packed__) && !__has_attribute(nonsense) && __has_builtin(__builtin_expect)",
  ])("%s", (condition) => {
    const source = `#define ONE 1\n#define HAS_ONE defined(ONE)\n#if ${condition}\nyes\n#endif\n#if !(${condition})\nno\n#endif`;
    expect(expand(source, { headers: { "a.h": "" } })).toBe("yes");
  });

  test("skipped groups may hold anything but an open comment", () => {
    const source =
      '#if 0\ndon\'t @ "/*"\n#nonsense\n#if 1/0\n#else\na\n#endif\nx /*\n#endif */\n#elifdef X\n#elif 1\nb\n#elif (\n#else\nc\n#endif';
    expect(expand(source)).toBe("b");
  });
});

describe("bad input", () => {
  test.each([
    ["#define", "1:2: error: #define needs a macro name"],
    ["#define 1", "1:9: error: #define needs a macro name, not '1'"],
    ["#define F(a, a)", "1:14: error: duplicate parameter 'a' in the definition of macro 'F'"],
    ["#define F(a", "1:9: error: expected ')' after the parameters"],
    ["#define F(a,)", "1:13: error: expected a parameter name"],
    ["#define F(..., a)", "1:14: error: expected ')' after the parameters"],
    ["#define F(a) #b", "1:14: error: '#' is not followed by a parameter"],
    ["#define F a ##", "1:13: error: '##' needs a token on each side"],
    ["#define F(...) __VA_OPT__(", "1:16: error: '__VA_OPT__' needs its text in parentheses"],
    ["#define F(a)\nF(1, 2)", "2:1: error: macro 'F' takes 1 argument, but is given 2"],
    ["#define F(a)\nF(1", "2:1: error: the arguments of macro 'F' have no closing ')'"],
    [`${JOIN}J(/, /)`, "2:1: error: pasting '/' and '/' with '##' does not give one token"],
    ["#define A 1\n#define A 1\n#define A 2", "3:9: warning: macro 'A' is redefined"],
    ["#if\n#endif", "1:2: error: expected a value at the end of the expression in #if"],
    ["#if 1 2\n#endif", "1:7: error: expected an operator before '2' in #if"],
    ["#if 1.5\n#endif", "1:5: error: '1.5' is not an integer in #if"],
    ["#if 1 / 0\n#endif", "1:7: error: division by zero in #if"],
    ["#if F(1)\n#endif", "1:5: error: 'F' is not a function-like macro in #if"],
    ["#ifdef A\n", "1:2: error: unterminated #ifdef"],
    ["#endif", "1:2: error: #endif without #if"],
    ["#if 0\n#else\n#elif 1\n#endif", "3:2: error: #elif after #else"],
    ["#error it can't  work", "1:2: error: #error it can't  work"],
    ["#inclde <a.h>", "1:2: error: unknown directive '#inclde'; did you mean '#include'?"],
    ["#include a.h", "1:2: error: #include needs a file name"],
    ["#line x", "1:2: error: #line needs a line number"],
    ["a /* b", "1:3: error: unterminated comment"],
    ['a = "b;\n', "1:5: error: unterminated string"],
  ])("%j", (source, message) => expect(run(source).messages).toEqual([expect.stringContaining(`main.c:${message}`)]));

  test("any jumble of directives and tokens ends in tokens or messages", () => {
    const pieces =
      "\n#define |\n#if |\n#else|\n#endif|\n#undef |\n#line |\n#include |\n|A|B|A(|B(x)|x|(|)|,|#|##|...|__VA_ARGS__|__VA_OPT__(| |1|'|\"|/*|*/|\\|defined|_Pragma(|__has_include(|<|>|?|:";
    const sources = fc.array(fc.constantFrom(...pieces.split("|")), { maxLength: 40, size: "max" });
    fc.assert(
      fc.property(sources, (parts) => {
        const { result, messages } = run(parts.join(""));
        return result !== undefined || messages.length > 0;
      }),
      { seed: 1, numRuns: 1500 },
    );
  });
});

test("an escape has the value in #if that it has in code", () => {
  expect(expand("#if '\\E' == 27 && '\\e' == 27\nsame\n#endif")).toBe("same");
});
