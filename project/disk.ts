// Every question that a build asks of the file system goes through `ask`. So the answers can be noted, and while they
// all hold, the same build would have the same result.

import { readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { getSystemErrorMap, isDeepStrictEqual } from "node:util";

/** The operating system's message for an error, without Node's error code. */
export function reasonOf(error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException;
  return (errno !== undefined && getSystemErrorMap().get(errno)?.[1]) || message;
}

interface Answers {
  /** The bytes, or the reason why they cannot be read. */
  contents: Uint8Array | string;
  kind: "file" | "folder" | undefined;
  realPath: string | undefined;
  entries: string[] | undefined;
  modified: number | undefined;
}

type Question = keyof Answers;
export type Observation = readonly [question: Question, path: string, answer: Answers[Question]];

function unlessFailing<Answer>(find: (path: string) => Answer): (path: string) => Answer | undefined {
  return (path) => {
    try {
      return find(path);
    } catch {
      return undefined;
    }
  };
}

const statusOf = unlessFailing((path) => statSync(path, { throwIfNoEntry: false }));

const QUESTIONS: { readonly [Name in Question]: (path: string) => Answers[Name] } = {
  contents(path) {
    try {
      return readFileSync(path);
    } catch (error) {
      return reasonOf(error);
    }
  },
  kind(path) {
    const status = statusOf(path);
    return status && (status.isDirectory() ? "folder" : "file");
  },
  // The other form of this call folds `..` before it looks at links.
  realPath: unlessFailing((path) => realpathSync.native(path)),
  entries: unlessFailing((path) => readdirSync(path).sort()),
  modified: (path) => statusOf(path)?.mtimeMs,
};

let observed: Map<string, Observation> | undefined;

export function ask<Name extends Question>(question: Name, path: string): Answers[Name] {
  const key = `${question} ${path}`;
  const observation = observed?.get(key) ?? [question, path, QUESTIONS[question](path)];
  observed?.set(key, observation);
  return observation[2] as Answers[Name];
}

/** Runs an action, and gives what it saw. Meanwhile each question is put only once, so the files stand still for it. */
export function observing<Result>(action: () => Result): [Result, Observation[]] {
  observed = new Map();
  try {
    return [action(), [...observed.values()]];
  } finally {
    observed = undefined;
  }
}

export function stillHolds([question, path, answer]: Observation): boolean {
  // Reading a pipe would take its bytes from the build that follows.
  if (question === "contents" && typeof answer !== "string" && !statusOf(path)?.isFile()) return false;
  return isDeepStrictEqual(QUESTIONS[question](path), answer);
}
