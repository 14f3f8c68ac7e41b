// The functions through which compiled code calls the host. They lie in the table after the guest's own, so that a unit
// imports no JavaScript: V8 would compile a wrapper for that in every module.
//
// Each takes the caller's frame and the budget first, and gives the new budget last. It sets the clock before the call,
// and afterwards takes in the cycles that were charged and any alarm that was set.

import type { RegisterType, ScalarType } from "../data-model.ts";
import type { HostInstructions } from "../engine/host-instructions.ts";
import { CELL } from "../engine/layout.ts";
import type { Program } from "../engine/program.ts";
import {
  apply,
  type Code,
  call,
  callIndirect,
  get,
  i32,
  i64,
  load,
  NOTHING,
  rarely,
  store,
  when,
} from "../wasm/code.ts";
import { type FunctionType, ModuleBuilder } from "../wasm/module.ts";
import { cyclesAt } from "./convention.ts";

/** A function in the table. */
export interface Gateway {
  readonly type: FunctionType;
  readonly slot: number;
}

type Conversion = (value: Code) => Code;

const unchanged: Conversion = (value) => value;
const masked =
  (mask: number): Conversion =>
  (value) =>
    apply("i32.and", value, i32(mask));

/** How a handler's result, which V8 has wrapped to 32 bits or rounded, becomes a register. Other types need JavaScript. */
const RESULTS: Readonly<Partial<Record<ScalarType, Conversion>>> = {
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

export const callGateway = (module: ModuleBuilder, { type, slot }: Gateway, values: Code): Code =>
  callIndirect(module.typeIndex(type), i32(slot), values);

/** The number by which `Gateways.action` runs the innermost frame's instruction. */
export const PERFORM = 0;

/** A host function, and how a gateway calls it. */
interface Service {
  readonly run: (...values: never[]) => unknown;
  /** The types of the gateway's own values and result. */
  readonly parameters: readonly RegisterType[];
  readonly result: RegisterType | "void";
  /** Which values to pass as unsigned numbers, and what to do with the result. */
  readonly isUnsigned?: (index: number) => boolean;
  readonly finish?: Conversion;
  /** Whether it sees to the held reads itself. */
  readonly keepsHeldReads?: boolean;
}

/** The gateways beside those of the syscalls. */
const OTHERS = { action: 0, load: 1, store: 2 } as const;

export class Gateways {
  readonly table: WebAssembly.Table;
  private readonly actions: (() => void)[];
  private readonly made: Gateway[] = [];

  constructor(
    private readonly program: Program,
    private readonly host: HostInstructions,
  ) {
    const initial = program.routines.length + Object.keys(OTHERS).length + program.image.imports.length;
    this.table = new WebAssembly.Table({ element: "anyfunc", initial, maximum: initial });
    this.actions = [() => host.perform()];
  }

  /** Takes the number of an action, and runs it. */
  get action(): Gateway {
    const run = (action: number): void => this.actions[action]();
    return this.find(OTHERS.action, () => ({ run, parameters: ["i32"], result: "void", keepsHeldReads: true }));
  }

  /** These two take an opcode and an address. */
  get load(): Gateway {
    const run = this.host.accesses.load;
    return this.find(OTHERS.load, () => ({ run, parameters: ["i32", "i32"], result: "i32", keepsHeldReads: true }));
  }

  get store(): Gateway {
    const run = this.host.accesses.store;
    return this.find(OTHERS.store, () => ({ run, parameters: ["i32", "i32", "i32"], result: "void" }));
  }

  addAction(action: () => void): number {
    return this.actions.push(action) - 1;
  }

  /** Where it can, it converts the values and calls the handler itself. */
  syscall(index: number): Gateway {
    return this.find(Object.keys(OTHERS).length + index, () => {
      const { handler, types, resultType, run, parameters, result } = this.host.syscalls[index];
      const finish = resultType === "void" ? unchanged : RESULTS[resultType];
      if (!finish || types.some((type) => !RESULTS[type])) return { run, parameters, result };
      return { run: handler, parameters, result, finish, isUnsigned: (at) => ["u32", "ptr"].includes(types[at]) };
    });
  }

  private find(index: number, describe: () => Service): Gateway {
    this.made[index] ??= this.make(this.program.routines.length + index, describe());
    return this.made[index];
  }

  private make(
    slot: number,
    { run, parameters, result, isUnsigned, finish = unchanged, keepsHeldReads }: Service,
  ): Gateway {
    const values = parameters.map((_, at) =>
      isUnsigned?.(at) ? apply("f64.convert_i32_u", get(2 + at)) : get(2 + at),
    );
    const cell = (address: number): Code => load("f64", i32(address));
    const isSooner = rarely(apply("f64.lt", cell(CELL.deadline), cell(CELL.budgetEnd)));
    const body = [
      store("i32", i32(CELL.frame), 0, get(0)),
      store("f64", i32(CELL.cycles), 0, cyclesAt(get(1))),
      keepsHeldReads ? NOTHING : store("i64", i32(CELL.heldUntil), 0, i64(0)),
      finish(call(0, values)),
      when(isSooner, store("f64", i32(CELL.budgetEnd), 0, cell(CELL.deadline))),
      apply("i64.trunc_f64_s", apply("f64.sub", cell(CELL.budgetEnd), cell(CELL.cycles))),
    ];
    const results = result === "void" ? [] : [result];
    const host = {
      run,
      type: { parameters: parameters.map((type, at) => (isUnsigned?.(at) ? "f64" : type)), results },
    };
    const type: FunctionType = { parameters: ["i32", "i64", ...parameters], results: [...results, "i64"] };
    new ModuleBuilder({ memory: this.program.memory, table: this.table, host }).instantiate([
      { type, locals: [], body, tableSlot: slot },
    ]);
    return { type, slot };
  }
}
