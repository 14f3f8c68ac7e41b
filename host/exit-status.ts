/** The command's exit statuses. */
export const STATUS = {
  success: 0,
  /** A compile error, an unreadable input, or a failed script or test. */
  failure: 1,
  usage: 2,
  fault: 70,
  interrupted: 130,
  /** What a shell reports for a program that SIGPIPE ended. */
  outputClosed: 141,
} as const;
