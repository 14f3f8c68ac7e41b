// Writes WebAssembly modules in the binary format, and instantiates them. The engines build each function's body as a
// tree of bytes with the helpers in `code.ts`. `writer.ts` flattens that tree,
// and `ModuleBuilder` adds the few sections that they need: types, imports, exports and table entries.

import { type Code, i32, TYPE_CODES, unsigned, type ValueType } from "./code.ts";
import { flatten, Writer } from "./writer.ts";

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
  /** It must not be able to grow. */
  readonly table?: WebAssembly.Table;
  /** It has the function index 0. */
  readonly host?: { readonly run: (...values: never[]) => unknown; readonly type: FunctionType };
}

const SECTIONS = { custom: 0, type: 1, import: 2, function: 3, export: 7, element: 9, code: 10 } as const;
const KINDS = { function: 0, table: 1, memory: 2 } as const;
const HEADER: Code = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const END = 0x0b;
const FUNCTION_REFERENCE = 0x70;
const ANY_SIZE: Code = [0, 0];
/** A branch hint: its length, and its value. */
const NOT_TAKEN: Code = [1, 0];
/** V8 takes no function of more than about twice this. */
const LARGEST_FUNCTION = 4 << 20;

export class FunctionTooLarge extends Error {}

const vector = (items: readonly Code[]): Code => [unsigned(items.length), items];
const name = (text: string): Code => vector(Array.from(text, (character) => character.charCodeAt(0)));
/** V8 need not load the size of a table that cannot grow. */
const exactSize = (size: number): Code => [1, unsigned(size), unsigned(size)];
const types = (list: readonly ValueType[]): Code => vector(list.map((type) => TYPE_CODES[type]));

const BRANCH_HINTS = name("metadata.code.branch_hint");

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
    if (table) imports.push([name("vm"), name("table"), KINDS.table, FUNCTION_REFERENCE, exactSize(table.length)]);
    if (host) imports.push([name("vm"), name("host"), KINDS.function, unsigned(this.typeIndex(host.type))]);
    const declarations = functions.map(({ type }) => unsigned(this.typeIndex(type)));
    const first = host ? 1 : 0;
    const elements = functions.flatMap(({ tableSlot }, index): Code[] =>
      tableSlot === undefined ? [] : [[0, i32(tableSlot), END, vector([unsigned(first + index)])]],
    );
    const exports = functions.flatMap(({ exportAs }, index): Code[] =>
      exportAs === undefined ? [] : [[name(exportAs), KINDS.function, unsigned(first + index)]],
    );

    const bodies = functions.map(({ locals, body }) =>
      flatten([vector(locals.map((type) => [1, TYPE_CODES[type]])), body, END]),
    );
    if (bodies.some(({ bytes }) => bytes.length > LARGEST_FUNCTION)) throw new FunctionTooLarge();
    const hints = bodies.flatMap(({ hints }, index): Code[] =>
      hints.length === 0 ? [] : [[unsigned(first + index), vector(hints.map((at) => [unsigned(at), NOT_TAKEN]))]],
    );

    const writer = new Writer();
    const section = (id: number, contents: Code): void => {
      writer.write(id);
      writer.writeSized(contents);
    };
    writer.write(HEADER);
    section(SECTIONS.type, vector(this.typeEntries));
    section(SECTIONS.import, vector(imports));
    section(SECTIONS.function, vector(declarations));
    section(SECTIONS.export, vector(exports));
    section(SECTIONS.element, vector(elements));
    // An engine that does not know this section skips it.
    section(SECTIONS.custom, [BRANCH_HINTS, vector(hints)]);
    section(SECTIONS.code, vector(bodies.map((body) => [unsigned(body.bytes.length), body])));
    return writer.finish().bytes;
  }
}
