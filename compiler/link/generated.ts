// The functions that the linker writes itself.

import { parameterRegisters, type Signature } from "../../vm/abi.ts";
import { Builder } from "../ir/builder.ts";
import { analyseCfg } from "../ir/cfg.ts";
import { type LinkSymbol, Procedure, type Site } from "../ir/ir.ts";
import { registerOf } from "../ir/scalars.ts";
import { NO_POSITION } from "../source/position.ts";
import type { Symbols } from "./symbols.ts";

/** The functions that call the constructors and the destructors, each with the field that gives their priority. */
export const RUNNERS = { __run_constructors: "constructorPriority", __run_destructors: "destructorPriority" } as const;
export type Runner = keyof typeof RUNNERS;

export type Prioritised = readonly [key: string, priority: number];

/** The functions in the sources that a runner calls. */
export function prioritisedIn(symbols: Symbols, runner: Runner): Prioritised[] {
  const prioritised: Prioritised[] = [];
  for (const [key, { outline }] of symbols.sources) {
    const priority = "signature" in outline ? outline[RUNNERS[runner]] : undefined;
    if (priority !== undefined) prioritised.push([key, priority]);
  }
  return prioritised;
}

/** The key, among a library's definitions, of its own constructors or destructors and their priorities. */
export function prioritiesKey(runner: Runner): string {
  return `${runner}\nranking`;
}

function startProcedure(name: string, result: Signature["result"]): Builder {
  const locate = (): ReturnType<Site["origin"]["locator"]["locate"]> => ({
    file: "<linker>",
    line: 1,

    library: true,
  });
  const procedure = new Procedure(
    { origin: { function: name, locator: { locate } }, position: NO_POSITION },
    registerOf(result),
  );
  return new Builder(procedure, procedure.addBlock());
}

export function defineRunners(symbols: Symbols, library: Readonly<Record<string, string>>): void {
  for (const name of Object.keys(RUNNERS) as Runner[]) {
    const signature = { parameters: [], variadic: false, result: "void" } as const;
    const runner: LinkSymbol = { kind: "function", name, key: name, signature };
    symbols.define(runner, () => {
      const inLibrary: Prioritised[] = JSON.parse(library[prioritiesKey(name)] ?? "[]");
      const calls = [
        ...inLibrary.map(([key, priority]) => ({ callee: symbols.librarySymbol(key), priority })),
        ...prioritisedIn(symbols, name).map(([key, priority]) => ({ callee: symbols.definedSymbol(key), priority })),
      ].sort((a, b) => a.priority - b.priority);
      const builder = startProcedure(name, "void");
      const assumed = { arguments: [], result: "void" } as const;
      calls.forEach(({ callee }, tick) => {
        if (callee) builder.emit("call", "void", [builder.procedure.address(callee)], { tick, assumed });
      });
      builder.terminate("return", [], undefined);
      runner.body = builder.procedure;
    });
  }
}

/** A function that makes a syscall, so that the syscall can have an address. */
export function makeThunk(syscall: LinkSymbol, signature: Signature): Procedure {
  const builder = startProcedure(syscall.name, signature.result);
  const { procedure } = builder;
  const parameters = parameterRegisters(signature).map((type) => procedure.addParameter(builder.block, type));
  const result = builder.emit("call", procedure.result, [procedure.address(syscall), ...parameters], { tick: 0 });
  builder.terminate("return", procedure.result === "void" ? [] : [result], undefined);
  analyseCfg(procedure);
  return procedure;
}
