// The `.avm` file: a header, then named sections. docs/vm.md describes it. Files outlive versions of this program, so a
// section's layout never changes; new facts go in new sections, which older readers skip.

import type { Signature } from "../abi.ts";
import { crc32 } from "../checksum.ts";
import type { StoredModel } from "../data-model.ts";
import { InputError } from "../input-error.ts";
import {
  bytes,
  type Codec,
  damaged,
  flag,
  integer,
  list,
  natural,
  oneOf,
  optional,
  Reader,
  record,
  text,
  type ValueOf,
  words,
} from "./codec.ts";
import type { DataSegment, Image, ImageFunction, Import, MemoryMap, ObjectExtent, Range } from "./image.ts";
import { instructionOffsets, nextOffset } from "./instructions.ts";
import { findOpcode, OPCODES } from "./opcodes.ts";
import { verifyImage } from "./verifier.ts";

const FORMAT_VERSION = 1;

const MAGIC = [0x89, 0x41, 0x56, 0x4d];
const HEADER = { version: 4, length: 8, checksum: 12, size: 16 } as const;

const REGISTERS = ["i32", "i64", "f32", "f64"] as const;
const SCALARS = [...REGISTERS, "i8", "u8", "i16", "u16", "u32", "u64", "f80", "ptr", "near", "far"] as const;

const range = record<Range>({ start: natural, size: natural });
const extents = list(record<ObjectExtent>({ name: text, start: natural, size: natural, location: natural }));

const SECTIONS = {
  target: record<Pick<Image, "device" | "model" | "memory">>({
    device: text,
    model: record<StoredModel>({
      byteOrder: oneOf("big", "little"),
      intSize: oneOf(2, 4),
      doubleSize: oneOf(4, 8),
      longDoubleSize: oneOf(4, 8, 10),
      wcharSize: oneOf(1, 2, 4),
      maxAlignment: oneOf(1, 4),
      faultsOnMisalignment: flag,
      trapsDivisionByZero: flag,
      bitFieldPacking: oneOf("gcc", "microsoft"),
      promotion: oneOf("standard", "lsi"),
      enumSize: oneOf("int", "smallest"),
      nearSegment: optional(natural, null),
    }),
    memory: record<MemoryMap>({
      ram: range,
      data: range,
      farData: optional(range, undefined),
      stack: range,
      code: natural,
    }),
  }),
  opcodes: list(text),
  imports: list(
    record<Import>({
      name: text,
      signature: record<Signature>({
        parameters: list(oneOf(...SCALARS)),
        variadic: flag,
        result: oneOf("void", ...SCALARS),
      }),
    }),
  ),
  code: record({
    entry: natural,
    messages: list(text),
    functions: list(
      record<Omit<ImageFunction, "location" | "lines" | "locals">>({
        name: text,
        registers: list(oneOf(...REGISTERS)),
        parameterCount: natural,
        result: oneOf("void", ...REGISTERS),
        frameSize: natural,
        code: words,
      }),
    ),
  }),
  data: record<Pick<Image, "data" | "dataEnd">>({
    data: list(record<DataSegment>({ address: natural, bytes })),
    dataEnd: natural,
  }),
  lines: record({
    names: list(text),
    locations: list(record({ function: natural, file: natural, line: natural, library: flag, inlinedAt: integer })),
    functions: list(record({ location: natural, lines: words })),
  }),
  objects: record({ statics: extents, locals: list(extents) }),
};

type Sections = { [Name in keyof typeof SECTIONS]: ValueOf<(typeof SECTIONS)[Name]> };

const CODECS: { [Name in keyof Sections]: Codec<Sections[Name]> } = SECTIONS;

/** Gives each distinct value a number, in order of first use. */
function numbering(): { numberOf: (value: string) => number; values: string[] } {
  const numbers = new Map<string, number>();
  const values: string[] = [];
  const numberOf = (value: string): number => {
    const number = numbers.get(value) ?? values.push(value) - 1;
    numbers.set(value, number);
    return number;
  };
  return { numberOf, values };
}

function toSections(image: Image): Sections {
  const [opcodes, names] = [numbering(), numbering()];
  const functions = image.functions.map((definition) => {
    const code = definition.code.slice();
    for (const offset of instructionOffsets(definition.code))
      code[offset] = opcodes.numberOf(OPCODES[code[offset]].name);
    return { ...definition, code };
  });
  const locations = image.locations.map((location) => ({
    ...location,
    function: names.numberOf(location.function),
    file: names.numberOf(location.file),
  }));
  return {
    target: image,
    opcodes: opcodes.values,
    imports: image.imports,
    code: { entry: image.entry, messages: image.messages, functions },
    data: image,
    lines: { names: names.values, locations, functions },
    objects: { statics: image.statics, locals: functions.map(({ locals }) => locals) },
  };
}

export function encodeImage(image: Image): Uint8Array {
  const sections = toSections(image);
  const output = [...MAGIC, ...new Array<number>(HEADER.size - MAGIC.length).fill(0)];
  const writeSection = <Name extends keyof Sections>(name: Name): void => {
    const payload: number[] = [];
    CODECS[name].write(payload, sections[name]);
    text.write(output, name);
    bytes.write(output, Uint8Array.from(payload));
  };
  for (const name of Object.keys(CODECS)) writeSection(name as keyof Sections);

  const file = Uint8Array.from(output);
  const header = new DataView(file.buffer);
  header.setUint32(HEADER.version, FORMAT_VERSION, true);
  header.setUint32(HEADER.length, file.length, true);
  header.setUint32(HEADER.checksum, crc32(file.subarray(HEADER.size)), true);
  return file;
}

function checkHeader(file: Uint8Array): void {
  if (MAGIC.some((byte, index) => file[index] !== byte))
    throw new InputError("this is not an image; `addin build` makes one from source files");
  if (file.length < HEADER.size) throw damaged("it is truncated within its header");
  const header = new DataView(file.buffer, file.byteOffset);
  const version = header.getUint32(HEADER.version, true);
  if (version > FORMAT_VERSION)
    throw new InputError(
      `the image has format ${version}, and this addin reads formats up to ${FORMAT_VERSION}; update addin, or build the image again`,
    );
  if (version === 0) throw damaged("it has no format version");
  const length = header.getUint32(HEADER.length, true);
  if (file.length < length) throw damaged(`it is truncated to ${file.length} of ${length} bytes`);
  if (file.length > length) throw damaged(`it has ${file.length} bytes where its header says ${length}`);
  if (header.getUint32(HEADER.checksum, true) !== crc32(file.subarray(HEADER.size)))
    throw damaged("its checksum is wrong");
}

/** Replaces the file's own opcode numbers. What is malformed beyond that is left for the verifier to name. */
function renumberOpcodes(functions: readonly { code: Int32Array }[], names: readonly string[]): void {
  const opcodes = names.map(findOpcode);
  for (const { code } of functions)
    for (let offset = 0; offset < code.length; offset = Math.max(nextOffset(code, offset), offset + 1)) {
      const opcode = opcodes[code[offset]];
      if (opcode) code[offset] = opcode.code;
      else if (names[code[offset]] === undefined) throw damaged("an instruction has no opcode");
      else throw new InputError(`the image uses the instruction ${names[code[offset]]}, which needs a newer addin`);
    }
}

/** The image is verified. Throws an `InputError` for a file that is damaged, too new or not an image. */
export function decodeImage(file: Uint8Array): Image {
  checkHeader(file);
  const payloads = new Map<string, Uint8Array>();
  for (const input = new Reader(file.subarray(HEADER.size)); input.remaining > 0; )
    payloads.set(text.read(input), bytes.read(input));
  const section = <Name extends keyof Sections>(name: Name): Sections[Name] => {
    const payload = payloads.get(name);
    if (!payload) throw damaged(`it has no ${name} section`);
    return CODECS[name].read(new Reader(payload));
  };

  const [opcodes, code, lines, objects] = [section("opcodes"), section("code"), section("lines"), section("objects")];
  if (lines.functions.length !== code.functions.length || objects.locals.length !== code.functions.length)
    throw damaged("its sections disagree about the number of functions");
  renumberOpcodes(code.functions, opcodes);
  const nameAt = (index: number): string => {
    if (index >= lines.names.length) throw damaged("a source location has no name");
    return lines.names[index];
  };
  const image: Image = {
    ...section("target"),
    ...section("data"),
    ...code,
    functions: code.functions.map((definition, index) => ({
      ...definition,
      ...lines.functions[index],
      locals: objects.locals[index],
    })),
    imports: section("imports"),
    locations: lines.locations.map((location) => ({
      function: nameAt(location.function),
      file: nameAt(location.file),
      line: location.line,
      library: location.library,
      inlinedAt: location.inlinedAt,
    })),
    statics: objects.statics,
  };
  verifyImage(image);
  return image;
}
