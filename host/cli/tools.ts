import type { Command } from "commander";
import { writeOutput } from "../../project/files.ts";
import type { Instrument } from "../../runtime/run/instrument.ts";
import { checkOutput } from "./output-path.ts";
import { say } from "./terminal.ts";

export interface ToolFlags {
  readonly scale: number;
  readonly record?: string;
  readonly trace?: boolean;
  readonly profile?: boolean;
  readonly profileFile?: string;
}

/** An instrument, and what to do with its findings when the run is over. */
export interface Tool {
  readonly instrument: Instrument;
  finish?(): void;
}

const DEFAULT_PROFILE_FILE = "addin.cpuprofile";

export function withToolOptions(command: Command): Command {
  return command
    .option("--record <file.gif>", "write an animation of the whole run")
    .option("--profile", "show where device time and memory went, and write a .cpuprofile")
    .option("--profile-file <file>", `profile, and write it here (default: ${DEFAULT_PROFILE_FILE})`)
    .option("--trace", "list each syscall with its arguments, result and source line");
}

async function recorder(path: string, scale: number): Promise<Tool> {
  checkOutput(path, ".gif");
  const { GifRecorder } = await import("../pictures/gif-recorder.ts");
  const { StreamedFile } = await import("../pictures/streamed-file.ts");
  const file = new StreamedFile(path);
  const instrument = new GifRecorder(scale, (bytes) => file.write(bytes));
  return {
    instrument,
    finish() {
      instrument.finish();
      file.close();
    },
  };
}

async function tracer(): Promise<Tool> {
  const { Tracer } = await import("../../tools/trace.ts");
  return { instrument: new Tracer(say) };
}

async function profiler(path: string): Promise<Tool> {
  checkOutput(path);
  const { Profiler } = await import("../../tools/profile/profiler.ts");
  const { callTreeOf } = await import("../../tools/profile/call-tree.ts");
  const { formatProfile } = await import("../../tools/profile/summary.ts");
  const { toCpuProfile } = await import("../../tools/profile/cpuprofile.ts");
  const instrument = new Profiler();
  return {
    instrument,
    finish() {
      const tree = callTreeOf(instrument);
      writeOutput(path, toCpuProfile(tree));
      say(`${formatProfile(tree, instrument)}\n\nopen ${path} in Chrome's profiler or in speedscope for a flame chart`);
    },
  };
}

/** Each tool is loaded only if it is asked for. */
export async function toolsFor(flags: ToolFlags): Promise<Tool[]> {
  const tools: Tool[] = [];
  if (flags.record !== undefined) tools.push(await recorder(flags.record, flags.scale));
  if (flags.trace) tools.push(await tracer());
  if (flags.profile || flags.profileFile !== undefined)
    tools.push(await profiler(flags.profileFile ?? DEFAULT_PROFILE_FILE));
  return tools;
}
