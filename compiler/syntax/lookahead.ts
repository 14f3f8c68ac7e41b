// For each terminal, the rules whose FIRST set holds it. No rule is empty, so only a rule's first symbol matters.

import type { Syntax } from "./syntax.ts";
import type { Terminal, TerminalSymbol } from "./vocabulary.ts";

export interface Rule {
  readonly name: string;
  readonly symbols: readonly (string | TerminalSymbol)[];
}

export type RulesByName = Readonly<Record<string, readonly Rule[] | undefined>>;

export function matches({ type, test }: TerminalSymbol, terminal: Terminal): boolean {
  return test ? test(terminal) : type === terminal.type;
}

export class Lookahead {
  private readonly startingWithTerminal: Rule[] = [];
  private readonly byFirstNonterminal = new Map<string, Rule[]>();
  private readonly tables = new Map<string, RulesByName>();

  constructor(rules: readonly Rule[]) {
    for (const rule of rules) {
      const first = rule.symbols[0];
      if (typeof first === "object") this.startingWithTerminal.push(rule);
      else if (!this.byFirstNonterminal.get(first)?.push(rule)) this.byFirstNonterminal.set(first, [rule]);
    }
  }

  /** Cached by type. Only `%infix` tests more than a terminal's type, and no rule begins with it. */
  rulesFor(terminal: Terminal): RulesByName {
    let table = this.tables.get(terminal.type);
    if (!table) {
      table = this.makeTable(terminal);
      this.tables.set(terminal.type, table);
    }
    return table;
  }

  private makeTable(terminal: Terminal): RulesByName {
    const table: Record<string, Rule[]> = Object.create(null);
    const found = this.startingWithTerminal.filter(({ symbols }) => matches(symbols[0] as TerminalSymbol, terminal));
    for (const rule of found) {
      if (table[rule.name]) table[rule.name].push(rule);
      else {
        table[rule.name] = [rule];
        found.push(...(this.byFirstNonterminal.get(rule.name) ?? []));
      }
    }
    return table;
  }
}

const lookaheads = new WeakMap<Syntax, Lookahead>();

export function lookaheadOf(syntax: Syntax): Lookahead {
  const lookahead = lookaheads.get(syntax) ?? new Lookahead(syntax.rules);
  lookaheads.set(syntax, lookahead);
  return lookahead;
}
