// Generates the interpreter: one WebAssembly function that loops over a `br_table`. It has a handler only for what the
// image uses, and the memory map is built into it. It calls nothing, so its state stays in machine registers; for
// anything else it returns to the host.

import { CELL, EXIT, FRAME, FUNCTION, FUNCTION_SHIFT, REGISTER_SIZE } from "../engine/layout.ts";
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
  returning,
  select,
  set,
  shiftLeft,
  store,
  subtract,
  tee,
  when,
} from "../wasm/code.ts";
import { ModuleBuilder } from "../wasm/module.ts";

/** Runs from the innermost frame's `pc`, and gives one of `EXIT`. */
export type Interpreter = () => number;

/** The first handlers only leave, each with the exit of its own number. */
export const FIRST_HANDLER = EXIT.bridge + 1;

const LOCALS = ["i32", "i32", "i64", "i32", "i32", "i32", "i32"] as const;
const [PC, FP, BUDGET, SCRATCH, SECOND_SCRATCH, CALLEE, CALLEE_FRAME] = LOCALS.keys();

const DISPATCH = Symbol("dispatch");
const EXITS = Array.from({ length: EXIT.backward + 1 }, () => Symbol("exit"));

/** Where the parts of every kind of call lie, in bytes. */
const CALL = { result: 4, callee: 8, count: 12, arguments: 16 } as const;

const SAVE_STATE: Code = [
  store("i32", get(FP), FRAME.pc, get(PC)),
  store("i32", i32(CELL.frame), 0, get(FP)),
  store("f64", i32(CELL.budget), 0, apply("f64.convert_i64_s", get(BUDGET))),
];

const RESTORE_STATE: Code = [
  set(PC, load("i32", tee(FP, load("i32", i32(CELL.frame))), FRAME.pc)),
  set(BUDGET, apply("i64.trunc_f64_s", load("f64", i32(CELL.budget)))),
];

const SPENT = apply("i64.le_s", get(BUDGET), i64(0));

const word = (at: number): Code => load("i32", get(PC), at);
const slot = (at: number): Code => add(get(FP), word(at));
const advance = (bytes: number): Code => set(PC, add(get(PC), i32(bytes)));
const charge = (cycles: Code): Code => set(BUDGET, apply("i64.sub", get(BUDGET), apply("i64.extend_i32_u", cycles)));

/** The instruction at `pc`, whose operands are read as it runs. */
class DecodedSite implements Site {
  readonly frameAddress = frameAddress(get(FP));

  constructor(
    readonly window: Site["window"],
    private readonly opcode: Opcode,
  ) {}

  operand(index: number): Code {
    const operand = this.opcode.operands[index];
    const at = 4 + 4 * index;
    return operand.kind === "in" && operand.type !== "any" ? load(operand.type, slot(at)) : word(at);
  }

  constant(): undefined {
    return undefined;
  }

  result(value: Code): Code {
    const [operand] = this.opcode.operands;
    const type = "type" in operand && operand.type !== "any" ? operand.type : "i32";
    // Calls copy whole slots, and a processor stalls on a load that is wider than the store before it.
    return type === "i32" ? store("i64", slot(4), 0, apply("i64.extend_i32_u", value)) : store(type, slot(4), 0, value);
  }

  scratch(index: 0 | 1): number {
    return index === 0 ? SCRATCH : SECOND_SCRATCH;
  }

  unless(condition: Code): Code {
    return branchIf(EXITS[EXIT.host], condition);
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
}

class Generator {
  private readonly chargeBlock: Code;

  constructor(
    private readonly program: Program,
    private readonly watchesBlocks: boolean,
  ) {
    this.chargeBlock = charge(word(program.layout.toCycles));
  }

  handler(opcode: Opcode): Code {
    const site = new DecodedSite(this.program.layout.window, opcode);
    const size = 4 + 4 * opcode.operands.length;
    const meaning = meaningOf(opcode);
    if (meaning) return [meaning(site), advance(size), branch(DISPATCH)];
    if (opcode.flow === "branch") {
      const onward = this.watchesBlocks ? branch(EXITS[EXIT.forward]) : [this.chargeBlock, branch(DISPATCH)];
      return [when(branchCondition(opcode, site), this.jump(site.operand(2))), advance(size), onward];
    }
    switch (opcode.name) {
      case "jump":
        return this.jump(site.operand(0));
      case "switch": {
        const index = get(SCRATCH);
        const listed = apply("i32.lt_u", tee(SCRATCH, switchIndex(site)), site.operand(3));
        // The default lies two words before the list.
        const entry = add(get(PC), shiftLeft(select(get(SECOND_SCRATCH), index, i32(-2)), i32(2)));
        return [set(SECOND_SCRATCH, listed), this.jump(load("i32", add(entry, i32(size))))];
      }
      case "call":
        return this.call(word(CALL.callee), word(this.program.layout.toDetail));
      case "call.indirect":
        return this.callIndirect(site);
      case "return":
        return this.return(load("i64", slot(4)));
      case "return.void":
        return this.return(i64(0));
      default:
        throw new Error(`the interpreter has no handler for ${opcode.name}`);
    }
  }

  private jump(target: Code): Code {
    const backward = apply("i32.le_u", get(PC), get(SCRATCH));
    const move = [get(PC), set(PC, target), set(SCRATCH, NOTHING)];
    if (this.watchesBlocks) return [move, branchIf(EXITS[EXIT.backward], backward), branch(EXITS[EXIT.forward])];
    return [move, this.chargeBlock, when(SPENT, branchIf(EXITS[EXIT.budget], backward)), branch(DISPATCH)];
  }

  private callIndirect(site: Site): Code {
    const { image, layout } = this.program;
    const field = (offset: number): Code => load("i32", get(CALLEE), layout.functionTable + offset);
    const index = tee(CALLEE, functionIndex(image, site.operand(1)));
    return [
      site.unless(apply("i32.ge_u", index, i32(image.functions.length))),
      set(CALLEE, shiftLeft(get(CALLEE), i32(FUNCTION_SHIFT))),
      site.unless(apply("i32.ne", field(FUNCTION.signature), word(layout.toDetail))),
      this.call(field(FUNCTION.entry), field(FUNCTION.span)),
    ];
  }

  private call(entry: Code, span: Code): Code {
    const [copied, next] = [Symbol("copied"), Symbol("next")];
    const [count, index] = [SCRATCH, SECOND_SCRATCH];
    const copyArgument = (to: Code, from: Code, position: number): Code =>
      store(
        "i64",
        to,
        FRAME.registers + REGISTER_SIZE * position,
        load("i64", add(get(FP), load("i32", from, CALL.arguments + 4 * position))),
      );
    const unrolled = [0, 1, 2].map((position) => [
      branchIf(copied, apply("i32.eq", get(count), i32(position))),
      copyArgument(get(CALLEE_FRAME), get(PC), position),
    ]);
    const scaled = (base: number, shift: number): Code => add(get(base), shiftLeft(get(index), i32(shift)));
    const overflows = apply("i32.lt_s", tee(CALLEE_FRAME, subtract(get(FP), span)), load("i32", i32(CELL.stackFloor)));
    return [
      branchIf(EXITS[EXIT.host], overflows),
      set(count, word(CALL.count)),
      block(copied, [
        unrolled,
        set(index, i32(unrolled.length)),
        loop(next, [
          branchIf(copied, apply("i32.eq", get(count), get(index))),
          copyArgument(scaled(CALLEE_FRAME, 3), scaled(PC, 2), 0),
          set(index, add(get(index), i32(1))),
          branch(next),
        ]),
      ]),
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
    const destination = add(get(CALLEE_FRAME), load("i32", get(CALLEE), CALL.result));
    return [
      set(CALLEE, load("i32", caller, FRAME.pc)),
      store("i64", destination, 0, value),
      set(FP, get(CALLEE_FRAME)),
      set(PC, add(add(get(CALLEE), i32(CALL.arguments)), shiftLeft(load("i32", get(CALLEE), CALL.count), i32(2)))),
      this.chargeBlock,
      branch(DISPATCH),
    ];
  }
}

/** Handler `FIRST_HANDLER + n` runs `opcodes[n]`. */
export function generateInterpreter(program: Program, opcodes: readonly Opcode[], watchesBlocks: boolean): Interpreter {
  const generator = new Generator(program, watchesBlocks);
  const labels = opcodes.map(({ name }) => Symbol(name));
  const body = [
    RESTORE_STATE,
    EXITS.toReversed().map(open),
    loop(DISPATCH, [
      labels.toReversed().map(open),
      branchTable(load("u16", get(PC)), [...EXITS.slice(0, FIRST_HANDLER), ...labels], EXITS[EXIT.host]),
      opcodes.map((opcode) => [END, generator.handler(opcode)]),
    ]),
    EXITS.map((_, exit) => [END, SAVE_STATE, returning(i32(exit))]),
  ];
  const exports = new ModuleBuilder({ memory: program.memory }).instantiate([
    { type: { parameters: [], results: ["i32"] }, locals: LOCALS, body, exportAs: "interpret" },
  ]);
  return exports.interpret as Interpreter;
}
