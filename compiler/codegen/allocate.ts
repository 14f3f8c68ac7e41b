// Register allocation and SSA destruction. The VM has enough registers, so nothing is spilt: the aims are few moves, by
// coalescing block parameters with their arguments, and a small frame, by a linear scan.

import type { RegisterType } from "../../vm/data-model.ts";
import { isConstantOrAddress, type Procedure, type Value } from "../ir/ir.ts";
import { findLiveness, type Liveness, type LiveRange, overlaps, tryUnion } from "./liveness.ts";
import { computation, type Instruction, type MachineBlock, materialise } from "./machine.ts";

/** Values that have been coalesced to share a register. */
interface Web {
  readonly type: RegisterType;
  readonly ranges: LiveRange;
  mergedInto: Web | undefined;
  register: number;
}

export interface Allocation {
  readonly registers: readonly RegisterType[];
  registerOf(value: Value): number;
}

/** Also turns the arguments of jumps into moves. */
export function allocateRegisters(
  procedure: Procedure,
  blocks: readonly MachineBlock[],
  frameOffset: (address: Value) => number,
): Allocation {
  const liveness = findLiveness(blocks, procedure.valueCount);
  const webs = new Array<Web>(procedure.valueCount);
  const addWeb = ({ id, type }: Value, ranges: LiveRange, register: number): void => {
    webs[id] = { type: type === "void" ? "i32" : type, ranges, mergedInto: undefined, register };
  };
  for (const value of liveness.values) addWeb(value, liveness.ranges[value.id], -1);
  const webOf = ({ id }: Value): Web => {
    for (let next = webs[id].mergedInto; next; next = next.mergedInto) webs[id] = next;
    return webs[id];
  };

  const jumps = blocks.filter((block) => block.arguments.length > 0).sort((a, b) => b.frequency - a.frequency);
  for (const { arguments: passed, successors } of jumps)
    passed.forEach((argument, index) => {
      if (!isConstantOrAddress(argument)) coalesce(webOf(argument), webOf(successors[0].parameters[index]));
    });
  const hoisted = hoistEdgeMoves(blocks, liveness, webOf);
  const registers = assignRegisters([...new Set(liveness.values.map(webOf))]);

  const registerOf = (value: Value): number => webOf(value).register;
  const temporaries = new Map<string, Value>();
  const temporary = (like: Value): Value => {
    let value = temporaries.get(like.type);
    if (!value) {
      value = procedure.create("parameter", like.type, [], undefined, like);
      addWeb(value, [], registers.push(webOf(like).type) - 1);
      temporaries.set(like.type, value);
    }
    return value;
  };
  for (const block of jumps) {
    const { instructions } = hoisted.get(block) ?? block;
    for (const move of sequenceParallelMove(block, registerOf, temporary, frameOffset)) instructions.push(move);
    block.arguments = [];
  }
  return { registers, registerOf };
}

function coalesce(first: Web, second: Web): void {
  const [large, small] = first.ranges.length >= second.ranges.length ? [first, second] : [second, first];
  if (large !== small && tryUnion(large.ranges, small.ranges)) small.mergedInto = large;
}

/**
 * Moves on a branch's edge need a block and a jump of their own. If the registers that they write are dead on the other
 * edge, they can go before the branch instead. Maps each edge block that is emptied to the branching block.
 */
function hoistEdgeMoves(
  blocks: readonly MachineBlock[],
  { starts }: Liveness,
  webOf: (value: Value) => Web,
): Map<MachineBlock, MachineBlock> {
  const hoisted = new Map<MachineBlock, MachineBlock>();
  for (const block of blocks) {
    if (block.terminator.opcode.flow !== "branch") continue;
    const [first, second] = block.successors;
    for (const [edge, other] of first.frequency >= second.frequency
      ? [
          [first, second],
          [second, first],
        ]
      : [
          [second, first],
          [first, second],
        ]) {
      if (edge.source !== block.source || edge.arguments.length === 0) continue;
      const written = edge.successors[0].parameters
        .map(webOf)
        .filter((web, index) => isConstantOrAddress(edge.arguments[index]) || webOf(edge.arguments[index]) !== web);
      const start = starts[other.index];
      const harmless = written.every(
        (web) =>
          !overlaps(web.ranges, start, start + 1) &&
          !block.terminator.inputs.some((input) => typeof input !== "number" && webOf(input) === web),
      );
      // The moves are wasted on the other edge, and save one jump on this one.
      const pays = written.length * (block.frequency - edge.frequency) <= edge.frequency;
      if (written.length === 0 || !harmless || !pays) continue;
      const branchPoint = starts[block.index + 1] - 2;
      for (const web of written) tryUnion(web.ranges, [branchPoint, branchPoint + 1]);
      hoisted.set(edge, block);
      break;
    }
  }
  return hoisted;
}

/**
 * A linear scan that ignores the holes in live ranges. The function's parameters come first, and so get the first
 * registers.
 */
function assignRegisters(webs: Web[]): RegisterType[] {
  const registers: RegisterType[] = [];
  const free: Record<RegisterType, number[]> = { i32: [], i64: [], f32: [], f64: [] };
  const endOf = ({ ranges }: Web): number => ranges[ranges.length - 1];
  const byEnd = webs.toSorted((a, b) => endOf(a) - endOf(b));
  let ended = 0;
  for (const web of webs.sort((a, b) => a.ranges[0] - b.ranges[0])) {
    for (; endOf(byEnd[ended]) <= web.ranges[0]; ended++) free[byEnd[ended].type].push(byEnd[ended].register);
    web.register = free[web.type].pop() ?? registers.push(web.type) - 1;
  }
  return registers;
}

/** Sequences the parallel move of a jump's arguments, so that no move overwrites what another has yet to read. */
function sequenceParallelMove(
  { arguments: passed, successors, terminator }: MachineBlock,
  registerOf: (value: Value) => number,
  temporary: (like: Value) => Value,
  frameOffset: (address: Value) => number,
): Instruction[] {
  const { site } = terminator;
  const moves: Instruction[] = [];
  const constants: Instruction[] = [];
  const pending = new Map<number, { readonly to: Value; from: Value }>();
  const readers = new Map<number, number>();
  successors[0].parameters.forEach((to, index) => {
    const from = passed[index];
    if (isConstantOrAddress(from)) constants.push(materialise(from, to, frameOffset, site));
    else if (registerOf(from) !== registerOf(to)) {
      pending.set(registerOf(to), { to, from });
      readers.set(registerOf(from), (readers.get(registerOf(from)) ?? 0) + 1);
    }
  });

  /** Makes the move into a register that nothing reads, then each move that this frees. */
  const drain = (first: number): void => {
    let register = first;
    for (let move = pending.get(register); move && !readers.get(register); move = pending.get(register)) {
      pending.delete(register);
      moves.push(computation("move", move.to, [move.from], site));
      register = registerOf(move.from);
      readers.set(register, (readers.get(register) ?? 1) - 1);
    }
  };
  for (const register of pending.keys()) drain(register);
  // Only cycles are left, and each is broken with a temporary register.
  for (const move of pending.values()) {
    const { from } = move;
    move.from = temporary(from);
    moves.push(computation("move", move.from, [from], site));
    readers.set(registerOf(from), 0);
    drain(registerOf(from));
  }
  return [...moves, ...constants];
}
