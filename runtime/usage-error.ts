import { InputError } from "../vm/input-error.ts";

/** An option or setting is wrong, as opposed to the contents of a file. */
export class UsageError extends InputError {}
