// Finds out whether a program can scan its own stack, as a conservative garbage collector does. Only such a program
// pays for having its live pointers kept there (`codegen/roots.ts`).
//
// To scan the stack, a program must find its ends, and C's way is to take the address of a local, a *marker*. So the
// addresses of scalar locals and of `jmp_buf`s are followed through arithmetic, calls and named memory, ignoring the
// order of events. Ordinary code only reads and writes through them. A scanner does one of three things:
//
// - It orders or subtracts such an address and one that cannot be in the same local.
// - It saves, outside any frame, the address of a scalar that it never reads, nor sets to a constant other than 0.
// - It ignores the result of `setjmp`, which it calls only to bring the registers into memory.
//
// A check of the stack's depth looks the same, and so does some code that compares unrelated pointers. Those only run
// slower.

import { type LinkSymbol, type Procedure, type Slot, type Value, wordOf } from "../ir/ir.ts";
import { slotsOf, symbolOf } from "../ir/memory.ts";
import { isPointer } from "../ir/scalars.ts";

const LARGEST_MARKER = 4;
/** A pointer that reaches this many locals is an ordinary output parameter, so no more are followed through it. */
const MOST_FOLLOWED = 32;

const ORDERINGS = new Set(["lt_s", "lt_u", "le_s", "le_u", "gt_s", "gt_u", "ge_s", "ge_u"]);

/** Whatever can hold an address: a value, a function's result, a word of a named object, or an indirect argument. */
type Holder = object;

class AddressFlow {
  /** The candidates for markers that each holder may point into. */
  private readonly targets = new Map<Holder, Set<Slot>>();
  private readonly flows = new Map<Holder, Holder[]>();
  private readonly places = new Map<object | number, Map<number, Holder>>();
  private readonly callbacks = new Set<LinkSymbol>();
  private readonly slotAddresses = new Map<Value, Slot>();
  private readonly jumpBuffers = new Set<Slot>();
  private readonly ignoredSetjmps = new Set<Value>();
  /** The locals whose contents matter, as a marker's do not. */
  private readonly holdingData = new Set<Slot>();
  /** The operands of each ordering or difference. */
  private readonly relations: (readonly Value[])[] = [];
  /** The values that are stored outside any frame. */
  private readonly saved: Value[] = [];

  addFunction(procedure: Procedure): void {
    procedure.forEachInstruction((instruction) => this.addInstruction(instruction, procedure));
    procedure.forEachUse((value, user) => {
      this.ignoredSetjmps.delete(value);
      if (value.operation === "address" && value.detail.object.kind === "slot") {
        this.slotAddresses.set(value, value.detail.object);
        if (user.operation === "load" || (user.operation === "store" && wordOf(user.operands[1])))
          this.holdingData.add(value.detail.object);
        if (user.operation === "setjmp") this.jumpBuffers.add(value.detail.object);
      } else if (user.operation !== "call" || user.operands[0] !== value) this.addCallback(symbolOf(value));
    });
    for (const { successors } of procedure.blocks)
      for (const edge of successors) this.pass(edge.arguments, edge.to.parameters);
  }

  /** A function whose address is taken may get its pointers from any indirect call with as many arguments. */
  addCallback(symbol: LinkSymbol | undefined): void {
    if (!symbol?.body || this.callbacks.has(symbol)) return;
    this.callbacks.add(symbol);
    const { parameters } = symbol.body.blocks[0];
    symbol.signature?.parameters.forEach((type, index) => {
      if (isPointer(type)) this.flow(this.place(parameters.length, index), parameters[index]);
    });
  }

  /** Gives each marker its place in the frame, and says whether there is any sign of a scan. */
  findMarkers(): boolean {
    for (const [address, slot] of this.slotAddresses)
      if (slot.name !== "" && (slot.size <= LARGEST_MARKER || this.jumpBuffers.has(slot))) this.follow(slot, address);

    const related = this.relations.flatMap(([left, right]) => [...this.only(left, right), ...this.only(right, left)]);
    const saved = this.saved.flatMap((value) => this.targetsOf(value)).filter((slot) => !this.jumpBuffers.has(slot));
    if (related.length === 0 && this.ignoredSetjmps.size === 0 && saved.every((slot) => this.holdingData.has(slot)))
      return false;
    for (const slot of related) slot.zone = "inner marker";
    for (const slot of saved) slot.zone = "outer marker";
    return true;
  }

  private addInstruction(instruction: Value, procedure: Procedure): void {
    const { operation, operands } = instruction;
    const [first, second] = operands;
    if (operation === "add" || operation === "and" || operation === "or" || operation === "select")
      for (const operand of operands.slice(operation === "select" ? 1 : 0)) this.flow(operand, instruction);
    else if (operation === "sub" && wordOf(second) !== undefined) this.flow(first, instruction);
    else if (operation === "sub" || ORDERINGS.has(operation)) this.relations.push(operands);
    else if (operation === "return" && first) this.flow(first, procedure);
    else if (operation === "setjmp") this.ignoredSetjmps.add(instruction);
    else if (operation === "call") this.addCall(instruction);
    else if (operation === "load" && first.operation === "address")
      this.flow(this.place(first.detail.object, first.detail.offset), instruction);
    else if (operation === "store") {
      if (first.operation === "address") this.flow(second, this.place(first.detail.object, first.detail.offset));
      if (first.operation !== "address" || first.detail.object.kind !== "slot") this.saved.push(second);
    }
  }

  private addCall(call: Value): void {
    const [target, ...passed] = call.operands;
    const callee = symbolOf(target);
    if (callee?.body) this.flow(callee.body, call);
    const receivers = callee ? callee.body?.blocks[0].parameters : passed.map((_, at) => this.place(passed.length, at));
    this.pass(passed, receivers ?? []);
  }

  private pass(values: readonly Value[], receivers: readonly Holder[]): void {
    for (let at = 0; at < values.length && at < receivers.length; at++) this.flow(values[at], receivers[at]);
  }

  /** A word of an object or, given a count of arguments, an argument of every indirect call with so many. */
  private place(object: object | number, offset: number): Holder {
    const places = this.places.get(object) ?? new Map<number, Holder>();
    const place = places.get(offset) ?? {};
    this.places.set(object, places.set(offset, place));
    return place;
  }

  private flow(from: Holder, to: Holder): void {
    if (!this.flows.get(from)?.push(to)) this.flows.set(from, [to]);
  }

  private follow(slot: Slot, address: Value): void {
    const pending: Holder[] = [address];
    for (let holder = pending.pop(); holder; holder = pending.pop()) {
      const targets = this.targets.get(holder) ?? new Set();
      if (targets.has(slot) || targets.size >= MOST_FOLLOWED) continue;
      this.targets.set(holder, targets.add(slot));
      for (const next of this.flows.get(holder) ?? []) pending.push(next);
    }
  }

  private targetsOf(value: Value): Slot[] {
    return [...(this.targets.get(value) ?? [])];
  }

  /** What the first value may point into, and the second cannot. */
  private only(value: Value, other: Value): Slot[] {
    const others = this.targets.get(other);
    return others?.size === MOST_FOLLOWED ? [] : this.targetsOf(value).filter((slot) => !others?.has(slot));
  }
}

/**
 * Says whether the program can scan its stack, and if so prepares its frames for that.
 *
 * @param own The add-in's own functions and objects, before inlining. The library scans no stack.
 */
export function prepareStackScan(own: readonly LinkSymbol[]): boolean {
  const flow = new AddressFlow();
  for (const { body, object } of own) {
    if (body) flow.addFunction(body);
    for (const { target } of object?.pointers ?? []) flow.addCallback(target);
  }
  if (!flow.findMarkers()) return false;
  // Inlining would lose the order of frames. A function that only sets a marker is better in its caller's frame.
  for (const { body } of own) if (body && slotsOf(body).size > 0 && !isStraightLeaf(body)) body.inlining = "never";
  return true;
}

function isStraightLeaf({ blocks }: Procedure): boolean {
  return blocks.length === 1 && blocks[0].instructions.every(({ operation }) => operation !== "call");
}
