// The standard streams, written synchronously so that their order holds and a long run shows its output as it goes.
// What an add-in prints passes unchanged. Our own lines may quote its text, so control characters are masked in them.

import { readSync, writeSync } from "node:fs";
import { reasonOf } from "../../project/disk.ts";
import { InputError } from "../../vm/input-error.ts";
import { printable } from "../../vm/printable.ts";

const [STDIN, STDOUT, STDERR] = [0, 1, 2];
const NEWLINE = 10;
const BUFFER_CHARACTERS = 1 << 16;

/** The pipe on standard output was closed by its reader, such as `head`. */
export class OutputClosed extends Error {}

let buffered = "";
let progressShown = false;
/** Whether the last output left a line unfinished, which the progress line would erase. */
let lineBegun = false;

/** Repeats an operation on a descriptor that another program left in non-blocking mode. */
function blocking(operation: () => number): number {
  for (;;) {
    try {
      return operation();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

function write(descriptor: number, bytes: Uint8Array): void {
  try {
    for (let done = 0; done < bytes.length; ) done += blocking(() => writeSync(descriptor, bytes, done));
  } catch (error) {
    if (descriptor !== STDOUT) return;
    if ((error as NodeJS.ErrnoException).code === "EPIPE") throw new OutputClosed();
    throw new InputError(`cannot write to standard output: ${reasonOf(error)}`);
  }
}

export function clearProgress(): void {
  if (progressShown) write(STDERR, Buffer.from("\r\x1b[K"));
  progressShown = false;
}

function writeText(descriptor: number, bytes: Uint8Array): void {
  clearProgress();
  write(descriptor, bytes);
  if (bytes.length > 0) lineBegun = bytes.at(-1) !== NEWLINE;
}

export function flush(): void {
  if (buffered === "") return;
  const bytes = Buffer.from(buffered, "latin1");
  buffered = "";
  writeText(STDOUT, bytes);
}

/** The guest's output, with a character for each byte. */
export function printBytes(text: string): void {
  buffered += text;
  if (buffered.length >= BUFFER_CHARACTERS) flush();
}

export function printErrorBytes(text: string): void {
  try {
    flush();
  } finally {
    writeText(STDERR, Buffer.from(text, "latin1"));
  }
}

function bytesOfLine(line: string): string {
  return Buffer.from(`${printable(line)}\n`).toString("latin1");
}

/** Writes a line of a command's result to standard output. */
export function print(line: string): void {
  printBytes(bytesOfLine(line));
}

/** Writes a line of `addin`'s own messages to standard error. */
export function say(line: string): void {
  printErrorBytes(bytesOfLine(line));
}

/** A line that the next output replaces. It is shown on a terminal only. */
export function showProgress(line: string): void {
  if (!process.stderr.isTTY) return;
  flush();
  if (lineBegun && process.stdout.isTTY) return;
  write(
    STDERR,
    Buffer.from(
      `\r\x1b[K${printable(line)
        .replaceAll("\n", " ")
        .slice(0, (process.stderr.columns || 80) - 1)}`,
    ),
  );
  progressShown = true;
}

export function readInput(): Uint8Array {
  flush();
  const bytes = new Uint8Array(BUFFER_CHARACTERS);
  // A handler cannot run while this blocks, so Ctrl-C has its default effect meanwhile.
  const handlers = process.listeners("SIGINT");
  process.removeAllListeners("SIGINT");
  try {
    return bytes.subarray(
      0,
      blocking(() => readSync(STDIN, bytes)),
    );
  } catch {
    return new Uint8Array(0);
  } finally {
    for (const handler of handlers) process.on("SIGINT", handler);
  }
}
