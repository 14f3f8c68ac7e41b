// Rewrites what the VM has no instruction for, now that the optimiser is done and addresses are known.

import { Builder } from "../ir/builder.ts";
import { dominates } from "../ir/cfg.ts";
import { fold } from "../ir/fold.ts";
import { type Procedure, resolve, type Value } from "../ir/ir.ts";
import { symbolOf } from "../ir/memory.ts";
import { isOperator } from "../ir/operators.ts";
import { directCallee } from "../ir/scalars.ts";
import { loadExtended, storeExtended } from "./extended.ts";
import type { ImageTables } from "./machine.ts";
import { expandTransfer, piecesOfTransfer } from "./transfers.ts";

/** Afterwards a symbol appears only as the callee of a direct call. */
export function legalise(procedure: Procedure, tables: ImageTables): void {
  const builder = new Builder(procedure);
  const resolveOperands = (values: Value[], from: number): void => {
    for (let index = from; index < values.length; index++) {
      const value = resolve(values[index]);
      const symbol = symbolOf(value);
      values[index] =
        symbol && value.operation === "address" ? builder.word(tables.addressOf(symbol) + value.detail.offset) : value;
    }
  };
  for (const block of procedure.blocks) {
    builder.rebuild(block, (value) => {
      const { operands } = value;
      const pieces = piecesOfTransfer(value, tables);
      resolveOperands(operands, directCallee(value) ? 1 : 0);
      if (value.operation === "load" && value.detail.type === "f80")
        value.replacement = loadExtended(builder, operands[0]);
      else if (value.operation === "store" && value.detail.type === "f80")
        storeExtended(builder, operands[0], operands[1]);
      else if (pieces) expandTransfer(builder, value, pieces);
      else {
        if (isOperator(value.operation)) value.replacement = fold(procedure, value.operation, value.type, operands);
        if (!value.replacement) builder.append(value);
      }
    });
    resolveOperands(block.terminator.operands, 0);
    for (const edge of block.successors) resolveOperands(edge.arguments, 0);
  }
  if (procedure.callsSetjmp) spillAroundSetjmp(builder);
}

/**
 * No register survives a `longjmp`, so a value that may be live across a `setjmp` is spilt to the frame: one whose block
 * dominates a `setjmp`, and that is used past it or in another block. Needs the CFG analysed.
 */
function spillAroundSetjmp(builder: Builder): void {
  const { procedure } = builder;
  const marks = procedure.blocks.filter((block) => block.instructions.some(({ operation }) => operation === "setjmp"));
  const regions = new Map<Value, number>();
  let region = 0;
  for (const block of procedure.blocks) {
    if (!marks.some((mark) => dominates(block, mark))) continue;
    const { parameters, instructions, terminator } = block;
    region++;
    for (const value of [...parameters, ...instructions, terminator]) {
      regions.set(value, region);
      if (value.operation === "setjmp") region++;
    }
  }
  const crossesRegions = (value: Value, user: Value): boolean => {
    const home = regions.get(value);
    return home !== undefined && home + Number(value.operation === "setjmp") !== regions.get(user);
  };
  const spillSlots = new Map<Value, Value>();
  procedure.forEachUse((value, user) => {
    if (crossesRegions(value, user) && !spillSlots.has(value))
      spillSlots.set(
        value,
        procedure.address(builder.slot("", value.type === "i64" || value.type === "f64" ? 8 : 4, 0, Infinity)),
      );
  });

  const save = (value: Value): void => {
    const home = spillSlots.get(value);
    if (home && value.type !== "void") builder.store(value.type, home, value);
  };
  const reload = (values: readonly Value[], user: Value): Value[] =>
    values.map((value) => {
      const home = spillSlots.get(value);
      return home && value.type !== "void" && crossesRegions(value, user) ? builder.load(value.type, home) : value;
    });
  for (const block of procedure.blocks) {
    const { instructions, terminator } = block;
    builder.block = block;
    block.instructions = [];
    block.parameters.forEach(save);
    for (const value of instructions) {
      builder.at(value);
      value.operands = reload(value.operands, value);
      save(builder.append(value));
    }
    terminator.operands = reload(terminator.operands, terminator);
    for (const edge of block.successors) edge.arguments = reload(edge.arguments, terminator);
  }
}
