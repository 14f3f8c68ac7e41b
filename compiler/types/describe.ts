import { CONST, FAR, type Type, VOLATILE } from "./type.ts";

function qualifierWords({ qualifiers }: Type): string {
  return `${qualifiers & CONST ? "const " : ""}${qualifiers & VOLATILE ? "volatile " : ""}${qualifiers & FAR ? "far " : ""}`;
}

/** The type as C spells it, around the declarator `inner`. */
export function spellType(type: Type, inner = ""): string {
  const grouped = /^[*&]/.test(inner) ? `(${inner})` : inner;
  const named = (name: string): string => `${qualifierWords(type)}${name} ${inner}`.trimEnd();
  switch (type.kind) {
    case "void":
      return named("void");
    case "integer":
      return named(type.enumeration ? `enum ${type.enumeration.name ?? "(unnamed)"}` : type.name);
    case "float":
      return named(type.name);
    case "record": {
      const { keyword, name, tagged } = type.record;
      return named(name && !tagged ? name : `${keyword} ${name ?? "(unnamed)"}`);
    }
    case "pointer":
      return spellType(type.target, `*${qualifierWords(type)}${inner}`.trimEnd());
    case "reference":
      return spellType(type.target, `${type.rvalue ? "&&" : "&"}${inner}`);
    case "array":
      return spellType(type.element, `${grouped}[${type.length ?? (type.variableSize ? "*" : "")}]`);
    case "function": {
      const parameters = type.parameters.map((parameter) => spellType(parameter));
      if (type.variadic) parameters.push("...");
      return spellType(type.result, `${grouped}(${parameters.join(", ") || (type.prototyped ? "void" : "")})`);
    }
  }
}

/** The type in quotes, for a message. */
export function describe(type: Type): string {
  return `'${spellType(type)}'`;
}

/** For a type that a message sets against another, which may be spelled the same. */
export function describeOther(type: Type, other: Type): string {
  return describe(type) === describe(other) ? "the other type of that name" : describe(type);
}
