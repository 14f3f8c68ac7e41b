/** Past any of these a program is refused, so that no input can exhaust the host. They are far above real use. */
export const LIMITS = {
  /** Bytes in one source file and all that it includes. */
  sourceSize: 32 * 1024 * 1024,
  /** Tokens in one source file after preprocessing. */
  tokenCount: 5_000_000,
  /** Levels of brackets, statements, declarators or macro arguments. */
  nestingDepth: 256,
  includeDepth: 200,
  /** Tokens that macro expansion may consume and produce in one source file. */
  macroExpansion: 10_000_000,
  /** Values in one initialiser. Only range designators can make more than `tokenCount` has room to list. */
  initialiserValues: 2_500_000,
  /** Pointers, arrays, functions and parameters in one type, with its typedefs spelled out. */
  typeParts: 10_000,
  /** Bytes in one object or type. */
  objectSize: 256 * 1024 * 1024,
} as const;
