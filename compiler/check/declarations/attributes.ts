import type { Parser } from "../../syntax/parser.ts";
import type { Attribute, Expression, TypeName } from "../../syntax/syntax-tree.ts";
import type { TokenList } from "../../syntax/token-list.ts";
import { alignmentOf, qualified, type Type } from "../../types/type.ts";
import { type Basics, CheckerPart } from "../part.ts";
import type { ExpressionChecker } from "../recursion.ts";
import { abandon } from "../reporter.ts";
import type { TypeNames } from "./type-names.ts";

const MOST_ALIGNMENT = 1 << 20;
export const DEFAULT_PRIORITY = 65535;
const MODE_SIZES: Readonly<Record<string, number>> = { QI: 1, byte: 1, HI: 2, SI: 4, DI: 8 };

export function findAttribute(attributes: readonly Attribute[], name: string): Attribute | undefined {
  return attributes.length === 0 ? undefined : attributes.find((attribute) => attribute.name === name);
}

interface Needs extends Basics {
  readonly tokens: TokenList;
  readonly parser: Parser;
  readonly typeNames: TypeNames;
  readonly expressions: ExpressionChecker;
}

/** Works out what attributes ask for. */
export class Attributes extends CheckerPart<Needs> {
  argument({ name, argument, position }: Attribute): Expression | TypeName {
    if (!argument) return this.report.fail(position, `the attribute '${name}' needs an argument`);
    return this.parts.parser.attributeArgument(argument) ?? abandon();
  }

  expression(attribute: Attribute): Expression {
    const argument = this.argument(attribute);
    if (argument.kind !== "typeName") return argument;
    return this.report.fail(argument.position, `the attribute '${attribute.name}' takes a value, not a type`);
  }

  /** The strictest that `_Alignas` and `aligned` ask for. */
  alignment(attributes: readonly Attribute[]): number | undefined {
    let strictest = 0;
    for (const attribute of attributes) {
      if (attribute.name === "aligned" || attribute.name === "_Alignas") {
        strictest = Math.max(strictest, this.requestedAlignment(attribute));
      }
    }
    return strictest || undefined;
  }

  /** The alignment of an object, if attributes make it stricter than its type's. */
  objectAlignment(attributes: readonly Attribute[], type: Type): number | undefined {
    const alignment = this.alignment(attributes);
    if (alignment === undefined || alignment >= alignmentOf(type)) return alignment;
    const standard = findAttribute(attributes, "_Alignas");
    if (standard) this.report.fail(standard.position, "'_Alignas' cannot lower an alignment");
    return undefined;
  }

  private requestedAlignment(attribute: Attribute): number {
    if (!attribute.argument) return this.model.maxAlignment;
    const argument = this.argument(attribute);
    if (argument.kind === "typeName") return alignmentOf(this.parts.typeNames.resolve(argument));
    const value = Number(this.parts.expressions.integerConstant(argument, "an alignment"));
    if (value < 0 || value > MOST_ALIGNMENT || (value & (value - 1)) !== 0) {
      this.report.fail(argument.position, `an alignment must be a power of two up to ${MOST_ALIGNMENT}, not ${value}`);
    }
    return value;
  }

  /** Of a `constructor` or a `destructor`. */
  priority(attributes: readonly Attribute[], name: string): number | undefined {
    const attribute = findAttribute(attributes, name);
    if (!attribute?.argument) return attribute && DEFAULT_PRIORITY;
    return Number(this.parts.expressions.integerConstant(this.expression(attribute), "a priority"));
  }

  /** Applies the attributes that change a declared type. */
  adjustType(attributes: readonly Attribute[], type: Type): Type {
    const vector = findAttribute(attributes, "vector_size");
    if (vector) this.report.fail(vector.position, "vector types are not supported ('vector_size')");
    if (findAttribute(attributes, "transparent_union") && type.kind === "record") type.record.transparent = true;
    const mode = findAttribute(attributes, "mode");
    if (!mode?.argument) return type;
    const name = this.parts.tokens.at(mode.argument.start).text.replaceAll("_", "");
    const size = name === "word" || name === "pointer" ? this.model.intSize : MODE_SIZES[name];
    if (type.kind !== "integer" || !size) return this.report.fail(mode.position, `the mode '${name}' is not supported`);
    return qualified(this.types.ofSize(size, type.signed), type.qualifiers);
  }
}
