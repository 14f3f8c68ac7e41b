import moo from "moo";
import { TRAIL_BACKSLASH } from "../source/encoding.ts";
import type { Position, Reporter } from "../source/position.ts";
import type { Token } from "./token.ts";

/** A token with what only the preprocessor needs to know about it. */
export interface PreprocessingToken extends Token {
  readonly flags: number;
}

export const SPACE_BEFORE = 1;
export const STARTS_LINE = 2;
/** A macro's name that was met inside its own expansion, and so is never replaced. */
export const NEVER_EXPAND = 4;

/** Every token is made here, so that they all have one shape. */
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

function compileRules(cplusplus: boolean): moo.Lexer {
  const operators = /\.\.\.|<<=?|>>=?|->|\+\+|--|&&|\|\||##|[-+*/%&|^<>=!]=?|[.:#]/;
  return moo.compile({
    // moo finds single characters by table, without its regular expression, as long as they come first.
    single: ["(", ")", "[", "]", "{", "}", ",", ";", "?", "~"],
    space: [{ match: " " }, { match: /[\t\v\f\0]+|\/\/.*/ }],
    newline: { match: /\n[ \t]*/, lineBreaks: true },
    number: /\.?\d(?:[eEpP][-+]|'\w|[\w.])*/,
    rawString: /(?:u8|[uUL])?R"[^\s()\\"]{0,16}\(/,
    string: /(?:u8|[uUL])?"[^"\\\n]*(?:\\.[^"\\\n]*)*"/,
    character: /(?:u8|[uUL])?'[^'\\\n]*(?:\\.[^'\\\n]*)*'/,
    identifier: /(?:[\w$\x80-\u015c]+|\\u[\da-fA-F]{4}|\\U[\da-fA-F]{8})+/,
    comment: /\/\*/,
    digraph: /<:(?!:[^:>])|:>|<%|%>|%:%:|%:/,
    punctuator: cplusplus ? [/::|->\*|\.\*/, operators] : operators,
    // An unmatched quote takes the rest of its line. It is only an error if it reaches the parser.
    other: /["'].*|./,
  });
}

const compiledRules = new Map<boolean, moo.Lexer>();

const REST_OF_LINE = /(?:[^\n"'/]+|"(?:[^"\\\n]|\\.)*"?|'(?:[^'\\\n]|\\.)*'?|\/\*[\s\S]*?\*\/|\/\/.*|\/(?!\*))*/y;
const HEADER_NAME = /[ \t]*(<[^>\n]*>|"[^"\n]*")/y;

/** Splits one text into preprocessing tokens. */
export class Lexer {
  private readonly scanner: moo.Lexer;
  /** Where the scanner's input starts in the text. */
  private origin = 0;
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
    this.scanner = (rules as moo.Lexer & { clone(): moo.Lexer }).clone().reset(text);
  }

  get position(): Position {
    return this.start + this.offset;
  }

  /** Undefined at the end of the text, or with `withinLine` at the end of the line. */
  next(withinLine = false): PreprocessingToken | undefined {
    for (;;) {
      if (withinLine && this.text[this.offset] === "\n") return undefined;
      const match = this.scan();
      if (!match) return undefined;
      const position = this.start + this.origin + match.offset;
      let text = match.text;
      let kind: Token["kind"] = "punctuator";
      this.offset += text.length;
      switch (match.type) {
        case "space":
          this.flags |= SPACE_BEFORE;
          continue;
        case "newline":
          this.flags = STARTS_LINE | SPACE_BEFORE;
          continue;
        case "comment":
          this.readUntil("*/", position, "comment");
          this.flags |= SPACE_BEFORE;
          continue;
        case "single":
          break;
        case "digraph":
          text = DIGRAPHS[text];
          break;
        case "rawString":
          kind = "string";
          text = this.readRawString(text, position);
          break;
        case "string":
        case "character":
          kind = match.type;
          text = text.replaceAll(TRAIL_BACKSLASH, "\\\\");
          break;
        default:
          kind = match.type as Token["kind"];
      }
      const token = makeToken(kind, text, position, this.flags);
      this.flags = 0;
      return token;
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
    this.seek(REST_OF_LINE.lastIndex);
    return this.text.slice(start, this.offset);
  }

  /** `<name>` or `"name"` as one token, in which backslashes and slashes mean nothing special. */
  headerName(): PreprocessingToken | undefined {
    HEADER_NAME.lastIndex = this.offset;
    const name = HEADER_NAME.exec(this.text)?.[1];
    if (name === undefined) return undefined;
    this.seek(HEADER_NAME.lastIndex);
    return makeToken("string", name, this.position - name.length, 0);
  }

  private scan(): moo.Token | undefined {
    try {
      return this.scanner.next();
    } catch {
      return this.refuseLongLine();
    }
  }

  /** Every text matches some rule, but a regular expression runs out of room after millions of repeats. */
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
    this.seek(end + closing.length);
    return contents;
  }

  private seek(offset: number): void {
    this.origin = offset;
    this.offset = offset;
    this.scanner.reset(this.text.slice(offset));
  }
}
