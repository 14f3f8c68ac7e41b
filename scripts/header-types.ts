// Writes what each device's headers declare as TypeScript types (see runtime/headers.ts). The file holds types alone,
// so the build can load the devices before it exists.

import { existsSync, writeFileSync } from "node:fs";
import { posix } from "node:path";
import { libraryPath, loadLibrary } from "../host/build/libraries.ts";
import { packagePath } from "../host/package-files.ts";
import { DEVICES } from "../runtime/devices/list.ts";
import { type Variant, variantsOf } from "../runtime/devices/variants.ts";
import { type Abi, parameterRegisters, type Signature } from "../vm/abi.ts";
import { SCALARS } from "../vm/data-model.ts";

/** A type as text, or an object type by its properties. */
type Shape = string | { readonly [name: string]: Shape };
type ObjectShape = Exclude<Shape, string>;

/** These are the values that `bindSyscalls` converts. Plain `void` would accept a handler with any result. */
function resultType(result: Signature["result"]): string {
  if (result === "void") return "void | undefined";
  if (SCALARS[result].register === "i64") return "bigint | number";
  return /^[iu]\d/.test(result) ? "number | boolean" : "number";
}

function handlerType(signature: Signature): string {
  const parameters = parameterRegisters(signature).map(
    (register, index) => `p${index + 1}: ${register === "i64" ? "bigint" : "number"}`,
  );
  return `(${parameters.join(", ")}) => ${resultType(signature.result)}`;
}

function shapeOfEach<Item>(table: Readonly<Record<string, Item>>, shapeOf: (item: Item) => Shape): ObjectShape {
  return Object.fromEntries(Object.entries(table).map(([name, item]) => [name, shapeOf(item)]));
}

/** Names are properties, so that a type with more of them is a subtype. */
function setOf(names: readonly string[]): ObjectShape {
  return Object.fromEntries(names.map((name) => [name, "true"]));
}

function shapeOfAbi({ syscalls, structs, constants }: Abi): ObjectShape {
  return {
    syscalls: shapeOfEach(syscalls, handlerType),
    structs: shapeOfEach(structs, ({ fields }) => setOf(Object.keys(fields))),
    scalars: shapeOfEach(structs, ({ fields }) => setOf(Object.keys(fields).filter((member) => fields[member].type))),
    constants: setOf(Object.keys(constants)),
  };
}

/** The properties that both have, with the same types. */
function commonPart(first: ObjectShape, second: ObjectShape): ObjectShape {
  const common: Record<string, Shape> = {};
  for (const [name, shape] of Object.entries(first)) {
    const other = second[name];
    if (typeof shape === "object" && typeof other === "object") common[name] = commonPart(shape, other);
    else if (shape === other) common[name] = shape;
  }
  return common;
}

function formatShape(shape: Shape, indent = ""): string {
  if (typeof shape === "string") return shape;
  const inner = `${indent}  `;
  const lines = Object.entries(shape).map(([name, part]) => `${inner}"${name}": ${formatShape(part, inner)};\n`);
  return `{\n${lines.join("")}${indent}}`;
}

/** `gint-fx` gives `GintFxHeaders`. */
function typeName(name: string): string {
  return `${name.replace(/(?:^|\W+)(\w)/g, (_, letter: string) => letter.toUpperCase())}Headers`;
}

/**
 * There is a type for each device, one for each family (the devices whose own library folder is the same), and
 * `CommonHeaders` for all. Each holds what all of its variants agree on. A library that is not built is left out.
 */
export function generateHeaderTypes(): void {
  const variants = DEVICES.flatMap(variantsOf).filter((variant) => existsSync(libraryPath(variant)));
  const ownersOf = ({ device }: Variant): string[] => [
    "common",
    posix.basename(device.libraries[0] ?? device.name),
    device.name,
  ];
  // A device's guest code may replace a syscall of the C library, whose handler is then still attached, but unused.
  const plain = variants.find(({ device }) => device.libraries.length === 0);
  const librarySyscalls = plain && loadLibrary(plain).abi.syscalls;
  const shapes = new Map<string, ObjectShape>();
  for (const variant of variants) {
    const { abi } = loadLibrary(variant);
    const shape = shapeOfAbi({ ...abi, syscalls: { ...librarySyscalls, ...abi.syscalls } });
    for (const name of ownersOf(variant).map(typeName)) shapes.set(name, commonPart(shapes.get(name) ?? shape, shape));
  }
  shapes.set("HeadersByDevice", Object.fromEntries(variants.map(({ device }) => [device.name, typeName(device.name)])));
  const types = [...shapes].map(([name, shape]) => `export interface ${name} ${formatShape(shape)}\n`);
  const notice = "// Written by scripts/header-types.ts from the devices' headers. Do not edit.\n";
  writeFileSync(packagePath("runtime/headers.generated.ts"), [notice, ...types].join("\n"));
}
