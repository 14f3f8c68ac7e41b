// Reassociates address arithmetic as base + (index << shift) + constant, which is one addressing mode. In a loop, all
// the invariant terms go into the base, where LICM can hoist them.

import { Builder } from "../ir/builder.ts";
import { isConstantOrAddress, type Loop, type Procedure, type Value, wordOf } from "../ir/ir.ts";
import { contains } from "../ir/loops.ts";
import { LARGEST_INDEX_SHIFT } from "../ir/memory.ts";

interface Term {
  readonly value: Value;
  readonly scale: number;
}

/** A sum, split into loop-varying terms, loop-invariant terms, a symbol and a constant. */
interface Sum {
  readonly varying: Term[];
  readonly invariant: Term[];
  symbol: Value | undefined;
  constant: number;
}

const DEEPEST = 5;

/** Needs the loops and use counts. Returns whether it made new values, which LICM and CSE should then see. */
export function reassociateAddresses(procedure: Procedure): boolean {
  const { valueCount } = procedure;
  const builder = new Builder(procedure);
  const edgeArguments = new Set<Value>();
  for (const block of procedure.blocks)
    for (const edge of block.successors) for (const value of edge.arguments) edgeArguments.add(value);

  for (const block of procedure.blocks)
    builder.rebuild(block, (access) => {
      const address = access.operands[0];
      const isAccess = access.operation === "load" || access.operation === "store";
      if (isAccess && address.operation === "add" && !edgeArguments.has(address) && !isBasePlusOffset(address)) {
        // Expanding a subexpression that has other uses repeats its work, unless the addressing mode then does all of
        // it.
        let sum = split(address, block.loop, (value) => !edgeArguments.has(value));
        if (!fitsAddressingMode(sum, block.loop))
          sum = split(address, block.loop, (value) => value === address || value.uses === 1);
        if (address.uses === 1 || fitsAddressingMode(sum, block.loop) || block.loop)
          access.operands[0] = join(builder, sum);
      }
      builder.append(access);
    });
  return procedure.valueCount > valueCount;
}

/** Whether it is a constant offset from something that is not a sum. */
function isBasePlusOffset({ operands: [base, offset] }: Value): boolean {
  return (
    isConstantOrAddress(offset) && base.operation !== "add" && base.operation !== "shl" && base.operation !== "mul"
  );
}

function isShift(scale: number): boolean {
  return scale > 0 && scale <= 2 ** LARGEST_INDEX_SHIFT && (scale & (scale - 1)) === 0;
}

function fitsAddressingMode({ varying, invariant }: Sum, loop: Loop | undefined): boolean {
  const scales = varying.map(({ scale }) => scale);
  if (invariant.length > 0) scales.push(loop || invariant.length === 1 ? 1 : 0);
  return scales.length <= 2 && scales.every(isShift) && (scales.length < 2 || scales.includes(1));
}

function split(address: Value, loop: Loop | undefined, mayExpand: (value: Value) => boolean): Sum {
  const sum: Sum = { varying: [], invariant: [], symbol: undefined, constant: 0 };
  const isInvariant = (value: Value): boolean =>
    isConstantOrAddress(value) || (loop !== undefined && !contains(loop, value.block));
  const add = (value: Value, scale: number, depth: number): void => {
    const { operation, operands } = value;
    const word = wordOf(value);
    const factor = operation === "shl" || operation === "mul" ? wordOf(operands[1]) : undefined;
    const expands = depth < DEEPEST && mayExpand(value);
    if (word !== undefined) sum.constant = (sum.constant + Math.imul(word, scale)) | 0;
    else if (value.operation === "address" && value.detail.object.kind !== "slot" && scale === 1 && !sum.symbol)
      sum.symbol = value;
    else if (expands && operation === "add" && isConstantOrAddress(operands[1]))
      for (const operand of operands) add(operand, scale, depth + 1);
    else if (isInvariant(value)) sum.invariant.push({ value, scale });
    else if (expands && factor !== undefined)
      add(operands[0], Math.imul(scale, operation === "shl" ? 1 << factor : factor), depth + 1);
    else if (expands && operation === "add" && (scale === 1 || operands.some(isInvariant)))
      for (const operand of operands) add(operand, scale, depth + 1);
    else sum.varying.push({ value, scale });
  };
  add(address, 1, 0);
  return sum;
}

function join(builder: Builder, { varying, invariant, symbol, constant }: Sum): Value {
  // The last term is the index, so it should be one that a shift can scale.
  const rank = ({ scale }: Term): number => (isShift(scale) ? scale : 0);
  let total: Value | undefined;
  for (const { value, scale } of [...invariant, ...varying.sort((a, b) => rank(a) - rank(b))]) {
    const scaled = scale === 1 ? value : builder.binary("mul", value, scale);
    total = total ? builder.binary("add", total, scaled) : scaled;
  }
  const fixed = symbol ? builder.offset(symbol, constant) : builder.word(constant);
  return total ? builder.binary("add", total, fixed) : fixed;
}
