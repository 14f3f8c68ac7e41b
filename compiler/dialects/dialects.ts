import type { Dialect } from "../check/checker.ts";
import type { Language } from "../target.ts";
import { C } from "./c.ts";
import { CPP } from "./cpp/dialect.ts";
import { LSI } from "./lsi.ts";

export function dialectFor(language: Language): Dialect {
  if (language === "robotc") throw new Error(`${language} is not implemented yet`);
  if (language === "c++") return CPP;
  return language === "lsi" ? LSI : C;
}
