/** Something that the user gave cannot be used. The message is a whole explanation, shown without a stack trace. */
export class InputError extends Error {}

/** An option or setting is wrong, as opposed to the contents of a file. */
export class UsageError extends InputError {}
