import type { Specified } from "../../check/declarations/type-names.ts";
import type { Operand, Part } from "../../check/model/operand.ts";
import type * as syntax from "../../syntax/syntax-tree.ts";
import type { TokenList } from "../../syntax/token-list.ts";
import { isArithmetic } from "../../types/type.ts";
import { CppDeclarations, type CppDeclared } from "../cpp/declarations/declarations.ts";
import { CppInitialisers } from "../cpp/objects/initialisers.ts";

/** The most items that a list has at each depth of its braces. */
function shapeOf(tokens: TokenList, { start, end }: syntax.Braces): number[] {
  const shape: number[] = [];
  const counts = [0];
  for (let index = start; index < end; index++) {
    const { text } = tokens.at(index);
    const depth = counts.length - 1;
    if (text !== "}" && ["{", ","].includes(tokens.at(index - 1).text))
      shape[depth] = Math.max(shape[depth] ?? 0, ++counts[depth]);
    if (text === "{") counts.push(0);
    else if (text === "}") counts.pop();
    else index = tokens.closer(index) ?? index;
  }
  return shape;
}

export class RobotcDeclarations extends CppDeclarations {
  /** Every length of an array may be left to its initialiser. */
  override resolve(specified: Specified, node: syntax.InitDeclarator): CppDeclared {
    const { declarator, initialiser } = node;
    if (initialiser?.kind !== "braces" || declarator.derivations.length < 2) return super.resolve(specified, node);
    const shape = shapeOf(this.checker.tokens, initialiser);
    const derivations = declarator.derivations.map((derivation, index, { length }): syntax.Derivation => {
      const count = index < length - 1 ? shape[length - 1 - index] : undefined;
      if (derivation.kind !== "array" || derivation.length || !count) return derivation;
      return { ...derivation, length: { kind: "number", text: `${count}`, position: derivation.position } };
    });
    return super.resolve(specified, { ...node, declarator: { ...declarator, derivations } });
  }
}

export class RobotcInitialisers extends CppInitialisers {
  /** A number without braces initialises an array's first element. */
  protected override initialise(part: Part, source: syntax.Initialiser | Operand): number {
    if (part.type.kind !== "array" || source.kind === "braces" || source.kind === "extension")
      return super.initialise(part, source);
    const operand = this.operandOf(source);
    if (!isArithmetic(operand.type)) return super.initialise(part, operand);
    this.initialise({ ...part, type: part.type.element }, operand);
    return 1;
  }
}
