// Checks everything about an image that the engines take on trust. Addresses are not among those things: each access
// is checked as it happens.

import { parameterRegisters, type Signature } from "../abi.ts";
import { type RegisterType, SCALARS } from "../data-model.ts";
import { InputError } from "../input-error.ts";
import { contains, FUNCTION_SPACING, type Image, type ImageFunction, type ObjectExtent, type Range } from "./image.ts";
import { hasList, listAt, nextOffset } from "./instructions.ts";
import { NO_REGISTER, OPCODES } from "./opcodes.ts";

const MEGABYTE = 1 << 20;
const ADDRESS_SPACE = 2 ** 32;

/** These keep all of a machine's memory under 2 GB, and any block's cycles within 31 bits. */
export const LIMITS = {
  ram: 512 * MEGABYTE,
  stack: 16 * MEGABYTE,
  registers: 1 << 16,
  functionWords: 1 << 22,
  codeWords: 1 << 24,
} as const;

function demand(condition: boolean, problem: string): asserts condition {
  if (!condition) throw new InputError(`the image is not valid: ${problem}`);
}

const isIndex = (value: number, length: number): boolean => Number.isInteger(value) && value >= 0 && value < length;

export function resultRegister({ result }: Signature): RegisterType | "void" {
  return result === "void" ? result : SCALARS[result].register;
}

const verified = new WeakSet<Image>();

/** Throws an `InputError` that names the first thing wrong. An image is checked once, however often it is run. */
export function verifyImage(image: Image): void {
  if (verified.has(image)) return;
  verifyMemory(image);
  image.locations.forEach(({ inlinedAt }, index) => {
    demand(inlinedAt === -1 || isIndex(inlinedAt, index), "a source location is inlined at one that is not earlier");
  });
  verifyObjects(image, image.statics);
  demand(isIndex(image.entry, image.functions.length), "the entry point is not a function");
  demand(image.functions[image.entry].parameterCount === 0, "the entry point takes arguments");
  let words = 0;
  for (const definition of image.functions) {
    words += definition.code.length;
    verifyDefinition(image, definition);
  }
  demand(words <= LIMITS.codeWords, `it has more than ${LIMITS.codeWords} words of code`);
  for (const definition of image.functions) new CodeVerifier(image, definition).verify();
  verified.add(image);
}

function verifyMemory({ memory, data, dataEnd, functions }: Image): void {
  const { ram, stack, farData, code } = memory;
  const isAligned = ({ start, size }: Range): boolean => start % 4 === 0 && size % 4 === 0;
  demand(contains({ start: 0, size: ADDRESS_SPACE }, ram), "RAM lies outside the address space");
  demand(ram.size >= 16 && ram.size <= LIMITS.ram, `RAM must be from 16 bytes to ${LIMITS.ram / MEGABYTE} MB`);
  demand(stack.size <= LIMITS.stack, `the stack is larger than ${LIMITS.stack / MEGABYTE} MB`);
  demand(isAligned(ram) && isAligned(stack), "RAM and the stack must start and end on multiples of 4");
  for (const range of [memory.data, stack, farData ?? stack])
    demand(contains(ram, range), "the data or the stack lies outside RAM");
  demand(contains(memory.data, { start: dataEnd, size: 0 }), "the end of the data lies outside its range");
  demand(isIndex(code, ADDRESS_SPACE - FUNCTION_SPACING * functions.length), "the code lies outside the address space");
  for (const { address, bytes } of data)
    demand(contains(ram, { start: address, size: bytes.length }), "initial data lies outside RAM");
}

function verifyObjects(image: Image, objects: readonly ObjectExtent[]): void {
  for (const { name, location } of objects)
    if (!isIndex(location, image.locations.length)) demand(false, `the variable ${name} has no source location`);
}

function verifyDefinition(image: Image, definition: ImageFunction): void {
  const { name, registers, parameterCount, frameSize, code, lines } = definition;
  demand(isIndex(definition.location, image.locations.length), `${name} has no source location`);
  demand(registers.length <= LIMITS.registers, `${name} has more than ${LIMITS.registers} registers`);
  demand(isIndex(parameterCount, registers.length + 1), `${name} has more parameters than registers`);
  demand(isIndex(frameSize, ADDRESS_SPACE) && frameSize % 4 === 0, `the frame of ${name} is not a multiple of 4 bytes`);
  demand(code.length > 0, `${name} has no code`);
  demand(code.length <= LIMITS.functionWords, `${name} has more than ${LIMITS.functionWords} words of code`);
  let ordered = lines.length % 2 === 0;
  for (let index = 0; ordered && index < lines.length; index += 2)
    ordered = lines[index] >= (index > 0 ? lines[index - 2] : 0) && isIndex(lines[index + 1], image.locations.length);
  demand(ordered, `the line table of ${name} is out of order or out of range`);
  verifyObjects(image, definition.locals);
}

class CodeVerifier {
  private readonly code: Int32Array;
  private readonly starts: Uint8Array;
  private offset = 0;

  constructor(
    private readonly image: Image,
    private readonly definition: ImageFunction,
  ) {
    this.code = definition.code;
    this.starts = new Uint8Array(this.code.length);
  }

  verify(): void {
    const { code } = this;
    let last = 0;
    for (; this.offset < code.length; this.offset = nextOffset(code, this.offset)) {
      last = this.offset;
      this.starts[last] = 1;
      const opcode = OPCODES[code[last]];
      if (opcode === undefined) this.fail("there is no such opcode");
      const end = last + 1 + opcode.operands.length;
      if (end > code.length || (hasList(opcode) && !isIndex(code[end - 1], code.length - end + 1)))
        this.fail("the instruction runs past the end of the function");
    }
    this.offset = last;
    const { flow } = OPCODES[code[last]];
    if (flow !== "end" && flow !== "jump") this.fail("control runs off the end of the function");
    for (this.offset = 0; this.offset < code.length; this.offset = nextOffset(code, this.offset)) this.instruction();
  }

  private instruction(): void {
    const { code, offset, image, definition } = this;
    const { operation, operands } = OPCODES[code[offset]];
    if (operation === "return.void" && definition.result !== "void") this.fail("the function must return a value");
    for (let index = 0; index < operands.length; index++) {
      const operand = operands[index];
      const word = code[offset + 1 + index];
      switch (operand.kind) {
        case "in":
        case "out":
          this.register(word, operand.type === "any" ? definition.result : operand.type);
          break;
        case "target":
          this.target(word);
          break;
        case "targets":
          for (const target of listAt(code, offset)) this.target(target);
          break;
        case "result":
          if (word !== NO_REGISTER) this.register(word);
          break;
        case "arguments":
          for (const argument of listAt(code, offset)) this.register(argument);
          break;
        case "function": {
          const callee = image.functions[word] ?? this.fail("there is no such function");
          this.call(callee.registers, callee.parameterCount, callee.result);
          break;
        }
        case "import": {
          const { signature } = image.imports[word] ?? this.fail("there is no such import");
          const parameters = parameterRegisters(signature);
          this.call(parameters, parameters.length, resultRegister(signature));
          break;
        }
        case "message":
          if (!isIndex(word, image.messages.length)) this.fail("there is no such message");
          break;
      }
    }
  }

  private call(parameters: readonly RegisterType[], count: number, result: RegisterType | "void"): void {
    const values = listAt(this.code, this.offset);
    if (values.length !== count) this.fail(`it passes ${values.length} arguments where ${count} are taken`);
    for (let index = 0; index < count; index++) this.register(values[index], parameters[index]);
    const destination = this.code[this.offset + 1];
    if (destination !== NO_REGISTER) this.register(destination, result);
  }

  private register(register: number, wanted?: RegisterType | "void"): void {
    const type = this.definition.registers[register];
    if (type === undefined) this.fail(`there is no register r${register}`);
    if (wanted !== undefined && type !== wanted) this.fail(`r${register} is ${type} where ${wanted} is needed`);
  }

  private target(target: number): void {
    if (this.starts[target] !== 1) this.fail(`no instruction starts at the target ${target}`);
  }

  private fail(problem: string): never {
    const instruction = OPCODES[this.code[this.offset]]?.name ?? "an instruction";
    throw new InputError(
      `the image is not valid: in ${this.definition.name}, ${instruction} at offset ${this.offset}: ${problem}`,
    );
  }
}
