import { bytesOf } from "../../../../vm/bytes.ts";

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

/** Codes outside those runs. The tokens that keys type are spelled out, as the line editor shows them. */
const SINGLES: Readonly<Record<number, string>> = {
  129: "sin ",
  130: "cos ",
  131: "tan ",
  133: "ln ",
  134: "√",
  135: "-",
  137: "+",
  139: "²",
  145: "asin ",
  146: "acos ",
  147: "atan ",
  149: "log ",
  153: "-",
  156: "°",
  165: "e^",
  168: "^",
  169: "×",
  181: "10^",
  185: "÷",
  187: "/",
  192: "Ans",
  205: "r",
  206: "θ",
  208: "π",
  216: " ",
  32576: "Mat ",
  32592: "i",
  32593: "List ",
  32595: "∞",
  58691: "Δ",
  58705: "Σ",
  58814: "±",
  58911: "ß",
  58951: "θ",
  58955: "μ",
  58959: "π",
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
  const code =
    character.length === 1 ? character.charCodeAt(0) : (character.charCodeAt(0) << 8) | character.charCodeAt(1);
  // After the lead byte 0xE7 comes ASCII in a smaller font.
  if ((code >= 0x20 && code < 0x7f) || (code >= 0xe720 && code < 0xe77f)) return String.fromCharCode(code & 0xff);
  const run = RUNS.find(([first, characters]) => code >= first && code < first + characters.length);
  return run ? run[1][code - run[0]] : (SINGLES[code] ?? UNKNOWN);
}

/** From the OS's character set to Unicode. */
export function decode(bytes: string): string {
  return /^[ -~]*$/.test(bytes) ? bytes : splitCharacters(bytes).map(decodeCharacter).join("");
}

/** From GB18030, which the OS prints on request. */
export function decodeChinese(bytes: string): string {
  return new TextDecoder("gb18030").decode(bytesOf(bytes));
}
