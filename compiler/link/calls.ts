// Adapts each call to its callee's real signature, whatever the call site assumed, since the devices' compilers let the
// two disagree.

import type { Signature } from "../../vm/abi.ts";
import { type DataModel, dataPointerType, SCALARS, type ScalarType } from "../../vm/data-model.ts";
import { Builder } from "../ir/builder.ts";
import { type AssumedSignature, type Procedure, resolve, type Value } from "../ir/ir.ts";
import { symbolOf } from "../ir/memory.ts";
import { convert, flatToPointer, isFloat, memoryTypeOf, pointerToFlat, registerOf } from "../ir/scalars.ts";
import type { ValueType } from "../tree/tree.ts";

/** A direct call to a function that is not known yet is left for a later link. Dead-code elimination must follow. */
export function adaptCalls(procedure: Procedure, model: DataModel): void {
  const builder = new Builder(procedure);
  for (const block of procedure.blocks) {
    if (!block.instructions.some((instruction) => instruction.operation === "call")) continue;
    builder.rebuild(block, (call) => {
      if (call.operation !== "call" || !call.detail.assumed) return builder.append(call);
      const { assumed, tick } = call.detail;
      const callee = symbolOf(call.operands[0]);
      if (callee?.kind === "function" && !callee.signature) return builder.append(call);
      call.replacement = adapt(
        builder,
        model,
        call.operands,
        assumed,
        callee?.signature ?? toSignature(assumed, model),
        tick,
      );
      return call.replacement;
    });
  }
}

function scalarOf(type: ValueType, model: DataModel): ScalarType {
  return typeof type === "string" ? type : dataPointerType(model);
}

function toSignature({ arguments: types, result, fixedCount }: AssumedSignature, model: DataModel): Signature {
  const parameters = types.slice(0, fixedCount).map((type) => scalarOf(type, model));
  return { parameters, variadic: fixedCount !== undefined, result };
}

function adapt(
  builder: Builder,
  model: DataModel,
  [callee, ...given]: readonly Value[],
  assumed: AssumedSignature,
  { parameters, variadic, result }: Signature,
  tick: number,
): Value {
  const { procedure } = builder;
  const values = given.map(resolve);
  const operands = parameters.map((type, index) =>
    index < values.length
      ? convert(builder, model, values[index], scalarOf(assumed.arguments[index], model), type)
      : procedure.constant(registerOf(type), 0),
  );
  if (variadic)
    operands.push(
      packVarargs(builder, model, values.slice(parameters.length), assumed.arguments.slice(parameters.length), tick),
    );
  const call = builder.emit("call", registerOf(result), [callee, ...operands], { tick });
  if (assumed.result === "void") return call;
  if (result === "void") return procedure.constant(registerOf(assumed.result), 0);
  return convert(builder, model, call, result, assumed.result);
}

/** Lays variadic arguments out in the frame, and gives the pointer to them. */
function packVarargs(
  builder: Builder,
  model: DataModel,
  values: readonly Value[],
  types: readonly ValueType[],
  tick: number,
): Value {
  const passed = types.map((type) => (typeof type === "string" ? promoted(type, model) : type));
  const sizes = passed.map((type) => {
    const { size } = typeof type === "string" ? SCALARS[type] : type;
    return Math.ceil(size / model.intSize) * model.intSize;
  });
  const area = builder.slot(
    "",
    sizes.reduce((sum, size) => sum + size, 0),
    tick,
    tick + 1,
  );
  let offset = 0;
  passed.forEach((type, index) => {
    const address = builder.procedure.address(area, offset);
    const from = scalarOf(types[index], model);
    if (typeof type === "string")
      builder.store(memoryTypeOf(type), address, convert(builder, model, values[index], from, type));
    else builder.copy(address, pointerToFlat(builder, model, values[index], from), type.size, type.alignment);
    offset += sizes[index];
  });
  return flatToPointer(builder, model, builder.procedure.address(area));
}

function promoted(type: ScalarType, model: DataModel): ScalarType {
  if (isFloat(type)) return model.doubleSize === 8 ? "f64" : "f32";
  if (SCALARS[type].size >= model.intSize) return type;
  return model.intSize === 2 ? "i16" : "i32";
}
