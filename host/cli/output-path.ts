import { extname } from "node:path";
import { checkWritable, isHeaderFile, isSourceFile } from "../../project/files.ts";
import { UsageError } from "../../runtime/usage-error.ts";

/**
 * Checks before a long run that its output can be written. A source file's name is refused, since an option whose value
 * was forgotten would take the next argument and overwrite it.
 */
export function checkOutput(path: string, extension?: string): void {
  if (isSourceFile(path) || isHeaderFile(path))
    throw new UsageError(`${path} is named like a source file, so it is not written over`);
  if (extension !== undefined && ![extension, ""].includes(extname(path).toLowerCase()))
    throw new UsageError(`${path} would hold a ${extension} file; give it that ending`);
  checkWritable(path);
}
