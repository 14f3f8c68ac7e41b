import type { Picture } from "../../runtime/display/panel.ts";
import type { Report } from "../../runtime/run/report.ts";
import { STATUS } from "../exit-status.ts";
import type { CaseRun, Interval } from "./cases.ts";

/** The outputs of one run of the command. */
export interface Outcome {
  readonly status: number;
  readonly stdout: Buffer;
  readonly stderr: string;
  readonly report?: Report;
  readonly picture?: Picture;
}

const SHOWN_CHARACTERS = 200;

function within(value: number, [low, high]: Interval): boolean {
  return value >= low && value <= high;
}

function quote(text: string | undefined): string {
  if (text === undefined) return "nothing";
  return JSON.stringify(text.length > SHOWN_CHARACTERS ? `${text.slice(0, SHOWN_CHARACTERS)}...` : text);
}

function describeDifference(actual: Buffer, wanted: Buffer): string {
  const [actualLines, wantedLines] = [actual, wanted].map((bytes) => bytes.toString("latin1").split(/(?<=\n)/));
  const differing = wantedLines.findIndex((line, index) => line !== actualLines[index]);
  const index = differing < 0 ? wantedLines.length : differing;
  return `line ${index + 1} of the output is ${quote(actualLines[index])}, expected ${quote(wantedLines[index])}`;
}

function* pictureProblems({ size, pixels = [] }: CaseRun, { width, height, data }: Picture): Generator<string> {
  if (size && (size[0] !== width || size[1] !== height))
    yield `the screen is ${width} x ${height}, expected ${size.join(" x ")}`;
  for (const [x, y, wanted] of pixels) {
    if (!within(x, [0, width - 1]) || !within(y, [0, height - 1])) {
      yield `pixel ${x},${y} is off the screen`;
      continue;
    }
    const channels = Buffer.from(data.subarray((y * width + x) * 4, (y * width + x) * 4 + 3));
    const colour = channels.toString("hex");
    if (
      typeof wanted === "string" ? colour !== wanted.toLowerCase() : !channels.every((level) => within(level, wanted))
    )
      yield `pixel ${x},${y} is ${colour}, expected ${typeof wanted === "string" ? wanted : wanted.join(" to ")}`;
  }
}

function* reportProblems({ end, text = [], deviceMicros }: CaseRun, report: Report): Generator<string> {
  if (end !== undefined && report.end !== end) yield `the run ended as ${report.end}, expected ${end}`;
  for (const entry of text)
    if (!report.screenText.includes(entry))
      yield `the screen lacks ${quote(entry)}; it shows ${report.screenText.map(quote).join(", ") || "no text"}`;
  if (deviceMicros && !within(report.deviceMicros, deviceMicros))
    yield `the run took ${report.deviceMicros} us, expected ${deviceMicros.join(" to ")}`;
}

const STATUS_BY_END: Readonly<Record<string, number>> = { fault: STATUS.fault, "script-failed": STATUS.failure };

/** Each way in which a run was not as its case expects. */
export function* problemsOf(run: CaseRun, { status, stdout, stderr, report, picture }: Outcome): Generator<string> {
  const wantedStatus = run.status ?? STATUS_BY_END[run.end ?? ""] ?? STATUS.success;
  if (status !== wantedStatus) {
    yield `the status is ${status}, expected ${wantedStatus}\n${stderr}`.trimEnd();
    return;
  }
  if (run.stdout !== undefined && !stdout.equals(Buffer.from(run.stdout)))
    yield describeDifference(stdout, Buffer.from(run.stdout));
  for (const part of run.stderr ?? [])
    if (!stderr.includes(part)) yield `standard error lacks ${quote(part)}\n${stderr}`.trimEnd();
  if (picture) yield* pictureProblems(run, picture);
  else if (run.size || run.pixels) yield "there is no screen to check";
  if (report) yield* reportProblems(run, report);
  else if (run.end || run.text || run.deviceMicros) yield "the add-in did not start";
}
