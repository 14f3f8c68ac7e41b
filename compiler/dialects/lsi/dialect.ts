// LSI C-86, the Pocket Viewer's compiler: `far` and `near`, its literals, its inline assembly, and what it lets pass.

import type { Dialect } from "../../check/checker.ts";
import { Declarations, type Declared } from "../../check/declarations/declarations.ts";
import { Functions } from "../../check/declarations/functions.ts";
import { Linkage } from "../../check/declarations/linkage.ts";
import { Tags } from "../../check/declarations/tags.ts";
import { Calls } from "../../check/expressions/calls.ts";
import { designateStatic } from "../../check/expressions/expressions.ts";
import { Literals } from "../../check/expressions/literals.ts";
import { constantOf, type Operand, type Value } from "../../check/model/operand.ts";
import type { StaticEntity, TagEntity } from "../../check/model/scope.ts";
import type { Position } from "../../source/position.ts";
import { cLanguage, type Language } from "../../syntax/language.ts";
import type * as syntax from "../../syntax/syntax-tree.ts";
import { keywordsOf } from "../../syntax/vocabulary.ts";
import { type FloatType, functionReturning, type IntegerType, isScalar, sizeOf, type Type } from "../../types/type.ts";
import { C } from "../c.ts";
import { LsiConversions, LsiOperators } from "./arithmetic.ts";

/** Later keywords of C, which are ordinary names here. */
const LATER_KEYWORDS = ["asm", "inline", "restrict", "typeof"];

const ASSEMBLY_PREFIX = "_asm_";
/** The library's `unsigned long (const char far *text, unsigned long bx_ax, unsigned long dx_cx)`. It gives BX:AX. */
const ASSEMBLY_RUNNER = "__inline_assembly";

function lsiLanguage(): Language {
  const c = cLanguage();
  const keywords = new Map([...c.keywords, ...keywordsOf("distance", "__far far", "__near near")]);
  for (const word of LATER_KEYWORDS) keywords.delete(word);
  return { ...c, keywords };
}

class LsiLiterals extends Literals {
  /** A decimal number may be unsigned, like any other. */
  protected override integerTypes(_decimal: boolean, isUnsigned: boolean, longs: number): IntegerType[] {
    return super.integerTypes(false, isUnsigned, longs);
  }

  protected override floatType(): FloatType {
    return this.checker.types.longDouble;
  }

  /** A hexadecimal escape ends after three digits, as an octal one does, so it is given in that form. */
  protected override contentOf(text: string): string {
    return super
      .contentOf(text)
      .replace(/\\(?:x([\da-fA-F]{3})|.)/gs, (whole, digits?: string) =>
        digits ? `\\${(Number.parseInt(digits, 16) & 0xff).toString(8).padStart(3, "0")}` : whole,
      );
  }
}

function elementOf(type: Type): Type {
  return type.kind === "array" ? elementOf(type.element) : type;
}

class LsiLinkage extends Linkage {
  /** Add-ins leave `static` off a prototype, and declare as `char` what they define as `byte`. */
  protected override tolerates(before: Type, type: Type): boolean {
    const [first, second] = [elementOf(before), elementOf(type)];
    if (first.kind === "function") return true;
    return before.kind === type.kind && first.kind === second.kind && sizeOf(first) === sizeOf(second);
  }
}

class LsiDeclarations extends Declarations {
  /** `auto` without a type is always an `int`. */
  protected override specifiersOf({ specifiers }: syntax.Declaration): readonly syntax.Specifier[] {
    return specifiers;
  }
}

class LsiFunctions extends Functions {
  /** A function may be declared `static` inside another. */
  override declare(declared: Declared, defining = false): StaticEntity | undefined {
    const isInnerStatic = declared.storage === "static" && !this.checker.scope.outermost;
    return super.declare(isInnerStatic ? { ...declared, storage: "extern" } : declared, defining);
  }
}

class LsiTags extends Tags {
  /** A tag that is first named in a parameter list is the one that the file defines later. */
  protected override declareTag(name: syntax.Name, tag: TagEntity, declares: boolean): void {
    const { body, fileScope, scope } = this.checker;
    super.declareTag(name, tag, declares, declares || body ? scope : fileScope);
  }
}

function isAssemblyName(node: syntax.Expression): node is syntax.ExpressionOf<"name"> {
  return node.kind === "name" && node.name.text.startsWith(ASSEMBLY_PREFIX);
}

/** Inline assembly has the form of a call, `_asm_name("text", ...)`, and gets its arguments as a function would. */
class LsiCalls extends Calls {
  override call(node: syntax.ExpressionOf<"call">): Operand {
    const { callee, position } = node;
    const [text, ...rest] = node.arguments;
    if (!isAssemblyName(callee) || text?.kind !== "string") return super.call(node);

    const { conversions, linkage, literals, names, types } = this.checker;
    const entity = names.find(callee.name);
    const declared = entity?.kind === "static" && entity.type.kind === "function" ? entity.type : undefined;
    const values = rest.map((argument, index) => this.registerValue(argument, declared?.parameters[index + 1]));
    const runner =
      linkage.known(ASSEMBLY_RUNNER) ??
      linkage.declareImplicitly({ text: ASSEMBLY_RUNNER, position }, functionReturning(types.ofSize(4, false)));
    const operands = [literals.string(text), ...this.registerPairs(values, position)];
    const result = this.invoke(designateStatic(runner, position), operands, position);
    return conversions.cast(result, declared?.result ?? types.int, position);
  }

  /** The name of an assembly function as an argument only takes up a register. */
  private registerValue(argument: syntax.Expression, parameter: Type | undefined): Value {
    const { conversions, expressions, types } = this.checker;
    if (isAssemblyName(argument)) return constantOf(types.int, 0, argument.position);
    const given = conversions.value(expressions.check(argument));
    const type = parameter ?? conversions.argumentType(given.type);
    if (!isScalar(type) || type.kind === "float")
      return this.checker.fail(given.position, "inline assembly takes only integers and pointers");
    return conversions.value(conversions.cast(given, type, given.position));
  }

  /** BX:AX and DX:CX. An argument takes the first free register, or the first free pair if it has 32 bits. */
  private registerPairs(values: readonly Value[], position: Position): Value[] {
    const { conversions, operators, types } = this.checker;
    const dword = types.ofSize(4, false);
    const pairs = [constantOf(dword, 0, position), constantOf(dword, 0, position)];
    let free = [0, 1, 2, 3];
    for (const value of values) {
      const isPair = sizeOf(value.type) > types.int.size;
      const register = free.find((each) => !isPair || (each % 2 === 0 && free.includes(each + 1)));
      if (register === undefined) return this.checker.fail(value.position, "no register is left for this argument");
      free = free.filter((each) => each !== register && !(isPair && each === register + 1));
      const bits = conversions.scalar(isPair ? value : conversions.scalar(value, types.size), dword);
      const placed = operators.binary("<<", bits, constantOf(types.int, 16 * (register % 2), position), position);
      pairs[register >> 1] = operators.binary("|", pairs[register >> 1], placed, position);
    }
    return pairs;
  }
}

export const LSI: Dialect = {
  ...C,
  language: lsiLanguage,
  Literals: LsiLiterals,
  Conversions: LsiConversions,
  Operators: LsiOperators,
  Linkage: LsiLinkage,
  Declarations: LsiDeclarations,
  Functions: LsiFunctions,
  Tags: LsiTags,
  Calls: LsiCalls,
};
