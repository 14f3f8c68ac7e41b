// The server side of `addin play`. The add-in runs in this process, where a timer advances its virtual clock in step
// with real time. The page (page/) only displays it: server.ts sends it this class's events and receives its commands,
// as protocol.ts defines them. Input is timestamped so that it can be replayed (recording.ts), and a changed source
// (watcher.ts) rebuilds and restarts the add-in.

import { basename, resolve } from "node:path";
import { StringDecoder } from "node:string_decoder";
import { isDeepStrictEqual } from "node:util";
import type { Picture } from "../../runtime/display/panel.ts";
import { formatFault, formatWarning } from "../../runtime/run/messages.ts";
import { InputError } from "../../vm/input-error.ts";
import type { StartOptions } from "../api.ts";
import { build } from "../build/build.ts";
import type { Build, BuildOptions } from "../build/built.ts";
import { DeviceRun } from "../device-run.ts";
import type { LogEntry, Phase, PlayerCommand, PlayerEvent, StoredItem } from "./protocol.ts";
import { Recording } from "./recording.ts";
import { Watcher } from "./watcher.ts";

export interface PlayerOptions extends StartOptions {
  readonly sources: readonly string[];
  readonly build: BuildOptions;
  /** Files that the caller writes, whose changes are no reason to rebuild. */
  readonly outputs: readonly string[];
}

const TICK_MILLISECONDS = 16;
const WATCH_MILLISECONDS = 300;
/** When the host falls behind, the device slows down rather than racing to catch up. */
const LONGEST_SLICE_MILLISECONDS = 100;
/** How much of the log is replayed to a page that connects later. */
const KEPT_LOG_ENTRIES = 500;
const SHOWN_ITEMS = 200;
const OUTPUT_CHARACTERS_PER_TICK = 16_384;

/** Keeps an add-in running at real speed, and rebuilds it when a source is saved. */
export class Player {
  private readonly listeners = new Set<(event: PlayerEvent) => void>();
  private readonly watcher: Watcher;
  private readonly timers: NodeJS.Timeout[];
  /** The start event, then the log. */
  private history: PlayerEvent[] = [];
  private built: Build | undefined;
  private current: { readonly run: DeviceRun; readonly recording: Recording } | undefined;
  private phase: Phase = "broken";
  private targetMicros = 0;
  private lastTick = performance.now();
  private picture = 0;
  private stored: readonly StoredItem[] = [];
  private printed = "";
  private decoder = new StringDecoder();

  constructor(private readonly options: PlayerOptions) {
    this.watcher = new Watcher(options.sources, [...options.outputs, ...[options.storage ?? []].flat()]);
    this.rebuild();
    this.timers = [
      setInterval(() => this.tick(), TICK_MILLISECONDS),
      setInterval(() => this.watcher.changed() && this.rebuild(), WATCH_MILLISECONDS),
      setInterval(() => this.phase === "running" && this.showStorage(), WATCH_MILLISECONDS),
    ];
  }

  /**
   * Replays the history and the current state to the listener, then subscribes it. Gives a function that unsubscribes.
   */
  listen(listener: (event: PlayerEvent) => void): () => void {
    for (const event of [...this.history, { kind: "storage", items: this.stored } as const, this.status()])
      listener(event);
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  screen(): Picture | undefined {
    return this.current?.run.screen();
  }

  script(): string {
    if (!this.current) return "";
    const { run, recording } = this.current;
    return recording.script(this.targetMicros, !run.ended && !run.session.blocked);
  }

  handleCommand(command: PlayerCommand): void {
    if (command.kind === "restart") this.rebuild();
    else if (command.kind === "pause" && this.phase === "running") this.phase = "paused";
    else if (command.kind === "resume" && this.phase === "paused") this.phase = "running";
    else if (command.kind === "input" && this.current && !this.current.run.session.report) {
      const { run, recording } = this.current;
      run.session.send([recording.add(command.step, run.session.board.clock.micros)]);
    }
    this.emit(this.status());
  }

  close(): void {
    for (const timer of this.timers) clearInterval(timer);
    this.current?.run.stop();
  }

  private rebuild(): void {
    this.showingInputErrors(() => {
      const { sources, build: choices, storage, engine } = this.options;
      const before = this.current;
      this.current = undefined;
      before?.run.stop();
      try {
        this.built = build(sources, { ...choices, onRead: (path) => this.watcher.add(path) });
      } finally {
        this.emitStart();
      }
      for (const warning of this.built.warnings) this.log("warning", warning.text);
      const print = (text: string): void => {
        this.printed = (this.printed + text).slice(-OUTPUT_CHARACTERS_PER_TICK);
      };
      const run = new DeviceRun(this.built, {
        storage,
        engine,
        streams: { print, printError: print, readInput: () => new Uint8Array(0) },
        onWarning: (warning) => this.log("warning", formatWarning(warning)),
      });
      run.session.board.panel.listen(() => this.picture++);
      this.current = { run, recording: new Recording(this.built.variant.device) };
      this.phase = "running";
    });
    this.targetMicros = 0;
    this.picture++;
    this.emit(this.status());
  }

  private emitStart(): void {
    const title = this.options.sources.map((path) => basename(resolve(path))).join(", ");
    const device = this.built?.variant.device;
    const { name = "", screen, keypad = [], touchArea, printedIcons } = device ?? {};
    this.history = [{ kind: "start", title, device: device && { name, screen, keypad, touchArea, printedIcons } }];
    this.printed = "";
    this.decoder = new StringDecoder();
    this.emit(this.history[0]);
  }

  private tick(): void {
    const elapsed = Math.min(performance.now() - this.lastTick, LONGEST_SLICE_MILLISECONDS);
    this.lastTick = performance.now();
    const run = this.current?.run;
    if (!run || this.phase !== "running") return;
    this.targetMicros += Math.round(elapsed * 1000);
    this.showingInputErrors(() => {
      run.session.advance(this.targetMicros);
      this.flushOutput();
      if (!run.session.report) return;
      this.showStorage();
      const { fault, exitCode } = run.stop();
      this.phase = fault ? "fault" : "ended";
      if (fault) this.log("error", formatFault(fault));
      else this.log("note", `The add-in has ended${exitCode === null ? "" : ` with status ${exitCode}`}.`);
    });
    this.emit(this.status());
  }

  /**
   * Shows an `InputError`, such as a compile error or a full disk, on the page. The player then waits for a rebuild.
   */
  private showingInputErrors(action: () => void): void {
    try {
      action();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.phase = "broken";
      this.log("error", error.message);
    }
  }

  private showStorage(): void {
    const items =
      this.current?.run
        .items()
        .slice(0, SHOWN_ITEMS)
        .map(([name, size]) => ({ name, size })) ?? [];
    if (isDeepStrictEqual(items, this.stored)) return;
    this.stored = items;
    this.emit({ kind: "storage", items });
  }

  private flushOutput(): void {
    const text = this.decoder.write(Buffer.from(this.printed, "latin1"));
    this.printed = "";
    if (text !== "") this.log("output", text);
  }

  private log(kind: LogEntry["kind"], text: string): void {
    if (kind !== "output") this.flushOutput();
    const event: PlayerEvent = { kind: "log", entry: { kind, text: kind === "output" ? text : text.trimEnd() } };
    if (this.history.push(event) > KEPT_LOG_ENTRIES) this.history.splice(1, 1);
    this.emit(event);
  }

  private status(): PlayerEvent {
    const { phase, picture, current } = this;
    const [deviceMicros, frames] = [current?.run.deviceMicros ?? 0, current?.run.session.board.panel.frames ?? 0];
    return { kind: "status", phase, deviceMicros, frames, realMilliseconds: this.lastTick, picture };
  }

  private emit(event: PlayerEvent): void {
    for (const listener of this.listeners) listener(event);
  }
}
