import { formatAddress } from "../fault.ts";
import type { Image, ImageFunction, Import, Range } from "./image.ts";
import { framesAt, instructionOffsets, listAt, locationAt, targetsAt } from "./instructions.ts";
import { NO_REGISTER, OPCODES } from "./opcodes.ts";

/** The text of a line of a source file, if it is at hand. */
export type SourceLines = (file: string, line: number) => string | undefined;

/** Immediates beyond this are more often addresses or masks than counts. */
const LARGEST_DECIMAL = 0xffff;

/** A listing of a verified image: its memory, imports and statics, then each function with its source lines. */
export function disassemble(image: Image, sourceLines?: SourceLines): string {
  const { ram, data, stack } = image.memory;
  const extent = ({ start, size }: Range): string => `${formatAddress(start)}, ${size} bytes`;
  const heading = [
    `device ${image.device}`,
    `ram ${extent(ram)}`,
    `data ${extent({ start: data.start, size: image.dataEnd - data.start })}`,
    `stack ${extent(stack)}`,
    `entry ${image.functions[image.entry].name}`,
  ];
  const parts = [
    heading,
    image.imports.map(describeImport),
    image.statics.map((object) => `static ${object.name} ${extent(object)}`),
    ...image.functions.map((definition) => listFunction(image, definition, sourceLines)),
  ];
  return parts
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join("\n")}\n`)
    .join("\n");
}

function describeImport({ name, signature: { parameters, variadic, result } }: Import): string {
  return `import ${name}(${[...parameters, ...(variadic ? ["..."] : [])].join(", ")}): ${result}`;
}

function listFunction(image: Image, definition: ImageFunction, sourceLines?: SourceLines): string[] {
  const { name, registers, parameterCount, result, frameSize, code } = definition;
  const parameters = registers.slice(0, parameterCount).map((type, index) => `r${index}: ${type}`);
  const lines = [
    `function ${name}(${parameters.join(", ")}): ${result}  ; ${registers.length} registers, frame of ${frameSize} bytes`,
    ...definition.locals.map((local) => `  local ${local.name} at ${local.start}, ${local.size} bytes`),
  ];
  const offsets = instructionOffsets(code);
  const targets = new Set(offsets.flatMap((offset) => targetsAt(code, offset)));
  let shown = "";
  for (const offset of offsets) {
    if (targets.has(offset)) lines.push(`@${offset}:`);
    const source = describeLocation(image, locationAt(definition, offset), sourceLines);
    if (source !== shown) lines.push(`  ; ${source}`);
    shown = source;
    lines.push(`${String(offset).padStart(6)}  ${formatInstruction(image, code, offset)}`);
  }
  return lines;
}

function describeLocation(image: Image, location: number, sourceLines?: SourceLines): string {
  const [place, ...callers] = framesAt(image, location);
  const inlined = callers.length > 0 ? ` in ${place.function}, inlined at ${callers[0].file}:${callers[0].line}` : "";
  const source = sourceLines?.(place.file, place.line)?.trim();
  return `${place.file}:${place.line}${inlined}${source ? `  ${source}` : ""}`;
}

/** One instruction, as its name and operands. */
export function formatInstruction(image: Image, code: Int32Array, offset: number): string {
  const { name, operands } = OPCODES[code[offset]];
  const shown = operands.map(({ kind }, index): string => {
    const word = code[offset + 1 + index];
    switch (kind) {
      case "immediate":
        return Math.abs(word) > LARGEST_DECIMAL ? formatAddress(word) : String(word);
      case "target":
        return `@${word}`;
      case "function":
        return image.functions[word].name;
      case "import":
        return image.imports[word].name;
      case "message":
        return JSON.stringify(image.messages[word]);
      case "arguments":
        return `(${Array.from(listAt(code, offset), (register) => `r${register}`).join(", ")})`;
      case "targets":
        return `[${Array.from(listAt(code, offset), (target) => `@${target}`).join(", ")}]`;
      default:
        return word === NO_REGISTER ? "_" : `r${word}`;
    }
  });
  return `${name} ${shown.join(", ")}`.trimEnd();
}
