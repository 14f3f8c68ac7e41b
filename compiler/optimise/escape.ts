// Escape analysis of globals, in which add-ins keep most of their state. With the whole program in view, it finds those
// that no pointer can reach, and those that nothing writes. A `const` object or a string literal is not taken on trust:
// it lies in RAM, and add-ins do write to them.

import type { LinkSymbol, Operation, Value } from "../ir/ir.ts";
import { symbolOf } from "../ir/memory.ts";
import { isComparison, isOperator } from "../ir/operators.ts";
import { directCallee } from "../ir/scalars.ts";
import type { Calls } from "./call-graph.ts";

/** A larger variable is never folded away, since it must still fit the device. */
const LARGEST_TRACKED = 256;

/** No write can come of what these are given. */
const ONLY_READ: ReadonlySet<Operation> = new Set(["load", "check", "branch", "switch"]);

/** Sets `nonEscaping` and `unwritten` on the objects among all the symbols of a program. */
export function analyseEscapes(program: readonly LinkSymbol[], calls: Calls): void {
  const written = new Set<LinkSymbol>();
  const escaping = new Set<LinkSymbol>();
  for (const { body, object, equate } of program) {
    for (const target of [equate?.base, ...(object?.pointers.map((pointer) => pointer.target) ?? [])]) {
      if (!target) continue;
      escaping.add(target);
      written.add(target);
    }
    body?.forEachUse((value, user) => {
      const symbol = symbolOf(value);
      const isAccess = user.operation === "load" || (user.operation === "store" && user.operands[1] !== value);
      if (symbol && !isAccess) escaping.add(symbol);
    });
  }
  findWritten(program, calls, written);
  for (const symbol of program) {
    const { object } = symbol;
    if (!object) continue;
    symbol.nonEscaping = object.size <= LARGEST_TRACKED && !escaping.has(symbol);
    symbol.unwritten ||= (object.constant || object.size <= LARGEST_TRACKED) && !written.has(symbol);
  }
}

/**
 * Works back from each pointer that is written through, stored or handed to unknown code, to the objects it may be in.
 * From a function's parameter, the trail leads to each of its calls.
 */
function findWritten(program: readonly LinkSymbol[], calls: Calls, written: Set<LinkSymbol>): void {
  const trails = new Map<LinkSymbol, { readonly seen: Uint8Array; readonly pending: Value[] }>();
  for (const symbol of program) {
    if (!symbol.body) continue;
    const pending: Value[] = [];
    symbol.body.forEachInstruction((instruction) => {
      const { operation, operands } = instruction;
      if (operation === "copy" || operation === "fill") pending.push(operands[0]);
      else if (!isOperator(operation) && !ONLY_READ.has(operation) && !directCallee(instruction)?.body)
        for (const operand of operands) pending.push(operand);
    });
    trails.set(symbol, { seen: new Uint8Array(symbol.body.valueCount), pending });
  }

  const unfinished = new Set(trails.keys());
  for (const owner of unfinished) {
    const trail = trails.get(owner);
    for (let value = trail?.pending.pop(); trail && value; value = trail.pending.pop()) {
      if (trail.seen[value.id]) continue;
      trail.seen[value.id] = 1;
      const { operation, block } = value;
      const symbol = symbolOf(value);
      if (symbol) written.add(symbol);
      else if (isOperator(operation) && !isComparison(operation)) trail.pending.push(...value.operands);
      else if (operation === "parameter" && block) {
        const index = block.parameters.indexOf(value);
        for (const edge of block.predecessors) trail.pending.push(edge.arguments[index]);
        for (const { caller, call } of (block.index === 0 && calls.get(owner)) || []) {
          trails.get(caller)?.pending.push(call.operands[index + 1]);
          unfinished.add(caller);
        }
      }
    }
    unfinished.delete(owner);
  }
}
