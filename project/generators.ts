// Runs a project's own programs: its generating commands, and for fxconv/ its converters. This is the only code that
// does, and only under `--run-generators`. They work in a temporary copy of the project. That keeps the project clean,
// but it is no sandbox: they can do all that the user can.

import { type SpawnSyncOptionsWithStringEncoding, spawnSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { InputError } from "../vm/input-error.ts";
import type { GeneratingCommand } from "./build-plan.ts";
import { reasonOf } from "./disk.ts";
import { kindOf } from "./files.ts";
import { ScratchCopy } from "./scratch-copy.ts";

const SECONDS = 120;
const MOST_OUTPUT = 16 << 20;
const SHOWN_LINES = 30;
/** The shell's status for a program that is not installed. */
export const NOT_FOUND = 127;

/**
 * Runs `$1`, writes its status to descriptor 3, and kills the process group, so that nothing is left running. The group
 * does not get the terminal's Ctrl-C, so a watcher ends it, and removes the copy `$2`, if this process dies first.
 */
const SUPERVISOR = `
(trap '' TERM; while kill -0 $PPID; do sleep 1; done; kill 0; rm -rf "$2"; kill -KILL 0) >/dev/null 2>&1 3>&- &
sh -c "$1" 2>&1 3>&-
echo $? >&3
kill -KILL 0`;

export function quoteWord(word: string): string {
  return /^[\w/.,:=+@%-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

export interface Outcome {
  /** Undefined if it was stopped. */
  readonly status: number | undefined;
  /** Such as `ended with status 2`. */
  readonly ending: string;
  /** The last lines that it printed, each indented and after a line end. */
  readonly output: string;
}

function lastLines(output: string): string {
  const lines = output.slice(-8000).trimEnd().split(/\r?\n/).filter(Boolean).slice(-SHOWN_LINES);
  // Escape sequences would reach the terminal.
  return lines.map((line) => `\n  ${line.replace(/\p{Cc}\[[\d;]*m/gu, "").replace(/\p{Cc}/gu, " ")}`).join("");
}

export class Generators {
  /** What the user should know of the runs so far. */
  readonly warnings: string[] = [];

  /** @param seconds How long each command may take. */
  constructor(
    readonly isAllowed: boolean,
    private readonly seconds = SECONDS,
  ) {}

  /**
   * Runs commands in order, and gives each file that they made or changed, by the path that it would have in the project.
   * @param generated Files that exist only in memory, and that the commands may read.
   */
  make(
    root: string,
    commands: readonly GeneratingCommand[],
    generated: ReadonlyMap<string, Uint8Array> = new Map(),
  ): ReadonlyMap<string, Uint8Array> {
    if (!this.isAllowed || commands.length === 0) return new Map();
    return ScratchCopy.use(root, generated, (copy) => {
      for (const output of commands.flatMap(({ outputs }) => outputs)) copy.prepare(output);
      for (const { place, outputs, folder, script } of commands) {
        const { status, ending, output } = this.run(copy, folder, copy.redirect(script));
        if (status === 0) continue;
        const failure = `${place}: the command ${ending}`;
        if (status !== NOT_FOUND || outputs.length === 0 || !outputs.every(kindOf))
          throw new InputError(`${failure}:${lastLines(script)}${output && `\nIt printed:${output}`}`);
        this.warnings.push(`${failure}, so the files that it made before are used${output}`);
      }
      return copy.changes();
    });
  }

  /** Runs a script in the copy of `folder`. */
  run(copy: ScratchCopy, folder: string, script: string): Outcome {
    if (!this.isAllowed) throw new Error("a project's program was about to run without --run-generators");
    const cwd = copy.pathOf(folder);
    mkdirSync(cwd, { recursive: true });
    const options: SpawnSyncOptionsWithStringEncoding & { detached: boolean } = {
      cwd,
      env: { ...process.env, PWD: cwd, PYTHONDONTWRITEBYTECODE: "1", PYTHONHASHSEED: "0" },
      stdio: ["ignore", "pipe", "ignore", "pipe"],
      encoding: "utf8",
      detached: true,
      timeout: 1000 * this.seconds,
      maxBuffer: MOST_OUTPUT,
      killSignal: "SIGKILL",
    };
    const { pid, error, output: streams } = spawnSync("sh", ["-c", SUPERVISOR, "sh", script, copy.top], options);
    if (!pid) throw new InputError(`cannot start sh, which runs a project's generators: ${reasonOf(error)}`);
    const output = lastLines(copy.restore(streams[1] ?? ""));
    if (streams[3]) return { status: Number(streams[3]), ending: `ended with status ${Number(streams[3])}`, output };
    try {
      process.kill(-pid, "SIGKILL");
    } catch {
      // Nothing of it was left.
    }
    const code = (error as NodeJS.ErrnoException | undefined)?.code;
    const cause =
      code === "ETIMEDOUT" ? ` after ${this.seconds} s` : code === "ENOBUFS" ? " for printing too much" : "";
    return { status: undefined, ending: `was stopped${cause}`, output };
  }
}
