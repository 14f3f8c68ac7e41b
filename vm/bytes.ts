// Guest text is held as a string with a character for each byte.

/** Bounds the arguments of one call. */
const CHUNK = 4096;
const FEW = 4;

/** The text of the first `size` bytes, or of all. */
export function textOf(bytes: Uint8Array, size = bytes.length): string {
  let text = "";
  if (size <= FEW) for (let at = 0; at < size; at++) text += String.fromCharCode(bytes[at]);
  else
    for (let at = 0; at < size; at += CHUNK)
      text += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, Math.min(size, at + CHUNK)));
  return text;
}

export function bytesOf(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

/** Up to this many bytes, a loop is faster than making a view. */
const SHORT = 32;

export function reverse(bytes: Uint8Array, start: number, end: number): void {
  if (end - start > SHORT) bytes.subarray(start, end).reverse();
  else
    for (let low = start, high = end - 1; low < high; low++, high--) {
      const byte = bytes[low];
      bytes[low] = bytes[high];
      bytes[high] = byte;
    }
}
