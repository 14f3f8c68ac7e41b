import type { ImageFunction, ObjectExtent } from "../../vm/image/image.ts";
import type { Procedure, Value } from "../ir/ir.ts";
import { prepareLoops } from "../ir/loops.ts";
import { allocateRegisters } from "./allocate.ts";
import { placeConstants } from "./constants.ts";
import { emit } from "./emit.ts";
import { layOutFrame } from "./frame.ts";
import { scheduleIncrements } from "./increments.ts";
import { numberBlocks, orderBlocks, shortenJumps } from "./layout.ts";
import { legalise } from "./legalise.ts";
import type { Linkage } from "./machine.ts";
import { dropRepeatedMoves } from "./repeats.ts";
import { Selection } from "./select.ts";

/** Turns a procedure, with its flow analysed, into bytecode, and uses it up. */
export function generateFunction(name: string, procedure: Procedure, linkage: Linkage): ImageFunction {
  const loops = prepareLoops(procedure);
  legalise(procedure, linkage);
  if (!procedure.callsSetjmp) scheduleIncrements(procedure, loops);
  const frame = layOutFrame(procedure, linkage.guard);
  const frameOffset = (address: Value): number => {
    if (address.operation !== "address" || address.detail.object.kind !== "slot") throw new Error("not in the frame");
    return ((frame.offsets.get(address.detail.object) ?? 0) + address.detail.offset) | 0;
  };

  const blocks = new Selection(procedure, linkage, frameOffset).select(orderBlocks(procedure));
  numberBlocks(blocks);
  placeConstants(procedure, blocks, frameOffset);
  const { registers, registerOf } = allocateRegisters(procedure, blocks, frameOffset);
  if (!procedure.callsSetjmp) dropRepeatedMoves(blocks, registerOf);

  const location = linkage.locationIndex(procedure.site);
  const { code, lines } = emit(shortenJumps(blocks), registerOf, linkage);
  const locals: ObjectExtent[] = [];
  for (const [slot, start] of frame.offsets)
    locals.push({ name: slot.name, start, size: slot.size, location: linkage.locationIndex(slot.site) });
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
