import { closeSync, openSync, writeFileSync } from "node:fs";
import { reasonOf } from "../../project/disk.ts";
import { InputError } from "../../vm/input-error.ts";

/**
 * An output that is written during a run. The file is left alone until there is something to put in it. A failure must
 * not end the run and cost its other results, so it is reported by `close`.
 */
export class StreamedFile {
  private descriptor: number | undefined;
  private failure: string | undefined;

  constructor(private readonly path: string) {}

  write(bytes: Uint8Array): void {
    if (this.failure === undefined)
      this.attempt(() => {
        this.descriptor ??= openSync(this.path, "w");
        writeFileSync(this.descriptor, bytes);
      });
  }

  close(): void {
    const { descriptor } = this;
    if (descriptor !== undefined) this.attempt(() => closeSync(descriptor));
    if (this.failure !== undefined) throw new InputError(`cannot write ${this.path}: ${this.failure}`);
  }

  private attempt(action: () => void): void {
    try {
      action();
    } catch (error) {
      this.failure ??= reasonOf(error);
    }
  }
}
