// Translates an .a86 file into C. Public data become arrays, and each public routine becomes a function that passes the
// module's source to the device's 8086 interpreter.

import {
  type Assembly,
  evaluate,
  isData,
  parseAssembly,
  type Statement,
} from "../../runtime/devices/pv/formats/assembly.ts";
import { InputError } from "../../vm/input-error.ts";

/** By the last letter of a data directive, such as `db` or `rw`. */
const UNIT_SIZES: Readonly<Record<string, number>> = { b: 1, s: 1, w: 2, d: 4 };

/** The bytes of the data directives from a statement on, up to the next instruction or public label. */
function bytesFrom(start: number, { statements, labels, equates }: Assembly, path: string): number[] {
  const ends = [...labels.values()].filter((label) => label.isPublic && label.index > start).map(({ index }) => index);
  const bytesOf = ({ mnemonic, operands, line }: Statement): number[] =>
    operands.flatMap((operand) => {
      if (mnemonic === "db" && /^('[^']*'|"[^"]*")$/.test(operand))
        return [...Buffer.from(operand.slice(1, -1), "latin1")];
      const [value, size] = [evaluate(operand, equates), UNIT_SIZES[mnemonic[1]]];
      const reserves = mnemonic.startsWith("r");
      if (Number.isNaN(value) || (reserves && (value < 0 || value > 0xffff)))
        throw new InputError(`${path}:${line}: '${operand}' is not a ${reserves ? "size" : "number"}`);
      return Array.from({ length: reserves ? value * size : size }, (_, at) =>
        reserves ? 0 : (value >> (8 * at)) & 0xff,
      );
    });
  let end = start;
  while (isData(statements[end]) && !ends.includes(end)) end++;
  return statements.slice(start, end).flatMap(bytesOf);
}

/** The module's code and labels on their own lines. Data keep only their directive, and comments go. */
function codeOf({ statements, labels, equates }: Assembly): string {
  const lines = statements.map((statement) => (isData(statement) ? statement.mnemonic : statement.text));
  for (const [name, { index }] of labels) lines[index] = `${name}: ${lines[index] ?? ""}`;
  return [...[...equates].map(([name, value]) => `${name} equ ${value}`), ...lines].join("\n");
}

export function translateAssembly(source: string, path: string): string {
  const assembly = parseAssembly(source);
  const definitions: string[] = [];
  let hasCode = false;
  for (const [label, { index, line, isPublic, isNear }] of assembly.labels) {
    // The SDK's compiler appends an underscore to each C name.
    const name = /^([A-Za-z_]\w*)_$/.exec(label)?.[1];
    if (!isPublic || name === undefined) continue;
    definitions.push(`#line ${line} ${JSON.stringify(path)}`);
    if (isData(assembly.statements[index]))
      definitions.push(`unsigned char ${isNear ? "" : "far "}${name}[] = { ${bytesFrom(index, assembly, path)} };`);
    else {
      hasCode = true;
      const call = `__assembly_routine(__code, "${label}", arguments)`;
      definitions.push(
        `unsigned long ${name}(...) { va_list arguments; __builtin_va_start(arguments); return ${call}; }`,
      );
    }
  }
  const prologue = [
    "#include <stdarg.h>",
    "unsigned long __assembly_routine(const char far *, const char far *, va_list);",
    `static const char far __code[] = ${JSON.stringify(codeOf(assembly))};`,
  ];
  return [...(hasCode ? prologue : []), ...definitions, ""].join("\n");
}
