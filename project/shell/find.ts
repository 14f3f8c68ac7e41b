// The `find` command, which is how makefiles list nested sources. Its output is sorted, so that builds repeat.

import { posix } from "node:path";
import { realPath } from "../files.ts";
import { globToRegExp } from "../glob.ts";
import { matchesName, resolveIn } from "./file-tree.ts";
import type { Utility } from "./utility.ts";

interface Entry {
  /** As `find` prints it. */
  readonly name: string;
  readonly start: string;
  readonly isFolder: boolean;
  isPruned: boolean;
}

type Test = (entry: Entry) => boolean;

const IGNORED = ["-L", "-H", "-P", "-follow", "-xdev"];

class Expression {
  output = "";
  minDepth = 0;
  maxDepth = Infinity;
  isUnderstood = true;
  readonly test: Test;
  private hasAction = false;

  constructor(private readonly rest: string[]) {
    const test = rest.length > 0 ? this.alternatives() : () => true;
    this.test = this.hasAction ? test : (entry) => test(entry) && this.print("%p\n")(entry);
    if (rest.length > 0) this.isUnderstood = false;
  }

  private take(...words: string[]): boolean {
    return words.includes(this.rest[0]) && this.rest.shift() !== undefined;
  }

  private alternatives(): Test {
    const tests = [this.conjunction()];
    while (this.take("-o", "-or")) tests.push(this.conjunction());
    return (entry) => tests.some((test) => test(entry));
  }

  private conjunction(): Test {
    const tests: Test[] = [];
    while (this.rest.length > 0 && !["-o", "-or", ")"].includes(this.rest[0]))
      if (!this.take("-a", "-and")) tests.push(this.primary());
    return (entry) => tests.every((test) => test(entry));
  }

  private print(format: string): Test {
    if (/%[^pPfh]/.test(format)) this.isUnderstood = false;
    return ({ name, start }) => {
      const fields = { p: name, P: posix.relative(start, name), f: posix.basename(name), h: posix.dirname(name) };
      this.output += format.replaceAll("\\n", "\n").replace(/%([pPfh])/g, (_, key: keyof typeof fields) => fields[key]);
      return true;
    };
  }

  private primary(): Test {
    const word = this.rest.shift();
    if (word === "!" || word === "-not") {
      const test = this.primary();
      return (entry) => !test(entry);
    }
    if (word === "(") {
      const test = this.alternatives();
      if (!this.take(")")) this.isUnderstood = false;
      return test;
    }
    if (word === "-prune") return (entry) => Object.assign(entry, { isPruned: true }).isPruned;
    if (word === "-print" || word === "-printf") {
      this.hasAction = true;
      return this.print(word === "-print" ? "%p\n" : (this.rest.shift() ?? ""));
    }
    const value = this.rest.shift() ?? "";
    if (word === "-name" || word === "-iname") return ({ name }) => matchesName(value, posix.basename(name));
    if (word === "-path" || word === "-wholename") return ({ name }) => globToRegExp(value).test(name);
    if (word === "-type") return ({ isFolder }) => value.includes(isFolder ? "d" : "f");
    if (word === "-maxdepth") this.maxDepth = Number(value);
    else if (word === "-mindepth") this.minDepth = Number(value);
    else this.isUnderstood = false;
    return () => true;
  }
}

export const find: Utility = ({ operands, tree, folder }) => {
  const words = operands.filter((word) => !IGNORED.includes(word));
  const count = [...words, "-"].findIndex((word) => /^[-(!]/.test(word));
  const expression = new Expression(words.slice(count));
  if (!expression.isUnderstood) return undefined;
  const visit = (start: string, name: string, ancestors: readonly string[]): void => {
    const path = resolveIn(folder, name);
    const kind = tree.kind(path);
    const entry = { name, start, isFolder: kind === "folder", isPruned: false };
    if (kind && ancestors.length >= expression.minDepth) expression.test(entry);
    if (!entry.isFolder || entry.isPruned || ancestors.length >= expression.maxDepth) return;
    // A symbolic link may lead back to a folder above it.
    const identity = tree.isMade(path) ? path : (realPath(tree.onDisk(path) ?? "") ?? path);
    if (ancestors.includes(identity)) return;
    for (const child of tree.list(path))
      if (child !== ".git") visit(start, `${name.replace(/\/$/, "")}/${child}`, [...ancestors, identity]);
  };
  for (const start of count === 0 ? ["."] : words.slice(0, count)) visit(start, start, []);
  return expression.output;
};
