import { parseScript } from "../runtime/input/script.ts";
import { formatFault } from "../runtime/run/messages.ts";
import type { Report } from "../runtime/run/report.ts";
import type { Session } from "../runtime/run/session.ts";
import { createMemoryStore } from "../runtime/storage/memory-store.ts";
import { type Store, StoreRefusal } from "../runtime/storage/store.ts";
import { DURATION_FORMS, parseDuration } from "../runtime/time/duration.ts";
import { UsageError } from "../runtime/usage-error.ts";
import { InputError } from "../vm/input-error.ts";
import { ENGINES } from "../vm/machine-api.ts";
import type { Picture, Run, StartOptions, Storage } from "./api.ts";
import type { Build } from "./build/built.ts";
import { type SessionChoices, startSession } from "./start-session.ts";
import { openFolderStore } from "./storage/folder-store.ts";
import { getItem, type Item, listItems, putItem } from "./storage/items.ts";
import { putFiles, putHints } from "./storage/put.ts";

function microsOf(time: string): number {
  const micros = parseDuration(String(time));
  if (micros === undefined) throw new UsageError(`'${time}' is not a time, which is ${DURATION_FORMS}`);
  return micros;
}

/** A session with its storage. The library hands this out as a `Run`; the command and the player use the rest too. */
export class DeviceRun implements Run {
  readonly session: Session;
  private readonly folder: string | undefined;
  /** Undefined once a storage folder has been closed. */
  private store: Store | undefined;
  private printed = "";

  constructor(
    private readonly build: Build,
    { storage, put = [], maxTime, stdin = "", ...choices }: StartOptions & Partial<Omit<SessionChoices, "store">>,
  ) {
    if (choices.engine !== undefined && !ENGINES.includes(choices.engine))
      throw new UsageError(`unknown engine '${choices.engine}'; use ${ENGINES.join(", ")}`);
    if (maxTime !== undefined) choices.maxMicros = microsOf(maxTime);
    const unread = [Buffer.from(stdin)];
    this.folder = storage;
    // The store warns as it opens, before there is a session to report it.
    const early: string[] = [];
    let warn = (message: string): void => void early.push(message);
    this.store =
      storage === undefined ? createMemoryStore() : openFolderStore(storage, { onWarning: (message) => warn(message) });
    const streams = choices.streams ?? {
      print: (text: string): void => {
        this.printed += text;
      },
      printError: (text: string): void => void process.stderr.write(text, "latin1"),
      readInput: (): Uint8Array => unread.pop() ?? new Uint8Array(0),
    };
    try {
      putFiles(this.store, [...put, ...build.data.put], storage);
      this.session = startSession(build, { ...choices, streams, store: this.store });
      warn = (message) => this.session.board.warn(message);
      early.forEach(warn);
      this.store.onMissing = putHints(build.data.projectFiles, warn);
    } catch (error) {
      this.release();
      throw error;
    }
  }

  get ended(): boolean {
    return this.session.report !== undefined;
  }

  get deviceMicros(): number {
    return Math.floor(this.session.board.clock.micros);
  }

  get output(): string {
    return Buffer.from(this.printed, "latin1").toString();
  }

  readonly storage: Storage = {
    list: () => this.items().map(([name]) => name),
    read: (name) =>
      this.withStore((store) => {
        try {
          return getItem(store, name);
        } catch (error) {
          if (error instanceof StoreRefusal) return undefined;
          throw error;
        }
      }),
    write: (name, bytes) => this.withStore((store) => putItem(store, name, bytes)),
  };

  send(script: string): void {
    const steps = parseScript(script, this.build.variant.device);
    const { report } = this.session;
    if (report) throw new InputError(`input cannot be sent, since the run has ended (${report.end})`);
    this.session.send(steps);
    this.runChecked(Infinity, () => this.session.scriptFinished);
  }

  advance(time: string): void {
    this.runChecked(this.deviceMicros + microsOf(time));
  }

  finish(): Report {
    this.session.closeInput();
    this.session.advance(Infinity);
    return this.stop();
  }

  stop(): Report {
    try {
      return this.session.interrupt();
    } finally {
      this.release();
    }
  }

  screen(): Picture {
    return this.session.board.panel.picture();
  }

  screenText(): string[] {
    return this.session.board.textLog.screenText();
  }

  items(): Item[] {
    return this.withStore(listItems);
  }

  private runChecked(untilMicros: number, enough?: () => boolean): void {
    this.session.advance(untilMicros, enough);
    const { report, failure } = this.session;
    if (report) this.release();
    if (report?.fault) throw new Error(formatFault(report.fault));
    if (failure !== undefined) throw new InputError(failure);
  }

  private release(): void {
    if (this.folder === undefined) return;
    const { store } = this;
    this.store = undefined;
    store?.close();
  }

  private withStore<Result>(use: (store: Store) => Result): Result {
    if (this.store) return use(this.store);
    const store = openFolderStore(this.folder ?? "");
    try {
      return use(store);
    } finally {
      store.close();
    }
  }
}
