import { expect, test } from "vitest";
import { startSession } from "../../../host/start-session.ts";
import { createMemoryStore } from "../../../runtime/storage/memory-store.ts";
import { buildC, runBuild, startBuild } from "../../support/run.ts";

test("a run that is made in the middle of another's printf does not disturb it", () => {
  const inner = buildC(`#include <stdio.h>\nint main(void) { printf("%d", 7); }`);
  const outer = buildC(`#include <stdio.h>\nint main(void) { printf("%d %y %d", 1, 2); }`);
  let outerText = "";
  let innerText = "";
  const session = startSession(outer, {
    store: createMemoryStore(),
    streams: { print: (text) => (outerText += text), printError() {}, readInput: () => new Uint8Array() },
    onWarning: () => (innerText += runBuild(inner).stdout),
  });
  session.advance(Infinity);
  expect([outerText, innerText]).toEqual(["1 %y 2", "7"]);
});

test("a printf conversion that one run enables is not enabled in another", () => {
  const start = (setUp: string) =>
    startBuild(
      buildC(
        `#include <stdio.h>
        #include <gint/clock.h>
        int main(void) { ${setUp} sleep_ms(100); printf("%.1D", 15); return 0; }`,
        { device: "gint-cg" },
      ),
    );
  const runs = [start("__printf_enable_fixed();"), start("")];
  for (const until of [50_000, Infinity]) for (const { session } of runs) session.advance(until);
  expect(runs.map(({ output }) => output.stdout)).toEqual(["1.5", "%.1D"]);
});
