const SPECIAL = /\*+|\?|\[!?[^\]]+\]|[.+^${}()|[\]\\]/g;

/** A shell pattern with `*`, `?` and `[...]`, for a whole name. Letter case counts. */
export function globToRegExp(pattern: string): RegExp {
  const source = pattern.replace(SPECIAL, (part) => {
    if (part.startsWith("*")) return ".*";
    if (part === "?") return ".";
    return part.length === 1 ? `\\${part}` : part.replaceAll("\\", "\\\\").replace(/^\[!/, "[^");
  });
  try {
    return new RegExp(`^${source}$`, "s");
  } catch {
    // A reversed range, such as `[z-a]`, matches nothing.
    return /(?!)/;
  }
}
