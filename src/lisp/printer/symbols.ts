import { codeToText, textToCodes } from "../data/characters.ts";
import { Package } from "../data/package.ts";
import { CLI, GLOBAL, KEYWORD, sym, USER } from "../data/standard-packages.ts";
import { NIL_RECORD, type Sym } from "../data/symbol.ts";
import { PACKAGE } from "../packages/registry.ts";
import { looksLikeNumber } from "../reader/numerals.ts";
import { currentReadtable, type Readtable, Syntax } from "../reader/readtable.ts";
import { isRadix } from "../reader/variables.ts";
import { isOn, PRINT_BASE, PRINT_CASE, PRINT_GENSYM } from "./variables.ts";

const DOWNCASE = sym(":downcase");
const CAPITALIZE = sym(":capitalize");

const downcase = (text: string): string => text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());

function inPrintCase(name: string): string {
  const style = PRINT_CASE.value;
  if (style === DOWNCASE) return downcase(name);
  return style === CAPITALIZE ? name.replace(/[A-Za-z0-9]+/g, (word) => word[0] + downcase(word.slice(1))) : name;
}

const isEscape = (syntax: Syntax): boolean =>
  syntax === Syntax.Escape || syntax === Syntax.MultipleEscape || syntax === Syntax.OctalEscape;

/** A name as it must be written to read back as a symbol. */
function escapedName(name: string, table: Readtable): string {
  const codes = textToCodes(name);
  let hasEscapes = false;
  let needsBars = false;
  for (let i = 0; i < codes.length; i++) {
    const syntax = table.syntaxOf(codes[i]);
    if (isEscape(syntax)) hasEscapes = true;
    else if (syntax !== Syntax.Constituent) needsBars ||= syntax !== Syntax.NonTerminatingMacro || i === 0;
    else needsBars ||= table.translate(codes[i]) !== codes[i];
  }
  const radix = isRadix(PRINT_BASE.value) ? PRINT_BASE.value : 10;
  const startsAsWord = radix <= 10 && codes[0] >= 65 && codes[0] <= 90;
  needsBars ||= !hasEscapes && !startsAsWord && (/^\.*$/.test(name) || looksLikeNumber(name, radix, table.commonLisp));
  if (!hasEscapes) return needsBars ? `|${name}|` : inPrintCase(name);
  const quote = (code: number): string => (isEscape(table.syntaxOf(code)) ? codeToText(table.escape) : "");
  const body = codes.map((code) => quote(code) + codeToText(code)).join("");
  return needsBars ? `|${body}|` : inPrintCase(body);
}

function packagePrefix(symbol: Sym, table: Readtable): string {
  const { home, name } = symbol;
  if (home === KEYWORD) return ":";
  const current = PACKAGE.value instanceof Package ? PACKAGE.value : USER;
  const substitute = table.commonLisp ? CLI.present.get(name) : undefined;
  const found = current.find(name);
  if ((found?.home === GLOBAL && substitute?.definition !== undefined ? substitute : found) === symbol) return "";
  if (!home) return isOn(PRINT_GENSYM) ? "#:" : "";
  const prefix = home.prefixName ?? home.name;
  const isHidden = (current.localNicknames.get(prefix) ?? home) !== home;
  const colons = table.commonLisp && !home.external.has(symbol) ? "::" : ":";
  return escapedName(prefix, table) + (isHidden ? "#" : "") + colons;
}

/** A symbol as `prin1` prints it, or `princ` without `escape`. */
export function symbolText(symbol: Sym | null, escape = true): string {
  const record = symbol ?? NIL_RECORD;
  if (!escape) return inPrintCase(record.name);
  const table = currentReadtable();
  return packagePrefix(record, table) + escapedName(record.name, table);
}
