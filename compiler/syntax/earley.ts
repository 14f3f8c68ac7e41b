// Runs nearley's Earley parser over one phrase, with one terminal of lookahead.
//
// nearley predicts every rule that could come next, and most of those items fail to scan the next terminal. So its
// grammar is kept empty until that terminal is known, and then has only the rules whose FIRST set holds it.
//
// No other file uses nearley at run time. This one relies on its internals, so the version is pinned, and
// test/compiler/libraries/nearley.test.ts checks each assumption. nearley calls an Earley set a column, and an item a
// state.
// - `table[current]` is the parser's latest column. Assigning both fields restarts the parser.
// - `feed` reads that column after it calls the lexer, so the lexer may extend or replace it.
// - A column's `wants` has a key for each nonterminal after a dot, even one with no rules. `scannable` holds the items
//   with a terminal after the dot, and `states` holds all the items.
// - `predict` looks rules up in `grammar.byName` at each call, takes plain objects as rules, and appends to `states`.
// - `process` closes over all of `states`, and keeps what `wants` and `scannable` already hold.
// - Parsing never changes an earlier column, so parses can share their first.
// - A terminal matches a symbol by the symbol's `test` if it has one, and otherwise by `type`.
// - When no item scans a terminal, `feed` calls `reportError`, and lets its exception through.
// - `feed` replaces an exception from the lexer with its own.

import nearley from "nearley";
import { LIMITS } from "../limits.ts";
import { NestedTooDeeply } from "./build.ts";
import type { Expectations } from "./feeder.ts";
import { type Lookahead, lookaheadOf, matches, type Rule, type RulesByName } from "./lookahead.ts";
import type { Syntax } from "./syntax.ts";
import type { Terminal, TerminalSymbol } from "./vocabulary.ts";

interface Column {
  states: unknown[];
  readonly scannable: readonly { readonly rule: Rule; readonly dot: number }[];
  /** By nonterminal, the items that have it after their dot. */
  readonly wants: object;
  predict(name: string): void;
  process(): void;
}

const NO_RULES: RulesByName = Object.create(null);

/** Each level of nesting adds a few items to a column, and the grammar itself a few hundred at most. */
const MOST_STATES = 8 * LIMITS.nestingDepth + 1000;

class Mismatch extends Error {}

class Recogniser extends nearley.Parser {
  declare table: Column[];

  /** nearley's own message lists the items, and is slow to build. */
  reportError(): never {
    throw new Mismatch();
  }
}

/** Parses phrases of one start symbol. After a syntax error, it tells which terminals were expected. */
export class PhraseParser implements Expectations {
  private readonly recogniser: Recogniser;
  private readonly lookahead: Lookahead;
  /** A phrase's first column, by the type of its first terminal. nearley never changes one, so each is made once. */
  private readonly firstColumns = new Map<string, Column>();
  private readonly emptyColumn: Column;
  private column: Column;
  /** The nonterminals that could come next. */
  private wanted: readonly string[] = [];
  private source: () => Terminal | undefined = () => undefined;

  constructor(
    private readonly syntax: Syntax,
    readonly start: string,
  ) {
    const lexer = {
      reset(): void {},
      save: (): object => lexer,
      formatError: (): string => "",
      next: () => this.next() as nearley.Token | undefined,
    };
    this.lookahead = lookaheadOf(syntax);
    this.recogniser = new Recogniser(nearley.Grammar.fromCompiled({ ParserStart: start, ParserRules: [] }), { lexer });
    this.emptyColumn = this.recogniser.table[0];
    this.column = this.emptyColumn;
  }

  private next(): Terminal | undefined {
    const { table, current } = this.recogniser;
    const column = table[current];
    const wanted = Object.keys(column.wants);
    if (wanted.length + column.scannable.length === 0) return undefined;
    this.column = column;
    this.wanted = wanted;
    const terminal = this.source();
    if (!terminal || wanted.length === 0) return terminal;
    if (current > 0) this.predict(column, terminal);
    else table[0] = this.firstColumns.get(terminal.type) ?? this.makeFirstColumn(terminal);
    return terminal;
  }

  private makeFirstColumn(terminal: Terminal): Column {
    const [column] = new Recogniser(this.recogniser.grammar).table;
    this.predict(column, terminal);
    this.firstColumns.set(terminal.type, column);
    return column;
  }

  private predict(column: Column, terminal: Terminal): void {
    const grammar: { byName: RulesByName } = this.recogniser.grammar;
    grammar.byName = this.lookahead.rulesFor(terminal);
    // The items so far have been processed, and `process` would repeat them.
    column.states = [];
    for (const name of this.wanted) column.predict(name);
    column.process();
    grammar.byName = NO_RULES;
  }

  /** Gives undefined after a syntax error, which is at the last terminal read. */
  parse(next: (expectations: Expectations) => Terminal): unknown {
    // nearley wraps what its lexer throws in an error of its own.
    let thrown: unknown;
    this.source = () => {
      try {
        if (this.column.states.length > MOST_STATES) throw new NestedTooDeeply();
        return next(this);
      } catch (error) {
        thrown = error;
        return undefined;
      }
    };
    this.recogniser.table = [this.emptyColumn];
    this.recogniser.current = 0;
    try {
      this.recogniser.feed("");
    } catch (error) {
      if (error instanceof Mismatch) return undefined;
      throw error;
    }
    if (thrown) throw thrown;
    const parses: unknown[] = this.recogniser.results;
    if (parses.length <= 1) return parses[0];
    if (!this.syntax.disambiguate) throw new Error(`the grammar gave ${parses.length} parses of one phrase`);
    return this.syntax.disambiguate(parses);
  }

  accepts(terminal: Terminal): boolean {
    const rules = this.lookahead.rulesFor(terminal);
    return (
      this.wanted.some((name) => rules[name]) ||
      this.column.scannable.some(({ rule, dot }) => matches(rule.symbols[dot] as TerminalSymbol, terminal))
    );
  }
}
