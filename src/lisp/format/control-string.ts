import { createToken, EmbeddedActionsParser, type IToken, Lexer, type TokenType } from "chevrotain";
import type { LispArray } from "../data/array.ts";
import { lispString, textOf } from "../data/strings.ts";
import { textToCodes } from "../data/characters.ts";
import type { Value } from "../data/value.ts";
import { LispError } from "../runtime/errors.ts";

/** A number or character, "V" for the next argument, "#" for the count of arguments left, or left out. */
export type Parameter = number | "V" | "#" | undefined;

export interface Directive {
  /** One upper-case character, or the name between backslashes. */
  readonly name: string;
  readonly parameters: readonly Parameter[];
  readonly colon: boolean;
  readonly atsign: boolean;
  /** The whole control string, and where in it the directive ends. */
  readonly control: string;
  readonly end: number;
  /** For a directive that opens a bracket: what stands between its separators, and the directive after each. */
  readonly clauses: { readonly body: Piece[]; readonly terminator: Directive }[];
}

/** Literal characters, or a directive. */
export type Piece = number[] | Directive;

const BRACKETS: Readonly<Record<string, string>> = { "[": "]", "{": "}", "<": ">", "(": ")", "→": "←" };
const MAX_NESTING = 100;
const MAX_CACHED = 2000;

const PARAMETER = "(?:[+-]?[0-9]+|'(?:[\\uD800-\\uDBFF][\\s\\S]|[\\s\\S])|[vV#])";
const PREFIX = `~(${PARAMETER}?(?:,${PARAMETER}?)*)([:@]*)`;

/** An error that shows the control string, with an arrow at the place. */
export function formatError(problem: string, { control, end }: Pick<Directive, "control" | "end">): LispError {
  const lineStart = control.lastIndexOf("\n", end - 2) + 1;
  const line = control.slice(lineStart).split("\n", 1)[0];
  return new LispError("~A", [lispString(`${problem}\n${" ".repeat(end - lineStart + 2)}↓\n   ${line}`)]);
}

function parameterOf(text: string | undefined): Parameter {
  if (text === undefined) return undefined;
  if (text.startsWith("'")) return textToCodes(text)[1];
  return text === "#" ? "#" : /v/i.test(text) ? "V" : Number(text);
}

function makeParser(): (control: string) => Piece[] {
  const directive = (name: string, ending: string): TokenType =>
    createToken({ name, pattern: new RegExp(PREFIX + ending), line_breaks: true });
  const Text = createToken({ name: "Text", pattern: /[^~]+/, line_breaks: true });
  const Continuation = directive("Continuation", "\\n[ \\t]*");
  const Open = directive("Open", "[[{<(→]");
  const Close = directive("Close", "[\\]}>)←]");
  const Separator = directive("Separator", ";");
  const Simple = directive("Simple", "(?:\\\\[^\\\\]+\\\\|[^0-9,'vV#:@\\\\[\\]{}<>()→←;\\n])");
  const tokens = [Text, Continuation, Open, Close, Separator, Simple];
  const prefix = new RegExp(`^${PREFIX}`);
  const parameter = new RegExp(`(${PARAMETER})?,`, "gy");

  class ControlParser extends EmbeddedActionsParser {
    control = "";
    depth = 0;

    constructor() {
      super(tokens, { skipValidations: true });
      this.performSelfAnalysis();
    }

    readonly body = this.RULE("body", (): Piece[] => {
      const pieces: Piece[] = [];
      this.MANY(() => pieces.push(this.SUBRULE(this.piece)));
      return pieces;
    });

    private readonly piece = this.RULE("piece", (): Piece =>
      this.OR<Piece>([
        { ALT: () => this.convert(this.CONSUME(Text), ({ image }) => textToCodes(image)) },
        { ALT: () => this.convert(this.CONSUME(Continuation), (token) => this.continuation(token)) },
        { ALT: () => this.convert(this.CONSUME(Simple), (token) => this.directive(token)) },
        { ALT: () => this.SUBRULE(this.bracket) },
      ]),
    );

    private readonly bracket = this.RULE("bracket", (): Directive => {
      const open = this.convert(this.CONSUME(Open), (token) => this.directive(token));
      this.ACTION(() => {
        if (++this.depth > MAX_NESTING) throw formatError(`FORMAT's brackets nest up to ${MAX_NESTING} deep.`, open);
      });
      let body = this.SUBRULE(this.body);
      this.MANY(() => {
        this.convert(this.CONSUME(Separator), (token) =>
          open.clauses.push({ body, terminator: this.directive(token) }),
        );
        body = this.SUBRULE2(this.body);
      });
      const close = this.OPTION(() => this.CONSUME(Close));
      this.ACTION(() => {
        const terminator = close && this.directive(close);
        const closer = BRACKETS[open.name];
        if (terminator?.name !== closer) throw formatError(`This ~${open.name} has no ~${closer}.`, open);
        if (open.clauses.length > 0 && !"[<".includes(open.name))
          throw formatError("~; belongs in ~[ or ~<.", open.clauses[0].terminator);
        open.clauses.push({ body, terminator });
        this.depth--;
      });
      return open;
    });

    private convert<T>(token: IToken, conversion: (token: IToken) => T): T {
      return this.ACTION(() => conversion(token));
    }

    private directive({ image, startOffset }: IToken): Directive {
      const [{ length }, written, flags] = prefix.exec(image) as RegExpExecArray;
      return {
        name: image
          .slice(length)
          .replaceAll("\\", "")
          .replace(/[a-z]/g, (letter) => letter.toUpperCase()),
        parameters: written ? Array.from(`${written},`.matchAll(parameter), ([, text]) => parameterOf(text)) : [],
        colon: flags.includes(":"),
        atsign: flags.includes("@"),
        control: this.control,
        end: startOffset + image.length,
        clauses: [],
      };
    }

    /** A tilde at the end of a line skips the Return, unless @, and the indentation after it, unless colon. */
    private continuation(token: IToken): number[] {
      const { name, colon, atsign } = this.directive(token);
      return textToCodes((atsign ? "\n" : "") + (colon ? name.slice(1) : ""));
    }
  }

  const lexer = new Lexer(tokens, {
    positionTracking: "onlyOffset",
    recoveryEnabled: false,
    skipValidations: true,
    safeMode: true,
  });
  const parser = new ControlParser();
  return (control) => {
    const { tokens: input, errors } = lexer.tokenize(control);
    if (errors.length > 0) throw formatError("This directive is not finished.", { control, end: errors[0].offset + 1 });
    Object.assign(parser, { input, control, depth: 0 });
    const pieces = parser.body();
    const stray = parser.errors.at(0)?.token;
    if (stray)
      throw formatError(`${stray.image} is outside its brackets.`, {
        control,
        end: stray.startOffset + stray.image.length,
      });
    return pieces;
  };
}

let parse: ((control: string) => Piece[]) | undefined;
const cache = new Map<string, Piece[]>();

export function parseControl(control: string): Piece[] {
  if (!control.includes("~")) return [textToCodes(control)];
  let pieces = cache.get(control);
  if (!pieces) {
    if (cache.size >= MAX_CACHED) cache.clear();
    cache.set(control, (pieces = (parse ??= makeParser())(control)));
  }
  return pieces;
}

const parsedStrings = new WeakMap<LispArray, { readonly codes: readonly Value[]; readonly pieces: Piece[] }>();

function holds(string: LispArray, codes: readonly Value[]): boolean {
  const { cells } = string;
  if (string.activeLength !== codes.length) return false;
  for (let i = 0; i < codes.length; i++) if (cells[i] !== codes[i]) return false;
  return true;
}

/** A control string is most often a constant, and checking that it is unchanged is quicker than reading it. */
export function parseControlString(string: LispArray): Piece[] {
  const known = parsedStrings.get(string);
  if (known && holds(string, known.codes)) return known.pieces;
  const pieces = parseControl(textOf(string));
  if (!string.target) parsedStrings.set(string, { codes: string.cells.slice(0, string.activeLength), pieces });
  return pieces;
}
