import type { Position } from "../source/position.ts";
import { fold } from "./fold.ts";
import type { Block, Details, Edge, MemoryType, Operation, Origin, Procedure, Site, Slot, Type, Value } from "./ir.ts";
import { accessOf, MEMORY_TYPES } from "./memory.ts";
import { isComparison, type Operator } from "./operators.ts";

/** Appends instructions to a block. It is also the source site that new instructions are given. */
export class Builder implements Site {
  origin: Origin;
  position: Position;

  constructor(
    readonly procedure: Procedure,
    public block: Block = procedure.blocks[0],
  ) {
    this.origin = procedure.site.origin;
    this.position = procedure.site.position;
  }

  at(site: Site): this {
    this.origin = site.origin;
    this.position = site.position;
    return this;
  }

  /** Moves an existing instruction to the end of the block. */
  append(instruction: Value): Value {
    instruction.block = this.block;
    this.block.instructions.push(instruction);
    return instruction;
  }

  /** Empties a block, then has `visit` append each instruction again, or whatever is to stand in its place. */
  rebuild(block: Block, visit: (instruction: Value) => void): void {
    const before = block.instructions;
    this.block = block;
    if (before.length === 0) return;
    block.instructions = [];
    for (let at = 0; at < before.length; at++) {
      this.at(before[at]);
      visit(before[at]);
    }
    // A grown array has spare capacity, so it is copied; reusing an unchanged one spares the garbage collector.
    const after = block.instructions;
    block.instructions = isSame(before, after) ? before : after.slice();
  }

  emit<Name extends Operation>(operation: Name, type: Type, operands: Value[], detail: Details[Name]): Value {
    return this.append(this.procedure.create(operation, type, operands, detail, this));
  }

  operate(operator: Operator, type: Type, operands: Value[]): Value {
    return fold(this.procedure, operator, type, operands) ?? this.emit(operator, type, operands, undefined);
  }

  word(value: number): Value {
    return this.procedure.constant("i32", value);
  }

  unary(operator: Operator, operand: Value, type: Type = operand.type): Value {
    return this.operate(operator, type, [operand]);
  }

  /** A number on the right stands for a constant of the left operand's type. */
  binary(operator: Operator, left: Value, right: Value | number | bigint): Value {
    const second = typeof right === "object" ? right : this.procedure.constant(left.type, right);
    return this.operate(operator, isComparison(operator) ? "i32" : left.type, [left, second]);
  }

  select(condition: Value, consequent: Value, alternative: Value): Value {
    return this.operate("select", consequent.type, [condition, consequent, alternative]);
  }

  offset(address: Value, bytes: number): Value {
    return bytes === 0 ? address : this.binary("add", address, bytes);
  }

  /** What a load of this type would give after a store of the value, which has the same size. */
  reinterpret(value: Value, type: MemoryType): Value {
    const { register } = MEMORY_TYPES[type];
    if (value.type !== register && value.type !== "void")
      return this.unary(`reinterpret_${value.type}`, value, register);
    if (type === "i8" || type === "i16") return this.unary(type === "i8" ? "extend8_s" : "extend16_s", value);
    return type === "u8" || type === "u16" ? this.binary("and", value, type === "u8" ? 0xff : 0xffff) : value;
  }

  load(type: MemoryType, address: Value, volatile = false): Value {
    return this.emit("load", MEMORY_TYPES[type].register, [address], accessOf(type, volatile));
  }

  store(type: MemoryType, address: Value, value: Value, volatile = false): void {
    this.emit("store", "void", [address, value], accessOf(type, volatile));
  }

  copy(to: Value, from: Value, size: number, alignment: number): void {
    if (size > 0) this.emit("copy", "void", [to, from, this.word(size)], alignment);
  }

  slot(name: string, size: number, begin: number, end: number): Slot {
    return { kind: "slot", name, size, site: { origin: this.origin, position: this.position }, begin, end };
  }

  /** Ends the block with this terminator. */
  terminate<Name extends Operation>(
    operation: Name,
    operands: Value[],
    detail: Details[Name],
    targets: Block[] = [],
  ): void {
    const from = this.block;
    from.terminator = this.procedure.create(operation, "void", operands, detail, this);
    from.successors = targets.map((to): Edge => ({ from, to, arguments: [] }));
  }

  jump(to: Block, values: Value[] = []): void {
    const from = this.block;
    from.terminator = this.procedure.create("jump", "void", [], undefined, this);
    from.successors = [{ from, to, arguments: values }];
  }

  branch(condition: Value, consequent: Block, alternative: Block): void {
    if (condition.operation === "constant") this.jump(condition.detail ? consequent : alternative);
    else this.terminate("branch", [condition], undefined, [consequent, alternative]);
  }
}

export function isSame(a: readonly Value[], b: readonly Value[]): boolean {
  if (a.length !== b.length) return false;
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return false;
  return true;
}
