const LEAD_BYTES = "\x7f\xe5\xe6\xe7\xf7\xf9";
const UNKNOWN = "\ufffd";

/** Runs of consecutive codes, by their first. */
const RUNS: readonly (readonly [first: number, characters: string])[] = [
  [0x0d, "←→E≤≠≥⇒"],
  [0xe501, "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖØÙÚÛÜÝ"],
  [0xe590, "¡¿€ƒ…''\"\""],
  [0xe5c0, "01²3456789"],
  [0xe5cd, "0120123456789"],
  [0xe601, "àáâãäåæçèéêëìíîïðñòóôõöøùúûüý"],
  [0xe690, "←→↑↓↔↕↖↗↘↙◀▶▲▼▶▶*[]○●□■◇◆☒·▲▲▼"],
];

/** Codes that stand alone. Those of the keys are spelled out, as the line editor shows them. */
const SINGLES: Readonly<Record<number, string>> = {
  0x81: "sin ",
  0x82: "cos ",
  0x83: "tan ",
  0x85: "ln ",
  0x86: "√",
  0x87: "-",
  0x89: "+",
  0x8b: "²",
  0x91: "asin ",
  0x92: "acos ",
  0x93: "atan ",
  0x95: "log ",
  0x99: "-",
  0x9c: "°",
  0xa5: "e^",
  0xa8: "^",
  0xa9: "×",
  0xb5: "10^",
  0xb9: "÷",
  0xbb: "/",
  0xc0: "Ans",
  0xcd: "r",
  0xce: "θ",
  0xd0: "π",
  0xd8: " ",
  0x7f40: "Mat ",
  0x7f50: "i",
  0x7f51: "List ",
  0x7f53: "∞",
  0xe543: "Δ",
  0xe551: "Σ",
  0xe5be: "±",
  0xe61f: "ß",
  0xe647: "θ",
  0xe64b: "μ",
  0xe64f: "π",
};

export function isLeadByte(byte: number): boolean {
  return LEAD_BYTES.includes(String.fromCharCode(byte & 0xff));
}

/** Cuts a string of bytes into characters of one or two. */
export function splitCharacters(bytes: string): string[] {
  const characters: string[] = [];
  for (let index = 0; index < bytes.length; ) {
    const size = isLeadByte(bytes.charCodeAt(index)) ? 2 : 1;
    characters.push(bytes.slice(index, index + size));
    index += size;
  }
  return characters;
}

export function encodeCharacter(code: number): string {
  return code > 0xff ? String.fromCharCode((code >> 8) & 0xff, code & 0xff) : String.fromCharCode(code);
}

function decodeCharacter(character: string): string {
  const code = character.length === 1 ? character.charCodeAt(0) : (character.charCodeAt(0) << 8) | character.charCodeAt(1);
  // 0xE7 leads a smaller copy of ASCII.
  if ((code >= 0x20 && code < 0x7f) || (code >= 0xe720 && code < 0xe77f)) return String.fromCharCode(code & 0xff);
  const run = RUNS.find(([first, characters]) => code >= first && code < first + characters.length);
  return run ? run[1][code - run[0]] : (SINGLES[code] ?? UNKNOWN);
}

/** From the OS's character set to Unicode. */
export function decode(bytes: string): string {
  return /^[ -~]*$/.test(bytes) ? bytes : splitCharacters(bytes).map(decodeCharacter).join("");
}
