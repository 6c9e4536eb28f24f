import { createToken, EmbeddedActionsParser, Lexer, type TokenType } from "chevrotain";
import { listOf } from "../data/cons.ts";
import { KEYWORD } from "../data/standard-packages.ts";
import type { Value } from "../data/value.ts";

/** A name in upper case, a decimal number, or several values. */
export type AttributeValue = string | number | AttributeValue[];
export type Attributes = Map<string, AttributeValue>;

/** Lines with more parentheses than this are not attribute lists; the grammar is recursive. */
const MAX_LISTS = 100;

const token = (name: string, pattern: RegExp): TokenType => createToken({ name, pattern });

const nameOrNumber = (text: string): string | number =>
  /^[+-]?\d{1,15}\.?$/.test(text) ? parseInt(text, 10) : text.toUpperCase();

const single = (items: AttributeValue[]): AttributeValue => (items.length === 1 ? items[0] : items);

function makeParser(): (text: string) => Attributes {
  const Space = createToken({ name: "Space", pattern: /[ \t\r\f]+/, group: Lexer.SKIPPED });
  const Colon = token("Colon", /:/);
  const Semicolon = token("Semicolon", /;/);
  const Comma = token("Comma", /,/);
  const Open = token("Open", /\(/);
  const Close = token("Close", /\)/);
  const Quoted = token("Quoted", /"[^"]*"/);
  const Word = createToken({ name: "Word", pattern: /[^ \t\r\f:;,()]+/, line_breaks: false });
  const tokens = [Space, Colon, Semicolon, Comma, Open, Close, Quoted, Word];

  class AttributeParser extends EmbeddedActionsParser {
    found: Attributes = new Map();

    constructor() {
      super(tokens, { skipValidations: true });
      this.performSelfAnalysis();
    }

    readonly attributes = this.RULE("attributes", () => {
      this.MANY(() => this.OR([{ ALT: () => this.CONSUME(Semicolon) }, { ALT: () => this.SUBRULE(this.attribute) }]));
    });

    private readonly attribute = this.RULE("attribute", () => {
      const name = this.CONSUME(Word).image;
      const items: AttributeValue[] = [];
      const colon = this.OPTION(() => this.CONSUME(Colon));
      this.MANY_SEP({ SEP: Comma, DEF: () => items.push(this.SUBRULE(this.phrase)) });
      this.ACTION(() => {
        if (colon) this.found.set(name.toUpperCase(), single(items));
        else if (!this.found.has("MODE")) this.found.set("MODE", name.toUpperCase());
      });
    });

    /** Several words make one name, as in "Mode: Electric Font Lock". */
    private readonly phrase = this.RULE("phrase", (): AttributeValue => {
      const items: AttributeValue[] = [];
      this.AT_LEAST_ONE(() => items.push(this.SUBRULE(this.item)));
      return this.ACTION(() => (items.length === 1 || Array.isArray(items[0]) ? items[0] : items.join(" ")));
    });

    private readonly item = this.RULE("item", (): AttributeValue => {
      this.OPTION(() => this.CONSUME(Colon));
      return this.OR<AttributeValue>([
        { ALT: () => nameOrNumber(this.CONSUME(Word).image) },
        { ALT: () => this.CONSUME(Quoted).image.slice(1, -1).toUpperCase() },
        { ALT: () => this.SUBRULE(this.list) },
      ]);
    });

    private readonly list = this.RULE("list", (): AttributeValue => {
      const items: AttributeValue[] = [];
      this.CONSUME(Open);
      this.MANY(() => {
        items.push(this.SUBRULE(this.item));
        this.OPTION(() => this.CONSUME(Comma));
      });
      this.CONSUME(Close);
      return items;
    });
  }

  const lexer = new Lexer(tokens, { positionTracking: "onlyOffset", skipValidations: true });
  const parser = new AttributeParser();
  return (text) => {
    parser.input = lexer.tokenize(text).tokens;
    parser.found = new Map();
    parser.attributes();
    return parser.found;
  };
}

let parse: ((text: string) => Attributes) | undefined;

/** The attributes between `-*-` marks on the first line that is not blank, as far as they are well formed. */
export function parseAttributeList(text: string): Attributes {
  const firstLine = /^(?:#!.*)?\s*(.*)/.exec(text)?.[1] ?? "";
  const [, attributes, after] = firstLine.split("-*-", 3);
  if (after === undefined || attributes.split("(").length > MAX_LISTS) return new Map();
  return (parse ??= makeParser())(attributes);
}

export function attributeToLisp(value: AttributeValue): Value {
  if (typeof value === "number") return value;
  if (Array.isArray(value)) return listOf(value.map(attributeToLisp));
  return value === "NIL" ? null : KEYWORD.intern(value);
}

/** The attributes as a property list of keywords. */
export const attributePlist = (attributes: Attributes): Value =>
  listOf([...attributes].flatMap(([name, value]) => [KEYWORD.intern(name), attributeToLisp(value)]));
