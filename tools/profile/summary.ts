import { isLibraryInternal } from "../../runtime/run/messages.ts";
import { formatDuration } from "../../runtime/time/duration.ts";
import type { CallNode, CallTree } from "./call-tree.ts";
import type { Profiler } from "./profiler.ts";

/** One function over the whole run. Its own time includes its syscalls, and neither time counts sleep. */
export interface FunctionTotals {
  readonly node: CallNode;
  calls: number;
  estimated: boolean;
  selfMicros: number;
  totalMicros: number;
}

const SHOWN_FUNCTIONS = 20;
const SHOWN_OTHERS = 10;

export function totalsOf({ root, inlinedEntries }: CallTree): FunctionTotals[] {
  const totals = new Map<string, FunctionTotals>();
  const active = new Set<string>();
  const visit = (node: CallNode): number => {
    const { key } = node.frame;
    const entry = totals.get(key) ?? { node, calls: 0, estimated: false, selfMicros: 0, totalMicros: 0 };
    totals.set(key, entry);
    // A recursive call's time is in the outer call's total already.
    const outermost = !active.has(key);
    active.add(key);
    let total = node.selfMicros;
    for (const child of node.children.values()) {
      total += visit(child);
      if (child.kind === "syscall") entry.selfMicros += child.selfMicros;
    }
    entry.calls += node.calls;
    entry.estimated ||= node.inlined;
    entry.selfMicros += node.selfMicros;
    if (outermost) {
      active.delete(key);
      entry.totalMicros += total;
    }
    return total;
  };
  for (const child of root.children.values()) visit(child);
  for (const [key, count] of inlinedEntries) {
    const entry = totals.get(key);
    if (entry) entry.calls += count;
  }
  return [...totals.values()].sort((a, b) => b.selfMicros - a.selfMicros);
}

/** Every column but the last is aligned to the right. */
function table(heading: readonly string[], rows: readonly (readonly string[])[]): string[] {
  if (rows.length === 0) return [];
  const all = [heading, ...rows];
  const widths = heading.map((_, column) => Math.max(...all.map((row) => row[column].length)));
  const pad = (cell: string, column: number): string =>
    column < heading.length - 1 ? cell.padStart(widths[column]) : cell;
  return ["", ...all.map((row) => `  ${row.map(pad).join("  ")}`)];
}

function percent(part: number, whole: number): string {
  return `${(whole > 0 ? (100 * part) / whole : 0).toFixed(1)}%`;
}

function usage(name: string, { peak, limit }: { peak: number; limit: number }): string {
  return `  peak ${name}: ${peak} of ${limit} bytes (${percent(peak, limit)})`;
}

/** The profile as text. Shares are of the time that the processor was awake. */
export function formatProfile(tree: CallTree, profiler: Profiler): string {
  const { clock, panel } = profiler.board;
  const totals = totalsOf(tree);
  const ofKind = (kind: CallNode["kind"]): FunctionTotals[] => totals.filter(({ node }) => node.kind === kind);
  const sum = (entries: readonly FunctionTotals[]): number => entries.reduce((all, entry) => all + entry.selfMicros, 0);
  const awake = clock.micros - sum(ofKind("sleep"));
  const time = (micros: number): string[] => [formatDuration(micros), percent(micros, awake)];

  const functions = ofKind("function")
    .filter(({ node: { frame } }) => !isLibraryInternal(frame))
    .slice(0, SHOWN_FUNCTIONS)
    .map(({ node: { frame }, calls, estimated, selfMicros, totalMicros }) => [
      ...time(selfMicros),
      ...time(totalMicros),
      `${estimated ? "~" : ""}${calls}`,
      `${frame.function} (${frame.library ? "library" : `${frame.file}:${frame.line}`})`,
    ]);
  const lines = [...tree.lines]
    .sort(([, a], [, b]) => b.micros - a.micros)
    .slice(0, SHOWN_OTHERS)
    .map(([line, { frame, micros }]) => [...time(micros), `${line} in ${frame.function}`]);
  const syscalls = ofKind("syscall")
    .slice(0, SHOWN_OTHERS)
    .map(({ node, calls, selfMicros }) => [...time(selfMicros), String(calls), node.frame.function]);
  const rate = clock.micros > 0 ? (panel.frames * 1e6) / clock.micros : 0;

  return [
    `profile: ${formatDuration(clock.micros)} of device time, ${formatDuration(awake)} of it awake`,
    `  in syscalls: ${formatDuration(sum(ofKind("syscall")))} (${percent(sum(ofKind("syscall")), awake)})`,
    ...(panel.screen.width > 0 ? [`  frame rate: ${rate.toFixed(1)} frames a second, ${panel.frames} in all`] : []),
    usage("stack", profiler.stack),
    usage("heap", profiler.heap),
    ...table(["self", "", "total", "", "calls", "function"], functions),
    ...table(["time", "", "hottest lines"], lines),
    ...table(["time", "", "calls", "syscall"], syscalls),
  ].join("\n");
}
