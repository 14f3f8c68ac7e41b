// Makes one WebAssembly module from a group of functions, which call each other directly.

import { CELL, EXIT, FRAME, FRAME_SHIFT, registerSlot } from "../engine/layout.ts";
import type { Program } from "../engine/program.ts";
import {
  add,
  apply,
  branchTable,
  type Code,
  call,
  END,
  get,
  i32,
  i64,
  load,
  NOTHING,
  open,
  returning,
  select,
  set,
  store,
  type ValueType,
  when,
} from "../wasm/code.ts";
import { type FunctionDefinition, ModuleBuilder } from "../wasm/module.ts";
import type { History, Member, ModuleContext } from "./context.ts";
import { isUnwinding, saveBudget, savedBudget, UNWINDING } from "./convention.ts";
import type { Gateways } from "./gateways.ts";
import { StopStubs } from "./stops.ts";
import { type ResumePoint, translate } from "./translator.ts";

export interface CompiledUnit {
  /** Runs a member on the innermost frame, from the point that `CELL.resume` names, and gives one of `EXIT`. */
  readonly enter: (member: number) => number;
  /** For each member. */
  readonly resumePoints: readonly (readonly ResumePoint[])[];
}

const REASON_MASK = (1 << FRAME_SHIFT) - 1;

function entryStub(program: Program, members: readonly Member[]): FunctionDefinition {
  const types: readonly ValueType[] = ["i32", "i64", "f32", "f64"];
  const [member, frame, budget, firstResult] = [0, 1, 2, 3];
  const labels = members.map(() => Symbol());
  const exit = load("i32", i32(CELL.exit));
  const stopped = [
    store("i32", i32(CELL.frame), 0, apply("i32.and", exit, i32(~REASON_MASK))),
    saveBudget(apply("i64.sub", get(budget), i64(UNWINDING))),
    returning(apply("i32.and", exit, i32(REASON_MASK))),
  ];
  const cases = members.map(({ routine: { shape, span, entry } }, index): Code => {
    const result = firstResult + types.indexOf(shape.result);
    // A function charges its own first block, but the interpreter has charged it already.
    const refund = select(load("i32", i32(CELL.resume)), i64(0), i64(program.cyclesAt(entry)));
    const values = shape.parameters.map((type, register) => load(type, get(frame), registerSlot(register)));
    return [
      END,
      set(budget, call(index, [add(get(frame), i32(span)), apply("i64.add", savedBudget(), refund), values])),
      set(result, NOTHING),
      when(isUnwinding(get(budget)), stopped),
      store(shape.result, get(frame), FRAME.discard, get(result)),
      store("i64", get(frame), FRAME.pc, i64(entry)),
      store("i32", i32(CELL.frame), 0, get(frame)),
      saveBudget(get(budget)),
      returning(i32(EXIT.returned)),
    ];
  });
  return {
    type: { parameters: ["i32"], results: ["i32"] },
    locals: ["i32", "i64", ...types],
    body: [
      set(frame, load("i32", i32(CELL.frame))),
      labels.toReversed().map(open),
      branchTable(get(member), labels, labels[0]),
      cases,
    ],
    exportAs: "enter",
  };
}

/** Also puts the members in the table, in place of any earlier code for them. */
export function compileUnit(
  program: Program,
  members: readonly Member[],
  gateways: Gateways,
  history: History,
): CompiledUnit {
  const module = new ModuleBuilder({ memory: program.memory, table: gateways.table });
  const indexes = new Map(members.map(({ routine }, index) => [routine, index]));
  const stops = new StopStubs(members.length + 1);
  const context: ModuleContext = {
    program,
    module,
    gateways,
    stops,
    ...history,
    indexOf: (routine) => indexes.get(routine),
  };
  const translations = members.map((member) => translate(member, context));
  const exports = module.instantiate([
    ...translations.map(({ definition }, index) => ({ ...definition, tableSlot: members[index].routine.index })),
    entryStub(program, members),
    ...stops.definitions,
  ]);
  return {
    enter: exports.enter as CompiledUnit["enter"],
    resumePoints: translations.map(({ resumePoints }) => resumePoints),
  };
}
