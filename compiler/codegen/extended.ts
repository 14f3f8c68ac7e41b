// The x87's ten-byte format in memory: a 64-bit significand with its leading one, then the sign and a 15-bit exponent.

import type { Builder } from "../ir/builder.ts";
import type { Value } from "../ir/ir.ts";

const BIAS_DIFFERENCE = 16383 - 1023;
const LARGEST_DOUBLE_EXPONENT = 0x7ff;
const LARGEST_EXTENDED_EXPONENT = 0x7fff;
const SPARE_BITS = 11;

export function loadExtended(builder: Builder, address: Value): Value {
  const significand = builder.load("i64", address);
  const top = builder.load("u16", builder.offset(address, 8));
  const exponent = builder.binary("and", top, LARGEST_EXTENDED_EXPONENT);

  // Scaling in two steps lets the hardware round, underflow and overflow. Each factor is a power of two in range.
  const unbiased = clamp(builder, builder.binary("add", exponent, -16383), -1200, 1200);
  const half = builder.binary("shr_s", unbiased, 1);
  const fraction = builder.binary("mul", builder.unary("convert_i64_u", significand, "f64"), 2 ** -63);
  const scaled = builder.binary("mul", fraction, powerOfTwo(builder, half));
  const finite = builder.binary("mul", scaled, powerOfTwo(builder, builder.binary("sub", unbiased, half)));

  const hasPayload = builder.binary("ne", builder.binary("shl", significand, 1), 0);
  const isNan = builder.binary("and", builder.binary("eq", exponent, LARGEST_EXTENDED_EXPONENT), hasPayload);
  const magnitude = builder.select(isNan, builder.procedure.constant("f64", NaN), finite);
  return builder.select(builder.binary("shr_u", top, 15), builder.unary("neg", magnitude), magnitude);
}

export function storeExtended(builder: Builder, address: Value, value: Value): void {
  // A subnormal double is an ordinary extended number, so it is scaled into the normal range first.
  const tiny = builder.binary("lt", builder.unary("abs", value), 2 ** -1022);
  const bits = builder.reinterpret(builder.select(tiny, builder.binary("mul", value, 2 ** 64), value), "i64");
  const top = builder.unary("wrap_i64", builder.binary("shr_u", bits, 52), "i32");
  const exponent = builder.binary("and", top, LARGEST_DOUBLE_EXPONENT);

  const rebased = builder.binary("sub", builder.offset(exponent, BIAS_DIFFERENCE), builder.binary("shl", tiny, 6));
  const special = builder.binary("eq", exponent, LARGEST_DOUBLE_EXPONENT);
  const nonZero = builder.select(special, builder.word(LARGEST_EXTENDED_EXPONENT), rebased);
  const significand = builder.binary("or", builder.binary("shl", bits, SPARE_BITS), 1n << 63n);
  const sign = builder.binary("shl", builder.binary("shr_u", top, SPARE_BITS), 15);
  builder.store("i64", address, builder.select(exponent, significand, builder.procedure.constant("i64", 0)));
  builder.store(
    "u16",
    builder.offset(address, 8),
    builder.binary("or", sign, builder.select(exponent, nonZero, exponent)),
  );
}

function clamp(builder: Builder, value: Value, lowest: number, highest: number): Value {
  const raised = builder.select(builder.binary("lt_s", value, lowest), builder.word(lowest), value);
  return builder.select(builder.binary("gt_s", raised, highest), builder.word(highest), raised);
}

function powerOfTwo(builder: Builder, exponent: Value): Value {
  const biased = builder.unary("extend_i32_u", builder.offset(exponent, 1023), "i64");
  return builder.reinterpret(builder.binary("shl", biased, 52), "f64");
}
