import type { Path } from "./store.ts";

const MAX_PORTABLE_NAME = 255;
const MAX_PORTABLE_PATH = 800;

/** Where a storage folder keeps what is not a plain file. */
export const CONTROL_FOLDER = ".addin";

const UNPORTABLE_CHARACTER = /[^ -~]|[<>:"/\\|?*]|[. ]$|%(?=[0-9a-f]{2}|u[0-9a-f]{4})/gi;
const RESERVED_NAME = /^(con|prn|aux|nul|com\d|lpt\d|conin\$|conout\$) *(\.|$)/i;

/** Devices ignore the case of ASCII letters only. */
export function foldCase(name: string): string {
  return name.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

/** The name that a C string spells, with a character for each byte: as UTF-8 if it can be, else byte for byte. */
export function decodeName(bytes: string): string {
  if (!/[\x80-\xff]/.test(bytes)) return bytes;
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(
      Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)),
    );
  } catch {
    return bytes;
  }
}

/** A name in UTF-8, with a character for each byte. */
export function encodeName(name: string): string {
  return String.fromCharCode(...new TextEncoder().encode(name));
}

function escapeCharacter(character: string): string {
  const code = character.charCodeAt(0);
  const digits = code.toString(16).toUpperCase();
  return code < 0x100 ? `%${digits.padStart(2, "0")}` : `%u${digits.padStart(4, "0")}`;
}

/** A spelling of a guest's name that every host file system accepts and keeps as it is. */
export function toPortableName(name: string): string {
  const escaped = name.replace(UNPORTABLE_CHARACTER, escapeCharacter);
  const isReserved = RESERVED_NAME.test(escaped) || foldCase(escaped) === CONTROL_FOLDER;
  return isReserved ? escapeCharacter(escaped) + escaped.slice(1) : escaped;
}

/** A host name that `toPortableName` would not have written, such as `a%20b`, stands for itself. */
export function fromPortableName(hostName: string): string {
  const name = hostName.replace(/%(?:([0-9A-F]{2})|u([0-9A-F]{4}))/g, (_, byte?: string, unit?: string) =>
    String.fromCharCode(Number.parseInt(byte ?? unit ?? "", 16)),
  );
  return isName(name) && toPortableName(name) === hostName ? name : hostName;
}

function isName(name: string): boolean {
  return name !== "" && name !== "." && name !== ".." && !/[/\\\0]/.test(name);
}

/** The memory store has the same limits as a folder, so that an add-in behaves alike with either. */
export function isValidPath(path: Path): boolean {
  const portable = path.map(toPortableName);
  return (
    path.every(isName) &&
    portable.every((name) => name.length <= MAX_PORTABLE_NAME) &&
    portable.join("/").length <= MAX_PORTABLE_PATH
  );
}
