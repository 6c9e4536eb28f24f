import { CODE_MASK, codeToText } from "../data/characters.ts";
import { lispString } from "../data/strings.ts";
import type { Task } from "../runtime/task.ts";
import { signalInPlace } from "../runtime/traps.ts";
import { EOF, PENDING } from "../streams/character-source.ts";
import type { Reader } from "./reader.ts";
import { endsToken, Syntax } from "./readtable.ts";

/** A symbol, number or package name, as it stands after escapes and case translation. */
export interface Token {
  readonly text: string;
  readonly hasEscapes: boolean;
  /** Whether its last character was escaped. */
  readonly endsEscaped: boolean;
  /** The character that ended it, which has been put back; or `EOF`. */
  readonly delimiter: number;
}

const asText = (code: number): string => (code >= 32 && code < 127 ? String.fromCharCode(code) : codeToText(code));

/** The character that an escape quotes, or whose three octal digits follow an octal escape. */
export function* readEscaped(reader: Reader, syntax: Syntax): Task<number> {
  if (syntax === Syntax.Escape) return yield* reader.source.fetch();
  let code = 0;
  for (let i = 0; i < 3; i++) {
    const digit = (yield* reader.source.fetch()) - 48;
    if (digit < 0 || digit > 7) throw reader.error("⊗ must be followed by three octal digits");
    code = code * 8 + digit;
  }
  return code;
}

/** Reads a token that begins with `first`. A colon ends it if `stopAtColon`. */
export function* readToken(reader: Reader, first: number, stopAtColon: boolean): Task<Token> {
  const { source, table } = reader;
  let text = "";
  let hasEscapes = false;
  let endsEscaped = false;
  let withinBars = false;
  let code = first;
  for (; code !== EOF; code = source.take()) {
    if (code === PENDING && (code = yield* source.fetch()) === EOF) break;
    const syntax = table.syntaxOf(code & CODE_MASK);
    if (syntax === Syntax.MultipleEscape) {
      hasEscapes = true;
      withinBars = !withinBars;
    } else if (syntax === Syntax.Escape || syntax === Syntax.OctalEscape) {
      hasEscapes = endsEscaped = true;
      code = yield* readEscaped(reader, syntax);
      withinBars ||= code === EOF;
      if (code === EOF) break;
      text += asText(code);
    } else if (withinBars) {
      endsEscaped = true;
      text += asText(code);
    } else if (endsToken(syntax) || (syntax === Syntax.PackageMarker && stopAtColon)) break;
    else {
      endsEscaped = false;
      text += asText(table.translate(code & CODE_MASK));
    }
  }
  if (withinBars) {
    yield* signalInPlace(reader.endError("a symbol", "sys:read-symbol-end-of-file", { ":string": lispString(text) }));
  }
  source.unread(code);
  return { text, hasEscapes, endsEscaped, delimiter: code };
}
