import { expect, test } from "vitest";
import { createMemoryStore } from "../../../runtime/storage/memory-store.ts";
import { runC } from "../../support/run.ts";

test("the C library spells names in UTF-8, and takes other bytes as Latin-1", () => {
  const store = createMemoryStore();
  for (const name of ["é一", "ü"]) store.createFile([name]);
  const run = runC(
    String.raw`#include <dirent.h>
    #include <stdio.h>
    int main(void) { printf("%d %d %s", !!fopen("é一", "r"), !!fopen("\xfc", "r"), readdir(opendir("/"))->d_name); }`,
    { store },
  );
  expect(Buffer.from(run.stdout, "latin1").toString()).toBe("1 1 é一");
});
