import { mkdirSync, writeFileSync } from "node:fs";
import { posix } from "node:path";
import { describe, expect, test } from "vitest";
import { build } from "../../host/build/build.ts";
import { Makefile } from "../../project/make/makefile.ts";
import { readPrizmProject } from "../../project/sdks/prizm-sdk.ts";
import { scratchFolder } from "../host/storage/scratch.ts";
import { runBuild } from "../support/run.ts";

function folderWith(files: Record<string, string>) {
  const folder = scratchFolder().replaceAll("\\", "/");
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(posix.dirname(posix.join(folder, name)), { recursive: true });
    writeFileSync(posix.join(folder, name), text);
  }
  return folder;
}

function read(files: Record<string, string>) {
  const folder = folderWith(files);
  const project = readPrizmProject(folder, undefined);
  const relative = (paths: readonly string[]) => paths.map((path) => posix.relative(folder, path));
  return (
    project && { ...project, sources: relative(project.sources), includeFolders: relative(project.includeFolders) }
  );
}

const RULES = "include $(FXCGSDK)/toolchain/prizm_rules\n";

describe("a makefile", () => {
  test.each([
    ["B = $(A)\nA = late\nX := $(B)\nA = later", "late"],
    ["X ?= a\nX ?= b\nX += c \\\n  d # e", "a c d"],
    ["ifeq ($(strip $(U)),)\nX = a\nelse\nX = b\nendif", "a"],
    ["ifdef U\nX = a\nelse ifneq '1' '2'\nX = b\nelse\nX = c\nendif", "b"],
    ["S = a.c b.c\nX = $(S:.c=.o) $(patsubst %.c,o/%,$(filter-out a%,$(S)))", "a.o b.o o/b"],
    ["X = $(foreach d,src src/*,$(notdir $(wildcard $(d)/*.c)))", "a.c b.c"],
    ["X = $(wildcard src/*.[cC] src/[b-z].c) $(shell find src -name '[b-z].c')", "src/a.c src/deep/b.c"],
    ["X = $(shell find src -name '*.c') $(shell touch ran)", "src/a.c src/deep/b.c"],
  ])("%j gives %j", (text, value) => {
    const folder = folderWith({ Makefile: text, "src/a.c": "", "src/deep/b.c": "" });
    expect(Makefile.find(folder)?.words("X").join(" ")).toBe(value);
  });

  test("with a variable that refers to itself is an error", () => {
    expect(() => Makefile.find(folderWith({ Makefile: "X = $(X) a" }))?.words("X")).toThrow(/X refers to itself/);
  });
});

describe("a PrizmSDK project", () => {
  test("warns of a library that is not the SDK's", () => {
    const project = read({ Makefile: `${RULES}LIBS := -lc -lfxcg -lSDL -lgcc`, "src/a.c": "" });
    expect(project?.warnings).toEqual([expect.stringContaining("links the library SDL")]);
  });

  test("has every source of its SOURCES folders, with its flags", () => {
    const project = read({
      Makefile: `${RULES}SOURCES := src $(wildcard src/*)\nINCLUDES := inc\nCFLAGS = -Os -DA -DB=\\"b\\" -Isdk -I$(FXCGSDK)/include`,
      ...{ "src/a.c": "", "src/ui/b.cpp": "", "tools/c.c": "", "inc/a.h": "", "sdk/fxcg/display.h": "" },
    });
    expect(project).toMatchObject({
      device: "prizm",
      sources: ["src/a.c", "src/ui/b.cpp"],
      includeFolders: ["inc", ""],
      macros: { A: "1", B: '"b"' },
    });
  });

  test("written by hand has only the objects that it names", () => {
    expect(read({ Makefile: "MKG3A=mkg3a\nOBJECTS=src/a.o", "src/a.c": "", "src/b.c": "" })?.sources).toEqual([
      "src/a.c",
    ]);
  });

  test("is not one of gint's, and needs a source", () => {
    expect(read({ Makefile: "LIBS = -lgint-cg\nall:\n\tmkg3a", "src/a.c": "" })).toBeUndefined();
    expect(() => read({ Makefile: RULES })).toThrow(/names no C or C\+\+ source/);
  });

  test("runs its assembly stubs and register routines", () => {
    const folder = folderWith({
      Makefile: `${RULES}SOURCES := src`,
      "src/stubs.S": `#include <asm.h>
        SYSCALL(_decimal, 0x1170)
        SYSCALL(_mystery, 0x7777)
        .global _ticks
        _ticks: mov.l gate, r2 ! the OS
          mov.l 1f, r0
          jmp @r2
          nop
        1: .long 0x02C1
        gate: .long 0x80020070
        .global _spin
        _spin: bra _spin`,
      "src/main.c": String.raw`#include <stdio.h>
        void decimal(int, char *), mystery(void); int ticks(void);
        void *GetVRAMAddress() {
          __asm__("mov.l a, r2\n mov.l b, r0\n jmp @r2\n nop\n"
                  "a: .long 0x80020070\n b: .long 0x01E6");
        }
        int poke(int *where, int value) { asm("shll8 r5\n\t" "add #-1, r5; mov r5, r0; rts; mov.l r5, @r4"); }
        int main(void) {
          char text[8]; int stored; decimal(-42, text);
          printf("%s %d %x %d", text, ticks() / 128, (unsigned)GetVRAMAddress(), poke(&stored, 2));
          printf(" %d", stored);
          mystery();
        }`,
    });
    const { stdout, report } = runBuild(build([folder], {}));
    expect(stdout).toBe("-42 43200 a8000000 511 511");
    expect(report.fault?.message).toContain("syscall 0x7777");
    expect(report.fault?.backtrace.at(-1)).toMatchObject({ function: "main", line: 12 });
    expect(readPrizmProject(folder, undefined)?.warnings).toEqual([expect.stringContaining("stubs.S is assembly")]);
  });
});
