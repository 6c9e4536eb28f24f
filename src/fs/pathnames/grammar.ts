import { createToken, EmbeddedActionsParser, type IToken, Lexer } from "chevrotain";
import { type NameParts, OMITTED, QUOTE, UNSPECIFIC } from "./namestring.ts";

export const MAX_NAMESTRING_LENGTH = 1000;

export class NamestringError extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

/** A namestring's words, still quoted, before they are given their roles. */
interface Words {
  hosts: string[];
  directory?: string[];
  /** Those between the dots of the file's own name. */
  fields: string[];
  version?: IToken;
}

function makeParser(): (text: string) => Words {
  const token = (name: string, pattern: RegExp) => createToken({ name, pattern, line_breaks: false });
  const [colon, semicolon, dot, hash] = [/:/, /;/, /\./, /#/].map((pattern, index) => token(`Mark${index}`, pattern));
  const [less, greater] = [token("Less", /</), token("Greater", />/)];
  const word = token("Word", /(?:≡[^]|[^:;.#<>≡\n\r])+/);
  const tokens = [colon, semicolon, dot, hash, less, greater, word];

  class NamestringParser extends EmbeddedActionsParser {
    constructor() {
      super(tokens);
      this.performSelfAnalysis();
    }

    private readonly dotted = this.RULE("dotted", (): string[] => {
      const fields = [this.OPTION(() => this.CONSUME(word).image) ?? ""];
      this.MANY(() => {
        this.CONSUME(dot);
        fields.push(this.OPTION1(() => this.CONSUME1(word).image) ?? "");
      });
      return fields;
    });

    // HOST: A.B; NAME.TYPE#VERSION, or as on TOPS-20, HOST:<A.B>NAME.TYPE.VERSION.
    readonly namestring = this.RULE("namestring", (): Words => {
      const words: Words = { hosts: [], fields: [] };
      this.MANY({
        GATE: () => this.LA(2).tokenType === colon,
        DEF: () => {
          words.hosts.push(this.CONSUME(word).image);
          this.CONSUME(colon);
        },
      });
      this.OPTION(() => {
        this.CONSUME(less);
        words.directory = this.SUBRULE(this.dotted);
        this.CONSUME(greater);
      });
      words.fields = this.SUBRULE1(this.dotted);
      this.MANY1(() => {
        this.CONSUME(semicolon);
        this.ACTION(() => (words.directory = [...(words.directory ?? []), ...words.fields]));
        words.fields = this.SUBRULE2(this.dotted);
      });
      this.OPTION1(() => {
        this.CONSUME(hash);
        words.version = this.OR(
          [word, less, greater].map((type, index) => ({ ALT: () => this.consume(index + 1, type) })),
        );
      });
      return words;
    });
  }

  const lexer = new Lexer(tokens, { positionTracking: "onlyOffset" });
  const parser = new NamestringParser();
  return (text) => {
    const lexed = lexer.tokenize(text);
    if (lexed.errors.length > 0) throw misplaced(text, lexed.errors[0].offset);
    parser.input = lexed.tokens.filter(({ image }) => image.trim() !== "");
    const words = parser.namestring();
    if (parser.errors.length > 0) throw misplaced(text, parser.errors[0].token.startOffset);
    return words;
  };
}

function misplaced(text: string, offset: number): NamestringError {
  if (!(offset < text.length)) return new NamestringError(`The file name "${text}" ends too soon.`, text.length);
  return new NamestringError(`The file name "${text}" has a misplaced ${JSON.stringify(text[offset])}.`, offset);
}

/** A word without its quotes and outer spaces, and in upper case where it is not quoted. */
function unquoted(word: string): string {
  const bare = word.replace(/^\s+|(?<!≡)\s+$/g, "");
  if (bare === UNSPECIFIC) return "";
  return bare.replace(/≡([^])|[^≡]+/gu, (run, literal?: string) => literal ?? run.toUpperCase());
}

const component = (word: string): string | undefined =>
  ["", OMITTED].includes(word.trim()) ? undefined : unquoted(word);

function parseVersion(word: string): NameParts["version"] {
  const bare = unquoted(word);
  if (/^\d{1,15}$/.test(bare)) return Number(bare) || ">";
  if (bare === "-2") return "<";
  return bare === "<" || bare === ">" || bare === "*" || bare === "" ? bare : undefined;
}

let parseWords: ((text: string) => Words) | undefined;

/** The host that a namestring names at its start or its end, and the rest of it. */
export function splitHost(text: string): { host?: string; rest: string } {
  const first = /^\s*([^\s:;.#<>≡]+)\s*:/.exec(text);
  if (first) return { host: first[1].toUpperCase(), rest: text.slice(first[0].length) };
  const last = /\s([^\s:;.#<>≡]+):\s*$/.exec(text);
  return last ? { host: last[1].toUpperCase(), rest: text.slice(0, last.index) } : { rest: text };
}

/** @param spacesSeparate For logical hosts, where "NAME TYPE VERSION" is the same as "NAME.TYPE#VERSION". */
export function parseNamestring(text: string, spacesSeparate = false): NameParts {
  if (text.length > MAX_NAMESTRING_LENGTH) {
    throw new NamestringError(`A file name has at most ${MAX_NAMESTRING_LENGTH} characters.`, MAX_NAMESTRING_LENGTH);
  }
  const { host, rest } = splitHost(text);
  const normal = `${host ? `${host}:` : ""}${spacesSeparate ? dotsForSpaces(rest) : rest}`;
  const words = (parseWords ??= makeParser())(normal);
  const { fields } = words;
  let version = words.version && parseVersion(words.version.image);
  if (words.version && version === undefined) {
    throw new NamestringError(`The version in "${text}" is not a number, >, < or *.`, words.version.startOffset);
  }
  if (!words.version && fields.length > 2 && fields.at(-1) !== "") {
    version = parseVersion(fields[fields.length - 1]);
    if (version !== undefined) fields.pop();
  }
  // Only the last dot sets off the type, so that A.TEST.TS needs no quoting.
  const type = fields.length > 1 ? (fields.pop() as string) : undefined;
  return {
    host,
    directory: words.directory?.map(unquoted).filter((name) => name !== ""),
    name: component(fields.join(`${QUOTE}.`)),
    type: type === undefined || type.trim() === OMITTED ? undefined : unquoted(type),
    version,
  };
}

function dotsForSpaces(text: string): string {
  const start = text.lastIndexOf(";") + 1;
  const [name, type, ...version] = text
    .slice(start)
    .trim()
    .split(/(?<!≡)\s+/);
  if (type === undefined) return text;
  return `${text.slice(0, start)}${name}.${type}${version.length > 0 ? `#${version.join(" ")}` : ""}`;
}
