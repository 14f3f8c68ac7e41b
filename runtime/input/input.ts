// `Input` holds the physical state of the keys and the pen, and tells its listeners of each change. Changes come from
// steps, which script.ts parses and script-runner.ts plays. A device calls `look` whenever the add-in reads its input,
// and a gesture waits for such a look before it begins, so that no press is lost while the add-in is busy.

import type { Key } from "./keypad.ts";

export type InputChange =
  | { readonly kind: "key"; readonly key: Key; readonly down: boolean }
  | { readonly kind: "pen"; readonly action: "down" | "move"; readonly x: number; readonly y: number }
  | { readonly kind: "pen"; readonly action: "up" };

/** The keys and the pen as they physically are. A device builds its queues and registers on this. */
export class Input {
  /** The codes of the keys that are down, oldest first. */
  readonly keysDown = new Set<number>();
  /** A lifted pen keeps its last position. */
  readonly pen = { down: false, x: 0, y: 0 };
  /** The script. A look means nothing to it unless it awaits one. */
  watcher: { readonly awaitsLook: boolean; looked(): void } | undefined;

  private readonly listeners: ((change: InputChange) => void)[] = [];

  /** The listener runs after the state has changed, either in an alarm or inside `look`. */
  listen(listener: (change: InputChange) => void): void {
    this.listeners.push(listener);
  }

  /**
   * A device calls this first in every blocking read, poll and read of the key matrix. A script step may begin inside
   * it, and that same read must then see the change, or a slow add-in would miss it.
   */
  look(): void {
    this.watcher?.looked();
  }

  /** What changes nothing, such as releasing a key that is up, is dropped. */
  apply(change: InputChange): void {
    if (change.kind === "key") {
      if (this.keysDown.has(change.key.code) === change.down) return;
      if (change.down) this.keysDown.add(change.key.code);
      else this.keysDown.delete(change.key.code);
    } else if (change.action === "up") {
      if (!this.pen.down) return;
      this.pen.down = false;
    } else {
      if (change.action === "down") this.apply({ kind: "pen", action: "up" });
      else if (!this.pen.down) return;
      Object.assign(this.pen, { down: true, x: change.x, y: change.y });
    }
    for (const listener of this.listeners) listener(change);
  }
}
