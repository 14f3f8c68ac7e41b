// Writes WebAssembly modules in the binary format, and instantiates them. The engines build each function's body as a
// tree of bytes with the helpers in `code.ts`. `Writer` flattens that tree, turning named labels into branch depths,
// and `ModuleBuilder` adds the few sections that they need: types, imports, exports and table entries.

import { type Code, i32, type Label, TYPE_CODES, unsigned, type ValueType } from "./code.ts";

export interface FunctionType {
  readonly parameters: readonly ValueType[];
  readonly results: readonly ValueType[];
}

export interface FunctionDefinition {
  readonly type: FunctionType;
  /** Beside the parameters. */
  readonly locals: readonly ValueType[];
  readonly body: Code;
  readonly exportAs?: string;
  /** Where it goes in the imported table. */
  readonly tableSlot?: number;
}

export interface ModuleImports {
  readonly memory: WebAssembly.Memory;
  readonly table?: WebAssembly.Table;
  /** It has the function index 0. */
  readonly host?: { readonly run: (...values: never[]) => unknown; readonly type: FunctionType };
}

const SECTIONS = { custom: 0, type: 1, import: 2, function: 3, export: 7, element: 9, code: 10 } as const;
const KINDS = { function: 0, table: 1, memory: 2 } as const;
const HEADER: Code = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const NO_RESULT = 0x40;
const END = 0x0b;
const FUNCTION_REFERENCE = 0x70;
const ANY_SIZE: Code = [0, 0];
/** A branch hint: its length, and its value. */
const NOT_TAKEN: Code = [1, 0];
const SIZE_BYTES = 5;
/** V8 takes no function of more than about twice this. */
const LARGEST_FUNCTION = 4 << 20;

export class FunctionTooLarge extends Error {}

const vector = (items: readonly Code[]): Code => [unsigned(items.length), items];
const name = (text: string): Code => vector(Array.from(text, (character) => character.charCodeAt(0)));
const types = (list: readonly ValueType[]): Code => vector(list.map((type) => TYPE_CODES[type]));

const isSequence: (code: Code) => code is readonly Code[] = Array.isArray;

class Writer {
  private bytes = new Uint8Array(1 << 14);
  length = 0;
  private nesting = 0;
  private readonly levels = new Map<Label, number>();
  /** Where the unlikely branches lie. */
  readonly hints: number[] = [];

  write(code: Code): void {
    if (typeof code === "number") this.byte(code);
    else if (isSequence(code)) {
      for (let index = 0; index < code.length; index++) {
        const part = code[index];
        if (typeof part === "number") this.byte(part);
        else this.write(part);
      }
    } else if (code.kind === "open") {
      this.byte(code.opcode);
      this.byte(NO_RESULT);
      this.nesting++;
      if (code.label) this.levels.set(code.label, this.nesting);
    } else if (code.kind === "close") {
      this.byte(END);
      this.nesting--;
    } else if (code.kind === "unlikely") this.hints.push(this.length);
    else {
      const level = this.levels.get(code.label);
      if (level === undefined) throw new Error("a branch lies outside its block");
      this.write(unsigned(this.nesting - level));
    }
  }

  /** Writes the contents after their size, which is padded so that it can be filled in afterwards, and gives that. */
  sized(contents: () => void): number {
    const start = this.length;
    for (let index = 0; index < SIZE_BYTES; index++) this.byte(0);
    contents();
    const size = this.length - start - SIZE_BYTES;
    for (let index = 0; index < SIZE_BYTES; index++)
      this.bytes[start + index] = ((size >>> (7 * index)) & 0x7f) | (index < SIZE_BYTES - 1 ? 0x80 : 0);
    return size;
  }

  section(id: number, entries: readonly Code[]): void {
    this.byte(id);
    this.sized(() => this.write(vector(entries)));
  }

  append(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.bytes.set(bytes, this.length);
    this.length += bytes.length;
  }

  finish(): Uint8Array<ArrayBuffer> {
    return this.bytes.subarray(0, this.length);
  }

  private byte(value: number): void {
    if (this.length === this.bytes.length) this.reserve(1);
    this.bytes[this.length++] = value;
  }

  private reserve(size: number): void {
    if (this.length + size <= this.bytes.length) return;
    const larger = new Uint8Array(2 * (this.length + size));
    larger.set(this.bytes);
    this.bytes = larger;
  }
}

export class ModuleBuilder {
  private readonly typeIndexes = new Map<string, number>();
  private readonly typeEntries: Code[] = [];

  constructor(private readonly imports: ModuleImports) {}

  typeIndex({ parameters, results }: FunctionType): number {
    const key = `${parameters}:${results}`;
    let index = this.typeIndexes.get(key);
    if (index === undefined) {
      index = this.typeEntries.push([0x60, types(parameters), types(results)]) - 1;
      this.typeIndexes.set(key, index);
    }
    return index;
  }

  /** The functions are numbered in order, after the imported one. */
  instantiate(functions: readonly FunctionDefinition[]): WebAssembly.Exports {
    const module = new WebAssembly.Module(this.encode(functions));
    return new WebAssembly.Instance(module, {
      vm: { ...this.imports, host: this.imports.host?.run } as WebAssembly.ModuleImports,
    }).exports;
  }

  private encode(functions: readonly FunctionDefinition[]): Uint8Array<ArrayBuffer> {
    const { table, host } = this.imports;
    const imports: Code[] = [[name("vm"), name("memory"), KINDS.memory, ANY_SIZE]];
    if (table) imports.push([name("vm"), name("table"), KINDS.table, FUNCTION_REFERENCE, ANY_SIZE]);
    if (host) imports.push([name("vm"), name("host"), KINDS.function, unsigned(this.typeIndex(host.type))]);
    const declarations = functions.map(({ type }) => unsigned(this.typeIndex(type)));
    const first = host ? 1 : 0;
    const elements = functions.flatMap(({ tableSlot }, index): Code[] =>
      tableSlot === undefined ? [] : [[0, i32(tableSlot), END, vector([unsigned(first + index)])]],
    );
    const exports = functions.flatMap(({ exportAs }, index): Code[] =>
      exportAs === undefined ? [] : [[name(exportAs), KINDS.function, unsigned(first + index)]],
    );

    const writer = new Writer();
    writer.write(HEADER);
    writer.section(SECTIONS.type, this.typeEntries);
    writer.section(SECTIONS.import, imports);
    writer.section(SECTIONS.function, declarations);
    writer.section(SECTIONS.export, exports);
    writer.section(SECTIONS.element, elements);
    const bodies = new Writer();
    const hints: Code[] = [];
    bodies.write(unsigned(functions.length));
    functions.forEach(({ locals, body }, index) => {
      const declared = vector(locals.map((type) => [1, TYPE_CODES[type]]));
      const size = bodies.sized(() => bodies.write([declared, body, END]));
      if (size > LARGEST_FUNCTION) throw new FunctionTooLarge();
      const places = bodies.hints.splice(0).map((at): Code => [unsigned(at - (bodies.length - size)), NOT_TAKEN]);
      if (places.length > 0) hints.push([unsigned(first + index), vector(places)]);
    });
    // An engine that does not know this section skips it.
    writer.write(SECTIONS.custom);
    writer.sized(() => writer.write([name("metadata.code.branch_hint"), vector(hints)]));
    writer.write(SECTIONS.code);
    writer.sized(() => writer.append(bodies.finish()));
    return writer.finish();
  }
}
