import type { Signature } from "../vm/abi.ts";
import {
  addressToPointer,
  type DataModel,
  dataPointerType,
  pointerToAddress,
  type ScalarType,
} from "../vm/data-model.ts";
import { GuestFault } from "../vm/fault.ts";
import type { Import } from "../vm/image/image.ts";
import type { HostFunction, Value } from "../vm/machine-api.ts";
import type { Group } from "./handlers.ts";

/**
 * A syscall's handler, as the binder sees it. It gets integers with the sign of their C type, 64-bit ones as bigints,
 * and pointers as flat addresses, and gives its result in the same way. `Signature` says how structs and variadic
 * arguments travel.
 */
export type Call = (...values: Value[]) => Value | boolean | undefined;

/** Puts a call of its own around a handler, for tracing and profiling. */
export type SyscallWrapper = (entry: Import, call: Call) => Call;

type Conversion = (value: Value) => Value;

const unchanged: Conversion = (value) => value;

/** From a register to what a handler gets. */
function argumentConversion(model: DataModel, type: ScalarType): Conversion {
  if (type === "u32" || type === "ptr") return (value) => (value as number) >>> 0;
  if (type === "near" || type === "far") return (value) => pointerToAddress(model, type, value as number);
  return type === "u64" ? (value) => BigInt.asUintN(64, value as bigint) : unchanged;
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

/** The types that a handler gets, with the pointer to the variadic arguments. */
function parameterTypes(signature: Signature, model: DataModel): readonly ScalarType[] {
  return signature.variadic ? [...signature.parameters, dataPointerType(model)] : signature.parameters;
}

function adapt({ name, signature }: Import, model: DataModel, call: Call): HostFunction {
  const conversions = parameterTypes(signature, model).map((type) => argumentConversion(model, type));
  const { result } = signature;
  const finish = (value: ReturnType<Call>): Value | undefined => {
    if (result === "void") return undefined;
    if (value === undefined) throw new Error(`the handler of ${name} gave no result`);
    return toRegister(result, value);
  };
  // Spreading an array of arguments takes longer than most short calls do.
  const [first, second, third] = conversions;
  switch (conversions.length) {
    case 1:
      return (a) => finish(call(first(a)));
    case 2:
      return (a, b) => finish(call(first(a), second(b)));
    case 3:
      return (a, b, c) => finish(call(first(a), second(b), third(c)));
    default:
      return (...values) => {
        for (let index = 0; index < values.length; index++) values[index] = conversions[index](values[index]);
        return finish(call(...values));
      };
  }
}

/** The host functions for an image's imports. One without a handler faults by name when it is reached. */
export function bindSyscalls(
  imports: readonly Import[],
  model: DataModel,
  handlers: Group,
  wrappers: readonly SyscallWrapper[],
): HostFunction[] {
  return imports.map((entry) => {
    if (!Object.hasOwn(handlers, entry.name))
      return () => {
        throw new GuestFault("unimplemented call", `${entry.name} is not implemented on this device`);
      };
    const call = wrappers.reduce((inner, wrap) => wrap(entry, inner), handlers[entry.name] as Call);
    return adapt(entry, model, call);
  });
}
