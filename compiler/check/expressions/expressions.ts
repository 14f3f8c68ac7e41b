import type { Position } from "../../source/position.ts";
import { didYouMean } from "../../source/suggest.ts";
import type * as syntax from "../../syntax/syntax-tree.ts";
import type { Expression, Statement } from "../../tree/tree.ts";
import { compatible } from "../../types/compatibility.ts";
import { describe } from "../../types/describe.ts";
import { alignmentOf, CONST, isComplete, qualified, type RecordType, sizeOf, type Type } from "../../types/type.ts";
import type { Checker } from "../checker.ts";
import { abandon } from "../failure.ts";
import * as nodes from "../model/nodes.ts";
import {
  constantOf,
  type Designation,
  designate,
  designateLocal,
  designatePart,
  newLocal,
  type Operand,
  placeOf,
  rvalue,
  type Value,
} from "../model/operand.ts";
import type { Entity, StaticEntity } from "../model/scope.ts";
import { COMPOUND_LITERAL } from "../model/static-data.ts";
import { isAssignment } from "./operators.ts";

/** Later stages recurse into a left operand, so a longer row of operators is cut into pieces. */
const LONGEST_ROW = 64;

const FUNCTION_NAME_VARIABLES = new Set(["__func__", "__FUNCTION__", "__PRETTY_FUNCTION__"]);

export function designateStatic({ type, global, constant }: StaticEntity, position: Position): Designation {
  return { kind: "designation", type, place: placeOf({ kind: "global", global }, type), position, constant };
}

export class Expressions {
  /** Whether an integer constant expression is being checked, or an array's length. */
  wantsIntegerConstant = false;

  constructor(protected readonly checker: Checker) {}

  check(node: syntax.Expression): Operand {
    const { checker } = this;
    checker.descend(node.position);
    const operand = this.dispatch(node);
    checker.ascend();
    return operand;
  }

  /** For an operand of which only the type matters. */
  unevaluated(node: syntax.Expression): Operand {
    return this.check(node);
  }

  protected dispatch(node: syntax.Expression): Operand {
    const { checker } = this;
    const { position } = node;
    switch (node.kind) {
      case "name":
        return this.name(node.name);
      case "number":
        return checker.literals.number(node.text, position);
      case "character":
        return checker.literals.character(node.text, position);
      case "string":
        return checker.literals.string(node);
      case "binary":
        return this.row(node);
      case "prefix":
        if (node.operator === "&&") return this.labelAddress(node.operand, position);
        return checker.operators.prefix(node.operator, this.check(node.operand), position);
      case "postfix":
        return checker.operators.postfix(node.operator, this.check(node.operand), position);
      case "conditional":
        return this.conditional(node);
      case "call":
        return checker.calls.call(node);
      case "subscript":
        return checker.operators.subscript(this.check(node.array), this.check(node.index), position);
      case "member":
        return this.member(this.objectOf(node), node.member);
      case "cast":
        return this.cast(node);
      case "compoundLiteral":
        return this.compoundLiteral(checker.typeNames.resolve(node.type), node.braces);
      case "measure":
        return this.measure(node);
      case "generic":
        return this.generic(node);
      case "statements":
        return checker.statements.statementExpression(node.body);
      case "typedBuiltin":
        return checker.builtins.typed(node);
      case "extension":
        throw new Error("only a dialect makes this expression");
    }
  }

  integerOperand(node: syntax.Expression, subject: string): Value {
    const value = this.checker.conversions.value(this.check(node));
    if (value.type.kind === "integer") return value;
    return this.checker.fail(node.position, `${subject} must be an integer, not ${describe(value.type)}`);
  }

  /** An integer, which is a number node just if the source is an integer constant expression. */
  integer(node: syntax.Expression, subject: string): Value {
    const { wantsIntegerConstant } = this;
    this.wantsIntegerConstant = true;
    try {
      return this.integerOperand(node, subject);
    } finally {
      this.wantsIntegerConstant = wantsIntegerConstant;
    }
  }

  integerConstant(node: syntax.Expression, subject: string): bigint {
    const strict = this.integer(node, subject).expression;
    if (strict.kind === "integer") return strict.value;
    // Add-ins are built with optimisation, under which GCC folds `const` variables here.
    const folded = this.integerOperand(node, subject).expression;
    if (folded.kind !== "integer") return this.checker.fail(node.position, `${subject} must be a constant`);
    this.checker.warning(node.position, `${subject} must be a constant, which in C a 'const' variable is not`);
    return folded.value;
  }

  protected name(name: syntax.Name): Operand {
    const { checker } = this;
    const entity = checker.names.find(name) ?? checker.calls.implicitFunction(name);
    if (entity) return this.entity(entity, name);
    if (!checker.body || !FUNCTION_NAME_VARIABLES.has(name.text)) return checker.names.undeclared(name);
    const units = Array.from(checker.body.name, (character) => character.charCodeAt(0));
    const literal = checker.literals.stringOf(units, checker.types.char, name.position);
    return { ...literal, type: qualified(literal.type, CONST) };
  }

  entity(entity: Entity, { text, position }: syntax.Name): Operand {
    switch (entity.kind) {
      case "variable": {
        const { type, base, constant } = entity;
        const restriction = entity.register ? "register" : undefined;
        return { kind: "designation", type, place: placeOf(base, type), position, restriction, constant };
      }
      case "static":
        return designateStatic(entity, position);
      case "constant":
        return rvalue(entity.type, nodes.integer(entity.type.scalar, entity.value, position));
      case "poisoned":
        return abandon();
      default:
        return this.checker.fail(position, `'${text}' is ${entity.kind === "typedef" ? "a type, " : ""}not a value`);
    }
  }

  /** A row of infix operators, such as `a + b - c`, is as deep as it is long, so this follows it in a loop. */
  private row(last: syntax.ExpressionOf<"binary">): Operand {
    const { conversions, operators, calls } = this.checker;
    const row = [last];
    let first = last.left;
    for (; first.kind === "binary" && !isAssignment(last.operator); first = first.left) row.push(first);
    let result = this.check(first);
    const earlier: Statement[] = [];
    for (let index = row.length - 1; index >= 0; index--) {
      const { operator, right, position } = row[index];
      const callsBefore = calls.count;
      const operand = this.check(right);
      result = operators.infix(operator, result, operand, position, calls.count > callsBefore);
      if (index > 0 && index % LONGEST_ROW === 0 && result.kind === "value") {
        const { statements, kept } = conversions.keep(result);
        earlier.push(...statements);
        result = kept;
      }
    }
    if (result.kind === "designation") return conversions.after(earlier, result);
    return earlier.length === 0 ? result : rvalue(result.type, nodes.sequence(earlier, result.expression));
  }

  protected conditional(node: syntax.ExpressionOf<"conditional">): Operand {
    const { conversions, operators } = this.checker;
    const tested = this.check(node.condition);
    if (node.consequent) {
      const condition = conversions.condition(tested);
      return operators.conditional(condition, this.check(node.consequent), this.check(node.alternative), node.position);
    }
    const { statements, kept } = conversions.keep(tested);
    const condition = nodes.sequence(statements, conversions.condition(kept));
    return operators.conditional(condition, conversions.value(kept), this.check(node.alternative), node.position);
  }

  private labelAddress(operand: syntax.Expression, position: Position): Value {
    const { checker } = this;
    if (operand.kind !== "name" || !checker.body)
      return checker.fail(position, "'&&' here needs a label of this function");
    const type = checker.types.pointerTo(checker.types.void);
    return rvalue(type, {
      kind: "labelAddress",
      type: type.scalar,
      label: checker.statements.useLabel(operand.name),
      position,
    });
  }

  /** The struct or union on the left of `.` or `->`. */
  objectOf({ object, arrow, member }: syntax.ExpressionOf<"member">): Designation {
    const { checker } = this;
    const operand = arrow ? this.arrowOperand(this.check(object), member.position) : this.check(object);
    const { type } = operand;
    const pointsToRecord = type.kind === "pointer" && type.target.kind === "record";
    if (arrow && pointsToRecord)
      return checker.operators.indirection(checker.conversions.value(operand), member.position);
    if (!arrow && type.kind === "record") return checker.conversions.materialise(operand);
    const fault = pointsToRecord
      ? "is a pointer; use '->' to reach"
      : type.kind === "record"
        ? "is not a pointer; use '.' to reach"
        : "is not a struct or a union, so it has no member";
    return checker.fail(member.position, `${describe(type)} ${fault} '${member.text}'`);
  }

  protected arrowOperand(operand: Operand, _position: Position): Operand {
    return this.checker.conversions.value(operand);
  }

  member(object: Designation, name: syntax.Name): Operand {
    const type = object.type as RecordType;
    const { member } = type.record.byName.get(name.text) ?? this.missingMember(type, name);
    return designatePart(object, member, name.position);
  }

  missingMember(
    type: RecordType,
    { text, position }: syntax.Name,
    known: Iterable<string> = type.record.byName.keys(),
  ): never {
    if (type.record.damaged) abandon();
    if (!isComplete(type))
      this.checker.fail(position, `${describe(type)} is incomplete, so it has no member '${text}'`);
    return this.checker.fail(position, `${describe(type)} has no member '${text}'${didYouMean(text, known)}`);
  }

  private cast(node: syntax.ExpressionOf<"cast">): Operand {
    const { typeNames, conversions } = this.checker;
    const { result: type, sizes } = typeNames.withSizes(() => typeNames.resolve(node.type));
    const result = conversions.cast(this.check(node.operand), type, node.position);
    return sizes.length === 0
      ? result
      : rvalue(result.type, nodes.sequence(sizes, conversions.value(result).expression));
  }

  compoundLiteral(declared: Type, braces: syntax.Braces): Operand {
    const { checker } = this;
    const { initialisers, output, declarations } = checker;
    const { position } = braces;
    if (declared.kind === "array" ? declared.variableSize : !isComplete(declared)) {
      checker.fail(position, `there can be no compound literal of the type ${describe(declared)}`);
    }
    const isStatic = !checker.body || initialisers.inStatic;
    const initialisation = initialisers.check(declared, braces, isStatic);
    const { type } = initialisation;
    if (!isStatic) {
      const object = designateLocal(type, newLocal(type, position), position);
      return checker.conversions.after(initialisers.statements(initialisation, object.place, position), object);
    }
    const entity = declarations.newStatic(COMPOUND_LITERAL, type, position);
    const data = output.newData();
    declarations.initialiseAtRunTime(entity, initialisers.writeConstants(initialisation.stores, data));
    output.defineObject(entity.global, type, data);
    return designate(type, placeOf({ kind: "global", global: entity.global }, type), position);
  }

  isCompoundLiteral({ place: { base } }: Designation): boolean {
    return base.kind === "global" && base.global.name === COMPOUND_LITERAL;
  }

  /** A `size_t`, which for a variable-length array is known only at run time. */
  sizeOf(type: Type, position: Position): Expression {
    if (type.kind === "array" && type.variableSize) return nodes.load(nodes.localPlace(type.variableSize), position);
    return nodes.number(this.checker.types.size.scalar, sizeOf(type), position);
  }

  private measure({ operator, operand, position }: syntax.ExpressionOf<"measure">): Value {
    const { checker } = this;
    const { result: measured, sizes } = checker.typeNames.withSizes(() =>
      operand.kind === "typeName" ? checker.typeNames.resolve(operand) : this.unevaluated(operand),
    );
    const isOperand = measured.kind === "value" || measured.kind === "designation";
    const named = isOperand ? measured.type : measured;
    const type = named.kind === "reference" ? named.target : named;
    if (measured.kind === "designation" && measured.place.bits)
      checker.fail(position, `'${operator}' cannot be applied to a bit-field`);
    if (!isComplete(type) && type.kind !== "void" && type.kind !== "function") {
      checker.fail(position, `'${operator}' cannot be applied to the incomplete type ${describe(type)}`);
    }
    const { size } = checker.types;
    if (operator !== "sizeof") return constantOf(size, this.alignmentOf(measured, type), position);
    const bytes = this.sizeOf(type, position);
    if (bytes.kind === "integer") return rvalue(size, bytes);
    if (isOperand) sizes.push(nodes.evaluate(checker.conversions.discard(measured)));
    return rvalue(size, nodes.sequence(sizes, bytes));
  }

  /** GNU C gives an object's own alignment, which may not be its type's. */
  private alignmentOf(measured: Type | Operand, type: Type): number {
    if (measured.kind !== "designation") return alignmentOf(type);
    const { base, offset, alignment } = measured.place;
    if (base.kind === "local" && offset === 0) return Math.max(base.local.alignment, alignment);
    const entity = base.kind === "global" && offset === 0 ? this.checker.linkage.known(base.global.name) : undefined;
    return entity?.alignment ?? alignment;
  }

  private generic({ control, associations, position }: syntax.ExpressionOf<"generic">): Operand {
    const { checker } = this;
    const controlling = checker.conversions.valueTypeOf(this.unevaluated(control));
    const seen: Type[] = [];
    let chosen: Operand | undefined;
    let fallback: Operand | undefined;
    for (const { type: name, value } of associations) {
      const type = name && checker.typeNames.resolve(name);
      if (type ? seen.some((other) => compatible(other, type)) : fallback) {
        checker.fail((name ?? value).position, `'_Generic' lists ${type ? describe(type) : "'default'"} twice`);
      }
      const operand = this.check(value);
      if (!type) fallback = operand;
      else if (compatible(type, controlling)) chosen = operand;
      if (type) seen.push(type);
    }
    return chosen ?? fallback ?? checker.fail(position, `'_Generic' has no case for ${describe(controlling)}`);
  }
}
