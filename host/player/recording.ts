import type { InputChange } from "../../runtime/input/input.ts";
import { type Controls, formatTimedChange, parseScript, type Step } from "../../runtime/input/script.ts";
import { InputError } from "../../vm/input-error.ts";

/** A click can be over within one slice of device time, and an add-in that polls would never see it. */
const SHORTEST_PRESS_MICROS = 50_000;

function isPress(change: InputChange): boolean {
  return change.kind === "key" ? change.down : change.action === "down";
}

/** Timestamps live input in device time. The run gets the same steps as a replay will, so the two agree. */
export class Recording {
  private readonly changes: { readonly micros: number; readonly change: InputChange }[] = [];

  constructor(private readonly controls: Controls) {}

  /** @param text A single change, such as `down EXE`. */
  add(text: string, nowMicros: number): Step {
    const [step, ...others] = parseScript(`at 0us ${text}`, this.controls);
    if (step.kind !== "at" || others.length > 0) throw new InputError("send one change at a time");
    const last = this.changes.at(-1);
    const gap = last && isPress(last.change) && !isPress(step.change) ? SHORTEST_PRESS_MICROS : 1;
    const micros = Math.max(Math.ceil(nowMicros) + 1, last ? last.micros + gap : 0);
    this.changes.push({ micros, change: step.change });
    return { ...step, micros };
  }

  /** The script that replays the run up to a device time. If the add-in is still running then, the script stops it. */
  script(untilMicros: number, isRunning: boolean): string {
    const played = this.changes.filter(({ micros }) => micros <= untilMicros);
    const lines = [
      "# Recorded by addin play. Give it to addin run with --input-file.",
      ...played.map(({ micros, change }) => formatTimedChange(micros, change)),
      isRunning ? `at ${untilMicros}us stop` : `wait ${untilMicros - (played.at(-1)?.micros ?? 0)}us`,
    ];
    return `${lines.join("\n")}\n`;
  }
}
