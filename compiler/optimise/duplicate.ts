// Duplicates blocks within a procedure. A value that is used outside its region then has several definitions, so it is
// first demoted to a slot, and mem2reg restores SSA form afterwards.

import { Builder } from "../ir/builder.ts";
import type { Block, Procedure, Value } from "../ir/ir.ts";

/** Needs the CFG analysed and every replacement applied. The regions must not overlap. */
export function demoteValuesLeaving(procedure: Procedure, regions: readonly (readonly Block[])[]): void {
  const regionOf = new Int32Array(procedure.blocks.length).fill(-1);
  regions.forEach((blocks, number) => {
    for (const { index } of blocks) regionOf[index] = number;
  });
  const builder = new Builder(procedure);
  const homes = new Map<Value, Value>();
  for (const block of procedure.blocks) {
    const { instructions, terminator, successors } = block;
    let loads: Map<Value, Value> | undefined;
    const reload = (values: Value[]): void => {
      for (let at = 0; at < values.length; at++) {
        const value = values[at];
        const region = value.block ? regionOf[value.block.index] : -1;
        if (region < 0 || region === regionOf[block.index] || value.type === "void") continue;
        if (!loads) {
          loads = new Map();
          builder.at(instructions[0] ?? terminator).block = block;
          block.instructions = [];
        }
        const home = homes.get(value) ?? procedure.address(builder.slot("", 8, 0, Infinity));
        homes.set(value, home);
        values[at] = loads.get(value) ?? builder.load(value.type, home);
        loads.set(value, values[at]);
      }
    };
    for (const { operands } of instructions) reload(operands);
    reload(terminator.operands);
    for (const edge of successors) reload(edge.arguments);
    if (loads) block.instructions = block.instructions.concat(instructions);
  }
  for (const [value, home] of homes) {
    builder.at(value).block = value.block ?? builder.block;
    if (value.type !== "void") builder.store(value.type, home, value);
  }
}

/**
 * Copies a region's blocks, which must each follow their dominator, and gives the copy of each. Edges to the first block
 * still lead to the original.
 */
export function duplicateRegion(procedure: Procedure, blocks: readonly Block[]): Map<Block, Block> {
  const copies = new Map(blocks.map((block) => [block, procedure.addBlock()]));
  const values = new Map<Value, Value>();
  const copyOf = (value: Value): Value => values.get(value) ?? value;
  const builder = new Builder(procedure);
  for (const [{ parameters, instructions, terminator, successors }, copy] of copies) {
    builder.block = copy;
    for (const parameter of parameters)
      if (parameter.operation === "parameter")
        values.set(parameter, procedure.addParameter(copy, parameter.type, parameter.detail));
    for (const value of instructions)
      values.set(value, builder.at(value).emit(value.operation, value.type, value.operands.map(copyOf), value.detail));
    builder.at(terminator).terminate(terminator.operation, terminator.operands.map(copyOf), terminator.detail);
    copy.successors = successors.map(({ to, arguments: passed }) => ({
      from: copy,
      to: (to !== blocks[0] && copies.get(to)) || to,
      arguments: passed.map(copyOf),
    }));
  }
  return copies;
}

/** Replaces a block's branch or switch with a jump along one of its edges. */
export function keepOnlySuccessor(procedure: Procedure, block: Block, index: number): void {
  const edge = block.successors[index];
  block.terminator = procedure.create("jump", "void", [], undefined, block.terminator);
  block.successors = [edge];
}
