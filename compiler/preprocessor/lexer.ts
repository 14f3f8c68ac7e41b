// Splits text into preprocessing tokens. White space, comments and the commonest tokens are read here, and moo matches
// the rest. No other file uses moo. This one relies on two members that moo does not document, so the version is
// pinned, and test/compiler/libraries/moo.test.ts checks each assumption:
// - `next` matches at `index`, which may be assigned, so moo never sees the text that is skipped.
// - `clone` gives a lexer with the same compiled rules, and with a text and an index of its own.

import moo from "moo";
import { TRAIL_BACKSLASH } from "../source/encoding.ts";
import type { Position, Reporter } from "../source/position.ts";
import type { Token } from "./token.ts";

/** A token with the flags that only the preprocessor needs. */
export interface PreprocessingToken extends Token {
  readonly flags: number;
}

export const SPACE_BEFORE = 1;
export const STARTS_LINE = 2;
/** A macro's name that was met inside its own expansion, and so is never replaced ("painted blue"). */
export const NEVER_EXPAND = 4;

/** Every token is made here, so that V8 gives them all one hidden class. */
export function makeToken(kind: Token["kind"], text: string, position: Position, flags: number): PreprocessingToken {
  return { kind, text, position, flags };
}

/** The tokens' text, with one space wherever there was any. */
export function spell(tokens: readonly PreprocessingToken[]): string {
  return tokens.map((token, index) => (index > 0 && token.flags & SPACE_BEFORE ? " " : "") + token.text).join("");
}

/** An ordinary string literal with these contents. */
export function quote(text: string): string {
  return `"${text.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n")}"`;
}

/** Undoes the escapes of quotes and backslashes, and drops any prefix. */
export function unquote(literal: string): string {
  return literal.slice(literal.indexOf('"') + 1, -1).replace(/\\(["\\])/g, "$1");
}

const DIGRAPHS: Readonly<Record<string, string>> = {
  "<:": "[",
  ":>": "]",
  "<%": "{",
  "%>": "}",
  "%:": "#",
  "%:%:": "##",
};

/** A moo lexer, with the members that its typings leave out. */
interface Scanner extends moo.Lexer {
  index: number;
  clone(): Scanner;
}

function compileRules(cplusplus: boolean): Scanner {
  const operators = /\.\.\.|<<=?|>>=?|->|\+\+|--|&&|\|\||##|[-+*/%&|^<>=!]=?|[.:#]/;
  return moo.compile({
    number: /\.?\d(?:[eEpP][-+]|'\w|[\w.])*/,
    rawString: /(?:u8|[uUL])?R"[^\s()\\"]{0,16}\(/,
    string: /(?:u8|[uUL])?"[^"\\\n]*(?:\\.[^"\\\n]*)*"/,
    character: /(?:u8|[uUL])?'[^'\\\n]*(?:\\.[^'\\\n]*)*'/,
    identifier: /(?:[\w$\x80-\u015c]+|\\u[\da-fA-F]{4}|\\U[\da-fA-F]{8})+/,
    digraph: /<:(?!:[^:>])|:>|<%|%>|%:%:|%:/,
    punctuator: cplusplus ? [/::|->\*|\.\*/, operators] : operators,
    // An unmatched quote takes the rest of its line. It is only an error if it reaches the parser.
    other: /["'].*|./,
  }) as Scanner;
}

const compiledRules = new Map<boolean, Scanner>();

/** Most tokens are one of these punctuators or a plain identifier, and matching those directly is faster than moo. */
const SIMPLE_PUNCTUATORS = "()[]{},;?~";
const PLAIN_NAME = /[A-Za-z_]\w*(?![\w$"'\\\x80-\u015c])/y;
const REST_OF_LINE = /(?:[^\n"'/]+|"(?:[^"\\\n]|\\.)*"?|'(?:[^'\\\n]|\\.)*'?|\/\*[\s\S]*?\*\/|\/\/.*|\/(?!\*))*/y;
const HEADER_NAME = /[ \t]*(<[^>\n]*>|"[^"\n]*")/y;

/** Splits one text into preprocessing tokens. */
export class Lexer {
  private readonly scanner: Scanner;
  /** The end of what has been read. */
  private offset = 0;
  private flags = STARTS_LINE;

  constructor(
    private readonly text: string,
    /** The position of the first character. */
    private readonly start: Position,
    cplusplus: boolean,
    private readonly reporter: Pick<Reporter, "fatal">,
  ) {
    const rules = compiledRules.get(cplusplus) ?? compileRules(cplusplus);
    compiledRules.set(cplusplus, rules);
    this.scanner = rules.clone().reset(text);
  }

  get position(): Position {
    return this.start + this.offset;
  }

  /** Undefined at the end of the text, or with `withinLine` at the end of the line. */
  next(withinLine = false): PreprocessingToken | undefined {
    if (!this.skipSpace(withinLine)) return undefined;
    const { offset, flags } = this;
    const position = this.start + offset;
    this.flags = 0;
    if (SIMPLE_PUNCTUATORS.includes(this.text[offset]))
      return makeToken("punctuator", this.text[this.offset++], position, flags);
    PLAIN_NAME.lastIndex = offset;
    if (PLAIN_NAME.test(this.text)) {
      this.offset = PLAIN_NAME.lastIndex;
      return makeToken("identifier", this.text.slice(offset, this.offset), position, flags);
    }
    const { type, text } = this.scan();
    this.offset += text.length;
    switch (type) {
      case "digraph":
        return makeToken("punctuator", DIGRAPHS[text], position, flags);
      case "rawString":
        return makeToken("string", this.readRawString(text, position), position, flags);
      case "string":
      case "character":
        return makeToken(type, text.replaceAll(TRAIL_BACKSLASH, "\\\\"), position, flags);
      default:
        return makeToken(type as Token["kind"], text, position, flags);
    }
  }

  restOfLine(): PreprocessingToken[] {
    const tokens: PreprocessingToken[] = [];
    for (let token = this.next(true); token; token = this.next(true)) tokens.push(token);
    return tokens;
  }

  /** Passes over the rest of the line without making tokens, and gives its text. */
  skipLine(): string {
    const start = this.offset;
    if (this.text[start] === "\n") return "";
    REST_OF_LINE.lastIndex = start;
    try {
      REST_OF_LINE.test(this.text);
    } catch {
      this.refuseLongLine();
    }
    this.offset = REST_OF_LINE.lastIndex;
    return this.text.slice(start, this.offset);
  }

  /** `<name>` or `"name"` as one token, in which backslashes and slashes mean nothing special. */
  headerName(): PreprocessingToken | undefined {
    HEADER_NAME.lastIndex = this.offset;
    const name = HEADER_NAME.exec(this.text)?.[1];
    if (name === undefined) return undefined;
    this.offset = HEADER_NAME.lastIndex;
    return makeToken("string", name, this.position - name.length, 0);
  }

  /** Passes white space and comments, and tells whether a token follows. */
  private skipSpace(withinLine: boolean): boolean {
    const { text } = this;
    while (this.offset < text.length) {
      const character = text[this.offset];
      if (character === "\n") {
        if (withinLine) return false;
        this.flags = STARTS_LINE;
        this.offset++;
      } else if (character <= " " && " \t\v\f\r\0".includes(character)) {
        this.offset++;
      } else if (character === "/" && text[this.offset + 1] === "/") {
        const end = text.indexOf("\n", this.offset);
        this.offset = end < 0 ? text.length : end;
      } else if (character === "/" && text[this.offset + 1] === "*") {
        this.offset += 2;
        this.readUntil("*/", this.position - 2, "comment");
      } else {
        return true;
      }
      this.flags |= SPACE_BEFORE;
    }
    return false;
  }

  private scan(): moo.Token {
    this.scanner.index = this.offset;
    try {
      return this.scanner.next() as moo.Token;
    } catch {
      return this.refuseLongLine();
    }
  }

  /** Some rule always matches, but the regular expression engine overflows its stack after millions of repeats. */
  private refuseLongLine(): never {
    return this.reporter.fatal(this.position, "this line is too long to read; split it into several");
  }

  /** Later stages see the ordinary literal with the same contents. */
  private readRawString(opening: string, position: Position): string {
    const [prefix, delimiter] = opening.slice(0, -1).split('R"');
    return prefix + quote(this.readUntil(`)${delimiter}"`, position, "raw string").replaceAll(TRAIL_BACKSLASH, "\\"));
  }

  private readUntil(closing: string, openedAt: Position, what: string): string {
    const end = this.text.indexOf(closing, this.offset);
    if (end < 0) this.reporter.fatal(openedAt, `unterminated ${what}: there is no closing '${closing}'`);
    const contents = this.text.slice(this.offset, end);
    this.offset = end + closing.length;
    return contents;
  }
}
