import { existsSync } from "node:fs";
import { PNG } from "pngjs";
import { expect, test } from "vitest";
import { COUNTER, workspace } from "../../support/command.ts";

const HELLO = '#include <stdio.h>\nint main(void) { printf("%s %d\\n", WORD, getchar()); return 42; }\n';

test("a console program gets its macros, includes, input and status", () => {
  const { addin } = workspace({ "main.c": `#include <word.h>\n${HELLO}`, "my headers/word.h": "#define WORD GIVEN" });
  const { status, stdout, stderr } = addin(["run", "main.c", "-I", "my headers", "-D", 'GIVEN="hi"'], "A");
  expect({ status, stdout, stderr }).toEqual({ status: 42, stdout: "hi 65\n", stderr: "" });
});

test("a folder runs on the inferred device, and leaves its screen, report and storage", () => {
  const { addin, json, read } = workspace({ "game/main.c": COUNTER });
  const outputs = ["--screenshot", "out/end.png", "--scale", "3", "--report", "report.json", "--storage", "saves"];
  const { status, stdout } = addin([
    "run",
    "game",
    "--input",
    "press exe; screenshot one.png",
    "--input",
    "press EXE; press EXIT",
    ...outputs,
  ]);
  expect([status, stdout]).toEqual([0, "<b>1</b>\n<b>2</b>\n"]);
  expect(json("report.json")).toMatchObject({ end: "exit", exitCode: 7, frames: 3, screenText: ["count 2"] });
  expect(String(read("saves/count.txt"))).toBe("2");
  expect(PNG.sync.read(read("out/end.png"))).toMatchObject({ width: 384, height: 192 });
  expect(read("one.png").equals(read("out/end.png"))).toBe(false);
});

test("a plain folder leaves out the sources that another includes", () => {
  const { addin } = workspace({
    "p/MAIN.C": '#include "Part.c"\nint main(void) { return part; }',
    "p/part.c": "int part = 5;",
  });
  expect(addin(["run", "p"]).status).toBe(5);
});

test("an image runs as its source does, and disassembles", () => {
  const { addin, json } = workspace({ "main.c": COUNTER });
  expect(addin(["build", "main.c", "-o", "game.avm"]).status).toBe(0);
  for (const source of ["main.c", "game.avm"])
    addin(["run", source, "--input", "press EXE", "--report", `${source}.json`]);
  expect(json("game.avm.json")).toEqual(json("main.c.json"));
  expect(addin(["disasm", "game.avm"]).stdout).toMatch(/main[\s\S]*syscall/);
  expect(addin(["run", "game.avm", "--device", "pv"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("built for gint-fx"),
  });
});

test("a script saved as UTF-16 with CRLF works", () => {
  const { addin } = workspace({
    "main.c": COUNTER,
    "keys.txt": Buffer.from("\ufeffpress EXE\r\nexpect count 1\r\n", "utf16le"),
  });
  expect(addin(["run", "main.c", "--input-file", "keys.txt"])).toMatchObject({ status: 0, stdout: "<b>1</b>\n" });
});

test.each([
  [["run", "bad.c"], 1, /^bad\.c:1:25: error: .*'nothing'.*\n.*int main.*\n[ |]+\^/],
  [["run", "missing.c"], 1, /cannot read missing\.c: no such file/],
  [["run", "empty"], 1, /no C or C\+\+ source file in empty/],
  [["run", "junk.avm"], 1, /junk\.avm: .*image/],
  [["run", "main.c", "--input", "press NOPE"], 1, /no key 'NOPE'; its keys are F1/],
  [["run", "main.c", "--input", "expect absent"], 1, /the screen shows "count 0"/],
  [["run", "main.c", "--report", "main.c/report.json"], 1, /cannot write main\.c\/report\.json/],
  [["run", "main.c", "--input", "press DEL"], 70, /^fault: bad address.*\n +at main \(main\.c:12\)/],
  [["run", "main.c", "--device", "abacus"], 2, /unknown device 'abacus'; use console, /],
  [["run", "main.c", "--engine", "steam"], 2, /auto, interpreter, compiled/],
  [["run", "main.c", "--max-time", "5"], 2, /a number with a unit/],
  [["run", "main.c", "--set", "colour=red"], 2, /unknown setting 'colour'; this device has date/],
  [["run", "main.c", "--fast"], 2, /unknown option '--fast'[\s\S]*--max-time/],
  [["build", "main.c", "-o", "bad.c"], 2, /ends in \.avm/],
  [["run", "main.c", "--report", "bad.c"], 2, /bad\.c is named like a source file/],
  [["run", "main.c", "--input", "screenshot one.jpg"], 2, /one\.jpg would hold a \.png file/],
  [["run", "game.g3a"], 1, /game\.g3a is not source code/],
  [["fly"], 2, /unknown command 'fly'/],
])("%j ends with status %i and a plain message", (words, wanted, message) => {
  const files = {
    "main.c": COUNTER,
    "bad.c": "int main(void) { return nothing; }\n",
    "junk.avm": "junk",
    "game.g3a": Uint8Array.of(0xaa, 0xac, 0, 0, 0, 0xaf),
    "empty/notes.txt": "",
  };
  const { status, stdout, stderr } = workspace(files).addin(words);
  expect([status, stdout]).toEqual([wanted, ""]);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/\.[cm]?[jt]s:\d/);
});

test("Ctrl-C ends a run with its report and screenshot", async () => {
  const source = '#include <stdio.h>\nint main(void) { puts("spinning"); for (;;) {} }';
  const { spawn, json, read } = workspace({ "main.c": source });
  const words = [
    "run",
    "main.c",
    "--device",
    "pv",
    "--max-time",
    "9999min",
    "--report",
    "r.json",
    "--screenshot",
    "s.png",
  ];
  expect(await (await spawn(words, /spinning/)).interrupt()).toBe(130);
  expect([json("r.json").end, PNG.sync.read(read("s.png")).width]).toEqual(["interrupted", 160]);
});

test.runIf(existsSync("/dev/full"))("a recording that fills the disk is an error, after the other results", () => {
  const { addin, json } = workspace({ "main.c": COUNTER });
  const words = ["--input", "wait 2s; press EXE; press EXE; press EXE", "--record", "/dev/full", "--report", "r.json"];
  const { status, stderr } = addin(["run", "main.c", ...words]);
  expect([status === 0, json("r.json").screenText]).toEqual([false, ["count 3"]]);
  expect(stderr).toMatch(/cannot write \/dev\/full: .*space/);
});

test("a build that fails leaves an older recording alone", () => {
  const { addin, read } = workspace({ "main.c": `${COUNTER} }`, "run.gif": "older" });
  expect(addin(["run", "main.c", "--record", "run.gif"]).status).not.toBe(0);
  expect(read("run.gif").toString()).toBe("older");
});

test("a recording has a frame for each picture, and lasts as long as the run", () => {
  const { addin, read, json } = workspace({ "main.c": COUNTER });
  addin([
    "run",
    "main.c",
    "--input",
    "wait 1s; press EXE; press UP; wait 500ms",
    "--record",
    "run.gif",
    "--report",
    "r.json",
  ]);
  const gif = read("run.gif").toString("latin1");
  const delays = gif
    .split("\x21\xf9\x04")
    .slice(1)
    .map((control) => 10 * Buffer.from(control, "latin1").readUInt16LE(1));
  expect([gif.slice(0, 6), delays]).toEqual([
    "GIF89a",
    [1000, Math.round(json("r.json").deviceMicros / 2e4) * 20 - 1000],
  ]);
});

test("the tools work together", () => {
  const { addin, json } = workspace({ "main.c": COUNTER });
  const { status, stderr } = addin(["run", "main.c", "--input", "press EXE", "--profile", "--trace", "--check-memory"]);
  expect(status).toBe(0);
  expect(stderr).toMatch(/main\.c:15: .*fopen.*"count\.txt"[\s\S]*peak stack/);
  expect(json("addin.cpuprofile").nodes.map((node) => node.callFrame.functionName)).toContain("main");
});

test("devices lists keys and settings", () => {
  expect(workspace().addin(["devices"]).stdout).toMatch(
    /console:[\s\S]*gint-fx:[\s\S]*128 x 64[\s\S]*EXE[\s\S]*--set +date=/,
  );
});
