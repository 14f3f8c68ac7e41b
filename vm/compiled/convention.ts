// How compiled functions call each other. One takes the caller's stack pointer, the budget and its arguments, and gives
// its result and the budget. To stop, it deoptimises: it logs its live registers (stops.ts) and gives `UNWINDING` for
// its budget, on which each caller does the same.

import { CELL } from "../engine/layout.ts";
import type { CallShape } from "../engine/program.ts";
import { apply, type Code, i32, i64, load, store } from "../wasm/code.ts";
import type { FunctionType } from "../wasm/module.ts";

export const STACK_POINTER = 0;
export const BUDGET = 1;
export const FIRST_REGISTER = 2;

export const MOST_PARAMETERS = 200;

/** More than any real budget. */
export const UNWINDING = 2 ** 30;

export function functionType({ parameters, result }: CallShape): FunctionType {
  return { parameters: ["i32", "i64", ...parameters], results: [result, "i64"] };
}

export const isUnwinding = (budget: Code): Code => apply("i64.eq", budget, i64(UNWINDING));
export const saveBudget = (budget: Code): Code => store("f64", i32(CELL.budget), 0, apply("f64.convert_i64_s", budget));
export const savedBudget = (): Code => apply("i64.trunc_f64_s", load("f64", i32(CELL.budget)));

/** The clock's reading, as an `f64`, when the budget is this. */
export const cyclesAt = (budget: Code): Code =>
  apply("f64.sub", load("f64", i32(CELL.budgetEnd)), apply("f64.convert_i64_s", budget));
