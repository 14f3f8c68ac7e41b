import { expect, test } from "vitest";
import { expand, run } from "../preprocessor/support.ts";

const CLEAN = '#define A \\\n  1 // one\nA "\u00e9" __LINE__\n';
const utf16 = (text: string) => Buffer.from(text, "utf16le");

test.each<[string, Uint8Array]>([
  ["UTF-8", Buffer.from(CLEAN)],
  ["CRLF", Buffer.from(CLEAN.replaceAll("\n", "\r\n"))],
  ["CRLF converted twice", Buffer.from(CLEAN.replaceAll("\n", "\r\r\n"))],
  ["CR", Buffer.from(CLEAN.replaceAll("\n", "\r"))],
  ["a byte-order mark", Buffer.from(`\ufeff${CLEAN}`)],
  ["UTF-16", utf16(`\ufeff${CLEAN.replaceAll("\n", "\r\n")}`)],
  ["big-endian UTF-16", utf16(`\ufeff${CLEAN}`).swap16()],
  ["UTF-16 without a mark", utf16(CLEAN)],
  ["big-endian UTF-16 without a mark", utf16(CLEAN).swap16()],
  ["Ctrl-Z and leftovers", Buffer.from(`${CLEAN}\x1aleft over`)],
  ["Ctrl-Z on the last line", Buffer.from(`${CLEAN.trimEnd()}\x1a\x1a`)],
  ["no final newline", Buffer.from(CLEAN.trimEnd())],
])("a file with %s reads as a clean one", (_, bytes) => expect(expand(bytes)).toBe('1 "\xc3\xa9" 3'));

test("literals keep Latin-1 bytes, the escapes after them and a Ctrl-Z", () => {
  const source = '"caf\xe9\\n" "don\x92t\x1a" x';
  expect(expand(source)).toBe(source);
});

test("the second byte of a Shift-JIS character is no backslash", () => {
  expect(expand('// \x8b\x40\x94\x5c\na "\x95\x5c" "\x83\x5c\\n"')).toBe('a "\x95\\\\" "\x83\\\\\\n"');
});

test("messages show the line decoded, and count columns in characters", () => {
  const excerpt = (comment: string) => run(`/* ${comment} */ #error`).reporter.list[0].text;
  expect(excerpt("\xe9")).toBe("main.c:1:10: error: #error\n    1 | /* \u00e9 */ #error\n      |          ^");
  expect(excerpt("\xc3\xa9")).toBe(excerpt("\xe9"));
  expect(excerpt("\x95\x5c")).toBe("main.c:1:10: error: #error\n    1 | /* \u8868 */ #error\n      |           ^");
});
