import {
  existsSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  rmSync,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { CONTROL_FOLDER } from "../../runtime/storage/names.ts";
import { InputError } from "../../vm/input-error.ts";
import { parseJson, unless } from "./errors.ts";

/** The parts of a storage folder. */
export class Layout {
  readonly control: string;
  readonly index: string;
  readonly journal: string;
  /** A fold that is being prepared. It counts for nothing until it is renamed to `fold`. */
  readonly staging: string;
  readonly fold: string;

  constructor(readonly root: string) {
    this.control = join(root, CONTROL_FOLDER);
    this.index = join(this.control, "index.json");
    this.journal = join(this.control, "journal");
    this.staging = join(this.control, "staging");
    this.fold = join(this.control, "fold");
  }

  /** Where a `/`-separated host path is, once it is clear that no step of it leads out of the folder. */
  resolve(hostPath: string): string {
    let path = this.root;
    for (const name of hostPath.split("/")) {
      path = join(path, name);
      if (/^\.\.$|\\/.test(name) || isSymbolicLink(path)) {
        throw new InputError(`${path} may lead out of the storage folder, and is not followed; move it away`);
      }
    }
    return path;
  }
}

function isSymbolicLink(path: string): boolean {
  let found = false;
  unless(["ENOTDIR"], () => {
    found = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink() ?? false;
  });
  return found;
}

/** What brings the plain files up to date with the journal. Paths are host paths, each folder before what it holds. */
export interface Fold {
  readonly removals: readonly string[];
  readonly folders: readonly string[];
  readonly files: readonly { readonly path: string; readonly bytes: Uint8Array }[];
  readonly index: string;
}

/** Writes everything new beside the journal, then decides on it with one rename. `finishFold` must follow. */
export function beginFold({ root, staging, fold }: Layout, { removals, folders, files, index }: Fold): void {
  // Before an old file goes, the new ones have to be on the disk and not just in its cache.
  const losesFiles = removals.length > 0 || files.some(({ path }) => existsSync(join(root, path)));
  const stage = (name: string, data: string | Uint8Array, flush = true): void =>
    writeFileSync(join(staging, name), data, { flush });
  try {
    rmSync(staging, { recursive: true, force: true });
    mkdirSync(staging);
    for (const [number, { bytes }] of files.entries()) stage(String(number), bytes, losesFiles);
    stage("removals.json", JSON.stringify(removals));
    stage("additions.json", JSON.stringify({ folders, files: files.map(({ path }) => path) }));
    stage("index.json", index);
    renameSync(staging, fold);
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}

/** Carries out a fold that has been decided on, if there is one. It may be killed and run again at any point. */
export function finishFold(layout: Layout): void {
  if (!existsSync(layout.fold)) return;
  const staged = (name: string): string => layout.resolve(`${CONTROL_FOLDER}/fold/${name}`);
  /** Each list is deleted once it is done, so that a removal is never repeated on the file that took its place. */
  const step = <Plan>(name: string, carryOut: (plan: Plan) => void): void => {
    if (!existsSync(staged(name))) return;
    const plan = parseJson<Plan>(readFileSync(staged(name), "utf8"));
    if (!plan) throw new InputError(`${staged(name)} is damaged, so the update that a run began cannot be finished`);
    carryOut(plan);
    unlinkSync(staged(name));
  };
  step<string[]>("removals.json", (removals) => {
    for (const path of removals.reverse()) remove(layout.resolve(path));
  });
  step<{ folders: string[]; files: string[] }>("additions.json", ({ folders, files }) => {
    for (const path of folders) mkdirSync(layout.resolve(path), { recursive: true });
    for (const [number, path] of files.entries()) {
      const source = staged(String(number));
      if (existsSync(source)) renameSync(source, layout.resolve(path));
    }
  });
  rmSync(layout.journal, { force: true });
  unless(["ENOENT"], () => renameSync(staged("index.json"), layout.index));
  rmSync(layout.fold, { recursive: true });
}

/** Leaves a folder into which the user has put something since it was read. */
function remove(path: string): void {
  unless(["ENOENT", "ENOTEMPTY"], () => (lstatSync(path).isDirectory() ? rmdirSync(path) : unlinkSync(path)));
}
