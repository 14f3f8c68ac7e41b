import type { Dialect } from "../check/checker.ts";
import type { Language } from "../target.ts";
import { C } from "./c.ts";
import { CPP } from "./cpp/dialect.ts";
import { LSI } from "./lsi/dialect.ts";
import { ROBOTC } from "./robotc/dialect.ts";

const DIALECTS: Readonly<Record<Language, Dialect>> = { c: C, lsi: LSI, "c++": CPP, robotc: ROBOTC };

export function dialectFor(language: Language): Dialect {
  return DIALECTS[language];
}
