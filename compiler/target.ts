import type { DataModel } from "../vm/data-model.ts";
import type { MemoryMap } from "../vm/image/image.ts";

/** `lsi` is C with `near` and `far`. */
export type Language = "c" | "lsi" | "c++" | "robotc";

/** All that the compiler is told about a device. */
export interface Target {
  /** Only a label, for the image and for messages. */
  readonly device: string;
  readonly model: DataModel;
  readonly memory: MemoryMap;
  /** The language of an add-in's `.c` files. */
  readonly language: Exclude<Language, "c++">;
  /** Predefined macros, in addition to those that follow from the language and the data model. */
  readonly macros: Readonly<Record<string, string>>;
  /** Library headers that are included implicitly in each of an add-in's sources. */
  readonly prelude: readonly string[];
}
