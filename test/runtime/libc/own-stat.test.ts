import { expect, test } from "vitest";
import { runC } from "../../support/run.ts";

test("stat fills the C library's struct on a device whose SDK has another of that name", () => {
  const source = `#include <stdio.h>
    #include <sys/stat.h>
    int main(void) {
      struct stat status;
      FILE *file = fopen("a", "w");
      fputs("abc", file);
      fclose(file);
      int result = stat("a", &status);
      printf("%d %d %d", result, (int)status.st_size, S_ISREG(status.st_mode));
    }`;
  expect(runC(source, { device: "classpad2" }).stdout).toBe("0 3 1");
});
