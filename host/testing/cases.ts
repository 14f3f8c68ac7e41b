// Finds test cases and checks their shape, so that a misspelt expectation cannot pass by being ignored.

import { posix } from "node:path";
import { filesUnder, isSourceFile, kindOf, readBytes, readText, withForwardSlashes } from "../../project/files.ts";
import { InputError } from "../../vm/input-error.ts";

export type Interval = readonly [low: number, high: number];

/** One run of a case, and what it should give. */
export interface CaseRun {
  readonly input?: string;
  readonly args?: readonly string[];
  readonly end?: string;
  readonly status?: number;
  readonly stdout?: string | Uint8Array;
  readonly stderr?: readonly string[];
  readonly text?: readonly string[];
  readonly size?: readonly [width: number, height: number];
  readonly pixels?: readonly (readonly [x: number, y: number, wanted: string | Interval])[];
  readonly deviceMicros?: Interval;
}

export interface Case {
  readonly folder: string;
  /** Relative to the folder. */
  readonly source: string;
  readonly device?: string;
  readonly runs: readonly CaseRun[];
}

type Test = (value: unknown) => boolean;

const isString: Test = (value) => typeof value === "string";
const isNumber: Test = (value) => typeof value === "number";
const isColour: Test = (value) => typeof value === "string" && /^[\da-f]{6}$/i.test(value);
const listOf =
  (test: Test): Test =>
  (value) =>
    Array.isArray(value) && value.every(test);
const tupleOf =
  (...tests: Test[]): Test =>
  (value) =>
    Array.isArray(value) && value.length === tests.length && tests.every((test, index) => test(value[index]));
const isPair = tupleOf(isNumber, isNumber);

type Fields = Readonly<Record<string, readonly [Test, shape: string]>>;

const CASE_FIELDS: Fields = {
  device: [isString, "a string"],
  runs: [(value) => Array.isArray(value) && value.length > 0, "a list of at least one run"],
};

const RUN_FIELDS: Readonly<Record<keyof CaseRun, Fields[string]>> = {
  input: [isString, "a string"],
  args: [listOf(isString), "a list of strings"],
  end: [isString, "a string"],
  status: [isNumber, "a number"],
  stdout: [isString, "a string"],
  stderr: [listOf(isString), "a list of strings"],
  text: [listOf(isString), "a list of strings"],
  size: [isPair, "[width, height]"],
  pixels: [
    listOf(tupleOf(isNumber, isNumber, (value) => isColour(value) || isPair(value))),
    'a list of [x, y, "rrggbb"] or [x, y, [low, high]]',
  ],
  deviceMicros: [isPair, "[low, high]"],
};

function checkFields(value: unknown, fields: Fields, where: string): void {
  if (typeof value !== "object" || value === null || Array.isArray(value))
    throw new InputError(`${where} must be an object`);
  for (const [key, field] of Object.entries(value)) {
    if (!Object.hasOwn(fields, key))
      throw new InputError(`${where} has an unknown field '${key}'; the fields are ${Object.keys(fields).join(", ")}`);
    const [test, shape] = fields[key];
    if (!test(field)) throw new InputError(`${where}: '${key}' must be ${shape}`);
  }
}

function parseJson(path: string): unknown {
  const text = readText(path);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`${path} is not valid JSON: ${(error as Error).message}`);
  }
}

function expectedOutputOf(source: string): string | undefined {
  if (!isSourceFile(source)) return undefined;
  return [source.replace(/\.\w+$/, ".expected"), `${source}.expected`].find((path) => kindOf(path) === "file");
}

/** @param name A folder with a `case.json`, or a source file with its output beside it. */
export function loadCase(name: string): Case {
  const expected = kindOf(name) === "file" ? expectedOutputOf(name) : undefined;
  if (expected) {
    const runs = [{ end: "exit", stdout: readBytes(expected) }];
    return { folder: posix.dirname(name), source: `./${posix.basename(name)}`, runs };
  }
  const path = posix.join(name, "case.json");
  const json = parseJson(path);
  checkFields(json, CASE_FIELDS, path);
  const { device, runs } = json as Partial<Case>;
  if (!runs) throw new InputError(`${path} has no 'runs'`);
  for (const [index, run] of runs.entries()) checkFields(run, RUN_FIELDS, `${path}: run ${index + 1}`);
  return { folder: name, source: ".", device, runs };
}

/** The names of the cases at or under these paths. */
export function findCases(paths: readonly string[]): string[] {
  const files = paths.map(withForwardSlashes).flatMap((path) => {
    if (!kindOf(path)) throw new InputError(`there is no file or folder ${path}`);
    return kindOf(path) === "folder" ? filesUnder(path) : [path];
  });
  const folders = new Set(files.filter((path) => posix.basename(path) === "case.json").map(posix.dirname));
  const singles = files.filter((path) => !folders.has(posix.dirname(path)) && expectedOutputOf(path));
  return [...new Set([...folders, ...singles])].sort();
}
