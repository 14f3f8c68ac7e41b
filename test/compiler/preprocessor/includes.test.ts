import { expect, test } from "vitest";
import { languageOf } from "../../../compiler/preprocessor/preprocess.ts";
import type { Target } from "../../../compiler/target.ts";
import { expand, run } from "./support.ts";

const headers = { "a.h": "library", "sdk/display.h": "display", "sdk/all.h": '#include "display.h"\n#include "a.h"' };

test("quotes search the includer's folder, the include folders, then the library", () => {
  const options = { path: "src/main.c", includeFolders: ["inc"], headers };
  const source = '#include "a.h"\n#include <a.h>';
  expect(expand(source, { ...options, files: { "src/a.h": "own", "inc/a.h": "folder" } })).toBe("own folder");
  expect(expand(source, { ...options, files: { "src/a.h": "own" } })).toBe("own library");
  expect(expand(source, options)).toBe("library library");
});

test("library headers include only library headers", () => {
  expect(expand("#include <sdk/all.h>", { headers, files: { "a.h": "own" }, includeFolders: ["."] })).toBe(
    "display library",
  );
});

test("names may have the wrong case, backslashes and spaces", () => {
  const files = { "My Headers/Tiles.H": '#include "..\\top.h"', "TOP.H": "top" };
  expect(expand('#include "my headers\\tiles.h"\n#include <SDK\\Display.H>', { files, headers })).toBe("top display");
});

test("a header whose name differs only in case hides a library header from quotes alone", () => {
  const files = { "A.h": 'own\n#include "a.h"' };
  expect(expand('#include <a.h>\n#include "a.h"', { files, headers, includeFolders: ["."] })).toBe(
    "library own library",
  );
});

test("a path into a missing copy of the SDK finds the library's header", () => {
  expect(expand('#include "../../include/sdk/display.h"\n#include "C:\\SDK\\H\\A.H"', { headers })).toBe(
    "display library",
  );
  expect(run("#include <other/a.h>", { headers }).messages[0]).toContain("cannot find the header 'other/a.h'");
});

test("#include_next goes on from the next folder", () => {
  const files = { "one/a.h": "one\n#include_next <a.h>", "two/a.h": "two\n#include_next <a.h>" };
  expect(expand("#include <a.h>", { files, headers, includeFolders: ["one", "two"] })).toBe("one two library");
});

test("a macro may give the name", () => {
  expect(expand('#define H(x) <sdk/x.h>\n#define Q "a.h"\n#include H(display)\n#include Q', { headers })).toBe(
    "display library",
  );
});

test("a header is skipped only when #pragma once or a whole-file guard says so", () => {
  const files = {
    "once.h": "#pragma once\nonce",
    "guard.h": "#ifndef G\n#define G\nguard\n#endif",
    "tail.h": "#ifndef T\n#define T\n#endif\ntail",
    "else.h": "#ifndef E\n#define E\n#else\nelse\n#endif",
  };
  const all = Object.keys(files).map((name) => `#include "./${name}"\n#include "${name}"\n`);
  expect(expand(`${all.join("")}#undef G\n#include "guard.h"`, { files })).toBe("once guard tail tail else guard");
});

test("the prelude comes before an add-in's source but not a library's", () => {
  expect(expand("x", { headers, prelude: ["a.h"] })).toBe("library x");
  expect(expand("", { headers, prelude: ["a.h"], library: true, bytes: Buffer.from("x") })).toBe("x");
});

test("a missing header gets a suggestion, or the devices that have it", () => {
  expect(run("#include <sdk/dispaly.h>", { headers }).messages).toEqual([
    "main.c:1:10: error: cannot find the header 'sdk/dispaly.h'; did you mean 'sdk/display.h'?",
  ]);
  expect(run("#include <b.h>", { devicesWith: () => ["prizm"] }).messages[0]).toContain("another device: prizm");
});

test("a file's ending picks its language", () => {
  const languages = ["a.c", "A.C", "a.cpp", "a.CC", "a.cxx"].map((path) =>
    languageOf(path, { language: "lsi" } as Target),
  );
  expect(languages).toEqual(["lsi", "lsi", "c++", "c++", "c++"]);
});
