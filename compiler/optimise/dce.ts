import { type Procedure, resolve, type Value } from "../ir/ir.ts";
import { isPure, isSpeculatableLoad } from "../ir/memory.ts";

/**
 * Mark-and-sweep dead-code elimination (DCE), which also applies replacements and counts uses. It removes the
 * instructions and block parameters that no side effect depends on. Terminators count as side effects, so loops stay.
 * So does a load or division that could fault. Needs the CFG analysed.
 */
export function eliminateDeadCode(procedure: Procedure): void {
  const live = new Uint8Array(procedure.valueCount);
  const places = new Int32Array(procedure.valueCount);
  const pending: Value[] = [];
  const keep = (value: Value): void => {
    live[value.id] = 1;
    value.uses = 0;
    pending.push(value);
  };
  const use = (values: Value[], index: number): void => {
    const value = resolve(values[index]);
    values[index] = value;
    if (!live[value.id]) keep(value);
    value.uses++;
  };

  for (const parameter of procedure.blocks[0].parameters) keep(parameter);
  for (const { parameters, instructions, terminator } of procedure.blocks) {
    for (let index = 0; index < parameters.length; index++) places[parameters[index].id] = index;
    for (const instruction of instructions)
      if (!isPure(instruction) && !isSpeculatableLoad(instruction)) keep(instruction);
    keep(terminator);
  }
  for (let value = pending.pop(); value; value = pending.pop()) {
    const { operands } = value;
    for (let index = 0; index < operands.length; index++) use(operands, index);
    if (value.operation === "parameter" && value.block)
      for (const edge of value.block.predecessors) use(edge.arguments, places[value.id]);
  }

  const isLive = (value: Value): boolean => live[value.id] === 1;
  for (const block of procedure.blocks) {
    const { parameters } = block;
    if (!block.instructions.every(isLive)) block.instructions = block.instructions.filter(isLive);
    if (parameters.every(isLive)) continue;
    for (const edge of block.predecessors) edge.arguments = edge.arguments.filter((_, at) => isLive(parameters[at]));
    block.parameters = parameters.filter(isLive);
  }
}
