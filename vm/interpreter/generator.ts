// Generates the interpreter: one WebAssembly function that loops over a `br_table`. It has a handler only for the
// opcodes that the image uses and the superinstructions that `fusion.ts` chooses, and the memory map is built into it.
// `loader.ts` rewrites each function, on its first call, into the form that the handlers read. The interpreter calls
// nothing, so its state stays in machine registers; for anything else it returns to the host.

import { CALL, CELL, EXIT, FRAME, FUNCTION, FUNCTION_SHIFT, REGISTER_SIZE, registerSlot } from "../engine/layout.ts";
import type { Program } from "../engine/program.ts";
import {
  type Address,
  branchCondition,
  checkedPlace,
  frameAddress,
  functionIndex,
  meaningOf,
  type Place,
  type Site,
  switchIndex,
} from "../engine/semantics.ts";
import type { Opcode } from "../image/opcodes.ts";
import { type Filters, SPARE_LOCALS } from "../observer.ts";
import {
  add,
  apply,
  block,
  branch,
  branchIf,
  branchTable,
  type Code,
  END,
  get,
  i32,
  i64,
  load,
  loop,
  NOTHING,
  open,
  rarely,
  returning,
  select,
  set,
  shiftLeft,
  store,
  subtract,
  tee,
  VALUE_TYPES,
  type ValueType,
  when,
} from "../wasm/code.ts";
import { ModuleBuilder } from "../wasm/module.ts";
import { LONGEST_RUN, type Step } from "./fusion.ts";

/** Runs from the innermost frame's `pc`, and gives one of `EXIT`. */
export type Interpreter = () => number;

/** The handler numbers below this are `EXIT` codes: each returns its own number to the host. */
export const FIRST_HANDLER = EXIT.bridge + 1;

/**
 * The bits of a handler's number from this one up may count an instruction's first runs down to 0. That shows what code
 * is cold, and costs nothing after those runs.
 */
export const COUNTDOWN_UNIT = 1 << 12;

const LOCALS: readonly ValueType[] = [
  "i32",
  "i32",
  "i64",
  "i32",
  "i32",
  "i32",
  "i32",
  ...Array(SPARE_LOCALS).fill("i32"),
];
const [PC, FP, BUDGET, SCRATCH, SECOND_SCRATCH, CALLEE, CALLEE_FRAME, FIRST_SPARE] = LOCALS.keys();

/** After those come locals that carry results through a fused handler: one for each type and step. */
const carrier = (type: ValueType, step: number): number =>
  LOCALS.length + VALUE_TYPES.length * step + VALUE_TYPES.indexOf(type);

const DISPATCH = Symbol("dispatch");
const EXITS = Array.from({ length: EXIT.backward + 1 }, () => Symbol("exit"));

const SAVE_STATE: Code = [
  store("i32", get(FP), FRAME.pc, get(PC)),
  store("i32", i32(CELL.frame), 0, get(FP)),
  store("f64", i32(CELL.budget), 0, apply("f64.convert_i64_s", get(BUDGET))),
];

const RESTORE_STATE: Code = [
  set(PC, load("i32", tee(FP, load("i32", i32(CELL.frame))), FRAME.pc)),
  set(BUDGET, apply("i64.trunc_f64_s", load("f64", i32(CELL.budget)))),
];

const NOTE_EDGE_SOURCE = store("i32", i32(CELL.edgeSource), 0, get(PC));

const SPENT = rarely(apply("i64.le_s", get(BUDGET), i64(0)));

const word = (at: number): Code => load("i32", get(PC), at);
const slot = (at: number): Code => add(get(FP), word(at));
const ahead = (bytes: number): Code => (bytes === 0 ? get(PC) : add(get(PC), i32(bytes)));
const advance = (bytes: number): Code => (bytes === 0 ? NOTHING : set(PC, ahead(bytes)));
const sizeOf = ({ operands }: Opcode): number => 4 + 4 * operands.length;
const charge = (cycles: Code): Code => set(BUDGET, apply("i64.sub", get(BUDGET), apply("i64.extend_i32_u", cycles)));

function resultType({ operands: [operand] }: Opcode): ValueType {
  return "type" in operand && operand.type !== "any" ? operand.type : "i32";
}

/** A value as the 64 bits of its slot. Calls copy whole slots, and a load that is wider than its store would stall. */
function widened(type: ValueType, value: Code): Code {
  if (type === "i64") return value;
  if (type === "f64") return apply("i64.reinterpret_f64", value);
  return apply("i64.extend_i32_u", type === "f32" ? apply("i32.reinterpret_f32", value) : value);
}

/** A step of a handler, which lies `at` bytes past `pc`. Its operands are read as it runs. */
class DecodedSite implements Site {
  readonly frameAddress = frameAddress(get(FP));
  readonly window: Site["window"];
  readonly filters: Filters;

  constructor(
    { layout, observers }: Program,
    private readonly steps: readonly Step[],
    private readonly position: number,
    private readonly at: number,
  ) {
    this.window = layout.window;
    this.filters = observers.filters;
  }

  operand(index: number): Code {
    const { operands } = this.steps[this.position].opcode;
    const operand = operands[index];
    const at = this.at + 4 + 4 * index;
    if (operand.kind !== "in" || operand.type === "any") return word(at);
    const source = this.sourceOf(operands.slice(0, index).filter(({ kind }) => kind === "in").length);
    return source < 0 ? load(operand.type, slot(at)) : get(carrier(operand.type, source));
  }

  /** The whole slot of the nth register that is read, which the word at `at` names. */
  wholeInput(nth: number, at: number): Code {
    const source = this.sourceOf(nth);
    if (source < 0) return load("i64", slot(this.at + at));
    const type = resultType(this.steps[source].opcode);
    return widened(type, get(carrier(type, source)));
  }

  constant(): undefined {
    return undefined;
  }

  result(value: Code): Code {
    const { steps, position } = this;
    const type = resultType(steps[position].opcode);
    const kept = steps.some(({ sources }) => sources?.includes(position)) ? tee(carrier(type, position), value) : value;
    const destination = slot(this.at + 4);
    return type === "i32" ? store("i64", destination, 0, widened(type, kept)) : store(type, destination, 0, kept);
  }

  scratch(index: 0 | 1): number {
    return index === 0 ? SCRATCH : SECOND_SCRATCH;
  }

  spare(index: number): number {
    return FIRST_SPARE + index;
  }

  bailOutIf(condition: Code): Code {
    const leave = EXITS[EXIT.host];
    return this.at === 0
      ? branchIf(leave, rarely(condition))
      : when(rarely(condition), [advance(this.at), branch(leave)]);
  }

  locate(address: Address, size: number): Place {
    return checkedPlace(this, address, size);
  }

  charge(cycles: Code): Code {
    return charge(cycles);
  }

  outOfLine(code: Code): Code {
    return [SAVE_STATE, code, RESTORE_STATE];
  }

  private sourceOf(nth: number): number {
    return this.steps[this.position].sources?.[nth] ?? -1;
  }
}

function copyArguments(): Code {
  const [copied, next] = [Symbol("copied"), Symbol("next")];
  const index = SCRATCH;
  const scaled = (base: number, size: number): Code => add(get(base), apply("i32.mul", get(index), i32(size)));
  const value = load("i64", add(get(FP), load("i32", scaled(PC, 4), 4 * CALL.arguments)));
  return block(copied, [
    set(index, i32(0)),
    loop(next, [
      branchIf(copied, apply("i32.eq", word(4 * CALL.count), get(index))),
      store("i64", scaled(CALLEE_FRAME, REGISTER_SIZE), FRAME.registers, value),
      set(index, add(get(index), i32(1))),
      branch(next),
    ]),
  ]);
}

class Generator {
  private readonly chargeBlock: Code;
  private readonly watchesBlocks: boolean;

  constructor(private readonly program: Program) {
    this.watchesBlocks = program.observers.hooks.block !== undefined;
    this.chargeBlock = charge(word(program.layout.toCycles));
  }

  handler(steps: readonly Step[]): Code {
    const { program } = this;
    const { toCycles } = program.layout;
    const code: Code[] = [];
    let at = 0;
    for (const [position, { opcode }] of steps.entries()) {
      const site = new DecodedSite(program, steps, position, at);
      const meaning = meaningOf(opcode);
      const next = at + sizeOf(opcode);
      if (meaning) code.push(meaning(site));
      else if (opcode.family === "branch") {
        code.push(when(branchCondition(opcode.condition, site), this.jump(site.operand(2), at)));
        if (this.watchesBlocks) return [code, NOTE_EDGE_SOURCE, advance(next), branch(EXITS[EXIT.forward])];
        code.push(charge(word(next + toCycles)));
      } else return [code, advance(at), this.transfer(steps[position], new DecodedSite(program, steps, position, 0))];
      at = next;
    }
    return [code, advance(at), branch(DISPATCH)];
  }

  private transfer({ opcode, sources }: Step, site: DecodedSite): Code {
    // The pointer of an indirect call is read before its arguments.
    const first = opcode.operation === "call" ? 0 : 1;
    const values = sources
      ?.slice(first)
      .map((_, index) => site.wholeInput(first + index, 4 * CALL.arguments + 4 * index));
    switch (opcode.operation) {
      case "jump":
        return this.jump(site.operand(0));
      case "switch": {
        const index = get(SCRATCH);
        const listed = apply("i32.lt_u", tee(SCRATCH, switchIndex(site)), site.operand(3));
        // The default lies two words before the list.
        const entry = add(get(PC), shiftLeft(select(get(SECOND_SCRATCH), index, i32(-2)), i32(2)));
        return [set(SECOND_SCRATCH, listed), this.jump(load("i32", add(entry, i32(sizeOf(opcode)))))];
      }
      case "call":
        return this.call(word(4 * CALL.callee), word(this.program.layout.toDetail), values);
      case "call.indirect":
        return this.callIndirect(site, values);
      case "return":
        return this.return(site.wholeInput(0, 4));
      case "return.void":
        return this.return(i64(0));
      default:
        throw new Error(`the interpreter has no handler for ${opcode.name}`);
    }
  }

  private jump(target: Code, at = 0): Code {
    const backward = apply("i32.le_u", get(PC), add(get(SCRATCH), i32(at)));
    const move = [get(PC), set(PC, target), set(SCRATCH, NOTHING)];
    if (this.watchesBlocks)
      return [NOTE_EDGE_SOURCE, move, branchIf(EXITS[EXIT.backward], backward), branch(EXITS[EXIT.forward])];
    return [move, this.chargeBlock, when(SPENT, branchIf(EXITS[EXIT.budget], backward)), branch(DISPATCH)];
  }

  private callIndirect(site: Site, values: readonly Code[] | undefined): Code {
    const { image, layout } = this.program;
    const field = (offset: number): Code => load("i32", get(CALLEE), layout.functionTable + offset);
    const index = tee(CALLEE, functionIndex(image, site.operand(1)));
    return [
      site.bailOutIf(apply("i32.ge_u", index, i32(image.functions.length))),
      set(CALLEE, shiftLeft(get(CALLEE), i32(FUNCTION_SHIFT))),
      site.bailOutIf(apply("i32.ne", field(FUNCTION.signature), word(layout.toDetail))),
      this.call(field(FUNCTION.entry), field(FUNCTION.span), values),
    ];
  }

  /** Without `values`, the handler serves any number of arguments. */
  private call(entry: Code, span: Code, values: readonly Code[] | undefined): Code {
    const overflows = apply("i32.lt_s", tee(CALLEE_FRAME, subtract(get(FP), span)), load("i32", i32(CELL.stackFloor)));
    return [
      branchIf(EXITS[EXIT.host], rarely(overflows)),
      values?.map((value, index) => store("i64", get(CALLEE_FRAME), registerSlot(index), value)) ?? copyArguments(),
      store("i32", get(FP), FRAME.pc, get(PC)),
      set(PC, entry),
      store("i32", tee(FP, get(CALLEE_FRAME)), FRAME.allocated, i32(0)),
      this.chargeBlock,
      branchIf(EXITS[EXIT.budget], SPENT),
      branch(DISPATCH),
    ];
  }

  private return(value: Code): Code {
    const caller = tee(CALLEE_FRAME, add(get(FP), word(this.program.layout.toDetail)));
    const destination = add(get(CALLEE_FRAME), load("i32", get(CALLEE), 4 * CALL.result));
    return [
      set(CALLEE, load("i32", caller, FRAME.pc)),
      store("i64", destination, 0, value),
      set(FP, get(CALLEE_FRAME)),
      set(
        PC,
        add(add(get(CALLEE), i32(4 * CALL.arguments)), shiftLeft(load("i32", get(CALLEE), 4 * CALL.count), i32(2))),
      ),
      this.chargeBlock,
      branch(DISPATCH),
    ];
  }
}

/** Handler `FIRST_HANDLER + n` runs `handlers[n]`. */
export function generateInterpreter(
  program: Program,
  handlers: readonly (readonly Step[])[],
  counts: boolean,
): Interpreter {
  const generator = new Generator(program);
  const labels = handlers.map(() => Symbol());
  const counting = Symbol("counting");
  const [handler, targets] = [load("u16", get(PC)), [...EXITS.slice(0, FIRST_HANDLER), ...labels]];
  const countDown = [
    store("u16", get(PC), 0, subtract(handler, i32(COUNTDOWN_UNIT))),
    branchTable(apply("i32.and", handler, i32(COUNTDOWN_UNIT - 1)), targets, EXITS[EXIT.host]),
  ];
  const body = [
    RESTORE_STATE,
    EXITS.toReversed().map(open),
    loop(DISPATCH, [
      labels.toReversed().map(open),
      counts
        ? [block(counting, branchTable(handler, targets, counting)), countDown]
        : branchTable(handler, targets, EXITS[EXIT.host]),
      handlers.map((steps) => [END, generator.handler(steps)]),
    ]),
    EXITS.map((_, exit) => [END, SAVE_STATE, returning(i32(exit))]),
  ];
  const locals = [...LOCALS, ...Array.from({ length: LONGEST_RUN }, () => VALUE_TYPES).flat()];
  const exports = new ModuleBuilder({ memory: program.memory }).instantiate([
    { type: { parameters: [], results: ["i32"] }, locals, body, exportAs: "interpret" },
  ]);
  return exports.interpret as Interpreter;
}
