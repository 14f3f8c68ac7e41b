const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const CONTROL_Z = 0x1a;

/** Removes a byte-order mark and a DOS end-of-file mark, and converts UTF-16 to UTF-8 and line ends to `\n`. */
export function normaliseText(bytes: Uint8Array): Uint8Array {
  const encoding = detectUtf16(bytes);
  let text = encoding ? new TextEncoder().encode(new TextDecoder(encoding).decode(bytes)) : bytes;
  if (text[0] === 0xef && text[1] === 0xbb && text[2] === 0xbf) text = text.subarray(3);
  return cutAtControlZ(normaliseLineEnds(text));
}

/** Without a byte-order mark, UTF-16 is recognised by the zero byte in every ASCII character. */
function detectUtf16(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const sample = bytes.subarray(0, 1024);
  if (!sample.includes(0)) return undefined;
  let balance = 0;
  for (let index = 0; index + 1 < sample.length; index += 2) {
    balance += Number(sample[index + 1] === 0) - Number(sample[index] === 0);
  }
  if (Math.abs(balance) <= sample.length / 8) return undefined;
  return balance > 0 ? "utf-16le" : "utf-16be";
}

function normaliseLineEnds(bytes: Uint8Array): Uint8Array {
  if (!bytes.includes(CARRIAGE_RETURN)) return bytes;
  const result = new Uint8Array(bytes.length);
  let size = 0;
  for (let index = 0; index < bytes.length; index++) {
    if (bytes[index] !== CARRIAGE_RETURN) {
      result[size++] = bytes[index];
      continue;
    }
    // A file that was converted to CRLF twice has two returns before each line feed.
    if (bytes[index + 1] === CARRIAGE_RETURN && bytes[index + 2] === LINE_FEED) index++;
    if (bytes[index + 1] === LINE_FEED) index++;
    result[size++] = LINE_FEED;
  }
  return result.subarray(0, size);
}

/** Ctrl-Z ends a DOS file, but inside a line it may be a character of the device's font. */
function cutAtControlZ(bytes: Uint8Array): Uint8Array {
  let padding = bytes.length;
  while (padding > 0 && bytes[padding - 1] <= 0x20) padding--;
  for (let index = bytes.indexOf(CONTROL_Z); index >= 0; index = bytes.indexOf(CONTROL_Z, index + 1)) {
    if (index === 0 || index >= padding || bytes[index - 1] === LINE_FEED) return bytes.subarray(0, index);
  }
  return bytes;
}

/** A string with a character for each byte, which is how the compiler holds source text. */
export function bytesToText(bytes: Uint8Array): string {
  const chunkSize = 8192;
  const chunks: string[] = [];
  for (let start = 0; start < bytes.length; start += chunkSize) {
    chunks.push(Reflect.apply(String.fromCharCode, undefined, bytes.subarray(start, start + chunkSize)));
  }
  return chunks.join("");
}

/** The UTF-8 bytes of a host string, as source text. */
export function encodeText(text: string): string {
  return NOT_ASCII.test(text) ? bytesToText(new TextEncoder().encode(text)) : text;
}

const NOT_ASCII = /[\x80-\uffff]/;
const UTF8_SEQUENCES = /(?:[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})+/g;
const SHIFT_JIS_PAIRS = /[\x81-\x9f\xe0-\xfc][\x40-\x7e\x80-\xfc]/g;
/** Kana and common kanji start with bytes that Latin-1 lacks. Windows' curly quotes do too, but stand alone. */
const SHIFT_JIS_EVIDENCE = /[\x81-\x9f][\\\x80-\xfc]|[\x81-\x9f][\x40-\x7e][\x81-\x9f]/;

/** Source text for people to read. Bytes that are not UTF-8 are taken as Latin-1. */
export function decodeText(text: string, shiftJis = false): string {
  const decode = (encoding: string, part: string): string =>
    new TextDecoder(encoding).decode(Uint8Array.from(part, (character) => character.charCodeAt(0)));
  return shiftJis ? decode("shift_jis", text) : text.replace(UTF8_SEQUENCES, (part) => decode("utf-8", part));
}

export function isShiftJis(text: string): boolean {
  if (!NOT_ASCII.test(text) || !NOT_ASCII.test(text.replace(UTF8_SEQUENCES, ""))) return false;
  // What is left once the pairs are gone must be ASCII or half-width katakana.
  return SHIFT_JIS_EVIDENCE.test(text) && !/[\x80-\xa0\xe0-\xff]/.test(text.replace(SHIFT_JIS_PAIRS, ""));
}

/** Stands for a byte 0x5C that is the trail byte of a Shift-JIS character, and so is not a backslash. */
export const TRAIL_BACKSLASH = "\u015c";

export function hideTrailBackslashes(text: string): string {
  return text.replace(SHIFT_JIS_PAIRS, (pair) => (pair[1] === "\\" ? pair[0] + TRAIL_BACKSLASH : pair));
}
