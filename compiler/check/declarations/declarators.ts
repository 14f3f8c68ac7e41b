// Joins a declarator to its specifiers: the name, its type and all else that is said of it. Nothing is declared yet.

import type * as syntax from "../../syntax/syntax-tree.ts";
import type { TokenList } from "../../syntax/token-list.ts";
import { CONST, qualified, type Type } from "../../types/type.ts";
import type { Conversions } from "../expressions/conversions.ts";
import type { Operand } from "../model/operand.ts";
import { type Basics, CheckerPart } from "../part.ts";
import type { ExpressionChecker } from "../recursion.ts";
import type { Attributes } from "./attributes.ts";
import { withInnerLengths } from "./inner-lengths.ts";
import type { Prototype, Specified, TypeNames } from "./type-names.ts";

/** One declarator, with all that its declaration says of it. */
export interface Declared {
  readonly name: syntax.Name;
  readonly type: Type;
  readonly prototype: Prototype | undefined;
  readonly storage: string | undefined;
  readonly functionSpecifiers: readonly syntax.Keyword[];
  readonly attributes: readonly syntax.Attribute[];
  readonly linkName: syntax.StringLiteral | undefined;
  readonly initialiser: syntax.Initialiser | Operand | undefined;
}

export function hasSpecifier({ functionSpecifiers }: Pick<Declared, "functionSpecifiers">, text: string): boolean {
  return functionSpecifiers.some((specifier) => specifier.text === text);
}

export interface DeclaratorsNeeds extends Basics {
  readonly tokens: TokenList;
  readonly conversions: Conversions;
  readonly typeNames: TypeNames;
  readonly attributes: Attributes;
  readonly expressions: ExpressionChecker;
}

export class Declarators<Needs extends DeclaratorsNeeds = DeclaratorsNeeds> extends CheckerPart<Needs> {
  resolve(specified: Specified, node: syntax.InitDeclarator): Declared {
    const name = node.declarator.name as syntax.Name;
    const attributes = node.attributes.length > 0 ? specified.attributes.concat(node.attributes) : specified.attributes;
    let initialiser: Declared["initialiser"] = node.initialiser;
    let base = specified.type;
    if (specified.inferred) {
      initialiser = this.inferenceSource(node);
      base = this.infer(specified.type.qualifiers, node.declarator, initialiser);
    }
    const declarator = this.rules.inferredInnerLengths ? withInnerLengths(this.parts.tokens, node) : node.declarator;
    const derived = this.parts.typeNames.derive(base, declarator);
    const type = this.parts.attributes.adjustType(attributes, derived.type);
    const isNamedConstant = type.kind !== "function" && hasSpecifier(specified, "constexpr");
    return {
      name,
      type: isNamedConstant ? qualified(type, CONST) : type,
      prototype: derived.prototype,
      storage: specified.storage?.text,
      functionSpecifiers: specified.functionSpecifiers,
      attributes,
      linkName: node.linkName,
      initialiser,
    };
  }

  protected inferenceSource({ declarator, initialiser }: syntax.InitDeclarator): Operand {
    const { text, position } = declarator.name as syntax.Name;
    if (initialiser && initialiser.kind !== "braces") return this.parts.expressions.check(initialiser);
    return this.report.fail(position, `the type of '${text}' can only be inferred from a single initialiser`);
  }

  protected infer(qualifiers: number, { derivations }: syntax.Declarator, source: Operand): Type {
    if (derivations.length > 0) this.report.fail(derivations[0].position, "'__auto_type' takes a plain name");
    return qualified(this.parts.conversions.valueTypeOf(source), qualifiers);
  }
}
