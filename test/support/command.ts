import { spawn, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { packagePath } from "../../host/package-files.ts";

const ADDIN = packagePath("dist/addin.cjs");

/** A folder of the current test's own, in which the built command runs. */
export function workspace(files: Record<string, string | Uint8Array> = {}) {
  const folder = mkdtempSync(join(tmpdir(), "addin test "));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name: string) => join(folder, name);
  const write = (name: string, contents: string | Uint8Array) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), contents);
  };
  for (const [name, contents] of Object.entries(files)) write(name, contents);
  return {
    path,
    write,
    read: (name: string) => readFileSync(path(name)),
    json: (name: string) => JSON.parse(readFileSync(path(name), "utf8")),
    addin: (words: string[], input = "") =>
      spawnSync(process.execPath, [ADDIN, ...words], { cwd: folder, input, encoding: "utf8" }),
    /** Starts the command, and waits until one of its streams matches. */
    async spawn(words: string[], ready: RegExp) {
      const child = spawn(process.execPath, [ADDIN, ...words], { cwd: folder });
      const closed = new Promise((resolve) => child.on("close", resolve));
      onTestFinished(async () => {
        child.kill("SIGKILL");
        await closed;
      });
      let seen = "";
      const match = await new Promise<RegExpExecArray>((resolve, reject) => {
        void closed.then(() => reject(new Error(`the command ended: ${seen}`)));
        for (const stream of [child.stdout, child.stderr])
          stream.on("data", (chunk) => {
            seen += chunk;
            const found = ready.exec(seen);
            if (found) resolve(found);
          });
      });
      /** Presses Ctrl-C, and gives the exit status. */
      const interrupt = () => child.kill("SIGINT") && closed;
      const kill = () => child.kill("SIGKILL") && closed;
      return { match, interrupt, kill };
    },
  };
}

/** Counts presses of EXE on the screen and in a file, and prints each count. EXIT leaves, and DEL crashes. */
export const COUNTER = `#include <gint/display-fx.h>
#include <gint/display.h>
#include <gint/keyboard.h>
#include <stdio.h>
int main(void) {
  for (int count = 0;;) {
    dclear(C_WHITE);
    dprint(1, 1, C_BLACK, "count %d", count);
    dupdate();
    int key = getkey().key;
    if (key == KEY_EXIT) return 7;
    if (key == KEY_DEL) *(volatile int *)0 = 1;
    if (key != KEY_EXE) continue;
    printf("<b>%d</b>\\n", ++count);
    FILE *file = fopen("count.txt", "w");
    fprintf(file, "%d", count);
    fclose(file);
  }
}
`;
