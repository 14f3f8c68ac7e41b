// Seeded C programs with what csmith leaves out and the optimiser works on: counters of every width, indexed and
// stepped pointers, switches, jumps into loops, floats, and far pointers. They stay in bounds and always end.

import { seeded } from "../../vm/random-program.ts";

const NARROW = ["signed char", "unsigned char", "short", "unsigned short"];
const WORDS = ["int", "int", "unsigned", "long", "unsigned long"];
const INTEGERS = [...NARROW, ...WORDS, ...WORDS, "long long", "unsigned long long"];
const SMALL = [0, 0, 1, 1, 2, 3, 4, 5, 7, 8, 10, 15, 16, 24, 31, 32, -1, -2, -8];
const EDGES = [127, 128, 255, 256, -128, 32767, "0x8000u", "0xffffu", "65536L", "0x7fffffffL", "0x80000000UL", "~0ULL"];
const COMPARISONS = ["<", "<=", ">", ">=", "==", "!="];
const OVERLAPPING = [
  ["*p", "words[0]", "grid[3][0]", "g"],
  ["p[3]", "words[3]", "grid[3][3]", "((char *)p)[3 * sizeof *p]"],
  ["p[#]", "words[#]", "grid[3][#]", "words[2]"],
  ["distant[#]", "halves[#]", "remote[1]", "halves[1]"],
];
const LENGTH = 16;
export const FUNCTIONS = 6;

class Writer {
  /** Expressions that are in bounds of every array at this point. */
  indices = [];
  /** What may be read but not written. */
  counters = [];
  loops = 0;
  names = 0;

  constructor(random, index, far) {
    Object.assign(this, random);
    this.index = index;
    this.far = far;
    // Each function keeps to a few places that may be one, and some to plain expressions, so that patterns recur.
    this.favourites = this.pick(OVERLAPPING);
    this.complexity = this.pick([1, 1, 2, 4]);
  }

  choose(...makers) {
    return this.pick(makers)();
  }

  constant() {
    return `(${this.pick(this.below(4) > 0 ? SMALL : EDGES)})`;
  }

  subscript(depth) {
    return this.indices.length > 0 && this.below(4) > 0 ? this.pick(this.indices) : `${this.value(depth - 1)} & 15`;
  }

  place(depth) {
    if (this.below(5) < 2) return this.pick(this.favourites).replace("#", this.pick([...this.indices.slice(-4), 1]));
    if (depth <= 0 || this.below(2) === 0) return this.pick(["a", "b", "c", "d", "a", "b", "c", "d", "g", "h", "s.x"]);
    return this.choose(
      () => `${this.pick(["bytes", "halves", "words", "p", "p", "local", "distant"])}[${this.subscript(depth)}]`,
      () => `grid[${this.subscript(depth)}][${this.subscript(depth)}]`,
      () => `${this.pick(["s", "t", `items[${this.subscript(depth)}]`])}.${this.pick(["x", "y", "low", "high"])}`,
      () => this.pick(["*p", "p[3]", "words[3]", "u.whole", "u.half[1]", "u.byte[2]", "w.whole", "w.other"]),
    );
  }

  value(depth) {
    if (depth <= 0)
      return this.choose(
        () => this.constant(),
        () => this.place(0),
        () => this.pick([...this.counters, "a", "b"]),
      );
    const inner = () => this.value(depth - 1 - this.below(2));
    return `(${this.choose(
      () => this.place(depth),
      () => `${inner()} ${this.pick(["+", "+", "-", "*", "&", "|", "^"])} ${inner()}`,
      () => `${inner()} ${this.pick(["+", "-", "*", "&", "|", "^"])} ${this.constant()}`,
      () => `${inner()} ${this.pick(["<<", ">>"])} ${this.below(2) ? this.below(16) : `(${inner()} & 15)`}`,
      () => `${inner()} ${this.pick(["/", "%"])} ${this.pick([1, 2, 3, 8, 10, 256, -4, `(${inner()} | 1)`])}`,
      () => `${this.pick(["-", "~", "!"])}${inner()}`,
      () => `(${this.pick(INTEGERS)})${inner()}`,
      () => this.condition(depth - 1),
      () => `${this.condition(depth - 1)} ? ${inner()} : ${inner()}`,
      () => (this.below(3) === 0 ? `(long)${this.real(depth - 1)}` : `squares[${this.subscript(depth)}]`),
    )})`;
  }

  real(depth) {
    if (depth <= 0) return this.pick(["x", "y", "0.5", "4.0", "0.1", "-3.25f", "a", "b"]);
    const operator = this.pick(["+", "-", "*", "/"]);
    return `((${this.pick(["float", "double"])})${this.real(depth - 1)} ${operator} ${this.real(depth - 1)})`;
  }

  condition(depth) {
    const compare = (left, right) => `${left} ${this.pick(COMPARISONS)} ${right}`;
    const tested = this.value(0);
    const join = this.pick(["&&", "||"]);
    return `(${this.choose(
      () => compare(this.value(depth), this.value(depth)),
      () => compare(this.value(depth), this.constant()),
      () => `${compare(tested, this.constant())} ${join} ${compare(tested, this.constant())}`,
      () => (depth > 0 ? `${this.condition(depth - 1)} ${join} ${this.condition(depth - 1)}` : tested),
      () => (this.below(4) === 0 ? compare(this.real(0), this.real(depth)) : this.value(depth)),
    )})`;
  }

  block(depth) {
    return `{\n${Array.from({ length: 1 + this.below(3) }, () => this.statement(depth)).join("\n")}\n}`;
  }

  /** The head and the foot of a loop, and the subscripts that its counter allows. */
  loopForm(i) {
    const type = this.pick(INTEGERS);
    const limit = this.pick([1, 2, 3, 8, 8, "n", "n"]);
    const [first, goesOn, step] = this.pick([
      [1, "< 8", "+= 3"],
      [0, "<= 6", "+= 2"],
      [5, "> -2", "-= 2"],
      [4, ">= 1", "--"],
      [2, "!= 8u", "+= 2"],
    ]);
    const indices = [i, i, `${i} + 1`, `15 - ${i}`];
    return this.pick([
      [`for (${type} ${i} = 0; ${i} < ${limit}; ${i}++)`, "", [...indices, `${i} * 2 + 1`]],
      [`for (${type} ${i} = ${this.below(3)}; ${i} <= ${limit}; ${i} += ${1 + this.below(3)})`, "", indices],
      [`for (${type} ${i} = 0; ${i} + 1 < ${limit}; ++${i})`, "", indices],
      [`for (${type} ${i} = 0; ${i} != ${limit}; ++${i})`, "", indices],
      [`for (${this.pick(["int", "short", "signed char"])} ${i} = ${limit}; ${i} >= 0; ${i}--)`, "", indices],
      [`${type} ${i} = ${limit}; while (${i}--)`, "", indices],
      [`${type} ${i} = 0; do`, `while (++${i} < ${limit});`, indices],
      [`for (int *q = p, ${i} = 1, k = ${first}; k ${goesOn}; k ${step}) { a += *q++;`, "}", []],
      [`for (int *q = p, ${i} = 0; ${i} < 8 && *q != 1; q++, ${i}++) { b ^= *q;`, "}", indices],
      [`for (int ${i} = 7; ${i} > 0 && p[${i} - 1] != a; ${i}--) { p[${i}] = p[${i} - 1];`, "}", indices],
      [`for (unsigned char ${i} = 253; ${i} != 3; ${i}++)`, "", []],
      [`for (signed char ${i} = 100; ${i} > 0; ${i} += 9)`, "", []],
      [`for (long ${i} = 0x7ffffffcL; ${i} > 0; ${i}++)`, "", []],
      [`for (int *q = p, ${i}; q < p + ${limit} && (${i} = *q++ ^ 1, 1); a += q[-1])`, "", []],
      [`for (int *q = words, ${i} = 0; ${i} < ${limit}; *q++ += ${i}++)`, "", indices],
    ]);
  }

  loop(depth) {
    const counter = `i${this.names++}`;
    const [head, foot, indices] = this.loopForm(counter);
    const outer = { indices: this.indices, counters: this.counters, loops: this.loops };
    this.indices = [...this.indices, ...indices];
    this.counters = [...this.counters, counter, counter];
    this.loops++;
    const body = this.block(depth - 1);
    Object.assign(this, outer);
    return `{ int n = ${this.value(0)} & 7; ${head} ${body} ${foot} }`;
  }

  switch(depth) {
    const spacing = this.pick([1, 1, 3, 1000]);
    const cases = [0, 1, 2, 3, 5]
      .filter(() => this.below(4) > 0)
      .map((number) => `case ${number * spacing}: ${this.statement(depth - 2)} ${this.pick(["break;", "break;", ""])}`);
    return `switch (${this.value(1)} % 6 * ${spacing}) {\n${cases.join("\n")}\ndefault: ${this.statement(0)} }`;
  }

  statement(depth) {
    if (depth > 0 && this.below(3) > 0)
      return this.choose(
        () => `if ${this.condition(1)} ${this.block(depth - 1)}`,
        () => `if ${this.condition(1)} ${this.block(depth - 1)} else ${this.block(depth - 1)}`,
        () => this.loop(depth),
        () => this.loop(depth),
        () => this.switch(depth),
      );
    if (this.below(4) > 0)
      return `${this.place(2)} ${this.pick(["=", "=", "+=", "-=", "^=", "|=", "*="])} ${this.value(this.below(this.complexity + 1))};`;
    const mayCall = this.index > 0 && this.loops < 2;
    return this.choose(
      () => `${this.place(2)} += ${this.pick(["a", "b", "c"])}${this.pick(["++", "--"])};`,
      () => `${this.pick(["x", "y"])} = ${this.real(2)};`,
      () =>
        `${this.pick(["s", "t", `items[${this.subscript(1)}]`])} = ${this.pick(["s", "t", "items[2]", "flip(s)"])};`,
      () => "{ long held = a; a = b; b = c; c = held; }",
      () =>
        `if ${this.condition(1)} ${this.pick(this.loops > 0 ? ["break;", "continue;"] : ["return a + b;", "d++;"])}`,
      () => `if (${this.condition(0)} && fuel-- > 0) goto label${this.below(3)};`,
      () => (mayCall ? `c += f${this.below(Math.min(this.index, 2))}(b, ${this.value(1)}, ${this.array()});` : ";"),
    );
  }

  array() {
    return this.pick(["words", "local", "p", "grid[3]"]);
  }

  /** The first two are small, so that they are inlined. */
  function() {
    const type = () => this.pick(INTEGERS);
    const parts = [0, 1, 2].map((label) => `label${label}: ${this.index < 2 ? this.statement(0) : this.block(3)}`);
    return `static long f${this.index}(${type()} a, ${type()} b, int *p) {
${type()} c = ${this.constant()}; ${type()} d = b;
int fuel = 5${this.index < 2 ? ", *local = p" : `, local[${LENGTH}] = { 1, a }`};
float x = 1.5f; ${this.pick(["double", "long double"])} y = a;
struct item s = { a, b }, t = items[1];
union { long whole; unsigned short half[2]; signed char byte[4]; } u = { b };
union { short whole; unsigned short other; } w = { a };
${this.far ? `short far *distant = ${this.pick(["remote", "halves"])};` : "short *distant = remote;"}
${parts.join("\n")}
return a + b * 3 + c * 5 + d * 7 + s.x + s.low + t.y + t.high + u.whole + w.other + local[1] + (long)(x + y);
}`;
  }
}

/** It prints a line for each function. */
export function randomProgram(seed, far = false) {
  const random = seeded(seed);
  const functions = Array.from({ length: FUNCTIONS }, (_, index) => new Writer(random, index, far).function());
  return `#include <stdio.h>
struct item { short x; unsigned char y; int low : 5; unsigned high : 9; } items[${LENGTH}];
${random.pick(INTEGERS)} g = 9; ${random.pick(INTEGERS)} h = -3;
unsigned char bytes[${LENGTH}] = "random programs";
short halves[${LENGTH}] = { -1, 300 }, ${far ? "far" : ""} remote[${LENGTH}] = { 7, -7 };
int words[${LENGTH}] = { 3, -1, 4, 1, -5, 9 }, grid[${LENGTH}][${LENGTH}];
const signed char squares[${LENGTH}] = { 0, 1, 4, 9, 16, 25, 36, 49, 64, 81, 100, 121, -112 };
static struct item flip(struct item it) { return (struct item){ it.y, it.x, it.high, it.low }; }
${functions.join("\n")}
#define MIX(value) (sum = sum * 31 + (value))
static const long inputs[] = { 0, 1, 7, -1, 127, 255, -32768, 0x7fffffff, 12, 100000 };
static __attribute__((noinline)) unsigned long state(unsigned long sum) {
  for (int i = 0; i < ${LENGTH}; i++) {
    MIX(bytes[i] + halves[i] + words[i] + remote[i] + items[i].x + items[i].y + items[i].low + items[i].high);
    for (int j = 0; j < ${LENGTH}; j++) MIX(grid[i][j]);
  }
  return MIX(g + h);
}
#define RUN(f) { unsigned long sum = 0; \\
  for (int i = 0; i < 10; i++) MIX(f(inputs[i], inputs[i * 3 % 10], i & 1 ? words : grid[3])); \\
  printf(#f " %lx\\n", state(sum)); }
int main(void) { ${functions.map((_, index) => `RUN(f${index})`).join(" ")} return 0; }
`;
}
