// Schedules the increments of loop variables. One can be updated in place, without a move, only if its old value is
// dead afterwards, which in `*p++` it is not.

import { Builder } from "../ir/builder.ts";
import { dominates } from "../ir/cfg.ts";
import { type Block, type Loop, type Procedure, type Value, wordOf } from "../ir/ir.ts";
import { backEdgeOf } from "../ir/loops.ts";
import { isWordComparison } from "../ir/operators.ts";

/** Delays each increment until its result is needed, and rewrites later addresses and tests to use the new value. */
export function scheduleIncrements(procedure: Procedure, loops: readonly Loop[]): void {
  if (loops.length === 0) return;
  const scheduler = new Scheduler(procedure);
  for (const block of procedure.blocks) if (block.loop) scheduler.schedule(block);
  for (const loop of loops) if (loop.children.length === 0) rematerialiseEarlySteps(procedure, loop);
}

/**
 * In `a[i] = i + 1` the old and new values are live at once. Recomputing the increment in the latch costs what a move
 * would, and leaves a basic induction variable, which both engines run faster.
 */
function rematerialiseEarlySteps(procedure: Procedure, loop: Loop): void {
  const back = backEdgeOf(loop);
  if (!back) return;
  const variables = new Map<Value, Value>();
  loop.header.parameters.forEach((parameter, index) => {
    const next = back.arguments[index];
    if (addendOf(next) !== undefined && next.operands[0] === parameter) variables.set(next, parameter);
  });
  const stepped = new Map<Value, Value>();
  const early = new Set<Value>();
  /** Address arithmetic is folded into the access, so the access also reads that arithmetic's operands. */
  const read = (value: Value, depth: number): void => {
    const step = stepped.get(value);
    if (step) early.add(step);
    else if (depth > 0 && !variables.has(value) && (value.operation === "add" || value.operation === "shl"))
      for (const operand of value.operands) read(operand, depth - 1);
  };
  for (const { instructions } of loop.blocks)
    for (const value of instructions) {
      const isAccess = value.operation === "load" || value.operation === "store";
      for (const [index, operand] of value.operands.entries()) read(operand, isAccess && index === 0 ? 3 : 0);
      const variable = variables.get(value);
      if (variable) stepped.set(variable, value);
    }
  if (early.size === 0) return;

  const latch = new Builder(procedure, back.from);
  const { instructions, terminator } = back.from;
  const last = instructions.at(-1);
  const test = last && last === terminator.operands[0] && isWordComparison(last) && instructions.pop();
  const copies = new Map(
    [...early].map((step) => [step, latch.at(step).emit("add", "i32", [...step.operands], undefined)]),
  );
  const renew = (value: Value): Value => copies.get(value) ?? value;
  back.arguments = back.arguments.map(renew);
  if (test) latch.append(test).operands = test.operands.map(renew);
}

class Scheduler extends Builder {
  /** The values that are passed to a block parameter from within a loop, and so are some variable's next value. */
  private readonly steps = new Set<Value>();
  /** The new value of each variable that has been stepped by a constant. */
  private readonly stepped = new Map<Value, Value>();
  private readonly delayed = new Set<Value>();

  constructor(procedure: Procedure) {
    super(procedure);
    for (const { successors, loop } of procedure.blocks)
      for (const edge of successors)
        if (loop && (edge.to.loop?.depth ?? 0) <= loop.depth) for (const value of edge.arguments) this.steps.add(value);
  }

  schedule(block: Block): void {
    const { delayed } = this;
    const [condition] = block.terminator.operands;
    const test = block.terminator.operation === "branch" && isWordComparison(condition) ? condition : undefined;
    this.rebuild(block, (value) => {
      if (value === test || this.isStep(value)) delayed.add(value);
      else {
        for (const operand of value.operands) this.release(operand);
        if (value.operation === "load" || value.operation === "store") this.rebaseAddress(value);
        this.append(value);
      }
    });

    // The step that the branch tests goes last, where the VM can fuse the two.
    const isTested = (value: Value): boolean =>
      value === test || Boolean(test?.operands.some((operand) => operand === value || operand.operands[0] === value));
    for (const value of delayed) if (!isTested(value)) this.release(value);
    for (const value of delayed) if (value !== test) this.release(value);
    if (!test || !delayed.has(test)) return;
    const next = this.nextOf(test.operands[0]);
    const limit = wordOf(test.operands[1]);
    if (next && limit !== undefined && (test.operation === "eq" || test.operation === "ne"))
      test.operands = [next, this.word(limit + (addendOf(next) ?? 0))];
    this.release(test);
  }

  /** An addition to a block parameter, or the truncation of such a sum to a narrow type. */
  private isStep(value: Value): boolean {
    const { operation, operands } = value;
    if (operation === "add") {
      // An addend that is itself a variable of this loop may be about to be updated.
      const varies = operands[1].operation === "parameter" && operands[1].block?.loop === this.block.loop;
      return operands[0].operation === "parameter" && !varies && !this.delayed.has(operands[1]);
    }
    const wraps = operation === "extend8_s" || operation === "extend16_s" || operation === "and";
    return wraps && this.steps.has(value) && operands[0].operation === "add" && this.delayed.has(operands[0]);
  }

  private release(value: Value): void {
    if (!this.delayed.delete(value)) return;
    for (const operand of value.operands) this.release(operand);
    this.append(value);
    const addend = addendOf(value);
    if (addend === undefined) return;
    const next = this.nextOf(value.operands[0]);
    if (this.steps.has(value)) this.stepped.set(value.operands[0], value);
    else if (next) value.operands = [next, this.word(addend - (addendOf(next) ?? 0))];
  }

  private nextOf(variable: Value): Value | undefined {
    const next = this.stepped.get(variable);
    return next?.block && next.block.loop === this.block.loop && dominates(next.block, this.block) ? next : undefined;
  }

  private rebaseAddress({ operands }: Value): void {
    const [address] = operands;
    const offset = this.steps.has(address) ? undefined : addendOf(address);
    const next = this.nextOf(offset === undefined ? address : address.operands[0]);
    if (next) operands[0] = this.offset(next, (offset ?? 0) - (addendOf(next) ?? 0));
  }
}

function addendOf({ operation, operands }: Value): number | undefined {
  return operation === "add" ? wordOf(operands[1]) : undefined;
}
