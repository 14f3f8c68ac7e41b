import { kindOf, readText } from "../files.ts";
import { includeFoldersOf, macrosOf } from "../make/makefile.ts";
import { isFalse } from "./conditions.ts";
import type { Handlers, Interpreter } from "./interpreter.ts";
import { splitList } from "./syntax.ts";
import { keywordArguments } from "./values.ts";

/** An executable or a library. Paths start with the project's folder. */
export interface Target {
  readonly isExecutable: boolean;
  readonly files: string[];
  readonly includeFolders: string[];
  readonly macros: Record<string, string>;
  readonly libraries: string[];
}

const KEYWORD = /^(PUBLIC|PRIVATE|INTERFACE|SYSTEM|BEFORE|AFTER|STATIC|SHARED|OBJECT|IMPORTED|ALIAS|EXCLUDE_FROM_ALL)$/;
const FLAG_VARIABLES = ["CMAKE_C_FLAGS", "CMAKE_CXX_FLAGS"];

function makeTarget(isExecutable: boolean): Target {
  return { isExecutable, files: [], includeFolders: [], macros: {}, libraries: [] };
}

/** Evaluates a generator expression. An unsupported one, such as `$<CONFIG:...>`, is false. */
function evaluate(name: string, operand: string): string {
  const parts = operand.split(",");
  if (name === "1" || name === "BUILD_INTERFACE" || name === "TARGET_OBJECTS") return operand;
  if (name === "0" || name === "INSTALL_INTERFACE") return "";
  if (name === "IF") return parts[parts[0] === "1" ? 1 : 2] ?? "";
  const truths: Record<string, boolean> = {
    BOOL: !isFalse(operand),
    NOT: operand === "0",
    AND: !parts.includes("0"),
    OR: parts.includes("1"),
    STREQUAL: parts[0] === parts[1],
    COMPILE_LANGUAGE: parts.includes("C") || parts.includes("CXX"),
  };
  return truths[name] === true ? "1" : "0";
}

/** The items among a command's arguments, without keywords and with generator expressions evaluated. */
function itemsOf(values: readonly string[]): string[] {
  let text = values.filter((value) => !KEYWORD.test(value)).join(";");
  for (let before = ""; before !== text; ) {
    before = text;
    text = text.replace(/\$<(\w+)(?::([^<>]*))?>/g, (_, name, operand = "") => evaluate(name, operand));
  }
  return splitList(text);
}

/** Gathers what CMake's commands say is to be compiled, and how. */
export class Targets {
  readonly byName = new Map<string, Target>();
  /** What `configure_file` would write. */
  readonly generated = new Map<string, Uint8Array>();
  /** The files that a custom command would make, with the place of that command. */
  readonly commandOutputs = new Map<string, string>();

  /** Directory properties, such as `include_directories` sets. Here they apply to every target in every directory. */
  private readonly shared = makeTarget(false);

  constructor(private readonly cmake: Interpreter) {}

  /** A target merged with all the targets that it links, directly or not. */
  flatten(name: string): Target {
    const names = new Set([name]);
    for (const each of names) for (const library of this.byName.get(each)?.libraries ?? []) names.add(library);
    const parts = [this.shared, ...[...names].flatMap((each) => this.byName.get(each) ?? [])];
    return {
      isExecutable: true,
      files: [...new Set(parts.flatMap(({ files }) => files))],
      includeFolders: [...new Set(parts.flatMap(({ includeFolders }) => includeFolders))],
      macros: Object.assign({}, ...parts.map(({ macros }) => macros)),
      libraries: [...names].filter((each) => !this.byName.has(each)),
    };
  }

  commands(): Handlers {
    const { cmake, shared } = this;
    const onTarget =
      (change: (target: Target, items: string[]) => void) =>
      ([name, ...values]: string[]): void => {
        const target = this.byName.get(name);
        if (target) change(target, itemsOf(values));
      };
    return {
      add_executable: ([name, ...values]) => this.add(name, true, values),
      add_library: ([name, ...values]) => this.add(name, false, values),
      add_subdirectory: ([folder = ""]) => {
        if (!kindOf(cmake.path(`${folder}/CMakeLists.txt`)))
          cmake.fail(`there is no CMakeLists.txt in ${cmake.path(folder)}; is it a submodule that was not fetched?`);
        this.readFolder(folder);
      },
      target_sources: onTarget((target, items) => this.addFiles(target, items)),
      target_link_libraries: onTarget((target, items) => target.libraries.push(...items)),
      target_include_directories: onTarget((target, items) => this.addFolders(target, items)),
      target_compile_definitions: onTarget(addDefinitions),
      target_compile_options: onTarget((target, items) => this.addFlags(target, items)),
      include_directories: (values) => this.addFolders(shared, itemsOf(values)),
      add_compile_definitions: (values) => addDefinitions(shared, itemsOf(values)),
      add_compile_options: (values) => this.addFlags(shared, itemsOf(values)),
      add_definitions: (values) => this.addFlags(shared, itemsOf(values)),
      add_custom_command: (values) => {
        for (const output of keywordArguments(values, "OUTPUT"))
          this.commandOutputs.set(this.outputPath(output), cmake.place);
      },
      configure_file: ([input = "", output = "", ...options]) => {
        const text = readText(cmake.path(input));
        const result = options.includes("COPYONLY") ? text : this.configure(text, options.includes("@ONLY"));
        this.generated.set(this.outputPath(output), Buffer.from(result));
      },
    };
  }

  /** Reads a directory. As in CMake, the flag variables apply with the values that they have at the end of its file. */
  readFolder(folder: string): void {
    this.cmake.readFolder(folder, () => {
      const flags = FLAG_VARIABLES.flatMap((name) => this.cmake.list(name));
      Object.assign(this.shared.macros, macrosOf(flags));
      this.addFolders(this.shared, includeFoldersOf(flags));
    });
  }

  private add(name: string, isExecutable: boolean, values: readonly string[]): void {
    const target = makeTarget(isExecutable);
    this.byName.set(name, target);
    this.cmake.targetNames.add(name);
    this.addFiles(target, itemsOf(values));
  }

  private outputPath(name: string): string {
    return this.cmake.path(name, "CMAKE_CURRENT_BINARY_DIR");
  }

  /** Another target's name stands for its objects. */
  private addFiles(target: Target, names: readonly string[]): void {
    for (const name of names) {
      const output = this.outputPath(name);
      if (this.byName.has(name) && !kindOf(this.cmake.path(name))) target.libraries.push(name);
      else
        target.files.push(
          this.generated.has(output) || this.commandOutputs.has(output) ? output : this.cmake.path(name),
        );
    }
  }

  private addFolders(target: Target, names: readonly string[]): void {
    target.includeFolders.push(...names.map((name) => this.cmake.path(name)));
  }

  /** CMake escapes each flag for the shell, so quotes inside a flag reach the compiler and are kept here. */
  private addFlags(target: Target, flags: readonly string[]): void {
    const joined = flags
      .join("\n")
      .replace(/^(-[DI])\n/gm, "$1")
      .split("\n");
    const operands = (option: string): string[] =>
      joined.filter((flag) => flag.startsWith(option)).map((flag) => flag.slice(2).replace(/^[=\s]/, ""));
    addDefinitions(target, operands("-D"));
    this.addFolders(target, operands("-I"));
  }

  private configure(template: string, isAtOnly: boolean): string {
    const isSet = (name: string): boolean => !isFalse(this.cmake.variable(name));
    return template
      .replace(/#\s*cmakedefine01\s+(\w+)/g, (_, name) => `#define ${name} ${Number(isSet(name))}`)
      .replace(/#\s*cmakedefine\s+(\w+)(.*)/g, (_, name, rest) => (isSet(name) ? `#define ${name}${rest}` : ""))
      .replace(
        isAtOnly ? /@([\w-]+)@/g : /(?:@(?=[\w-]+@)|\$\{)([\w-]+)[@}]/g,
        (_, name) => this.cmake.variable(name) ?? "",
      );
  }
}

function addDefinitions(target: Target, definitions: readonly string[]): void {
  for (const definition of definitions) {
    const [, name, value = "1"] = /^(?:-D)?(\w+(?:\(.*?\))?)(?:=(.*))?$/s.exec(definition) ?? [];
    if (name !== undefined) target.macros[name] = value;
  }
}
