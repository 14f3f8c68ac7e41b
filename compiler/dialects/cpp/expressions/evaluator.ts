// Runs a piece of the typed tree while compiling. A scalar is a number node or an address node, so the arithmetic is
// that of the checker's own folding.

import * as nodes from "../../../check/model/nodes.ts";
import { isFloat } from "../../../ir/scalars.ts";
import { LIMITS } from "../../../limits.ts";
import type { Position } from "../../../source/position.ts";
import type {
  Expression,
  FunctionDefinition,
  Global,
  Label,
  Local,
  Place,
  Statement,
  ValueType,
} from "../../../tree/tree.ts";

/** An object's scalars by offset. What is missing is zero. */
export type Cells = Map<number, Expression>;
type Datum = Expression | Cells;

export class NotConstant extends Error {
  /** @param fault What C++ forbids here. Absent if it is only this evaluator that cannot go on. */
  constructor(readonly fault?: string) {
    super();
  }
}

export interface Known {
  function(global: Global): FunctionDefinition | undefined;
  contents(object: Global | Local): Cells | undefined;
  bytes(global: Global): Uint8Array | undefined;
}

interface Frame {
  /** Each call has its own copy of a local, so that an address tells them apart. */
  readonly locals: Map<Local, Local>;
  /** The label that a jump is on its way to. Statements are passed over until it is found. */
  target?: Label;
  returned?: { readonly value: Datum | undefined };
}

const LARGEST_SCALAR = 10;

function slice(cells: Cells, start: number, size: number): Cells {
  return new Map([...cells].filter(([at]) => at >= start && at < start + size).map(([at, cell]) => [at - start, cell]));
}

/** As the members of a union may. No scalar has more than `LARGEST_SCALAR` bytes. */
function overlapsAnother(cells: Cells, start: number, size: number): boolean {
  for (let at = Math.max(0, start - LARGEST_SCALAR + 1); at < start + size; at++) {
    const cell = at === start ? undefined : cells.get(at);
    if (cell && at + nodes.sizeOfValue(cell.type as ValueType) > start) return true;
  }
  return false;
}

function objectOf(value: Expression): Local | Global | undefined {
  const base = value.kind === "address" ? value.place.base : undefined;
  return base?.kind === "local" ? base.local : base?.kind === "global" ? base.global : undefined;
}

export class Evaluator {
  private readonly memory = new Map<Local, Cells>();
  private frame: Frame = { locals: new Map() };
  private depth = 0;

  constructor(
    private steps: number,
    private readonly known: Known,
  ) {}

  /** What `object` holds after the statements. */
  build(object: Local, statements: readonly Statement[]): Cells {
    const cells = this.memory.get(this.own(object)) as Cells;
    this.runAll(statements);
    for (const cell of cells.values()) this.requireLasting(cell);
    return cells;
  }

  scalar(expression: Expression): Expression {
    return this.requireLasting(this.number(expression));
  }

  private requireLasting(value: Expression): Expression {
    if (value.kind === "address" && value.place.base.kind === "local") throw new NotConstant();
    return value;
  }

  private own(local: Local): Local {
    let copy = this.frame.locals.get(local);
    if (!copy) {
      copy = { ...local };
      this.frame.locals.set(local, copy);
      this.memory.set(copy, new Map());
    }
    return copy;
  }

  /** Gives a place whose base is an object. Outside any call, a named local is the program's and not ours. */
  private locate(place: Place): Place {
    const { base } = place;
    if (place.bits || place.volatile) throw new NotConstant();
    if (base.kind === "global") return place;
    if (base.kind === "local") {
      const isOutside = this.depth === 0 && base.local.name !== "";
      return isOutside ? place : { ...place, base: { kind: "local", local: this.own(base.local) } };
    }
    const pointer = this.number(base.pointer);
    if (pointer.kind !== "address") throw new NotConstant();
    return { ...place, base: pointer.place.base, offset: pointer.place.offset + place.offset };
  }

  private read({ base, offset, type }: Place, position: Position): Datum {
    if (base.kind === "pointer") throw new NotConstant();
    const object = base.kind === "local" ? base.local : base.global;
    const bytes = base.kind === "global" ? this.known.bytes(base.global) : undefined;
    const cells = bytes
      ? new Map([...bytes].map((byte, at) => [at, nodes.number("u8", byte, position)]))
      : (this.memory.get(object as Local) ?? this.known.contents(object));
    if (!cells) throw new NotConstant(object.name ? `reads '${object.name}', which is not constexpr` : undefined);
    if (typeof type !== "string") {
      this.steps -= cells.size;
      return slice(cells, offset, type.size);
    }
    const cell = cells.get(offset) ?? nodes.number(type, 0, position);
    if (overlapsAnother(cells, offset, nodes.sizeOfValue(type))) throw new NotConstant();
    if (cell.type === type) return cell;
    if (cell.kind !== "integer" || isFloat(type) || nodes.sizeOfValue(cell.type) !== nodes.sizeOfValue(type))
      throw new NotConstant();
    return nodes.convert(type, cell);
  }

  private write({ base, offset, type }: Place, value: Datum): Datum {
    const cells = base.kind === "local" ? this.memory.get(base.local) : undefined;
    if (!cells) throw new NotConstant("changes a variable");
    if (!(value instanceof Map)) {
      if (overlapsAnother(cells, offset, nodes.sizeOfValue(type))) throw new NotConstant();
      cells.set(offset, value);
    } else {
      this.steps -= cells.size;
      for (const at of slice(cells, offset, nodes.sizeOfValue(type)).keys()) cells.delete(offset + at);
      for (const [at, cell] of value) cells.set(offset + at, cell);
    }
    return value;
  }

  private number(expression: Expression): Expression {
    const value = this.value(expression);
    if (value instanceof Map || !(nodes.isConstant(value) || value.kind === "address")) throw new NotConstant();
    return value;
  }

  private truth(expression: Expression): boolean {
    return nodes.truthOf(this.number(expression)) ?? true;
  }

  private distance(left: Expression, right: Expression): bigint {
    if (left.kind !== "address" || right.kind !== "address" || objectOf(left) !== objectOf(right))
      throw new NotConstant();
    return BigInt(left.place.offset - right.place.offset);
  }

  private value(node: Expression): Datum {
    const { position } = node;
    if (--this.steps < 0) throw new NotConstant();
    switch (node.kind) {
      case "integer":
      case "float":
        return node;
      case "address":
        return { ...node, place: this.locate(node.place) };
      case "load":
        return this.read(this.locate(node.place), position);
      case "assign":
        return this.write(
          this.locate(node.place),
          typeof node.type === "string" ? this.number(node.value) : this.value(node.value),
        );
      case "zero": {
        const { type } = node.place;
        return this.write(
          this.locate(node.place),
          typeof type === "string" ? nodes.number(type, 0, position) : new Map(),
        );
      }
      case "update": {
        const place = this.locate(node.place);
        const old = this.write(this.locate(nodes.localPlace(node.old)), this.read(place, position));
        const changed = this.write(place, this.number(node.value));
        return node.gives === "old" ? old : changed;
      }
      case "unary":
        return nodes.unary(node.operator, this.number(node.operand), position);
      case "binary":
        return nodes.binary(node.operator, this.number(node.left), this.number(node.right), position);
      case "offset":
        return nodes.offset(this.number(node.pointer), this.number(node.bytes), position);
      case "distance":
        return nodes.integer(node.type, this.distance(this.number(node.left), this.number(node.right)), position);
      case "compare": {
        const [left, right] = [this.number(node.left), this.number(node.right)];
        if (left.kind !== "address" && right.kind !== "address")
          return nodes.compare(node.type, node.operator, left, right, position);
        const differ = objectOf(left) !== objectOf(right) && (node.operator === "==" || node.operator === "!=");
        const distance = differ ? 1n : this.distance(left, right);
        return nodes.compareWithZero(node.type, node.operator, nodes.integer("i32", distance, position));
      }
      case "logical": {
        const truth =
          node.operator === "&&"
            ? this.truth(node.left) && this.truth(node.right)
            : this.truth(node.left) || this.truth(node.right);
        return nodes.number(node.type, Number(truth), position);
      }
      case "conditional":
        return this.value(this.truth(node.condition) ? node.consequent : node.alternative);
      case "convert":
        return node.type === "void" ? this.value(node.operand) : nodes.convert(node.type, this.number(node.operand));
      case "sequence":
        this.runAll(node.statements);
        return node.value ? this.value(node.value) : new Map();
      case "call":
        return this.call(node);
      default:
        throw new NotConstant();
    }
  }

  private call(node: Expression & { kind: "call" }): Datum {
    const callee = this.number(node.callee);
    const base = callee.kind === "address" ? callee.place.base : undefined;
    if (base?.kind !== "global" || this.depth >= LIMITS.nestingDepth) throw new NotConstant();
    const { name } = base.global;
    const definition = this.known.function(base.global);
    // GCC works out the mathematical functions and `strlen` itself.
    const isExempt = node.type === "f32" || node.type === "f64" || name === "strlen";
    if (!definition) throw new NotConstant(isExempt ? undefined : `calls '${name}', which is not constexpr`);
    const values = node.arguments.map((argument) =>
      typeof argument.type === "string" ? this.number(argument) : this.value(argument),
    );
    const caller = this.frame;
    const frame: Frame = { locals: new Map() };
    this.frame = frame;
    this.depth++;
    for (const [index, parameter] of definition.parameters.entries())
      this.write(this.locate(nodes.localPlace(parameter)), values[index]);
    do this.run(definition.body);
    while (frame.target);
    this.depth--;
    this.frame = caller;
    return frame.returned?.value ?? new Map();
  }

  /** For statements that no jump may leave. */
  private runAll(statements: readonly Statement[]): void {
    for (const statement of statements) this.run(statement);
    if (this.frame.target || this.frame.returned) throw new NotConstant();
  }

  private arrive(label: Label): void {
    if (this.frame.target === label) this.frame.target = undefined;
  }

  private run(node: Statement): void {
    const { frame } = this;
    if (frame.returned) return;
    if (--this.steps < 0) throw new NotConstant();
    if (node.kind === "label") this.arrive(node.label);
    else if (node.kind === "block") for (const statement of node.statements) this.run(statement);
    else if (node.kind === "loop") this.loop(node);
    else if (node.kind === "if") {
      const isSeeking = frame.target !== undefined;
      const truth = isSeeking || this.truth(node.condition);
      if (truth) this.run(node.consequent);
      if (node.alternative && (!truth || (isSeeking && frame.target))) this.run(node.alternative);
    } else if (!frame.target) this.perform(node);
  }

  private perform(node: Statement): void {
    const { frame } = this;
    if (node.kind === "expression") this.value(node.expression);
    else if (node.kind === "goto") frame.target = node.label;
    else if (node.kind === "return") frame.returned = { value: node.value && this.value(node.value) };
    else if (node.kind === "switch") {
      const value = this.number(node.value);
      if (value.kind !== "integer") throw new NotConstant();
      frame.target =
        node.cases.find(({ low, high }) => low <= value.value && value.value <= high)?.label ?? node.otherwise;
    } else throw new NotConstant();
  }

  private loop({ testFirst, condition, body, step, continueLabel, breakLabel }: Statement & { kind: "loop" }): void {
    const { frame } = this;
    for (let tests = testFirst && !frame.target; !tests || !condition || this.truth(condition); tests = true) {
      this.run(body);
      this.arrive(continueLabel);
      if (frame.target || frame.returned) break;
      if (step) this.value(step);
    }
    this.arrive(breakLabel);
  }
}
