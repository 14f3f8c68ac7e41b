import { readdirSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { workspace } from "../../support/command.ts";

/** Counts in both file systems, first the file and then the variable. */
const COUNTER = String.raw`#include <fxcg/file.h>
#include <stdio.h>
int main(void) {
  unsigned short path[16]; size_t size = 0; int copies[64], variable = 0, length;
  Bfile_StrToName_ncpy(path, "\\\\fls0\\count", 16);
  Bfile_CreateEntry_OS(path, CREATEMODE_FILE, &size);
  int file = Bfile_OpenFile_OS(path, READWRITE, 0);
  Bfile_ReadFile_OS(file, copies, sizeof copies, 0);
  MCSGetDlen2("", "count", &length); MCSGetData1(0, length, &variable);
  printf("%d %d %d\n", copies[0], copies[63], variable);
  for (int count = 1; FOR_EVER; count++) {
    for (int index = 0; index < 64; index++) copies[index] = count;
    Bfile_SeekFile_OS(file, 0); Bfile_WriteFile_OS(file, copies, sizeof copies);
    MCSOvwDat2("", "count", sizeof count, &count, 0);
    if (count == 500) puts("reached 500");
  }
}`;

test("the command refuses a second run, and after a kill gives the next one all that was written", async () => {
  const place = workspace({ "main.c": COUNTER });
  const words = ["run", "main.c", "--storage", "saves", "--max-time", "3600s"];
  const { kill } = await place.spawn([...words, "-DFOR_EVER"], /reached 500/);
  const second = place.addin([...words, "-DFOR_EVER=0"]);
  expect([second.status, second.stdout]).toEqual([1, ""]);
  expect(second.stderr).toContain("the storage folder saves is in use by another run");

  await kill();
  const [first, last, variable] = place
    .addin([...words, "-DFOR_EVER=0"])
    .stdout.split(" ")
    .map(Number);
  expect(variable).toBeGreaterThanOrEqual(500);
  expect([variable, variable + 1]).toContain(first);
  expect([last, place.read("saves/count").readInt32BE(0)]).toEqual([first, first]);
});

test("no path of a guest's leads out of the folder", () => {
  const place = workspace({ "outside/kept": "kept", "saves/dropped": "seen" });
  symlinkSync(place.path("outside"), place.path("saves/link"));
  const paths = [
    "../outside/kept",
    "a/../../outside/kept",
    "..\\outside\\kept",
    "link/kept",
    "link",
    place.path("outside/kept"),
  ];
  place.write(
    "main.c",
    `#include <stdio.h>
    const char *paths[] = { ${paths.map((path) => JSON.stringify(path))} };
    int main(void) {
      for (int i = 0; i < ${paths.length}; i++)
        printf("%d", !!fopen(paths[i], "r") + !!fopen(paths[i], "w") + !remove(paths[i]) + !rename("dropped", paths[i]));
      char text[8]; puts(fgets(text, sizeof text, fopen("/DROPPED", "r")));
    }`,
  );
  expect(place.addin(["run", "main.c", "--storage", "saves"]).stdout).toBe("000000seen\n");
  expect([readdirSync(place.path("outside")), String(place.read("outside/kept"))]).toEqual([["kept"], "kept"]);
});
