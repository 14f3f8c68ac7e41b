// A handler as the engines call it: on registers, which must be turned into the values of their C types and back.

import { parameterRegisters, type Signature } from "../abi.ts";
import {
  addressToPointer,
  type DataModel,
  dataPointerType,
  pointerToAddress,
  type RegisterType,
  type ScalarType,
} from "../data-model.ts";
import type { Import } from "../image/image.ts";
import { resultRegister } from "../image/verifier.ts";
import type { HostFunction, Value } from "../machine-api.ts";

export interface Syscall {
  readonly handler: HostFunction;
  /** The types that the handler gets, with the pointer to the variadic arguments, and the one that it gives. */
  readonly types: readonly ScalarType[];
  readonly resultType: Signature["result"];
  /** The handler on registers, which have these types. */
  readonly run: (...registers: Value[]) => Value | undefined;
  readonly parameters: readonly RegisterType[];
  readonly result: RegisterType | "void";
}

function fromRegister(model: DataModel, type: ScalarType, value: Value): Value {
  if (type === "u32" || type === "ptr") return (value as number) >>> 0;
  if (type === "near" || type === "far") return pointerToAddress(model, type, value as number);
  return type === "u64" ? BigInt.asUintN(64, value as bigint) : value;
}

function toRegister(type: ScalarType, value: Value | boolean): Value {
  if (type === "i64" || type === "u64")
    return BigInt.asIntN(64, typeof value === "number" ? BigInt(Math.trunc(value)) : BigInt(value));
  const number = Number(value);
  switch (type) {
    case "i8":
      return (number << 24) >> 24;
    case "u8":
      return number & 0xff;
    case "i16":
      return (number << 16) >> 16;
    case "u16":
      return number & 0xffff;
    case "i32":
    case "u32":
      return number | 0;
    case "f32":
      return Math.fround(number);
    case "f64":
    case "f80":
      return number;
    default:
      return addressToPointer(type, number) | 0;
  }
}

export function bindSyscall({ name, signature }: Import, model: DataModel, handler: HostFunction): Syscall {
  const types = signature.variadic ? [...signature.parameters, dataPointerType(model)] : signature.parameters;
  const resultType = signature.result;
  const run = (...values: Value[]): Value | undefined => {
    for (let index = 0; index < values.length; index++)
      values[index] = fromRegister(model, types[index], values[index]);
    const value = handler(...values);
    if (resultType === "void") return undefined;
    if (value === undefined) throw new Error(`the handler of ${name} gave no result`);
    return toRegister(resultType, value);
  };
  return {
    handler,
    types,
    resultType,
    run,
    parameters: parameterRegisters(signature),
    result: resultRegister(signature),
  };
}
