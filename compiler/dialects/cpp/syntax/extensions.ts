// The syntax that C++ adds, which the common syntax tree knows only as extensions. `grammar.ne` adds its rules to the
// common ones, and `feeder.ts` makes one terminal of what needs lookup or lookahead, such as a qualified name. A phrase
// may then have two parses, of which `syntax.ts` takes the declaration.

import type { Position } from "../../../source/position.ts";
import { NONE } from "../../../syntax/build.ts";
import type * as syntax from "../../../syntax/syntax-tree.ts";

export type Access = "public" | "protected" | "private";

export interface QualifiedName extends syntax.Name {
  /** What stands before the last `::`. A leading `::` is a name with no text. */
  readonly path?: readonly syntax.Name[];
}

/** The names under which special members stand in their class. No program can write them. */
export const CONSTRUCTOR = "(constructor)";
export const DESTRUCTOR = "(destructor)";
export const CONVERSION = "(conversion)";

interface Forms {
  namespace: { name?: QualifiedName; body: syntax.Braces; inline?: boolean };
  namespaceAlias: { name: syntax.Name; target: QualifiedName };
  linkage: { language: string; content: syntax.Braces | syntax.Definition };
  usingDirective: { name: QualifiedName };
  usingDeclaration: { name: QualifiedName };
  access: { access: Access };
  defaulted: object;
  deleted: object;
  /** An initialiser in parentheses. */
  arguments: { list: readonly syntax.Expression[] };
  /** Braces where an expression could stand. */
  list: { braces: syntax.Braces };
  decltype: { operand: syntax.Expression; parenthesised: boolean };
  /** A condition with a declaration or a statement before it. */
  prepared: { initial: syntax.Statement; value: syntax.Expression };
  /** Statements that share a scope. Only the checker's own rewriting makes these. */
  group: { statements: readonly syntax.Statement[] };
  this: object;
  /** `T(...)` or `T{...}`. */
  construction: { type: syntax.TypeName; source: syntax.Initialiser };
  namedCast: { cast: string; type: syntax.TypeName; operand: syntax.Expression };
  new: {
    element: syntax.TypeName;
    lengths: readonly syntax.Expression[];
    placement: readonly syntax.Expression[];
    source?: syntax.Initialiser;
    global: boolean;
  };
  delete: { operand: syntax.Expression; array: boolean; global: boolean };
}

export type Extension<Form extends keyof Forms = keyof Forms> = {
  [Each in Form]: syntax.Extension & { readonly form: Each } & Readonly<Forms[Each]>;
}[Form];

export function extension<Form extends keyof Forms>(
  form: Form,
  { position }: { readonly position: Position },
  parts: Forms[Form],
): Extension<Form> {
  return { kind: "extension", form, position, ...parts } as Extension<Form>;
}

export function asExtension(node: { readonly kind: string } | undefined): Extension | undefined {
  return node?.kind === "extension" ? (node as Extension) : undefined;
}

interface BaseSpecifier {
  readonly name: QualifiedName;
  readonly access?: Access;
  readonly virtual?: syntax.Name;
}

export interface ClassSpecifier extends syntax.Tag {
  readonly bases?: readonly BaseSpecifier[];
  readonly final?: boolean;
}

export interface FunctionDerivation extends syntax.FunctionDerivation {
  /** What follows `->`. */
  readonly trailing?: syntax.TypeName;
}

/** Its arguments are parsed with the constructor's body, when the class is complete. */
export interface MemberInitialiser {
  readonly name: QualifiedName;
  readonly arguments: syntax.TokenRange;
  readonly braced: boolean;
}

export interface FunctionDefinition extends syntax.FunctionDefinition {
  readonly memberInitialisers?: readonly MemberInitialiser[];
}

export type RangeFor = syntax.StatementOf<"extensionHead"> & {
  readonly specifiers: readonly syntax.Specifier[];
  readonly declarator: syntax.Declarator;
  readonly range: syntax.Initialiser;
};

export function keyword(text: string, position: Position): syntax.Keyword {
  return { kind: "keyword", text, position };
}

/** A constructor or a destructor is a function that returns nothing. */
export function withoutType({ position }: syntax.Name): syntax.Specifier[] {
  return [keyword("void", position)];
}

export function specialMember(
  specifiers: readonly syntax.Specifier[],
  name: syntax.Name,
  derivations: readonly syntax.Derivation[],
): { readonly specifiers: readonly syntax.Specifier[]; readonly declarator: syntax.InitDeclarator } {
  return { specifiers, declarator: { declarator: { name, derivations }, attributes: NONE } };
}

export function simpleDeclaration(
  specifiers: readonly syntax.Specifier[],
  declarator: syntax.Declarator,
  initialiser?: syntax.Initialiser,
): syntax.Declaration {
  const declarators = [{ declarator, attributes: NONE, initialiser }];
  return { kind: "declaration", specifiers, declarators, position: specifiers[0].position };
}

/** `using name = type;` */
export function aliasDeclaration(name: syntax.Name, { specifiers, declarator }: syntax.TypeName): syntax.Declaration {
  return simpleDeclaration([keyword("typedef", name.position), ...specifiers], { ...declarator, name });
}

/** In `new (T[n])`, the outermost length need not be a constant. */
export function splitLength(type: syntax.TypeName): Pick<Extension<"new">, "element" | "lengths"> {
  const { derivations } = type.declarator;
  const last = derivations.at(-1);
  if (last?.kind !== "array" || !last.length) return { element: type, lengths: NONE };
  return { element: { ...type, declarator: { derivations: derivations.slice(0, -1) } }, lengths: [last.length] };
}

export function spellName({ text, path = NONE }: QualifiedName): string {
  return [...path.map((part) => part.text), text].join("::");
}
