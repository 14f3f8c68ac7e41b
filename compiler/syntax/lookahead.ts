// Which rules can begin with a terminal. No rule is empty, so only its first symbol matters.

import type { Language } from "./language.ts";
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
  private readonly openedByTerminal: Rule[] = [];
  private readonly openedByName = new Map<string, Rule[]>();
  private readonly tables = new Map<string, RulesByName>();

  constructor(rules: readonly Rule[]) {
    for (const rule of rules) {
      const first = rule.symbols[0];
      if (typeof first === "object") this.openedByTerminal.push(rule);
      else if (!this.openedByName.get(first)?.push(rule)) this.openedByName.set(first, [rule]);
    }
  }

  /** Terminals of one type are alike here, since no rule begins with `%infix`. */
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
    const found = this.openedByTerminal.filter(({ symbols }) => matches(symbols[0] as TerminalSymbol, terminal));
    for (const rule of found) {
      if (table[rule.name]) table[rule.name].push(rule);
      else {
        table[rule.name] = [rule];
        found.push(...(this.openedByName.get(rule.name) ?? []));
      }
    }
    return table;
  }
}

const lookaheads = new WeakMap<Language, Lookahead>();

export function lookaheadOf(language: Language): Lookahead {
  const lookahead = lookaheads.get(language) ?? new Lookahead(language.rules);
  lookaheads.set(language, lookahead);
  return lookahead;
}
