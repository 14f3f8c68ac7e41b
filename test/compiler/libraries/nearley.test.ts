// What compiler/syntax/earley.ts and scripts/grammar.ts assume about nearley's internals.

import { createRequire } from "node:module";
import nearley from "nearley";
import { describe, expect, test } from "vitest";

interface Item {
  readonly rule: nearley.ParserRule;
  readonly dot: number;
}

interface Column {
  states: Item[];
  readonly scannable: readonly Item[];
  readonly wants: Readonly<Record<string, readonly Item[]>>;
  predict(name: string): void;
  process(): void;
}

interface Parser extends nearley.Parser {
  table: Column[];
  reportError(): string;
}

interface Terminal {
  readonly type: string;
}

const SUM: nearley.ParserRule = {
  name: "sum",
  symbols: ["term", { type: "+" }, "term"],
  postprocess: (parts) => `${parts[0]}+${parts[2]}`,
};
const [A, B] = ["a", "b"].map(
  (type): nearley.ParserRule => ({ name: "term", symbols: [{ type }], postprocess: () => type }),
);
const RULES = [SUM, A, B];

function parserOf(rules: nearley.ParserRule[], next: () => Terminal | undefined = () => undefined): Parser {
  const lexer: nearley.Lexer = {
    reset(): void {},
    save: () => ({}),
    formatError: () => "",
    next: () => next() as nearley.Token | undefined,
  };
  return new nearley.Parser(nearley.Grammar.fromCompiled({ ParserStart: "sum", ParserRules: rules }), {
    lexer,
  }) as Parser;
}

/** Feeds a terminal for each character, with that character as its type. */
function feed(parser: Parser, types: string): unknown[] {
  const terminals = [...types].map((type): Terminal => ({ type }));
  parser.lexer.next = () => terminals.shift() as nearley.Token | undefined;
  return parser.feed("").results;
}

function setRules(parser: Parser, byName: Record<string, nearley.ParserRule[]>): void {
  Object.assign(parser.grammar, { byName });
}

function spell(items: readonly Item[]): string[] {
  return items.map(({ rule, dot }) => {
    const symbols = rule.symbols.map((symbol: string | Terminal) =>
      typeof symbol === "string" ? symbol : symbol.type,
    );
    return `${rule.name} -> ${symbols.toSpliced(dot, 0, ".").join(" ")}`;
  });
}

describe("nearley's parser", () => {
  test("keeps its latest column in table[current]", () => {
    const parser = parserOf(RULES);
    feed(parser, "a");
    expect(parser.current).toBe(1);
    expect(spell(parser.table[1].states)).toEqual(["term -> a .", "sum -> term . + term"]);
  });

  test("restarts when table and current are assigned, even after a syntax error", () => {
    const parser = parserOf(RULES);
    const [first] = parser.table;
    expect(() => feed(parser, "a++")).toThrow();
    parser.table = [first];
    parser.current = 0;
    expect(feed(parser, "b+a")).toEqual(["b+a"]);
  });

  test("reads the latest column after calling the lexer, which may replace it", () => {
    const [replacement] = parserOf([{ name: "sum", symbols: [{ type: "c" }], postprocess: () => "replaced" }]).table;
    const terminals: Terminal[] = [{ type: "c" }];
    const parser: Parser = parserOf([], () => {
      if (parser.current === 0) parser.table[0] = replacement;
      return terminals.shift();
    });
    expect(parser.feed("").results).toEqual(["replaced"]);
  });

  test("never changes an earlier column", () => {
    const parser = parserOf(RULES);
    const [first] = parser.table;
    const snapshot = (): string[][] => [first.states, first.scannable, ...Object.values(first.wants)].map(spell);
    const before = snapshot();
    expect(feed(parser, "a+b")).toEqual(["a+b"]);
    expect(snapshot()).toEqual(before);
  });

  test("matches a symbol by its test if it has one, and otherwise by its type", () => {
    const tested = { type: "x", test: ({ type }: Terminal): boolean => type === "y" };
    const rules = [{ name: "sum", symbols: [tested, { type: "z", test: undefined }] }];
    expect(feed(parserOf(rules), "yz")).toEqual([[{ type: "y" }, { type: "z" }]]);
    expect(() => feed(parserOf(rules), "xz")).toThrow();
    expect(() => feed(parserOf(rules), "yy")).toThrow();
  });

  test("calls reportError when no item scans a terminal, and lets its exception through", () => {
    class Mismatch extends Error {}
    const parser = parserOf(RULES);
    parser.reportError = (): never => {
      throw new Mismatch();
    };
    expect(() => feed(parser, "ab")).toThrow(Mismatch);
  });

  test("replaces an exception from the lexer with its own", () => {
    class LexerFailure extends Error {}
    const parser = parserOf(RULES, () => {
      throw new LexerFailure("from the lexer");
    });
    expect(() => parser.feed("")).toThrow(expect.not.objectContaining({ message: "from the lexer" }));
  });
});

describe("nearley's column", () => {
  test("has a key in wants for each nonterminal after a dot, even one with no rules", () => {
    expect(Object.keys(parserOf([]).table[0].wants)).toEqual(["sum"]);
    const parser = parserOf([{ name: "sum", symbols: [{ type: "a" }, "missing"] }]);
    feed(parser, "a");
    expect(Object.keys(parser.table[1].wants)).toEqual(["missing"]);
  });

  test("holds the items before a terminal in scannable, and all items in states", () => {
    const [column] = parserOf(RULES).table;
    expect(spell(column.scannable)).toEqual(["term -> . a", "term -> . b"]);
    expect(spell(column.states)).toEqual(["sum -> . term + term", "term -> . a", "term -> . b"]);
  });

  test("predicts plain rules from grammar.byName as it is at the call, and appends them to states", () => {
    const parser = parserOf([SUM]);
    const [column] = parser.table;
    setRules(parser, { term: [B] });
    column.predict("term");
    expect(spell(column.states)).toEqual(["sum -> . term + term", "term -> . b"]);
    expect(column.states[1].rule).toBe(B);
  });

  test("processes all of states, including the items that it has processed before", () => {
    const [column] = parserOf(RULES).table;
    column.process();
    expect(spell(column.scannable)).toEqual(["term -> . a", "term -> . b", "term -> . a", "term -> . b"]);
  });

  test("keeps wants and scannable when states is emptied, so rules can be predicted late", () => {
    const parser = parserOf([
      { name: "sum", symbols: ["term"], postprocess: ([term]) => `sum of ${term}` },
      { name: "sum", symbols: [{ type: "c" }] },
    ]);
    const [column] = parser.table;
    setRules(parser, { term: [{ name: "term", symbols: ["atom"] }], atom: [{ ...A, name: "atom" }] });
    column.states = [];
    column.predict("term");
    column.process();
    expect(spell(column.scannable)).toEqual(["sum -> . c", "atom -> . a"]);
    expect(feed(parser, "a")).toEqual(["sum of a"]);
  });
});

describe("nearley's grammar compiler", () => {
  interface Compiled {
    readonly body: readonly string[];
    readonly rules: readonly nearley.ParserRule[];
  }

  function compile(source: string): Compiled {
    const require = createRequire(import.meta.url);
    const notation: nearley.CompiledRules = require("nearley/lib/nearley-language-bootstrapped.js");
    const { results } = new nearley.Parser(nearley.Grammar.fromCompiled(notation)).feed(`${source}\n`);
    return require("nearley/lib/compile.js")(results[0], {});
  }

  test("gives a rule for each alternative, with its postprocessor as source text", () => {
    expect(compile("list -> item | list item {% append %}").rules).toMatchObject([
      { name: "list", symbols: ["item"], postprocess: undefined },
      { name: "list", symbols: ["list", "item"], postprocess: " append " },
    ]);
  });

  test("gives the text of each @{% %} block in body", () => {
    expect(compile("@{% first %}\n@{% second %}\nlist -> item").body).toEqual([" first ", " second "]);
  });

  test("keeps a quoted word as one literal after @lexer", () => {
    expect(compile('@lexer feeder\nloop -> "while"').rules).toMatchObject([{ symbols: [{ literal: "while" }] }]);
  });

  test('gives %name as a token whose text holds has("name") after @lexer', () => {
    const [{ symbols }] = compile("@lexer feeder\nname -> %identifier").rules;
    expect(symbols).toEqual([{ token: expect.stringContaining('has("identifier")') }]);
  });
});
