// Enums as types of their own.

import { earlier } from "../../../check/declarations/names.ts";
import { type EnumConstant, Tags } from "../../../check/declarations/tags.ts";
import type { TagEntity } from "../../../check/model/scope.ts";
import type * as syntax from "../../../syntax/syntax-tree.ts";
import { canHold } from "../../../types/basic-types.ts";
import type { IntegerType, Type } from "../../../types/type.ts";
import type { CppChecker } from "../checker.ts";
import { type Enum, enumOf, NamedScope } from "../model/scopes.ts";

export class Enums extends Tags {
  declare protected readonly checker: CppChecker;

  protected resolveEnum(node: syntax.Tag, attributes: readonly syntax.Attribute[], alone: boolean): Type {
    const { checker } = this;
    const { name, body, underlying, position } = node;
    const scoped = node.keyword === "enum class";
    if (!body && !underlying && !scoped) return super.resolve(node, attributes, alone);
    let tag = name && checker.scope.tags.get(name.text);
    if (name && tag && (tag.keyword !== "enum" || (body && enumOf(tag.type)?.defined))) {
      const message = `'${name.text}' is already defined`;
      if (checker.isLibrary(name.position) === checker.isLibrary(tag.position))
        checker.fail(name.position, message, earlier(tag.position));
      tag = undefined;
    }
    if (!tag) {
      tag = this.newEnum(node);
      if (name) this.declareTag(name, tag, true);
    }
    const type = tag.type as IntegerType;
    const fixed = this.underlyingType(node);
    if (fixed) {
      Object.assign(type, fixed, { enumeration: type.enumeration });
      (type.enumeration as Enum).complete = true;
    }
    if (!body) return type;
    checker.descend(position);
    this.defineEnum(type, node, body, attributes);
    checker.ascend();
    return type;
  }

  protected newEnum({ keyword, name, position }: syntax.Tag): TagEntity {
    const { scope: outer, names, types } = this.checker;
    const { prefix, isInternal } = names.qualify(outer, name?.text);
    const enumeration: Enum = {
      name: name && prefix.slice(0, -2),
      complete: false,
      defined: false,
      scope: new NamedScope(outer, prefix, isInternal),
      scoped: keyword === "enum class",
      promotesToInt: false,
    };
    return { keyword: "enum", type: { ...types.size, enumeration }, position: name?.position ?? position };
  }

  protected override underlyingType(node: syntax.Tag): IntegerType | undefined {
    return super.underlyingType(node) ?? (node.keyword === "enum class" ? this.checker.types.int : undefined);
  }

  protected override defineEnum(
    type: IntegerType,
    node: syntax.Tag,
    body: syntax.Braces,
    attributes: readonly syntax.Attribute[],
  ): IntegerType {
    const { checker } = this;
    const enumeration = type.enumeration as Enum;
    const { names } = enumeration.scope;
    checker.within(enumeration.scope, () => super.defineEnum(type, node, body, attributes));
    enumeration.defined = true;
    enumeration.promotesToInt =
      !this.underlyingType(node) &&
      [...names.values()].every((entity) => entity.kind !== "constant" || canHold(checker.types.int, entity.value));
    if (enumeration.scoped) return type;
    for (const [text, entity] of names)
      checker.attempt(() => checker.names.declare({ text, position: entity.position }, entity));
    return type;
  }

  protected override emptyEnum(): void {}

  protected override constantType(_constant: EnumConstant, enumeration: IntegerType): IntegerType {
    return enumeration;
  }
}
