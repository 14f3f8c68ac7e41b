// Rewrites a condition that declares a variable, as in `if (T x = f())`.

import type * as syntax from "../../../syntax/syntax-tree.ts";
import { asExtension, type Extension, extension } from "../syntax/extensions.ts";

function prepared(condition: syntax.Expression): Extension<"prepared"> | undefined {
  const own = asExtension(condition);
  return own?.form === "prepared" ? own : undefined;
}

export function group(node: syntax.Statement, ...statements: syntax.Statement[]): syntax.Statement {
  return extension("group", node, { statements });
}

/** Moves what a condition declares to a statement of its own. */
export function hoistCondition(node: syntax.Statement): syntax.Statement {
  const { position } = node;
  if (node.kind === "if") {
    const { branches } = node;
    const index = branches.findIndex(({ condition }) => prepared(condition));
    if (index > 0)
      return { ...node, branches: branches.slice(0, index), otherwise: { ...node, branches: branches.slice(index) } };
    const first = prepared(branches[0].condition);
    return first
      ? group(node, first.initial, { ...node, branches: branches.with(0, { ...branches[0], condition: first.value }) })
      : node;
  }
  if (node.kind !== "while" && node.kind !== "switch") return node;
  const { condition, body } = node;
  const own = prepared(condition);
  if (!own) return node;
  if (node.kind === "switch") return group(node, own.initial, { ...node, condition: own.value });
  const turn: syntax.Statement = {
    kind: "if",
    branches: [{ condition, body }],
    otherwise: { kind: "break", position },
    position,
  };
  return { kind: "for", initial: { kind: "empty", position }, body: turn, position };
}
