import { createToken, EmbeddedActionsParser, Lexer } from "chevrotain";

export interface Address {
  /** The mailbox, or the name of a list. */
  readonly name: string;
  /** The way to the mailbox's host, that host first. */
  readonly hosts: readonly string[];
  readonly personalName?: string;
  /** The whole address as it was written. */
  readonly text?: string;
  /** For ":include: file" and ":postal: place", where the name is what follows. */
  readonly special?: string;
  /** For "name: a, b;" and "name <a, b>". */
  readonly list?: { readonly kind: "distribution" | "bracketed"; readonly members: readonly Address[] };
}

const MAX_NESTING = 20;

const unquoted = (word: string): string => (word[0] === '"' ? word.slice(1, -1).replace(/\\(.)/gs, "$1") : word);

/** "A B at HOST @ RELAY", as its words. */
function mailbox(words: readonly string[], comment?: string): Address[] {
  const isAt = (word: string, index: number): boolean =>
    word === "@" || (word.toLowerCase() === "at" && index > 0 && index < words.length - 1 && !words.includes("@"));
  const parts: string[][] = [[]];
  words.forEach((word, index) => (isAt(word, index) ? parts.push([]) : parts[parts.length - 1].push(word)));
  const [name, ...hosts] = parts.map((part) => part.join(" "));
  return name ? [{ name, hosts: hosts.filter((host) => host), personalName: comment }] : [];
}

function specialAddress(text: string): Address[] {
  const [, special = "", name = ""] = /:(\w+):\s*(.*)/s.exec(text) ?? [];
  return [{ name: name.trim().replace(/^"(.*)"$/s, "$1"), hosts: [], special: special.toLowerCase() }];
}

function makeParser(): (text: string) => Address[] | undefined {
  const token = (name: string, pattern: RegExp, group?: string) =>
    createToken({ name, pattern, line_breaks: false, ...(group && { group }) });
  const space = token("Space", /\s+/, Lexer.SKIPPED);
  const comment = token("Comment", /\((?:[^()\\]|\\.|\([^()]*\))*\)/);
  // A source route, "@A,@B:", says nothing about whose mailbox it is.
  const open = token("Open", /<(?:\s*@[^<>:]*:)?/);
  const special = token("Special", /:(?:include|postal):(?:"[^"]*"|[^,;"])*/i);
  const word = token("Word", /"(?:[^"\\]|\\.)*"|@|\[[^\]]*\]|[^\s<>(),:;@"]+/);
  const [close, comma, colon, semicolon] = [/>/, /,/, /:/, /;/].map((pattern, index) => token(`Mark${index}`, pattern));
  const tokens = [space, comment, special, open, close, comma, colon, semicolon, word];

  let source = "";

  class AddressParser extends EmbeddedActionsParser {
    constructor() {
      super(tokens);
      this.performSelfAnalysis();
    }

    readonly addresses = this.RULE("addresses", (): Address[] => {
      const found = [this.SUBRULE(this.item)];
      this.MANY(() => {
        this.CONSUME(comma);
        found.push(this.SUBRULE1(this.item));
      });
      return found.flat();
    });

    private readonly item = this.RULE("item", (): Address[] => {
      const first = this.LA(1);
      const found = this.OR([
        { ALT: () => specialAddress(this.CONSUME(special).image) },
        { ALT: () => this.SUBRULE(this.address) },
      ]);
      return this.ACTION(() => {
        const last = this.LA(0);
        const text = source.slice(first.startOffset, last.startOffset + last.image.length);
        return found.map((address) => ({ ...address, text }));
      });
    });

    private readonly address = this.RULE("address", (): Address[] => {
      const words: string[] = [];
      let remark: string | undefined;
      this.MANY(() =>
        this.OR([
          { ALT: () => void words.push(this.CONSUME(word).image) },
          { ALT: () => void (remark = this.CONSUME(comment).image.slice(1, -1)) },
        ]),
      );
      const inner = this.OPTION(() =>
        this.OR1<NonNullable<Address["list"]>>([
          { ALT: () => ({ kind: "bracketed", members: this.SUBRULE(this.bracketed) }) },
          { ALT: () => ({ kind: "distribution", members: this.SUBRULE(this.distribution) }) },
        ]),
      );
      this.MANY1(() => this.CONSUME1(comment));
      return this.ACTION(() => {
        if (!inner) return mailbox(words, remark);
        const name = words.map(unquoted).join(" ");
        if (inner.kind === "distribution" || inner.members.length > 1) return [{ name, hosts: [], list: inner }];
        return inner.members.map((member) => ({ ...member, personalName: name || member.personalName }));
      });
    });

    private readonly bracketed = this.RULE("bracketed", (): Address[] => {
      this.CONSUME(open);
      const members = this.SUBRULE(this.addresses);
      this.CONSUME(close);
      return members;
    });

    private readonly distribution = this.RULE("distribution", (): Address[] => {
      this.CONSUME(colon);
      const members = this.SUBRULE(this.addresses);
      this.OPTION(() => this.CONSUME(semicolon));
      return members;
    });
  }

  const lexer = new Lexer(tokens, { positionTracking: "onlyOffset" });
  const parser = new AddressParser();
  return (text) => {
    const lexed = lexer.tokenize(text);
    let depth = 0;
    for (const { tokenType } of lexed.tokens) {
      if (tokenType === close || tokenType === semicolon) depth--;
      else if ((tokenType === open || tokenType === colon) && ++depth > MAX_NESTING) return undefined;
    }
    source = text;
    parser.input = lexed.tokens;
    const addresses = parser.addresses();
    return lexed.errors.length + parser.errors.length === 0 ? addresses : undefined;
  };
}

// Most fields hold one plain address, which these take many times faster than the grammar does.
const BRACKETED = /^((?:[\w.'-]+ )*[\w.'-]+) <([\w.%+!-]+)@([\w.-]+)>$/;
const BARE = /^()([\w.%+!-]+)(?:@([\w.-]+))?$/;

let parse: ReturnType<typeof makeParser> | undefined;
const parsed = new Map<string, Address[] | undefined>();
const MOST_REMEMBERED = 2000;

/** The addresses in a field, in the syntax of RFC 733 or 822; `undefined` if it is not well formed. */
export function parseAddresses(text: string): Address[] | undefined {
  const [, personalName, name, host] = BRACKETED.exec(text) ?? BARE.exec(text) ?? [];
  if (name) return [{ name, hosts: host ? [host] : [], personalName: personalName || undefined, text }];
  // The same few correspondents fill most of any file.
  if (!parsed.has(text)) {
    if (parsed.size >= MOST_REMEMBERED) parsed.clear();
    parsed.set(text, (parse ??= makeParser())(text));
  }
  return parsed.get(text);
}

/** Whatever can be made of a field: where an address is malformed, its text stands as the name. */
export const salvageAddresses = (text: string): Address[] =>
  parseAddresses(text) ??
  text.split(",").flatMap((part) => parseAddresses(part) ?? [{ name: part.trim().replace(/\s+/g, " "), hosts: [] }]);

export const mailboxes = (addresses: readonly Address[]): Address[] =>
  addresses.flatMap((address) => (address.list ? mailboxes(address.list.members) : address.special ? [] : [address]));

export const addressText = ({ name, hosts }: Address): string => [name, ...hosts].join("@");

/** Where each address of a field starts and ends, counted in characters. It need not be well formed. */
export function addressSpans(text: string): [start: number, end: number][] {
  const offset = (index: number): number => [...text.slice(0, index)].length;
  return [...text.matchAll(/(?=[^\s,])(?:"[^"]*"|\([^)]*\)|<[^>]*>|[^,])+/g)].map(({ 0: address, index }) => [
    offset(index),
    offset(index + address.trimEnd().length),
  ]);
}
