// One pass through the blocks in dominator order that does constant and copy propagation, algebraic simplification,
// common subexpression elimination (CSE) by value numbering, redundant load elimination and branch folding.

import type { DataModel } from "../../vm/data-model.ts";
import { Builder } from "../ir/builder.ts";
import { analyseCfg, dominates, isBackward } from "../ir/cfg.ts";
import { fold } from "../ir/fold.ts";
import { type Block, type Edge, type Procedure, resolve, type Type, type Value } from "../ir/ir.ts";
import { isNonNull } from "../ir/memory.ts";
import { COMMUTED, isDivision, isOperator, type Operator } from "../ir/operators.ts";
import { rewrite } from "./algebra.ts";
import { conditionOf } from "./conditions.ts";
import { eliminateDeadCode } from "./dce.ts";
import { keepOnlySuccessor } from "./duplicate.ts";
import { NeedlessChecks } from "./needless-checks.ts";
import { Ranges } from "./ranges.ts";
import { AvailableLoads } from "./redundant-loads.ts";

/** Needs the CFG analysed, and leaves it so. Returns whether the CFG changed. */
export function simplify(procedure: Procedure, model: DataModel): boolean {
  const simplifier = new Simplifier(procedure, model);
  for (const block of procedure.blocks) simplifier.visit(block);
  if (simplifier.changedCfg) analyseCfg(procedure);
  eliminateDeadCode(procedure);
  return simplifier.changedCfg;
}

/** The edge that a branch or switch takes for a known value. */
export function edgeFor({ terminator, successors }: Block, word: number): Edge {
  if (terminator.operation === "switch")
    return successors[terminator.detail.targets[(word - terminator.detail.low) >>> 0] ?? 0];
  return successors[word ? 0 : 1];
}

function resolveAll(values: Value[]): void {
  for (let index = 0; index < values.length; index++) values[index] = resolve(values[index]);
}

class Simplifier extends Builder {
  readonly ranges: Ranges;
  changedCfg = false;
  private readonly memory: AvailableLoads;
  private readonly checks: NeedlessChecks;
  private readonly reached: Uint8Array;
  /** Earlier computations, by a hash of their operands. */
  private readonly computed = new Map<number, Value[]>();

  constructor(procedure: Procedure, model: DataModel) {
    super(procedure);
    this.ranges = new Ranges(procedure.valueCount);
    this.memory = new AvailableLoads(this, model);
    this.checks = new NeedlessChecks(this.ranges);
    this.reached = new Uint8Array(procedure.blocks.length);
  }

  visit(block: Block): void {
    const edges = this.changedCfg ? block.predecessors.filter((edge) => this.isExecutable(edge)) : block.predecessors;
    if (block.index > 0 && edges.every((edge) => dominates(block, edge.from))) return;
    this.reached[block.index] = 1;
    if (!edges.every(isBackward))
      block.parameters.forEach((parameter, index) => {
        parameter.replacement ??= soleArgument(parameter, index, edges);
      });
    this.ranges.enter(block, edges);
    this.memory.enterBlock(edges);
    this.rebuild(block, (instruction) => {
      const { operation, type, operands } = instruction;
      resolveAll(operands);
      if (isOperator(operation)) {
        const result = this.reduce(operation, type, operands) ?? this.numberValue(instruction);
        if (result !== instruction) instruction.replacement = result;
        return;
      }
      if (this.checks.visit(instruction, block)) return;
      instruction.replacement = this.memory.visit(instruction);
      if (!instruction.replacement) this.ranges.define(this.append(instruction));
    });
    this.memory.leaveBlock(block);
    this.foldTerminator(block);
  }

  override operate(operator: Operator, type: Type, operands: Value[]): Value {
    return (
      this.reduce(operator, type, operands) ??
      this.numberValue(this.procedure.create(operator, type, operands, undefined, this))
    );
  }

  private reduce(operator: Operator, type: Type, operands: Value[]): Value | undefined {
    return fold(this.procedure, operator, type, operands) ?? rewrite(this, operator, type, operands);
  }

  /** Appends a computation, unless an equal one dominates it or its range is a single value. */
  private numberValue(value: Value): Value {
    const { operation, type, operands } = value;
    const first = operands[0];
    const last = operands[operands.length - 1];
    // The hash ignores the order, so that `a + b` finds `b + a`.
    const hash = (Math.imul(first.id + last.id, 0x9e3779b1) ^ Math.imul(first.id, last.id)) & 0x3fffffff;
    const earlier = this.computed.get(hash) ?? [];
    // In this order of blocks, what does not dominate one block dominates no later one.
    while (earlier.length > 0 && !dominates(earlier[earlier.length - 1].block ?? this.block, this.block)) earlier.pop();
    for (const other of earlier) {
      if (other.type !== type) continue;
      if (other.operation === operation && other.operands.every((operand, at) => operand === operands[at]))
        return other;
      const mirrored = other.operation === COMMUTED[operation as Operator];
      if (mirrored && other.operands[0] === last && other.operands[1] === first) return other;
    }
    const [low, high] = this.ranges.define(value);
    if (low === high && !isDivision(operation)) return this.word(low);
    earlier.push(value);
    this.computed.set(hash, earlier);
    return this.append(value);
  }

  private isExecutable(edge: Edge): boolean {
    if (isBackward(edge)) return true;
    const { index, successors } = edge.from;
    return this.reached[index] === 1 && (successors.length > 1 || successors[0] === edge);
  }

  private foldTerminator(block: Block): void {
    const { terminator } = block;
    resolveAll(terminator.operands);
    if (terminator.operation !== "branch" && terminator.operation !== "switch") return;
    const [tested] = terminator.operands;
    const [low, high] = this.ranges.of(tested);
    let word = low === high ? low : undefined;
    if (word === undefined && terminator.operation === "branch") {
      const { comparison, left, right = this.word(0) } = conditionOf(tested);
      const taken = isNonNull(tested) || this.ranges.decide(comparison, left, right);
      if (taken !== undefined) word = Number(taken);
    }
    if (word === undefined) return;
    keepOnlySuccessor(this.procedure, block, block.successors.indexOf(edgeFor(block, word)));
    this.changedCfg = true;
  }
}

/** The one value that every edge passes, leaving aside those that pass the parameter back to itself. */
function soleArgument(parameter: Value, index: number, edges: readonly Edge[]): Value | undefined {
  let sole: Value | undefined;
  for (const edge of edges) {
    const argument = resolve(edge.arguments[index]);
    if (argument === parameter || argument === sole) continue;
    if (sole) return undefined;
    sole = argument;
  }
  return sole;
}
