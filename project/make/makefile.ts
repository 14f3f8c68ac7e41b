// Evaluates the variables of a GNU makefile, from which an SDK's reader takes its sources and flags. One pass applies
// the assignments and conditionals. A recursively expanded variable (`=`) is expanded when it is used, and a simply
// expanded one (`:=`) when it is assigned. Rules, `define` blocks and `include` lines are ignored, and no command is
// ever run: `$(shell find ...)` is emulated, and any other `$(shell ...)` is empty.

import { posix } from "node:path";
import { InputError } from "../../vm/input-error.ts";
import { filesUnder, findPath, kindOf, listFolder, readText } from "../files.ts";
import { globToRegExp } from "../glob.ts";

const MAX_DEPTH = 64;
const ASSIGNMENT = /^(?:(?:export|override)\s+)*([^\s:#=+?!]+)\s*(::=|:=|\+=|\?=|=)\s*(.*)$/;
const CONDITION = /^(else\s+)?if(n?)(eq|def)\b\s*(.*)$/;

function words(text: string): string[] {
  return text.split(/\s+/).filter((word) => word !== "");
}

/** The stem, which is the part of the word that `%` matches. Undefined if the word does not match the pattern. */
function stemOf(pattern: string, word: string): string | undefined {
  const [prefix, suffix] = pattern.split("%", 2);
  if (suffix === undefined) return word === pattern ? "" : undefined;
  const fits = word.length >= prefix.length + suffix.length && word.startsWith(prefix) && word.endsWith(suffix);
  return fits ? word.slice(prefix.length, word.length - suffix.length) : undefined;
}

function substitute(pattern: string, replacement: string, text: string): string[] {
  return words(text).map((word) => {
    const stem = stemOf(pattern.trim(), word);
    return stem === undefined ? word : replacement.trim().replace("%", () => stem);
  });
}

function matchesAny(patterns: string, word: string): boolean {
  return words(patterns).some((pattern) => stemOf(pattern, word) !== undefined);
}

/** The functions that only work on text. Each gives a list of words. */
const FUNCTIONS: Readonly<Record<string, (...values: string[]) => string[]>> = {
  strip: words,
  sort: (text) => [...new Set(words(text))].sort(),
  subst: (from, to = "", text = "") => [text.split(from).join(to)],
  patsubst: (pattern, replacement = "", text = "") => substitute(pattern, replacement, text),
  findstring: (part, text = "") => (text.includes(part) ? [part] : []),
  filter: (patterns, text = "") => words(text).filter((word) => matchesAny(patterns, word)),
  "filter-out": (patterns, text = "") => words(text).filter((word) => !matchesAny(patterns, word)),
  addprefix: (prefix, text = "") => words(text).map((word) => prefix + word),
  addsuffix: (suffix, text = "") => words(text).map((word) => word + suffix),
  dir: (text) => words(text).map((word) => `${posix.dirname(`${word}x`)}/`),
  notdir: (text) => words(text).map((word) => word.slice(word.lastIndexOf("/") + 1)),
  basename: (text) => words(text).map((word) => word.replace(/\.[^./]*$/, "")),
  abspath: words,
  realpath: words,
};

/** The index of the first of `stops` that is outside all brackets, or the length. */
function scan(text: string, from: number, stops: string): number {
  let depth = 0;
  for (let index = from; index < text.length; index++) {
    if (depth === 0 && stops.includes(text[index])) return index;
    if ("({".includes(text[index])) depth++;
    else if (")}".includes(text[index])) depth--;
  }
  return text.length;
}

function splitArguments(text: string): string[] {
  const comma = scan(text, 0, ",");
  return comma === text.length ? [text] : [text.slice(0, comma), ...splitArguments(text.slice(comma + 1))];
}

export class Makefile {
  readonly text: string;
  /** Unexpanded. `CURDIR` is relative, so that every path is relative to the folder. */
  private readonly variables = new Map([["CURDIR", "."]]);
  private depth = 0;

  /** The makefile of a folder, if it has one. Its variables are read when the first is asked for. */
  static find(folder: string): Makefile | undefined {
    const path = findPath(folder, "Makefile") ?? findPath(folder, "GNUmakefile");
    return path !== undefined && kindOf(path) === "file" ? new Makefile(folder, path) : undefined;
  }

  constructor(
    private readonly folder: string,
    readonly path: string,
  ) {
    this.text = readText(path);
  }

  /** The words of a variable's value; none if it is not set. */
  words(name: string): string[] {
    if (this.variables.size === 1) this.read();
    return words(this.lookUp(name));
  }

  private read(): void {
    /** For each open conditional: whether its current branch is taken, and whether any has been. */
    const open: { active: boolean; taken: boolean }[] = [];
    const lines = this.text.replace(/\s*\\\n\s*/g, " ").replace(/^define\b[\s\S]*?^endef\b/gm, "");
    for (const line of lines.split("\n").map((each) => each.replace(/(?<!\\)#.*/, "").trim())) {
      const [condition, assignment] = [CONDITION.exec(line), ASSIGNMENT.exec(line)];
      if (condition && !condition[1]) open.push({ active: false, taken: false });
      const branch = open.at(-1);
      if (branch && (condition || line === "else")) {
        branch.active =
          !branch.taken && (!condition || this.holds(condition[3], condition[4]) !== (condition[2] === "n"));
        branch.taken ||= branch.active;
      } else if (line === "endif") open.pop();
      else if (assignment && open.every(({ active }) => active))
        this.assign(this.expand(assignment[1]), assignment[2], assignment[3]);
    }
  }

  private holds(kind: string, operands: string): boolean {
    if (kind === "def") return this.lookUp(this.expand(operands)) !== "";
    const sides = operands.startsWith("(") ? splitArguments(operands.slice(1, -1)) : operands.split(/["']\s+["']/);
    const [left, right] = sides.map((side) => this.expand(side.replace(/^["']|["']$/g, "")).trim());
    return left === right;
  }

  private assign(name: string, operator: string, value: string): void {
    const old = this.variables.get(name);
    if (operator === "+=") this.variables.set(name, old ? `${old} ${value}` : value);
    else if (operator.startsWith(":")) this.variables.set(name, this.expand(value).replaceAll("$", "$$$$"));
    else if (operator === "=" || old === undefined) this.variables.set(name, value);
  }

  private lookUp(name: string): string {
    if (++this.depth > MAX_DEPTH) throw new InputError(`${this.path}: the variable ${name} refers to itself`);
    const value = this.expand(this.variables.get(name) ?? "");
    this.depth--;
    return value;
  }

  private expand(text: string): string {
    let result = "";
    for (let index = 0; index < text.length; index++) {
      if (text[index] !== "$") result += text[index];
      else if (text[++index] === "$") result += "$";
      else if (!"({".includes(text[index])) result += this.lookUp(text[index]);
      else {
        const end = scan(text, index + 1, ")}");
        result += this.evaluate(text.slice(index + 1, end));
        index = end;
      }
    }
    return result;
  }

  /** Expands the text between `$(` and `)`: a function call, a substitution reference or a variable's name. */
  private evaluate(reference: string): string {
    const call = /^([a-z-]+)\s+(.*)$/.exec(reference);
    if (call) return this.call(call[1], splitArguments(call[2])).join(" ");
    const [, name, from, to] = /^([^:]*)(?::([^=]*)=(.*))?/.exec(this.expand(reference)) ?? [];
    if (from === undefined) return this.lookUp(name);
    const stem = from.includes("%") ? "" : "%";
    return substitute(stem + from, stem + to, this.lookUp(name)).join(" ");
  }

  /** An unsupported function, or a shell command other than `find`, expands to nothing. */
  private call(name: string, operands: readonly string[]): string[] {
    if (name === "foreach") return this.forEach(operands);
    if (name === "if") return [this.expand(operands[this.expand(operands[0]).trim() ? 1 : 2] ?? "")];
    if (name === "wildcard") return words(this.expand(operands[0])).flatMap((pattern) => this.glob(pattern));
    if (name === "shell") return this.find(this.expand(operands.join(",")));
    return Object.hasOwn(FUNCTIONS, name) ? FUNCTIONS[name](...operands.map((operand) => this.expand(operand))) : [];
  }

  private forEach([name, list = "", body = ""]: readonly string[]): string[] {
    const outer = this.variables.get(name) ?? "";
    const results = words(this.expand(list)).map((word) => {
      this.variables.set(name, word);
      return this.expand(body);
    });
    this.variables.set(name, outer);
    return results;
  }

  private glob(pattern: string): string[] {
    let paths = [""];
    for (const part of pattern.split("/").filter((name) => name !== ""))
      paths = paths.flatMap((path) => {
        const names = /[*?[]/.test(part) ? listFolder(posix.join(this.folder, path)) : [part];
        return names.filter((name) => matchesInAnyCase(part, name)).map((name) => (path ? `${path}/${name}` : name));
      });
    return paths.filter((path) => kindOf(posix.join(this.folder, path)));
  }

  /** What `find FOLDER... -name PATTERN` or `-type d` would print, since that is how makefiles list nested sources. */
  private find(command: string): string[] {
    const [, roots, tests] = /^\s*find\s+([^-]+?)\s+(-.*)$/.exec(command) ?? [];
    if (roots === undefined) return [];
    const patterns = [...tests.matchAll(/-i?name\s+["']?([^\s"']+)/g)].map(([, pattern]) =>
      pattern.replaceAll("\\", ""),
    );
    const files = words(roots)
      .flatMap((root) => filesUnder(posix.join(this.folder, root)))
      .map((path) => posix.relative(this.folder, path));
    if (/-type\s+d/.test(tests)) return [...new Set(files.map((path) => posix.dirname(path)))];
    return files.filter((path) => patterns.some((pattern) => matchesInAnyCase(pattern, posix.basename(path))));
  }
}

/** Add-ins come from systems that ignore letter case. */
function matchesInAnyCase(pattern: string, name: string): boolean {
  return globToRegExp(pattern.toLowerCase()).test(name.toLowerCase());
}

/** The `-D` options among a compiler's flags, with the shell's quoting undone. */
export function macrosOf(flags: readonly string[]): Record<string, string> {
  const definitions = [...flags.join(" ").matchAll(/(?:^|\s)-D\s*(\w+)(?:=((?:\\.|"[^"]*"|'[^']*'|[^\s\\])*))?/g)];
  const unquote = (value: string): string => value.replace(/\\(.)|"([^"]*)"|'([^']*)'/g, "$1$2$3");
  return Object.fromEntries(definitions.map(([, name, value]) => [name, value === undefined ? "1" : unquote(value)]));
}

/** The folders of the `-I` and `-iquote` options among a compiler's flags. */
export function includeFoldersOf(flags: readonly string[]): string[] {
  return [...flags.join(" ").matchAll(/(?:^|\s)-(?:I|iquote)\s*([^\s-]\S*)/g)].map(([, folder]) => folder);
}
