import type { DataModel } from "../../vm/data-model.ts";
import { CompilationStopped, type Reporter } from "../source/position.ts";
import { type ExpansionContext, expandAll } from "./expander.ts";
import { ExpressionError, type ExpressionRules, evaluate, type IntegerType } from "./expression.ts";
import { makeToken } from "./lexer.ts";

/** The values of those of the named macros that are integer constant expressions. */
export function evaluateIntegerMacros(
  context: ExpansionContext,
  names: Iterable<string>,
  model: DataModel,
  enumerators: ReadonlyMap<string, number>,
): Map<string, number> {
  const rules: ExpressionRules = {
    intBits: model.intSize * 8,
    longBits: 32,
    identifier: (name) => enumerators.get(name),
    castType: (words) => integerType(words, model),
  };
  // A macro need not be an integer constant, so nothing is reported.
  const stop = (): never => {
    throw new CompilationStopped();
  };
  const reporter: Reporter = { errorCount: 0, error() {}, warning() {}, fatal: stop };
  const values = new Map<string, number>();
  for (const name of names) {
    const macro = context.macros.get(name);
    if (!macro || !("body" in macro) || macro.parameters) continue;
    try {
      const tokens = expandAll({ ...context, reporter, work: 0 }, [makeToken("identifier", name, macro.position, 0)]);
      values.set(name, Number(evaluate(tokens, rules)));
    } catch (error) {
      if (!(error instanceof ExpressionError || error instanceof CompilationStopped)) throw error;
    }
  }
  return values;
}

function integerType(words: readonly string[], model: DataModel): IntegerType | undefined {
  const exact = /^(u?)int(8|16|32|64)_t$/.exec(words.join(" "));
  if (exact) return { bits: Number(exact[2]), unsigned: exact[1] === "u" };
  if (words.join(" ") === "size_t") return { bits: model.intSize * 8, unsigned: true };
  if (!words.every((word) => /^(?:signed|unsigned|char|short|int|long)$/.test(word))) return undefined;
  const longs = words.filter((word) => word === "long").length;
  const size = words.includes("char") ? 1 : words.includes("short") ? 2 : longs * 4 || model.intSize;
  return { bits: size * 8, unsigned: words.includes("unsigned") };
}
