// How the typed tree's scalars are held in registers, and the conversions between them.

import { parameterRegisters } from "../../vm/abi.ts";
import { type DataModel, dataPointerType, type PointerType, SCALARS, type ScalarType } from "../../vm/data-model.ts";
import type { FunctionType, ResultType } from "../tree/tree.ts";
import type { Builder } from "./builder.ts";
import type { FunctionSignature, LinkSymbol, MemoryType, Type, Value } from "./ir.ts";
import { symbolOf } from "./memory.ts";

export function registerOf(type: ScalarType | "void"): Type {
  return type === "void" ? type : SCALARS[type].register;
}

export function memoryTypeOf(type: ScalarType): MemoryType {
  if (type === "near") return "u16";
  if (type === "u64") return "i64";
  return type === "u32" || type === "ptr" || type === "far" ? "i32" : type;
}

export function isSigned(type: ScalarType): boolean {
  return type[0] === "i";
}

export function isPointer(type: ResultType): type is PointerType {
  return type === "ptr" || type === "near" || type === "far";
}

export function isFloat(type: ScalarType | Type): type is "f32" | "f64" | "f80" {
  return type === "f32" || type === "f64" || type === "f80";
}

/** Guest functions are called as syscalls are, so one `Signature` describes both. */
export function signatureOf(type: FunctionType, model: DataModel): FunctionSignature {
  const pointer = dataPointerType(model);
  const parameters = type.parameters.map((parameter) =>
    typeof parameter === "string" ? parameter : (parameter.passedAs ?? pointer),
  );
  const copySizes = type.parameters.map((given) => (typeof given === "string" || given.passedAs ? 0 : given.size));
  if (typeof type.result !== "string") {
    parameters.unshift(pointer);
    copySizes.unshift(0);
  }
  const signature = {
    parameters,
    variadic: type.variadic,
    result: typeof type.result === "string" ? type.result : "void",
  };
  return copySizes.some((size) => size > 0) ? { ...signature, copySizes } : signature;
}

/** The function that a call is known to reach, if the call's register types match its signature exactly. */
export function directCallee(call: Value): LinkSymbol | undefined {
  const target = call.operands[0];
  if (call.operation !== "call" || call.detail.assumed || target.operation !== "address") return undefined;
  const symbol = symbolOf(target);
  if (!symbol?.signature || target.detail.offset !== 0) return undefined;
  const registers = parameterRegisters(symbol.signature);
  const fits =
    (call.type === "void" || call.type === registerOf(symbol.signature.result)) &&
    registers.length === call.operands.length - 1 &&
    registers.every((register, index) => register === call.operands[index + 1].type);
  return fits ? symbol : undefined;
}

export function convert(builder: Builder, model: DataModel, value: Value, from: ScalarType, to: ScalarType): Value {
  if (from === to) return value;
  const source = SCALARS[from].register;
  const target = SCALARS[to].register;
  const sign = isSigned(from) ? "s" : "u";
  if (target === "f32" || target === "f64") {
    if (source === target) return value;
    if (source === "i32" || source === "i64") return builder.unary(`convert_${source}_${sign}`, value, target);
    return builder.unary(target === "f32" ? "demote_f64" : "promote_f32", value, target);
  }
  if (source === "f32" || source === "f64") {
    const asLibgcc = model.arithmetic === "superh" && (target === "i64" || !isSigned(to));
    const unsigned = !isSigned(to) && (asLibgcc || SCALARS[to].size >= 4);
    const whole = builder.unary(`${asLibgcc ? "fix" : "trunc"}_${source}_${unsigned ? "u" : "s"}`, value, target);
    return builder.reinterpret(whole, memoryTypeOf(to));
  }
  if (from === "near" && to === "far")
    return builder.select(value, builder.binary("or", value, (model.nearSegment ?? 0) << 16), value);
  if (target === "i64") return source === "i64" ? value : builder.unary(`extend_i32_${sign}`, value, target);
  if (SCALARS[from].size < SCALARS[to].size && (isSigned(to) || !isSigned(from))) return value;
  return builder.reinterpret(source === "i64" ? builder.unary("wrap_i64", value, "i32") : value, memoryTypeOf(to));
}

/** The flat address that a pointer refers to. A null near pointer gives the start of its segment. */
export function pointerToFlat(builder: Builder, model: DataModel, pointer: Value, type: ScalarType): Value {
  if (type === "near") return builder.offset(pointer, (model.nearSegment ?? 0) * 16);
  if (type !== "far") return pointer;
  const segment = builder.binary("shl", builder.binary("shr_u", pointer, 16), 4);
  return builder.binary("add", builder.binary("and", pointer, 0xffff), segment);
}

/** The inverse, as `addressToPointer` computes it. A near pointer must be to the near segment. */
export function flatToPointer(
  builder: Builder,
  model: DataModel,
  address: Value,
  type: PointerType = dataPointerType(model),
): Value {
  if (type === "near") return builder.offset(address, (model.nearSegment ?? 0) * -16);
  if (type === "ptr") return address;
  const segment = builder.binary("shl", builder.binary("and", address, 0xf0000), 12);
  return builder.binary("or", segment, builder.binary("and", address, 0xffff));
}
