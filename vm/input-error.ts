/** Something that the user gave cannot be used. The message is a whole explanation, shown without a stack trace. */
export class InputError extends Error {}
