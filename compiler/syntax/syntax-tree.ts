// What the grammar builds. Whatever stands in braces is still a range of tokens, which the checker has parsed when it
// gets there, so that the parser always knows which names are types.

import type { Token } from "../preprocessor/token.ts";
import type { Position } from "../source/position.ts";

interface Node {
  readonly position: Position;
}

export interface Name extends Node {
  readonly text: string;
}

/** The tokens from `start` up to the closing bracket at `end`. */
export interface TokenRange extends Node {
  readonly start: number;
  readonly end: number;
}

export interface Braces extends TokenRange {
  readonly kind: "braces";
}

/** A construct of a dialect, which only that dialect's checker looks into. */
export interface Extension extends Node {
  readonly kind: "extension";
}

export interface StringLiteral extends Node {
  readonly kind: "string";
  readonly pieces: readonly Token[];
}

interface Association {
  /** Absent for `default`. */
  readonly type?: TypeName;
  readonly value: Expression;
}

export type Expression =
  | StringLiteral
  | Extension
  | (Node &
      (
        | { readonly kind: "name"; readonly name: Name }
        | { readonly kind: "number" | "character"; readonly text: string }
        | { readonly kind: "prefix" | "postfix"; readonly operator: string; readonly operand: Expression }
        | { readonly kind: "binary"; readonly operator: string; readonly left: Expression; readonly right: Expression }
        | {
            readonly kind: "conditional";
            readonly condition: Expression;
            readonly consequent?: Expression;
            readonly alternative: Expression;
          }
        | { readonly kind: "cast"; readonly type: TypeName; readonly operand: Expression }
        | { readonly kind: "compoundLiteral"; readonly type: TypeName; readonly braces: Braces }
        /** `sizeof` or `_Alignof`. */
        | { readonly kind: "sizeOrAlignment"; readonly operator: string; readonly operand: Expression | TypeName }
        | { readonly kind: "call"; readonly callee: Expression; readonly arguments: readonly Expression[] }
        | { readonly kind: "subscript"; readonly array: Expression; readonly index: Expression }
        | { readonly kind: "member"; readonly object: Expression; readonly member: Name; readonly arrow: boolean }
        | { readonly kind: "generic"; readonly control: Expression; readonly associations: readonly Association[] }
        | { readonly kind: "statements"; readonly body: Braces }
        /** A built-in function with a type among its arguments. */
        | {
            readonly kind: "typedBuiltin";
            readonly name: string;
            readonly arguments: readonly (Expression | TypeName)[];
          }
      ));

export type ExpressionOf<Kind extends Expression["kind"]> = Expression & { readonly kind: Kind };

export interface Attribute extends Node {
  readonly name: string;
  readonly argument?: TokenRange;
}

interface Attributes extends Node {
  readonly kind: "attributes";
  readonly list: readonly Attribute[];
}

export interface Keyword extends Name {
  readonly kind: "keyword";
}

export interface Tag extends Node {
  readonly kind: "tag";
  readonly keyword: string;
  readonly name?: Name;
  readonly attributes: readonly Attribute[];
  /** An enum's underlying type. */
  readonly underlying?: readonly Specifier[];
  readonly body?: Braces;
}

export type Specifier =
  | Keyword
  | Attributes
  | Tag
  | (Node & { readonly kind: "typedefName"; readonly name: Name })
  | (Node & { readonly kind: "typeof"; readonly unqualified: boolean; readonly operand: Expression | TypeName });

export interface Parameter {
  readonly specifiers: readonly Specifier[];
  readonly declarator: Declarator;
  readonly defaultValue?: Initialiser;
}

export interface ArrayDerivation extends Node {
  readonly kind: "array";
  readonly qualifiers: readonly Specifier[];
  readonly length?: Expression;
}

export interface FunctionDerivation extends Node {
  readonly kind: "function";
  readonly parameters: readonly Parameter[];
  readonly variadic: boolean;
  /** The parameters of an old-style definition. */
  readonly identifiers?: readonly Name[];
  /** Those of a member function. */
  readonly qualifiers?: readonly Specifier[];
}

export type Derivation =
  | ArrayDerivation
  | FunctionDerivation
  | (Node & { readonly kind: "pointer"; readonly qualifiers: readonly Specifier[] })
  | (Node & { readonly kind: "reference"; readonly rvalue: boolean })
  /** `far` or `near`, which qualifies what the `*` or the name to its right refers to. */
  | (Node & { readonly kind: "distance"; readonly far: boolean });

export interface Declarator {
  /** Absent in an abstract declarator. */
  readonly name?: Name;
  /** In the order that they apply to the specifiers' type. */
  readonly derivations: readonly Derivation[];
}

export interface TypeName extends Node {
  readonly kind: "typeName";
  readonly specifiers: readonly Specifier[];
  readonly declarator: Declarator;
}

export type Initialiser = Expression | Braces;

export type Designator = Node &
  (
    | { readonly kind: "member"; readonly name: Name }
    | { readonly kind: "index"; readonly first: Expression; readonly last?: Expression }
  );

export interface InitialiserItem {
  readonly designators: readonly Designator[];
  readonly value: Initialiser;
}

export interface Enumerator {
  readonly name: Name;
  readonly value?: Expression;
}

export interface InitDeclarator {
  readonly declarator: Declarator;
  readonly attributes: readonly Attribute[];
  readonly linkName?: StringLiteral;
  readonly initialiser?: Initialiser;
  /** Of a bit-field. */
  readonly width?: Expression;
}

export interface Declaration extends Node {
  readonly kind: "declaration";
  readonly specifiers: readonly Specifier[];
  readonly declarators: readonly InitDeclarator[];
}

export interface FunctionDefinition extends Node {
  readonly kind: "functionDefinition";
  readonly specifiers: readonly Specifier[];
  readonly declarator: InitDeclarator;
  /** Those of an old-style definition. */
  readonly parameterDeclarations: readonly Declaration[];
  readonly body: Braces;
}

interface StaticAssertion extends Node {
  readonly kind: "staticAssertion";
  readonly condition: Expression;
  readonly message?: StringLiteral;
}

export interface Assembly extends Node {
  readonly kind: "assembly";
  readonly template: StringLiteral;
  /** Outputs first, so that a constraint such as "0" is an index here. */
  readonly operands: readonly { readonly constraint: StringLiteral; readonly value: TokenRange }[];
}

interface Empty extends Node {
  readonly kind: "empty";
}

/** What may stand at file scope, in a struct, or among statements. */
export type Definition = Declaration | FunctionDefinition | StaticAssertion | Assembly | Empty | Extension;

export type Label = Node &
  (
    | { readonly kind: "label"; readonly name: Name }
    | { readonly kind: "case"; readonly first: Expression; readonly last?: Expression }
    | { readonly kind: "default" }
  );

/** The part of a statement that comes before its body. */
export type Head =
  | (Node & { readonly kind: "while"; readonly condition: Expression })
  | (Node & { readonly kind: "switch"; readonly condition: Expression })
  | (Node & {
      readonly kind: "for";
      readonly initial: Statement;
      readonly condition?: Expression;
      readonly step?: Expression;
    })
  | (Node & { readonly kind: "extensionHead" });

export interface Branch {
  readonly condition: Expression;
  readonly body: Statement;
}

export type Statement =
  | Definition
  | Braces
  | Label
  | (Head & { readonly body: Statement })
  | (Node &
      (
        | { readonly kind: "expression"; readonly expression: Expression }
        /** A whole chain of `else if`. */
        | { readonly kind: "if"; readonly branches: readonly Branch[]; readonly otherwise?: Statement }
        | { readonly kind: "do"; readonly body: Statement; readonly condition: Expression }
        /** The body of another statement, when it has labels. */
        | { readonly kind: "labelled"; readonly labels: readonly Label[]; readonly statement: Statement }
        | { readonly kind: "goto"; readonly label: Name }
        | { readonly kind: "computedGoto"; readonly target: Expression }
        | { readonly kind: "break" | "continue" }
        | { readonly kind: "return"; readonly value?: Initialiser }
        | { readonly kind: "localLabels"; readonly names: readonly Name[] }
      ));

export type StatementOf<Kind extends Statement["kind"]> = Statement & { readonly kind: Kind };
