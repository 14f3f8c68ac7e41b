// The code generator's pipeline for one function. It legalises the IR, schedules increments and lays out the frame,
// then selects instructions, which gives the machine blocks of `machine.ts`, still in SSA form. Constants are
// materialised next. Register allocation coalesces values and turns block arguments into moves, which ends SSA form.
// Last, jumps are shortened, and the code and its line table are emitted.

import type { ImageFunction, ObjectExtent } from "../../vm/image/image.ts";
import type { Procedure, Value } from "../ir/ir.ts";
import { canonicaliseLoops } from "../ir/loops.ts";
import { allocateRegisters } from "./allocate.ts";
import { placeConstants } from "./constants.ts";
import { emit } from "./emit.ts";
import { layOutFrame } from "./frame.ts";
import { scheduleIncrements } from "./increments.ts";
import { numberBlocks, orderBlocks, shortenJumps } from "./layout.ts";
import { legalise } from "./legalise.ts";
import type { ImageTables } from "./machine.ts";
import { removeRedundantMoves } from "./redundant-moves.ts";
import { storeRoots } from "./roots.ts";
import { Selection } from "./select.ts";

/** Turns a procedure into bytecode. It needs the CFG analysed, and destroys the IR. */
export function generateFunction(name: string, procedure: Procedure, tables: ImageTables): ImageFunction {
  const loops = canonicaliseLoops(procedure);
  legalise(procedure, tables);
  if (!procedure.callsSetjmp) scheduleIncrements(procedure, loops);
  if (tables.scansStack) storeRoots(procedure);
  const frame = layOutFrame(procedure, tables);
  const frameOffset = (address: Value): number => {
    if (address.operation !== "address" || address.detail.object.kind !== "slot") throw new Error("not in the frame");
    return ((frame.offsets.get(address.detail.object) ?? 0) + address.detail.offset) | 0;
  };

  const blocks = new Selection(procedure, tables, frameOffset).select(orderBlocks(procedure));
  numberBlocks(blocks);
  placeConstants(procedure, blocks, frameOffset);
  const { registers, registerOf } = allocateRegisters(procedure, blocks, frameOffset);
  if (!procedure.callsSetjmp) removeRedundantMoves(blocks, registerOf);

  const location = tables.locationIndex(procedure.site);
  const { code, lines } = emit(shortenJumps(blocks), registerOf, tables);
  const locals: ObjectExtent[] = [];
  for (const [slot, start] of frame.offsets)
    locals.push({ name: slot.name, start, size: slot.size, location: tables.locationIndex(slot.site) });
  const parameterCount = blocks[0].parameters.length;
  return {
    name,
    location,
    registers,
    parameterCount,
    result: procedure.result,
    frameSize: frame.size,
    code,
    lines,
    locals,
  };
}
