// Casio's character set: ASCII, with signs of its own below and above. Codes without a sign show as a space.

const BELOW_ASCII = "             ↵  ¨´`ˆ˜   ◆|【】≀●⍾◢";
const ABOVE_ASCII = [
  "ÁÉÍÓÚÀÈÌÒÙÂÊÎÔÛ¡",
  "áéíóúàèìòùâêîôû¿",
  "ÄËÏÖÜÃÕÑĲÆÇÅØß¶¢",
  "äëïöüãõñĳæçåø£¥Ω",
  "ªº×÷±°²³µ½¼¾ƒ|₣←",
  "→√ §↑↕↓¯ÿ®«»©¤ðÐ",
  "ıþÞýÝ•¹€",
].join("");

/** Ends a line, in messages and in the editor. */
export const RETURN = "\r";
/** Splits the items of a record or a list. */
export const ITEM_TOP = "\xfe";

/** From a character for each byte to Unicode. */
export function decode(bytes: string): string {
  return bytes.replace(/[^ -~]/g, (character) => {
    const code = character.charCodeAt(0);
    return BELOW_ASCII[code] ?? ABOVE_ASCII[code - 0x80] ?? " ";
  });
}

/** The code of a character that the set has. */
export function encode(character: string): number {
  return character < "\x7f" ? character.charCodeAt(0) : 0x80 + ABOVE_ASCII.indexOf(character);
}
