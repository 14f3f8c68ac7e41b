// The player's page, which runs in the browser and executes none of the add-in. It shows the server-sent events from
// `/events`, fetches `/screen` when a status event says that the picture has changed, and posts commands to `/command`.
// screen.ts and keypad.ts draw the device, and turn pointer and key events into steps of an input script.

import type { LogEntry, Phase, PlayerCommand, PlayerEvent, StoredItem } from "../protocol.ts";
import { byId, create } from "./dom.ts";
import { KeypadView } from "./keypad.ts";
import { ScreenView } from "./screen.ts";

type Status = Extract<PlayerEvent, { kind: "status" }>;

const PHASE_NAMES: Readonly<Record<Phase | "offline", string>> = {
  running: "running",
  paused: "paused",
  ended: "ended",
  fault: "fault",
  broken: "error",
  offline: "addin play has ended",
};
const KEPT_LOG_ENTRIES = 1000;
const METER_MILLISECONDS = 1000;

let sending: Promise<unknown> = Promise.resolve();
let phase: Phase | "offline" = "offline";
/** The status at the start of the interval over which the frame rate and the speed are measured. */
let intervalStart: Status | undefined;

/** One request at a time, so that a release cannot overtake its press. */
function send(command: PlayerCommand): void {
  sending = sending.then(() => fetch("/command", { method: "POST", body: JSON.stringify(command) })).catch(goOffline);
}

const sendStep = (step: string): void => send({ kind: "input", step });
const screen = new ScreenView(sendStep);
const keypad = new KeypadView(sendStep);

function showPhase(next: typeof phase): void {
  if (document.body.dataset.phase === next) return;
  phase = document.body.dataset.phase = next;
  byId("phase").textContent = byId("bezel").dataset.phase = PHASE_NAMES[next];
  byId("pause").textContent = next === "paused" ? "Resume" : "Pause";
  byId<HTMLButtonElement>("pause").disabled = next !== "running" && next !== "paused";
}

function goOffline(): void {
  showPhase("offline");
}

function showStatus(status: Status): void {
  showPhase(status.phase);
  screen.update(status.picture).catch(goOffline);
  byId("time").textContent = `${(status.deviceMicros / 1e6).toFixed(1)} s`;
  if (intervalStart?.phase === "running") {
    const elapsed = status.realMilliseconds - intervalStart.realMilliseconds;
    if (elapsed < METER_MILLISECONDS && status.phase === "running") return;
    if (elapsed >= METER_MILLISECONDS) {
      byId("rate").textContent = (((status.frames - intervalStart.frames) * 1000) / elapsed).toFixed(0);
      byId("speed").textContent = `${((status.deviceMicros - intervalStart.deviceMicros) / elapsed / 10).toFixed(0)}%`;
    }
  }
  intervalStart = status;
}

function showEntry({ kind, text }: LogEntry): void {
  const log = byId("log");
  const following = log.scrollHeight - log.scrollTop - log.clientHeight < 40;
  log.append(create(kind === "output" ? "span" : "div", kind, text));
  if (log.childElementCount > KEPT_LOG_ENTRIES) log.firstElementChild?.remove();
  if (following) log.scrollTop = log.scrollHeight;
}

function showStorage(items: readonly StoredItem[]): void {
  const rows = items.map(({ name, size }) => {
    const row = create("li", "");
    row.append(create("span", "", name), create("span", "note", size === undefined ? "" : `${size} B`));
    return row;
  });
  byId("storage").replaceChildren(...rows);
}

function receive(event: PlayerEvent): void {
  if (event.kind === "status") showStatus(event);
  else if (event.kind === "log") showEntry(event.entry);
  else if (event.kind === "storage") showStorage(event.items);
  else {
    document.title = `${event.title} · addin play`;
    byId("title").textContent = event.title;
    byId("log").replaceChildren();
    keypad.show(event.device?.keypad ?? []);
    screen.show(event.device);
    intervalStart = undefined;
  }
}

byId("pause").addEventListener("click", () => send({ kind: phase === "paused" ? "resume" : "pause" }));
byId("restart").addEventListener("click", () => send({ kind: "restart" }));
byId("screenshot").addEventListener("click", () => byId("screenshot").setAttribute("href", screen.toDataUrl()));
// A clicked control must not keep the focus, or Enter would activate it again instead of reaching the device.
for (const control of document.querySelectorAll<HTMLElement>("nav > *"))
  control.addEventListener("pointerup", () => control.blur());

const events = new EventSource("/events");
events.addEventListener("message", ({ data }) => receive(JSON.parse(data)));
events.addEventListener("error", goOffline);
