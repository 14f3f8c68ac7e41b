// What the linker sees of a translation unit. It resolves names from outlines, which are plain data, so a unit from the
// build cache needs no tree unless something in it has to be lowered.

import type { Signature } from "../../vm/abi.ts";
import type { DataModel } from "../../vm/data-model.ts";
import { signatureOf } from "../ir/scalars.ts";
import type { Warning } from "../source/diagnostics.ts";
import type { HeldMessages } from "../source/held-messages.ts";
import { globalsIn } from "../tree/globals.ts";
import type { FunctionDefinition, Global, ObjectDefinition, Unit } from "../tree/tree.ts";

type Common = "global" | "position";

interface FunctionOutline extends Pick<FunctionDefinition, Common | "constructorPriority" | "destructorPriority"> {
  readonly signature: Signature;
  readonly parameterCount: number;
}

type ObjectOutline = Pick<ObjectDefinition, Common | "size" | "alignment" | "tentative" | "constant" | "sealed">;

/** `index` is the definition's place in its unit, where the functions come first. */
export type Outline = (FunctionOutline | ObjectOutline) & { readonly index: number };

export interface Module {
  /** No other in the program has it. */
  readonly name: string;
  readonly outlines: readonly Outline[];
  /** Of all that it was translated from. Only a build with a cache has one. */
  readonly digest?: string;
  tree(): Unit;
  /** The functions and objects that a definition refers to. */
  referencesOf(outline: Outline): readonly Global[];
}

/** A source after the front end. */
export interface Translated {
  /** Absent if an error stopped the translation. After any error it is not fit to be linked. */
  readonly module?: Module;
  readonly warnings: readonly Warning[];
  /** All the messages, if any is an error. */
  readonly failure?: HeldMessages;
}

export function definitionIn({ functions, objects }: Unit, { index }: Outline): FunctionDefinition | ObjectDefinition {
  return index < functions.length ? functions[index] : objects[index - functions.length];
}

export function referencesIn(unit: Unit, outline: Outline): Global[] {
  return globalsIn(definitionIn(unit, outline)).map(plainGlobal);
}

/** Without what the checker keeps on it. */
export function plainGlobal({ name, linkName, kind, linkage, weak, position }: Global): Global {
  return { name, linkName, kind, linkage, weak, position };
}

export function moduleOf(name: string, unit: Unit, model: DataModel): Module {
  const outlines = [...unit.functions, ...unit.objects].map((definition, index): Outline => {
    const { position } = definition;
    const global = plainGlobal(definition.global);
    if ("size" in definition) {
      const { size, alignment, tentative, constant, sealed } = definition;
      return { index, global, position, size, alignment, tentative, constant, sealed };
    }
    const { type, parameters, constructorPriority, destructorPriority } = definition;
    const [signature, parameterCount] = [signatureOf(type, model), parameters.length];
    return { index, global, position, signature, parameterCount, constructorPriority, destructorPriority };
  });
  return { name, outlines, tree: () => unit, referencesOf: (outline) => referencesIn(unit, outline) };
}
