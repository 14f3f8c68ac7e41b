// The functions through which compiled code calls the host. They lie in the table after the guest's own, so that a unit
// imports no JavaScript: V8 would compile a wrapper for that in every module.
//
// Each takes the caller's frame and the budget first, and gives the new budget last. It sets the clock before the call,
// and afterwards takes in the cycles that were charged and any alarm that was set.

import { type RegisterType, SCALARS, type ScalarType } from "../data-model.ts";
import { forgetHeldReads } from "../engine/held-reads.ts";
import { CELL } from "../engine/layout.ts";
import type { Program } from "../engine/program.ts";
import type { Syscall } from "../engine/syscall.ts";
import type { Value } from "../machine-api.ts";
import { apply, type Code, call, callIndirect, get, i32, load, NOTHING, rarely, store, when } from "../wasm/code.ts";
import { type FunctionType, ModuleBuilder } from "../wasm/module.ts";
import { cyclesAt, functionType } from "./convention.ts";

/** What the gateways need of the machine. */
export interface Host {
  syscall(index: number): Syscall;
  /** Runs the innermost frame's instruction, and leaves its `pc` alone. */
  perform(): void;
}

/** A function in the table. */
export interface Gateway {
  readonly type: FunctionType;
  readonly slot: number;
}

type Conversion = (value: Code) => Code;

const unchanged: Conversion = (value) => value;
const unsigned: Conversion = (value) => apply("f64.convert_i32_u", value);
const masked =
  (mask: number): Conversion =>
  (value) =>
    apply("i32.and", value, i32(mask));

/** How a handler's result, which V8 has wrapped to 32 bits or rounded, becomes a register. Other types need JavaScript. */
const RESULTS: Readonly<Partial<Record<ScalarType | "void", Conversion>>> = {
  void: (call) => [call, i32(0)],
  i8: (value) => apply("i32.extend8_s", value),
  u8: masked(0xff),
  i16: (value) => apply("i32.extend16_s", value),
  u16: masked(0xffff),
  i32: unchanged,
  u32: unchanged,
  ptr: unchanged,
  f32: unchanged,
  f64: unchanged,
};

const isUnsigned = (type: ScalarType): boolean => type === "u32" || type === "ptr";

export const callGateway = (module: ModuleBuilder, { type, slot }: Gateway, values: Code): Code =>
  callIndirect(module.typeIndex(type), i32(slot), values);

/** The number by which `Gateways.action` runs the innermost frame's instruction. */
export const PERFORM = 0;

export class Gateways {
  readonly table: WebAssembly.Table;
  private readonly actions: (() => void)[];
  private readonly actionSlot: number;
  private readonly made = new Map<number, Gateway>();

  constructor(
    private readonly program: Program,
    private readonly host: Host,
  ) {
    const { routines, image } = program;
    this.actionSlot = routines.length + image.imports.length;
    this.table = new WebAssembly.Table({ element: "anyfunc", initial: this.actionSlot + 1 });
    this.actions = [() => host.perform()];
  }

  /** Takes the number of an action, and runs it. */
  get action(): Gateway {
    const slot = this.actionSlot;
    const type: FunctionType = { parameters: ["i32", "i64", "i32"], results: ["i64"] };
    const run = (action: Value): undefined => void this.actions[action as number]();
    return (
      this.made.get(slot) ?? this.make({ type, slot }, run, { parameters: ["i32"], results: [] }, get(2), unchanged)
    );
  }

  addAction(action: () => void): number {
    return this.actions.push(action) - 1;
  }

  /** It is called as a compiled function would be. Where it can, it converts the values and calls the handler itself. */
  syscall(index: number): Gateway {
    const slot = this.program.routines.length + index;
    const known = this.made.get(slot);
    if (known) return known;
    const { handler, types, resultType, run, parameters, result } = this.host.syscall(index);
    const gateway = { type: functionType({ parameters, result: result === "void" ? "i32" : result }), slot };
    const results = result === "void" ? [] : [result];
    const registers = parameters.map((_, at) => get(2 + at));
    const finish = RESULTS[resultType];
    if (!finish || types.some((type) => !RESULTS[type]))
      return this.make(
        gateway,
        run,
        { parameters, results },
        registers,
        result === "void" ? (RESULTS.void as Conversion) : unchanged,
      );
    const passed = types.map((type): RegisterType => (isUnsigned(type) ? "f64" : SCALARS[type].register));
    const values = types.map((type, at) => (isUnsigned(type) ? unsigned(registers[at]) : registers[at]));
    return this.make(gateway, handler, { parameters: passed, results }, values, finish);
  }

  private make(
    gateway: Gateway,
    work: (...values: Value[]) => unknown,
    type: FunctionType,
    values: Code,
    finish: Conversion,
  ): Gateway {
    const cell = (address: number): Code => load("f64", i32(address));
    const isSooner = rarely(apply("f64.lt", cell(CELL.deadline), cell(CELL.budgetEnd)));
    const body = [
      store("i32", i32(CELL.frame), 0, get(0)),
      store("f64", i32(CELL.cycles), 0, cyclesAt(get(1))),
      gateway.slot === this.actionSlot ? NOTHING : forgetHeldReads(),
      finish(call(0, values)),
      when(isSooner, store("f64", i32(CELL.budgetEnd), 0, cell(CELL.deadline))),
      apply("i64.trunc_f64_s", apply("f64.sub", cell(CELL.budgetEnd), cell(CELL.cycles))),
    ];
    const host = { run: work, type };
    new ModuleBuilder({ memory: this.program.memory, table: this.table, host }).instantiate([
      { type: gateway.type, locals: [], body, tableSlot: gateway.slot },
    ]);
    this.made.set(gateway.slot, gateway);
    return gateway;
  }
}
