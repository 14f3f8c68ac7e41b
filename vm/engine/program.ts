// The state that both engines share. A `Program` lays an image out in one WebAssembly memory (`layout.ts`), and gives
// each function its entry address, its frame's span and its signature. The engines generate their code from the same
// `semantics.ts` and use the same frames (`call-stack.ts`), so either can resume what the other began. What neither
// does inline is run in TypeScript, by `host-instructions.ts`.

import { alignUp, type RegisterType } from "../data-model.ts";
import { CALL_OVERHEAD, FUNCTION_SPACING, type Image, type ImageFunction } from "../image/image.ts";
import { listAt, nextOffset } from "../image/instructions.ts";
import { NO_REGISTER, OPCODES, opcode } from "../image/opcodes.ts";
import {
  BRIDGE_WORDS,
  CELL,
  FRAME_SHIFT,
  FUNCTION,
  FUNCTION_SHIFT,
  type Layout,
  planLayout,
  registerSlot,
} from "./layout.ts";
import type { Observers } from "./observers.ts";

export interface Routine {
  readonly index: number;
  readonly definition: ImageFunction;
  /** The address of its first instruction. Loaded code keeps the image's offsets, at four bytes to a word. */
  readonly entry: number;
  /** The bytes of frames that a call takes. */
  readonly span: number;
  readonly shape: CallShape;
  /** Whether it uses `stack.allocate`, so that its callees' frames do not lie right below its own. */
  readonly allocates: boolean;
  readonly callsSetjmp: boolean;
}

/** What a caller and its callee must agree on. A function with no result gives an `i32` of 0. */
export interface CallShape {
  /** Equal shapes have the same one, which is never 0. */
  readonly signature: number;
  readonly parameters: readonly RegisterType[];
  readonly result: RegisterType;
}

export class Program {
  readonly layout: Layout;
  readonly memory: WebAssembly.Memory;
  readonly words: Int32Array;
  readonly routines: Routine[] = [];
  /** Whether each opcode occurs in the image. */
  readonly uses = new Uint8Array(OPCODES.length);
  private readonly shapes = new Map<string, CallShape>();

  constructor(
    readonly image: Image,
    readonly observers: Observers,
  ) {
    this.layout = planLayout(image, observers.reserved);
    this.memory = new WebAssembly.Memory({ initial: this.layout.pages, maximum: this.layout.pages });
    this.words = new Int32Array(this.memory.buffer);
    observers.begin(this.memory.buffer, this.layout.workspaces);
    let entry = this.layout.code + 4 * BRIDGE_WORDS;
    for (const definition of image.functions) {
      this.add(definition, entry);
      entry += 4 * definition.code.length;
    }
  }

  /** On the guest's stack. */
  get innermostFrameAddress(): number {
    return this.toGuestAddress(this.words[CELL.frame >> 2]);
  }

  toGuestAddress(frame: number): number {
    return ((frame >> FRAME_SHIFT) + this.words[CELL.stackBias >> 2]) >>> 0;
  }

  /** The address of a field of the function table. */
  tableField({ index }: Routine, field: number): number {
    return this.layout.functionTable + (index << FUNCTION_SHIFT) + field;
  }

  /** The cost of the block that starts at `pc`, in a function that is loaded. */
  cyclesAt(pc: number): number {
    return this.words[(pc + this.layout.toCycles) >> 2];
  }

  /** The function that holds the instruction at `pc`. */
  routineAt(pc: number): Routine {
    const { routines } = this;
    let low = 0;
    let high = routines.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (routines[middle].entry <= pc) low = middle;
      else high = middle - 1;
    }
    return routines[low];
  }

  routineFromPointer(pointer: number): Routine | undefined {
    return this.routines[((pointer - this.image.memory.code) >>> 0) / FUNCTION_SPACING];
  }

  /** The shape that the call at `offset` expects. */
  shapeOfCall({ code, registers }: ImageFunction, offset: number): CallShape {
    const parameters = Array.from(listAt(code, offset), (register) => registers[register]);
    return this.shape(parameters, code[offset + 1] === NO_REGISTER ? "void" : registers[code[offset + 1]]);
  }

  private shape(parameters: readonly RegisterType[], declared: RegisterType | "void"): CallShape {
    const result = declared === "void" ? "i32" : declared;
    const key = `${parameters}:${result}`;
    let shape = this.shapes.get(key);
    if (!shape) {
      shape = { signature: this.shapes.size + 1, parameters, result };
      this.shapes.set(key, shape);
    }
    return shape;
  }

  private add(definition: ImageFunction, entry: number): void {
    const { code, registers, frameSize, parameterCount, result } = definition;
    const [allocate, setjmp] = [opcode("stack.allocate").code, opcode("setjmp").code];
    let [allocates, callsSetjmp] = [false, false];
    for (let offset = 0; offset < code.length; offset = nextOffset(code, offset)) {
      this.uses[code[offset]] = 1;
      allocates ||= code[offset] === allocate;
      callsSetjmp ||= code[offset] === setjmp;
    }
    // A function with very many registers takes more of the stack, as it would to spill them on the device.
    const bytes = Math.max(frameSize + CALL_OVERHEAD, alignUp(registerSlot(registers.length) / (1 << FRAME_SHIFT), 4));
    const span = Math.min(bytes, this.layout.stackCapacity + 4) << FRAME_SHIFT;
    const shape = this.shape(registers.slice(0, parameterCount), result);
    const routine = { index: this.routines.length, definition, entry, span, shape, allocates, callsSetjmp };
    this.routines.push(routine);
    this.words[this.tableField(routine, FUNCTION.entry) >> 2] = entry;
    this.words[this.tableField(routine, FUNCTION.span) >> 2] = span;
    this.words[this.tableField(routine, FUNCTION.signature) >> 2] = shape.signature;
  }
}
