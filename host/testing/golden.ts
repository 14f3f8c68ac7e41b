import { rmSync } from "node:fs";
import { posix } from "node:path";
import pixelmatch from "pixelmatch";
import { kindOf } from "../../project/files.ts";
import { readPng } from "../../project/read-png.ts";
import type { Picture } from "../../runtime/display/panel.ts";
import { writePng } from "../pictures/png.ts";

/** A golden screenshot, which a run's last screen must equal. It need not exist yet. */
export class Golden {
  private readonly path: string;
  private readonly actualPath: string;
  private readonly differencePath: string;

  constructor(folder: string, runNumber: number) {
    const stem = posix.join(folder, "golden", `run-${runNumber}`);
    [this.path, this.actualPath, this.differencePath] = [`${stem}.png`, `${stem}.actual.png`, `${stem}.diff.png`];
  }

  get exists(): boolean {
    return kindOf(this.path) === "file";
  }

  update(picture: Picture): void {
    if (!this.exists || this.compare(picture) !== undefined) writePng(this.path, picture);
    this.removeFailurePictures();
  }

  /** Says what differs, after writing the pictures that show it. */
  compare(actual: Picture): string | undefined {
    this.removeFailurePictures();
    const { width, height, data: wanted } = readPng(this.path);
    if (width !== actual.width || height !== actual.height) {
      writePng(this.actualPath, actual);
      return `${this.path} is ${width} x ${height}, but the screen is ${actual.width} x ${actual.height}`;
    }
    const data = new Uint8Array(wanted.length);
    const count = pixelmatch(wanted, actual.data, data, width, height, { threshold: 0, includeAA: true });
    if (count === 0) return undefined;
    writePng(this.actualPath, actual);
    writePng(this.differencePath, { width, height, data });
    return `${count} pixels differ from ${this.path}; see ${this.differencePath}, and accept the change with --update`;
  }

  private removeFailurePictures(): void {
    for (const path of [this.actualPath, this.differencePath]) rmSync(path, { force: true });
  }
}
