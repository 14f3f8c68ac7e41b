// Static libraries, given as sources. As from a linker's archive, a member is extracted only if it defines a name that is
// still undefined. There is no index to say what each defines, so its text decides which members are compiled to find
// out. The messages of a member that is not extracted are not shown.

import type { CompileRequest, Source } from "../api.ts";
import type { Diagnostics } from "../source/diagnostics.ts";
import type { Module, Outline, Translated } from "./module.ts";
import { type Evidence, scanWords } from "./word-scan.ts";

interface Definition {
  readonly outline: Outline;
  readonly module: Module;
  /** Those of its module that have internal linkage, by link name. */
  readonly internal: ReadonlyMap<string, Definition>;
}

export interface ArchiveNeeds {
  readonly request: CompileRequest;
  readonly reporter: Diagnostics;
  readonly textOf: (source: Source) => string;
  readonly translate: (source: Source) => Translated;
}

interface Member {
  readonly source: Source;
  readonly words: ReadonlyMap<string, Evidence>;
  translation?: Translated;
}

export interface Extracted {
  readonly source: Source;
  readonly module: Module;
}

function isExternal({ global }: Outline): boolean {
  return global.linkage === "external";
}

function runsByItself(outline: Outline): boolean {
  return "signature" in outline && (outline.constructorPriority ?? outline.destructorPriority) !== undefined;
}

/** The word that a definition's text is sure to have, unless a macro makes it: `f` for `space::f(int)`. */
function wordOf(linkName: string): string {
  return /[\w$]+(?=\(|$)/.exec(linkName)?.[0] ?? linkName;
}

export class Archive {
  private readonly members: readonly Member[];
  /** The prevailing definition of each external name so far. */
  private readonly external = new Map<string, Definition>();
  /** The definitions that the program may use. It grows while it is walked. */
  private readonly reached = new Set<Definition>();
  /** The external names that those refer to, and those of them that a member has been sought for. */
  private readonly used = new Set<string>();
  private readonly sought = new Set<string>();
  private readonly extracted: Extracted[] = [];

  constructor(
    sources: readonly Source[],
    private readonly needs: ArchiveNeeds,
  ) {
    this.members = sources.map((source) => ({ source, words: scanWords(needs.textOf(source)) }));
  }

  /** The members that the add-in's units and the device's start-up code need, without what is defined already. */
  extract(modules: readonly Module[], forStartUp: readonly string[]): Extracted[] {
    for (const module of modules) this.add(module);
    for (const definition of this.external.values()) if (!definition.outline.global.weak) this.reached.add(definition);
    for (const linkName of forStartUp) this.want(linkName);
    for (const { outline, module, internal } of this.reached) {
      for (const global of module.referencesOf(outline)) {
        if (global.linkage === "internal") this.reach(internal.get(global.linkName));
        else this.want(global.linkName, global.weak);
      }
    }
    return this.extracted;
  }

  /** Shows the errors of the members that might have defined a name, had they compiled. */
  explainUndefined(linkName: string): void {
    const word = wordOf(linkName);
    const failed = this.members.filter(({ words, translation }) => words.has(word) && translation?.failure);
    const likely = failed.filter(({ words }) => words.get(word) === "definition");
    for (const { translation } of likely.length > 0 ? likely : failed)
      translation?.failure?.release(this.needs.reporter);
  }

  private reach(definition: Definition | undefined): void {
    if (definition) this.reached.add(definition);
  }

  /** A weak reference extracts nothing. */
  private want(linkName: string, weak = false): void {
    const { request, reporter } = this.needs;
    this.used.add(linkName);
    this.reach(this.external.get(linkName));
    if (weak || this.external.has(linkName) || this.sought.has(linkName)) return;
    this.sought.add(linkName);
    const member = Object.hasOwn(request.equates ?? {}, linkName) ? undefined : this.findDefiner(linkName);
    if (!member?.translation?.module) return;
    const { module, warnings } = member.translation;
    reporter.repeat(warnings);
    const outlines = module.outlines.filter((outline) => !this.isSuperseded(outline));
    this.extracted.push({ source: member.source, module: this.add({ ...module, outlines }) });
  }

  private findDefiner(linkName: string): Member | undefined {
    const { definitions, abi } = this.needs.request.library;
    const order: (Evidence | undefined)[] = ["definition", "mention", undefined];
    // Nearly every member mentions `memcpy`, so a name that the device has is looked for only where it is likely.
    const deviceHasIt = Object.hasOwn(definitions, linkName) || Object.hasOwn(abi.syscalls, linkName);
    const word = wordOf(linkName);
    for (const evidence of deviceHasIt ? order.slice(0, 1) : order) {
      const found = this.members.find(
        (member) => member.words.get(word) === evidence && this.defines(member, linkName),
      );
      if (found) return found;
    }
    return undefined;
  }

  private defines(member: Member, linkName: string): boolean {
    member.translation ??= this.needs.translate(member.source);
    const { module, failure } = member.translation;
    if (!module || failure) return false;
    return module.outlines.some((outline) => isExternal(outline) && outline.global.linkName === linkName);
  }

  /** Whether an earlier definition stands. One that is weak, or a variable without an initialiser, yields. */
  private isSuperseded(outline: Outline): boolean {
    const earlier = isExternal(outline) ? this.external.get(outline.global.linkName)?.outline : undefined;
    if (!earlier) return false;
    if (earlier.global.weak) return outline.global.weak;
    return !("size" in earlier && "size" in outline && earlier.tentative);
  }

  private add(module: Module): Module {
    const internal = new Map<string, Definition>();
    for (const outline of module.outlines) {
      if (this.isSuperseded(outline)) continue;
      const { linkName } = outline.global;
      const definition = { outline, module, internal };
      (isExternal(outline) ? this.external : internal).set(linkName, definition);
      if (runsByItself(outline) || (isExternal(outline) && this.used.has(linkName))) this.reached.add(definition);
    }
    return module;
  }
}
