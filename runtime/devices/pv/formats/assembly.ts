// Parses the source text of R86, the assembler of LSI C-86, into statements, labels and equates. Nothing is turned into
// machine code: ../x86/cpu.ts interprets the statements. It depends on no board, since project/ uses it too.

/** An instruction or a directive. */
export interface Statement {
  readonly line: number;
  readonly text: string;
  /** In lower case. A `rep` prefix is a mnemonic, with its instruction as the operand. */
  readonly mnemonic: string;
  readonly operands: readonly string[];
}

interface Label {
  /** Of the statement that follows. */
  readonly index: number;
  readonly line: number;
  /** It ends in two colons, so other files see it. */
  readonly isPublic: boolean;
  /** It lies in a data segment, which near pointers reach. */
  readonly isNear: boolean;
}

export interface Assembly {
  readonly statements: readonly Statement[];
  readonly labels: ReadonlyMap<string, Label>;
  readonly equates: ReadonlyMap<string, string>;
}

const QUOTED = /'[^']*'|"[^"]*"/.source;
const CODE = new RegExp(`^(?:${QUOTED}|[^;])*`);
const OPERAND = new RegExp(`(?:${QUOTED}|[^,])+`, "g");
const LABEL = /^([\w.@$?]+)\s*(::?)\s*/;
const NAMED_DIRECTIVE = /^(?:(\S+)\s+)?(equ|cseg|dseg)\b\s*(.*)/i;
/** These lay out no bytes, or only ones that nothing reads. */
const IGNORED = /^(\.8086|\.186|end|even|align|extrn|public|cgroup|dgroup)$/;

export function parseAssembly(source: string): Assembly {
  const statements: Statement[] = [];
  const labels = new Map<string, Label>();
  const equates = new Map<string, string>();
  let isNear = false;
  for (const [row, raw] of source.split("\n").entries()) {
    const line = row + 1;
    let text = CODE.exec(raw)?.[0].trim() ?? "";
    for (let label = LABEL.exec(text); label; label = LABEL.exec(text)) {
      labels.set(label[1], { index: statements.length, line, isPublic: label[2] === "::", isNear });
      text = text.slice(label[0].length);
    }
    const directive = NAMED_DIRECTIVE.exec(text);
    const mnemonic = (directive?.[2] ?? text.split(/\s/)[0]).toLowerCase();
    if (directive && mnemonic === "equ") equates.set(directive[1], directive[3]);
    else if (directive) isNear = mnemonic === "dseg";
    else if (text !== "" && !IGNORED.test(mnemonic)) {
      const operands = (text.slice(mnemonic.length).match(OPERAND) ?? []).map((operand) => operand.trim());
      statements.push({ line, text: text.replace(/\s+/g, " "), mnemonic, operands });
    }
  }
  return { statements, labels, equates };
}

function literal(text: string): number | undefined {
  if (/^(\d+|0x[\da-f]+)$/i.test(text)) return Number(text);
  if (/^\d[\da-f]*h$/i.test(text)) return Number.parseInt(text, 16);
  if (/^[01]+b$/i.test(text)) return Number.parseInt(text, 2);
  return /^'.'$/.test(text) ? text.charCodeAt(1) : undefined;
}

/** The value of a sum of products of numbers and names, or NaN. `lookUp` gives the names that are not equates. */
export function evaluate(
  expression: string,
  equates: Assembly["equates"],
  lookUp: (name: string) => number | undefined = () => undefined,
): number {
  function factor(text: string): number {
    const equate = equates.get(text);
    if (equate === undefined) return literal(text) ?? lookUp(text) ?? Number.NaN;
    // An equate cannot be made of itself.
    return evaluate(equate, new Map([...equates].filter(([name]) => name !== text)), lookUp);
  }

  const terms = [...expression.matchAll(/([+-]?)\s*((?:'.'|[^+-])+)/g)].map(([, sign, term]) => {
    const factors = term.match(/(?:'.'|[^*])+/g) ?? [term];
    return factors.reduce((product, text) => product * factor(text.trim()), sign === "-" ? -1 : 1);
  });
  return terms.length === 0 ? Number.NaN : terms.reduce((sum, term) => sum + term);
}

/** Whether a statement defines (`db`) or reserves (`rb`) bytes, words or double words. */
export function isData(statement: Statement | undefined): boolean {
  return /^(d[bwd]|r[bwds])$/.test(statement?.mnemonic ?? "");
}
