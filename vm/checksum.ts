let table: Int32Array | undefined;

/** The CRC-32 of zlib and PNG. */
export function crc32(bytes: Uint8Array): number {
  table ??= Int32Array.from({ length: 256 }, (_, byte) => {
    let remainder = byte;
    for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
    return remainder;
  });
  let remainder = -1;
  for (let index = 0; index < bytes.length; index++)
    remainder = (remainder >>> 8) ^ table[(remainder ^ bytes[index]) & 0xff];
  return ~remainder >>> 0;
}
