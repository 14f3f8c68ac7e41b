// What a library's headers declare, in the form from which its ABI is made.

import type { FieldLayout, StructLayout } from "../../../vm/abi.ts";
import type { DataModel } from "../../../vm/data-model.ts";
import type { FunctionType, Unit } from "../../tree/tree.ts";
import { type RecordDefinition, sizeOf, type Type } from "../../types/type.ts";
import type { Scope } from "../model/scope.ts";
import type { Functions } from "./functions.ts";
import type { Linkage } from "./linkage.ts";
import type { Names } from "./names.ts";

function addFields(
  fields: Record<string, FieldLayout>,
  record: RecordDefinition,
  prefix: string,
  base: number,
  model: DataModel,
): void {
  for (const [name, { member }] of record.byName) {
    const { type, bits } = member;
    const offset = base + member.offset;
    const size = sizeOf(type);
    const shift = bits && (model.byteOrder === "big" ? size * 8 - bits.start - bits.width : bits.start);
    fields[prefix + name] = {
      offset,
      size,
      ...("scalar" in type && { type: type.scalar }),
      ...(bits && { bits: { shift: shift as number, width: bits.width } }),
    };
    if (type.kind === "record") addFields(fields, type.record, `${prefix}${name}.`, offset, model);
  }
}

interface Needs {
  readonly model: DataModel;
  readonly names: Names;
  readonly linkage: Linkage;
  readonly functions: Functions;
}

export function libraryDeclarations(checker: Needs): Unit["declarations"] {
  const functions = new Map<string, FunctionType>();
  const structs = new Map<string, StructLayout>();
  const enumerators = new Map<string, number>();
  const addStruct = (name: string, type: Type): void => {
    if (type.kind !== "record" || type.record.state !== "complete") return;
    const fields = {};
    addFields(fields, type.record, "", 0, checker.model);
    structs.set(name, { size: type.record.size, fields });
  };
  const addScope = (prefix: string, scope: Scope): void => {
    for (const [name, { type }] of scope.tags) addStruct(prefix + name, type);
    for (const [name, entity] of scope.names) {
      if (entity.kind === "typedef") addStruct(prefix + name, entity.type);
      else if (entity.kind === "constant") enumerators.set(prefix + name, Number(entity.value));
    }
  };
  for (const [prefix, scope] of checker.names.namedScopes()) addScope(prefix, scope);
  for (const { type, global, state } of checker.linkage.entities) {
    if (type.kind === "function" && global.linkage === "external" && state !== "implicit") {
      functions.set(global.linkName, checker.functions.machineType(type));
    }
  }
  return { functions, structs, enumerators };
}
