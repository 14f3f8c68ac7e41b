// Runs nearley over one phrase. This is the only file that looks at nearley's columns.

import nearley from "nearley";
import { LIMITS } from "../limits.ts";
import { NestedTooDeeply } from "./build.ts";
import type { Expectations } from "./feeder.ts";
import type { Language } from "./language.ts";
import type { Terminal, TerminalSymbol } from "./vocabulary.ts";

interface Column {
  readonly states: readonly unknown[];
  readonly scannable: readonly { readonly rule: { readonly symbols: TerminalSymbol[] }; readonly dot: number }[];
}

/** Each level of nesting adds a few states to a column, and the grammar itself a few hundred at most. */
const MOST_STATES = 8 * LIMITS.nestingDepth + 1000;

class Mismatch extends Error {}

class Recogniser extends nearley.Parser {
  declare table: Column[];

  /** nearley's own report lists grammar states, and is slow to make. */
  reportError(): never {
    throw new Mismatch();
  }
}

/** Parses phrases of one start symbol. After a failure, it tells what would have fitted. */
export class PhraseParser implements Expectations {
  private readonly recogniser: Recogniser;
  /** The predictions that every phrase begins with. nearley never changes a finished column, so they are made once. */
  private readonly firstColumn: Column;
  private column: Column;
  private source: () => Terminal | undefined = () => undefined;

  constructor(
    private readonly language: Language,
    readonly start: string,
  ) {
    const lexer = {
      reset(): void {},
      save: (): object => lexer,
      formatError: (): string => "",
      next: () => this.next() as nearley.Token | undefined,
    };
    const grammar = nearley.Grammar.fromCompiled({ ParserStart: start, ParserRules: [...language.rules] });
    this.recogniser = new Recogniser(grammar, { lexer });
    this.firstColumn = this.recogniser.table[0];
    this.column = this.firstColumn;
  }

  private next(): Terminal | undefined {
    const column = this.recogniser.table[this.recogniser.current];
    if (column.scannable.length === 0) return undefined;
    this.column = column;
    return this.source();
  }

  /** Gives undefined if the latest terminal did not fit. */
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
    this.recogniser.table = [this.firstColumn];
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
    if (!this.language.disambiguate) throw new Error(`the grammar gave ${parses.length} parses of one phrase`);
    return this.language.disambiguate(parses);
  }

  accepts(terminal: Terminal): boolean {
    return this.column.scannable.some(({ rule, dot }) => {
      const { type, test } = rule.symbols[dot];
      return test ? test(terminal) : type === terminal.type;
    });
  }
}
