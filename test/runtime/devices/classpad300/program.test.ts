import { expect, test } from "vitest";
import { runC } from "../../../support/run.ts";

const options = { device: "classpad300", name: "main.cpp" };

test("the entry point is PegAppInitialize, and main is a function like any other", () => {
  const source = `#include <stdio.h>
    #include "GaumerieLib.h"
    class PegPresentationManager {};
    extern "C" { void Bevt_Request_LaunchMenu(void); }
    extern "C" char *ExtensionGetLang(unsigned char) { return "name"; }
    void main() { puts(ExtensionGetLang(0)); }
    void PegAppInitialize(PegPresentationManager *manager) { main(); main(); Bevt_Request_LaunchMenu(); printf("%d", manager != 0); }`;
  const { stdout, report } = runC(source, options);
  expect([stdout, report.end]).toEqual(["name\nname\n1", "exit"]);
});

test.each(["main.cpp", "main.c"])("a %s that has only a main runs that", (name) => {
  expect(runC('#include <stdio.h>\nint main() { puts("main"); }', { ...options, name }).stdout).toBe("main\n");
});
