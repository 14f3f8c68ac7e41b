import { Command, Option } from "commander";
import { readText, writeOutput } from "../../project/files.ts";
import type { Device } from "../../runtime/device.ts";
import { parseScript, type Step } from "../../runtime/input/script.ts";
import { formatFault, formatWarning } from "../../runtime/run/messages.ts";
import type { Report } from "../../runtime/run/report.ts";
import type { Session } from "../../runtime/run/session.ts";
import { formatDuration } from "../../runtime/time/duration.ts";
import { UsageError } from "../../runtime/usage-error.ts";
import type { Engine } from "../../vm/machine-api.ts";
import { DeviceRun } from "../device-run.ts";
import { STATUS } from "../exit-status.ts";
import { writePng } from "../pictures/png.ts";
import { buildAndWarn } from "./build.ts";
import {
  engineOption,
  putOption,
  type SourceFlags,
  storageOption,
  toInteger,
  toMicros,
  withSourceOptions,
} from "./options.ts";
import { checkOutput } from "./output-path.ts";
import { clearProgress, flush, printBytes, printErrorBytes, readInput, say, showProgress } from "./terminal.ts";
import { type ToolFlags, toolsFor, withToolOptions } from "./tools.ts";
import { tuneForEngines } from "./v8-tuning.ts";

interface RunFlags extends SourceFlags, ToolFlags {
  readonly input?: string;
  readonly inputFile?: string;
  readonly storage?: string;
  readonly screenshot?: string;
  readonly report?: string;
  readonly maxTime?: number;
  readonly engine: Engine;
}

/** Cycles between checks of the real clock. */
const SLICE_CYCLES = 10e6;
/** Real time between yields to the event loop, which is where Ctrl-C is handled. */
const YIELD_MILLISECONDS = 100;
const PROGRESS_AFTER_MILLISECONDS = 1500;

/** An option that is given twice keeps both values. */
function addLine(line: string, before?: string): string {
  return before === undefined ? line : `${before}\n${line}`;
}

function readSteps({ input, inputFile }: RunFlags, device: Device): Step[] {
  return inputFile === undefined
    ? parseScript(input ?? "", device)
    : parseScript(readText(inputFile), device, inputFile);
}

async function runToEnd(session: Session): Promise<Report> {
  const { clock, panel } = session.board;
  const interrupt = (): Report => session.interrupt();
  process.on("SIGINT", interrupt);
  const started = Date.now();
  for (let yielded = started; !session.report; ) {
    session.advance(clock.micros + (SLICE_CYCLES * 1e6) / clock.frequency);
    if (session.report || Date.now() - yielded < YIELD_MILLISECONDS) continue;
    flush();
    if (Date.now() - started > PROGRESS_AFTER_MILLISECONDS)
      showProgress(`running: ${formatDuration(clock.micros)} of device time, ${panel.frames} frames; Ctrl-C ends it`);
    await new Promise(setImmediate);
    yielded = Date.now();
  }
  process.off("SIGINT", interrupt);
  clearProgress();
  return session.report;
}

function statusOf({ end, exitCode }: Report, device: Device): number {
  if (end === "fault") return STATUS.fault;
  if (end === "script-failed") return STATUS.failure;
  if (end === "interrupted") return STATUS.interrupted;
  return device.name === "console" ? (exitCode ?? 0) & 0xff : STATUS.success;
}

async function runAddin(sources: string[], flags: RunFlags): Promise<void> {
  const built = await buildAndWarn(sources, flags);
  const { device } = built.variant;
  if (!device.screen && (flags.screenshot ?? flags.record) !== undefined)
    throw new UsageError(`${device.name} has no screen to make a picture of; choose another with --device`);
  const steps = readSteps(flags, device);
  const pictures = steps.flatMap((step) => (step.kind === "screenshot" ? step.path : []));
  for (const path of [...pictures, flags.screenshot]) if (path !== undefined) checkOutput(path, ".png");
  if (flags.report !== undefined) checkOutput(flags.report);
  const tools = await toolsFor(flags);
  tuneForEngines(true);
  const run = new DeviceRun(built, {
    storage: flags.storage,
    streams: { print: printBytes, printError: printErrorBytes, readInput },
    engine: flags.engine,
    maxMicros: flags.maxTime,
    instruments: tools.map((tool) => tool.instrument),
    onWarning: (warning) => say(formatWarning(warning)),
    onScreenshot: (path, picture) => writePng(path, picture, flags.scale),
  });
  const { session } = run;
  try {
    session.send(steps);
    session.closeInput();
    const report = await runToEnd(session);
    tuneForEngines(false);
    if (report.fault) say(formatFault(report.fault));
    if (session.failure !== undefined) say(`error: ${session.failure}`);
    if (flags.report !== undefined) writeOutput(flags.report, `${JSON.stringify(report, null, 2)}\n`);
    if (flags.screenshot !== undefined) writePng(flags.screenshot, run.screen(), flags.scale);
    for (const tool of tools) tool.finish?.();
    if (device.screen || report.end === "time-limit" || report.end === "interrupted") say(summarise(report, flags));
    process.exitCode = statusOf(report, device);
  } finally {
    run.stop();
  }
}

function summarise({ end, deviceMicros, frames }: Report, { screenshot }: RunFlags): string {
  const time = `${formatDuration(deviceMicros)} of device time and ${frames} frame${frames === 1 ? "" : "s"}`;
  return `run ended (${end}) after ${time}${screenshot === undefined ? "" : `; the screenshot is ${screenshot}`}`;
}

export function runCommand(): Command {
  const command = withSourceOptions(new Command("run"))
    .description("compile an add-in and run it")
    .addOption(
      new Option("--input <script>", 'steps such as "press EXE; tap 80 60"').argParser(addLine).conflicts("inputFile"),
    )
    .option("--input-file <file>", "read the steps from a file")
    .addOption(storageOption())
    .addOption(putOption())
    .option("--screenshot <file.png>", "write the screen when the run ends")
    .option("--scale <n>", "enlarge pictures", toInteger(1, 16), 1)
    .option("--report <file.json>", "write how the run ended")
    .option("--max-time <time>", "device time to stop at (default: 10s after the script)", toMicros)
    .addOption(engineOption());
  return withToolOptions(command).action(runAddin);
}
