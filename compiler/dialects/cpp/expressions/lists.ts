// Lists in braces or parentheses, as the operands of a constructor or of overload resolution.

import * as nodes from "../../../check/model/nodes.ts";
import { type Operand, rvalue } from "../../../check/model/operand.ts";
import { type Basics, CheckerPart } from "../../../check/part.ts";
import type { ExpressionChecker } from "../../../check/recursion.ts";
import { abandon } from "../../../check/reporter.ts";
import type { Parser } from "../../../syntax/parser.ts";
import type * as syntax from "../../../syntax/syntax-tree.ts";
import type { TokenList } from "../../../syntax/token-list.ts";
import type { CppContext, ListItem } from "../context.ts";
import type { CppOperand } from "../model/operands.ts";
import { asExtension } from "../syntax/extensions.ts";

interface Needs extends Basics {
  readonly context: CppContext;
  readonly tokens: TokenList;
  readonly parser: Parser;
  readonly expressions: ExpressionChecker;
}

export class Lists extends CheckerPart<Needs> {
  /** A list stays unchecked, until what takes it gives it a type. */
  operand(node: syntax.Initialiser): CppOperand {
    if (node.kind !== "braces") return this.parts.expressions.check(node);
    return { ...rvalue(this.types.void, nodes.effects([], node.position)), list: node };
  }

  private items(braces: syntax.Braces): ListItem[] {
    const items: ListItem[] = [];
    const intact = this.parts.parser.initialiserItems(braces, ({ designators: [first], value }) => {
      items.push({
        operand: this.operand(value),
        member: first?.kind === "member" ? first.name.text : undefined,
      });
    });
    return intact ? items : abandon();
  }

  /** The items, only to be looked at. Each list is checked once for this, or nested ones would take exponential time. */
  preview(braces: syntax.Braces): readonly ListItem[] {
    const preview = this.context.previewOf(braces);
    preview.items ??= this.context.discardingTemporaries(() => this.items(braces));
    return preview.items;
  }

  /** What stands in the braces or the parentheses, or else the one expression. */
  operands(source: syntax.Initialiser): CppOperand[] {
    if (source.kind === "braces") return this.items(source).map(({ operand }) => operand);
    const own = asExtension(source);
    return (own?.form === "arguments" ? own.list : [source]).map((node) => this.parts.expressions.check(node));
  }

  /** The operand of `= x`, `(x)` or `{x}`. A longer list stays a list. */
  soleOperand(source: syntax.Initialiser | Operand): CppOperand {
    if (source.kind === "value" || source.kind === "designation") return source;
    if (source.kind === "braces" && !this.hasOneItem(source)) return this.operand(source);
    const operands = this.operands(source);
    return operands.length === 1
      ? operands[0]
      : this.report.fail(source.position, `this takes one initialiser, not ${operands.length}`);
  }

  hasOneItem({ start, end }: syntax.Braces): boolean {
    const { tokens } = this.parts;
    if (start === end || [".", "[", "{"].includes(tokens.at(start).text)) return false;
    for (let index = start; index < end - 1; index = (tokens.closer(index) ?? index) + 1)
      if (tokens.at(index).text === ",") return false;
    return true;
  }
}
