// Structs, unions and enums.

import type * as syntax from "../../syntax/syntax-tree.ts";
import { canHold } from "../../types/basic-types.ts";
import { describe } from "../../types/describe.ts";
import { type Field, layOut } from "../../types/layout.ts";
import {
  CONST,
  type IntegerType,
  isBool,
  isComplete,
  isVariablyModified,
  type Member,
  newRecord,
  qualified,
  type RecordDefinition,
  type RecordType,
  type Type,
  unqualified,
} from "../../types/type.ts";
import type { Checker } from "../checker.ts";
import type { Entity, Mutable, Scope, TagEntity } from "../model/scope.ts";
import { findAttribute } from "./attributes.ts";
import { earlier } from "./names.ts";
import type { Specified } from "./type-names.ts";

export type EnumConstant = Mutable<Entity & { kind: "constant" }>;

function holdsConst(type: Type): boolean {
  if (type.kind === "array") return holdsConst(type.element);
  return (type.qualifiers & CONST) !== 0 || (type.kind === "record" && type.record.hasConstMember);
}

function isDefined({ type }: TagEntity): boolean {
  return type.kind === "record" ? type.record.state !== "declared" : isComplete(type);
}

export class Tags {
  constructor(protected readonly checker: Checker) {}

  /** `alone` says that the tag is a whole declaration, which makes it new to this scope. */
  resolve(node: syntax.Tag, attributes: readonly syntax.Attribute[], alone: boolean): Type {
    const { checker } = this;
    const { body } = node;
    const tag = this.tagFor(node, alone || body !== undefined);
    if (!body) return tag.type;
    checker.descend(node.position);
    if (tag.type.kind === "integer") tag.type = this.defineEnum(tag.type, node, body, attributes);
    else if (node.underlying) checker.fail(node.position, `a ${node.keyword} cannot have an underlying type`);
    else this.defineRecord(tag.type, node, body, attributes);
    checker.ascend();
    return tag.type;
  }

  protected tagFor(node: syntax.Tag, declares: boolean): TagEntity {
    const { checker } = this;
    const { name, keyword } = node;
    if (!name) return this.newTag(node);
    const known = this.findTag(name, declares);
    if (known && (this.kindsDiffer(known.keyword, keyword) || (node.body && isDefined(known)))) {
      const message = `'${name.text}' is already ${known.keyword === keyword ? "defined" : "declared"} as ${known.keyword === "enum" ? "an" : "a"} ${known.keyword}`;
      if (!checker.names.prevails(name, known.position, message)) return this.newTag(node);
    } else if (known) return known;
    const tag = this.newTag(node);
    this.declareTag(name, tag, declares);
    return tag;
  }

  protected kindsDiffer(first: string, second: string): boolean {
    return first !== second;
  }

  protected findTag(name: syntax.Name, declares: boolean): TagEntity | undefined {
    const { scope } = this.checker;
    return declares ? scope.tags.get(name.text) : scope.findTag(name.text);
  }

  protected declareTag(name: syntax.Name, tag: TagEntity, _declares: boolean, scope: Scope = this.checker.scope): void {
    scope.tags.set(name.text, tag);
  }

  protected newTag({ keyword, name, position }: syntax.Tag): TagEntity {
    const type =
      keyword === "enum"
        ? { ...this.checker.types.size, enumeration: { name: name?.text, complete: false } }
        : newRecord(keyword, name?.text);
    return { keyword, type, position: name?.position ?? position };
  }

  protected defineRecord(
    type: RecordType,
    node: syntax.Tag,
    body: syntax.Braces,
    attributes: readonly syntax.Attribute[],
  ): void {
    const { checker } = this;
    const { record } = type;
    const fields: Field[] = [];
    record.state = "open";
    const intact = checker.parser.members(body, (member) => {
      const done = checker.attempt(() => {
        this.member(member, record, fields);
        return true;
      });
      if (!done) record.damaged = true;
    });
    if (!intact) record.damaged = true;
    this.complete(record, fields, attributes);
    checker.typeNames.withinLimit(type, node.position);
  }

  protected member(node: syntax.Definition, _record: RecordDefinition, fields: Field[]): void {
    const { checker } = this;
    if (node.kind !== "declaration") {
      checker.declarations.definition(node);
      return;
    }
    const specified = checker.typeNames.specifiers(node.specifiers);
    const misplaced = specified.storage ?? specified.functionSpecifiers[0];
    if (misplaced) checker.fail(misplaced.position, `a member cannot be '${misplaced.text}'`);
    if (node.declarators.length === 0) this.anonymousMember(node, specified, fields);
    for (const declarator of node.declarators) {
      fields.push(
        this.field(specified, declarator, checker.typeNames.derive(specified.type, declarator.declarator).type),
      );
    }
  }

  protected anonymousMember(node: syntax.Declaration, { type, attributes }: Specified, fields: Field[]): void {
    const tag = node.specifiers.find((specifier) => specifier.kind === "tag");
    if (type.kind === "record" && tag && !tag.name) {
      fields.push({
        name: undefined,
        type,
        alignment: this.checker.attributes.alignment(attributes),
        position: node.position,
      });
    } else if (!tag?.body) this.checker.warning(node.position, "this declares no member");
  }

  protected field(specified: Specified, node: syntax.InitDeclarator, derived: Type): Field {
    const { checker } = this;
    const { name } = node.declarator;
    const attributes = specified.attributes.concat(node.attributes);
    const type = checker.attributes.adjustType(attributes, derived);
    const position = (name ?? (node.width as syntax.Expression)).position;
    const subject = name ? `the member '${name.text}'` : "this bit-field";
    if (specified.inferred) checker.fail(position, `the type of ${subject} cannot be inferred`);
    if (type.kind === "function") checker.fail(position, `${subject} cannot be a function`);
    if (isVariablyModified(type)) checker.fail(position, `${subject} cannot have a variable length`);
    if (!isComplete(type) && type.kind !== "array") {
      checker.fail(position, `${subject} has the incomplete type ${describe(type)}`);
    }
    const packed = findAttribute(attributes, "packed") !== undefined;
    const alignment = packed
      ? checker.attributes.alignment(attributes)
      : checker.attributes.objectAlignment(attributes, type);
    if (!node.width) return { name: name?.text, type, packed, alignment, position };
    if (type.kind !== "integer") return checker.fail(position, `${subject} has a width, so it must be an integer`);
    const width = Number(checker.expressions.integerConstant(node.width, "a bit-field's width"));
    const [least, most] = [name ? 1 : 0, isBool(type) ? 1 : type.size * 8];
    if (width < least || width > most)
      checker.fail(position, `the width of ${subject} must be from ${least} to ${most}`);
    return { name: name?.text, type, width, packed, alignment, position };
  }

  protected complete(
    record: RecordDefinition,
    fields: readonly Field[],
    attributes: readonly syntax.Attribute[],
  ): void {
    const { checker } = this;
    const union = record.keyword === "union";
    for (const field of fields) {
      if (!isComplete(field.type) && (union || field !== fields.at(-1) || fields.length === 1) && !record.damaged) {
        checker.error(
          field.position,
          `'${field.name}' has no length, so it must be last in a struct with other members`,
        );
      }
    }
    const layout = layOut(fields, {
      union,
      packed: findAttribute(attributes, "packed") !== undefined,
      maxAlignment: checker.pragmas.packing,
      minAlignment: checker.attempt(() => checker.attributes.alignment(attributes)) ?? 1,
      bitFieldPacking: checker.model.bitFieldPacking,
    });
    Object.assign(record, layout);
    record.state = "complete";
    record.hasConstMember = fields.some(({ type }) => holdsConst(type));
    record.transparent = findAttribute(attributes, "transparent_union") !== undefined;
    for (const [index, member] of record.members.entries()) this.addNames(record, member, index);
  }

  protected addNames(record: RecordDefinition, member: Member, index: number): void {
    const { name, type } = member;
    if (name !== undefined) {
      const previous = record.byName.get(name)?.member;
      if (previous)
        this.checker.error(member.position, `there is already a member '${name}'`, earlier(previous.position));
      else record.byName.set(name, { member, index });
    } else if (type.kind === "record") {
      for (const { member: inner } of type.record.byName.values()) {
        const offset = member.offset + inner.offset;
        const alignment = Math.min(member.alignment, inner.alignment);
        this.addNames(record, { ...inner, type: qualified(inner.type, type.qualifiers), offset, alignment }, index);
      }
    }
  }

  protected underlyingType({ underlying }: syntax.Tag): IntegerType | undefined {
    if (!underlying) return undefined;
    const { type } = this.checker.typeNames.specifiers(underlying);
    if (type.kind === "integer") return unqualified(type);
    return this.checker.fail(underlying[0].position, `an enum cannot be based on ${describe(type)}`);
  }

  protected defineEnum(
    declared: IntegerType,
    node: syntax.Tag,
    body: syntax.Braces,
    attributes: readonly syntax.Attribute[],
  ): IntegerType {
    const { checker } = this;
    const { int, longLong } = checker.types;
    const fixed = this.underlyingType(node);
    const constants: EnumConstant[] = [];
    let [next, least, most] = [0n, 0n, 0n];
    const intact = checker.parser.enumerators(body, ({ name, value: given }) => {
      const value =
        (given && checker.attempt(() => checker.expressions.integerConstant(given, `the value of '${name.text}'`))) ??
        next;
      if (fixed && !canHold(fixed, value))
        checker.error(name.position, `'${name.text}' does not fit in ${describe(fixed)}`);
      const type = fixed ?? (canHold(int, value) ? int : (this.holderOf(value, value, int.size) ?? longLong));
      const constant: EnumConstant = { kind: "constant", type, value, position: name.position };
      constants.push(constant);
      checker.attempt(() => checker.names.declare(name, constant));
      next = value + 1n;
      if (value < least) least = value;
      if (value > most) most = value;
    });
    if (intact && constants.length === 0) this.emptyEnum(body);
    const smallest = checker.model.enumSize === "smallest" || findAttribute(attributes, "packed");
    const holder = fixed ?? this.holderOf(least, most, smallest ? 1 : int.size);
    if (!holder) checker.error(node.position, "no integer type holds all of this enum's values");
    // Types that named the enum before its definition learn of it too.
    const type: IntegerType = Object.assign(declared, holder, { enumeration: declared.enumeration });
    if (type.enumeration) type.enumeration.complete = true;
    for (const constant of constants) constant.type = this.constantType(constant, type, fixed !== undefined);
    return type;
  }

  protected emptyEnum(body: syntax.Braces): void {
    this.checker.error(body.position, "an enum needs at least one enumerator");
  }

  protected constantType({ value }: EnumConstant, enumeration: IntegerType, fixed: boolean): IntegerType {
    const { int } = this.checker.types;
    return !fixed && canHold(int, value) ? int : enumeration;
  }

  /** As in GCC, it is unsigned unless a value is negative. */
  protected holderOf(least: bigint, most: bigint, size: number): IntegerType | undefined {
    const { int, signed, unsigned } = this.checker.types;
    return (least < 0n ? signed : unsigned).find(
      (type) => (size < int.size || type.rank >= int.rank) && canHold(type, least) && canHold(type, most),
    );
  }
}
