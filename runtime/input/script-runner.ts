import type { Alarm, Clock } from "../../vm/clock.ts";
import type { Panel } from "../display/panel.ts";
import type { TextLog } from "../display/text-log.ts";
import type { Input } from "./input.ts";
import type { Step } from "./script.ts";

const LOOK_TIMEOUT_SECONDS = 60;
const EXPECT_TIMEOUT_SECONDS = 10;

/** What a step stops for: a device time, the add-in's next look at its input, or text on the screen. */
type Condition = number | "look" | { readonly text: string };

export interface ScriptHost {
  readonly clock: Clock;
  readonly input: Input;
  readonly panel: Panel;
  readonly textLog: TextLog;
  screenshot(path: string): void;
  stop(): void;
  fail(message: string): void;
}

/** Plays steps against a run, waiting for the add-in so that no input is lost to timing. */
export class ScriptRunner {
  /** When the last step ended. */
  finishedAt = 0;

  private steps: readonly Step[] = [];
  /** The step under way, or the next to come. */
  private index = 0;
  private begun = false;
  private playing: Iterator<Condition, void> | undefined;
  private condition: Condition | undefined;
  private alarm: Alarm | undefined;
  private changeSeen = true;

  constructor(private readonly host: ScriptHost) {
    host.input.watcher = this;
    host.panel.listen(() => {
      if (typeof this.condition === "object" && this.shows(this.condition.text)) this.resume();
    });
  }

  get finished(): boolean {
    return this.index === this.steps.length;
  }

  /**
   * Whether the script is waiting for a look. A sleep in a blocking read must then end, so that the add-in looks again.
   */
  get wantsLook(): boolean {
    return this.condition === "look";
  }

  /** Whether the next look makes a difference, now or to the end of the gesture under way. */
  get awaitsLook(): boolean {
    return this.wantsLook || !this.changeSeen;
  }

  looked(): void {
    this.changeSeen = true;
    if (this.wantsLook) this.resume();
  }

  add(steps: readonly Step[]): void {
    this.steps = [...this.steps.slice(this.index), ...steps];
    this.index = 0;
    if (!this.playing) this.resume();
  }

  /**
   * For a run that ends before its script does: checks the remaining `expect` steps against the last screen, and takes
   * the remaining screenshots. Gives the steps that were left over, or none if an `expect` failed.
   */
  abandon(): Step[] {
    const current = this.steps[this.index];
    const left = this.steps.slice(this.index + (this.begun && current?.kind !== "expect" ? 1 : 0));
    const unmet = left.find((step) => step.kind === "expect" && !this.shows(step.text));
    if (unmet) this.host.fail(`${unmet.place}: the run ended without that text; ${this.describeScreen()}`);
    for (const step of left) if (step.kind === "screenshot") this.host.screenshot(step.path);
    return unmet ? [] : left.filter((step) => step.kind !== "expect");
  }

  private resume(): void {
    this.host.clock.cancel(this.alarm);
    this.condition = undefined;
    while (!this.finished) {
      this.playing ??= this.perform(this.steps[this.index]);
      const next = this.playing.next();
      if (!next.done) {
        this.await(next.value);
        return;
      }
      this.playing = undefined;
      this.begun = false;
      this.index++;
      this.finishedAt = this.host.clock.micros;
    }
    // The session may now have a time limit to keep, or a caller to return to.
    if (this.steps.length > 0) this.host.clock.requestStop();
  }

  private await(condition: Condition): void {
    const { clock, fail } = this.host;
    const { place } = this.steps[this.index];
    this.condition = condition;
    if (typeof condition === "number") this.alarm = clock.at(condition, () => this.resume());
    else if (condition === "look")
      this.alarm = clock.after(LOOK_TIMEOUT_SECONDS * 1e6, () =>
        fail(`${place}: the add-in did not look for input within ${LOOK_TIMEOUT_SECONDS} s`),
      );
    else
      this.alarm = clock.after(EXPECT_TIMEOUT_SECONDS * 1e6, () =>
        fail(`${place}: that text did not appear within ${EXPECT_TIMEOUT_SECONDS} s; ${this.describeScreen()}`),
      );
  }

  private *perform(step: Step): Generator<Condition, void> {
    const { clock, input } = this.host;
    if (step.kind === "gesture") yield "look";
    if (step.kind === "at" || step.kind === "stop") yield step.micros;
    this.begun = true;
    switch (step.kind) {
      case "gesture":
        for (const { change, micros } of step.moves) {
          input.apply(change);
          this.changeSeen = false;
          if (micros > 0) yield clock.micros + micros;
        }
        if (!this.changeSeen) yield "look";
        break;
      case "at":
        input.apply(step.change);
        break;
      case "wait":
        yield clock.micros + step.micros;
        break;
      case "stop":
        this.host.stop();
        break;
      case "screenshot":
        this.host.screenshot(step.path);
        break;
      case "expect":
        if (!this.shows(step.text)) yield step;
    }
  }

  private shows(text: string): boolean {
    return this.host.textLog.shows(text);
  }

  private describeScreen(): string {
    const entries = this.host.textLog.screenText().map((entry) => JSON.stringify(entry));
    return `the screen shows ${entries.join(", ") || "no text"}`;
  }
}
