import type { Command } from "commander";
import type { Instrument } from "../../runtime/run/instrument.ts";
import { checkOutput, writeOutput } from "../output-file.ts";
import { say } from "./terminal.ts";

export interface ToolFlags {
  readonly scale: number;
  readonly record?: string;
  readonly trace?: boolean;
}

/** An instrument, and what to do with its findings when the run is over. */
export interface Tool {
  readonly instrument: Instrument;
  finish?(): void;
}

export function withToolOptions(command: Command): Command {
  return command
    .option("--record <file.gif>", "write an animation of the whole run")
    .option("--trace", "list each syscall with its arguments, result and source line");
}

async function recorder(path: string, scale: number): Promise<Tool> {
  checkOutput(path);
  const { GifRecorder } = await import("../pictures/gif-recorder.ts");
  const instrument = new GifRecorder(scale);
  return { instrument, finish: () => writeOutput(path, instrument.finish()) };
}

async function tracer(): Promise<Tool> {
  const { Tracer } = await import("../../runtime/tools/trace.ts");
  return { instrument: new Tracer(say) };
}

/** Each tool is loaded only if it is asked for. */
export async function toolsFor(flags: ToolFlags): Promise<Tool[]> {
  const tools: Tool[] = [];
  if (flags.record !== undefined) tools.push(await recorder(flags.record, flags.scale));
  if (flags.trace) tools.push(await tracer());
  return tools;
}
