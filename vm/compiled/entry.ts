// The way into compiled code from the host: one function, which calls any other on the frame that the interpreter made.

import { CELL, FRAME, registerSlot } from "../engine/layout.ts";
import type { CallShape, Program } from "../engine/program.ts";
import {
  add,
  apply,
  branch,
  branchTable,
  type Code,
  callIndirect,
  END,
  get,
  i32,
  load,
  NOTHING,
  open,
  returning,
  set,
  store,
  VALUE_TYPES,
  when,
} from "../wasm/code.ts";
import { ModuleBuilder } from "../wasm/module.ts";
import { functionType, isUnwinding, MOST_PARAMETERS, saveBudget, savedBudget } from "./convention.ts";

/**
 * Runs a function on the innermost frame, from the point that `CELL.resume` names, with `refund` more cycles in its
 * budget. Tells whether it returned; if not, the log of stops says what happened.
 */
export type Entry = (functionIndex: number, signature: number, span: number, refund: number) => number;

const [INDEX, SIGNATURE, SPAN, REFUND, FRAME_POINTER, BUDGET, FIRST_RESULT] = Array(7).keys();

function callWith(shape: CallShape, module: ModuleBuilder): Code {
  const [frame, result] = [get(FRAME_POINTER), FIRST_RESULT + VALUE_TYPES.indexOf(shape.result)];
  const values = shape.parameters.map((type, register) => load(type, frame, registerSlot(register)));
  const called = callIndirect(module.typeIndex(functionType(shape)), get(INDEX), [
    add(frame, get(SPAN)),
    get(BUDGET),
    values,
  ]);
  return [
    set(BUDGET, called),
    set(result, NOTHING),
    when(isUnwinding(get(BUDGET)), returning(i32(0))),
    store(shape.result, frame, FRAME.discard, get(result)),
  ];
}

export function generateEntry({ memory, routines }: Program, table: WebAssembly.Table): Entry {
  const module = new ModuleBuilder({ memory, table });
  const shapes = new Map(routines.map(({ shape }) => [shape.signature, shape]));
  const cases = [...shapes.values()].filter(({ parameters }) => parameters.length <= MOST_PARAMETERS);
  const [labels, returned] = [new Map(cases.map(({ signature }) => [signature, Symbol()])), Symbol("returned")];
  const bySignature = Array.from({ length: Math.max(...shapes.keys()) + 1 }, (_, at) => labels.get(at) ?? returned);
  const body = [
    set(FRAME_POINTER, load("i32", i32(CELL.frame))),
    set(BUDGET, apply("i64.add", savedBudget(), apply("i64.extend_i32_u", get(REFUND)))),
    [returned, ...[...labels.values()].reverse()].map(open),
    branchTable(get(SIGNATURE), bySignature, returned),
    cases.map((shape) => [END, callWith(shape, module), branch(returned)]),
    END,
    store("i32", i32(CELL.frame), 0, get(FRAME_POINTER)),
    saveBudget(get(BUDGET)),
    i32(1),
  ];
  const type = { parameters: ["i32", "i32", "i32", "i32"], results: ["i32"] } as const;
  return module.instantiate([{ type, locals: ["i32", "i64", ...VALUE_TYPES], body, exportAs: "enter" }]).enter as Entry;
}
