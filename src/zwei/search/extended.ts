import { LispError } from "../../lisp/runtime/errors.ts";
import { isWordCode, type SyntaxTable } from "../motion/syntax.ts";
import { codeOf, isWhitespace } from "../text/codes.ts";
import type { Text } from "../text/text.ts";
import { folding, literalFinder, type Finder, type Match } from "./literal.ts";
import { operatorOf, type SearchOperator } from "./operators.ts";

/** Where matches that start at any of `starts` can end. Working on sets keeps every pattern from blowing up. */
type Matcher = (text: Text, starts: readonly number[], limit: number) => number[];

const one =
  (test: (code: number) => boolean): Matcher =>
  (text, starts, limit) =>
    starts.filter((index) => index < limit && test(text.code(index))).map((index) => index + 1);

const sequence =
  (parts: readonly Matcher[]): Matcher =>
  (text, starts, limit) => {
    let places = [...starts];
    for (const part of parts) if ((places = part(text, places, limit)).length === 0) break;
    return places;
  };

const either =
  (choices: readonly Matcher[]): Matcher =>
  (text, starts, limit) => [...new Set(choices.flatMap((choice) => choice(text, starts, limit)))];

const not =
  (part: Matcher): Matcher =>
  (text, starts, limit) =>
    starts.filter((index) => index < limit && part(text, [index], limit).length === 0).map((index) => index + 1);

const some =
  (part: Matcher): Matcher =>
  (text, starts, limit) => {
    const reached = new Set(starts);
    for (const index of reached) for (const end of part(text, [index], limit)) reached.add(end);
    return [...reached];
  };

/** The parts of a pattern between its ANDs, which bind least tightly. */
function parse(pattern: readonly number[], exactCase: boolean, table: SyntaxTable): Matcher[] {
  const fold = folding(exactCase);
  let index = 0;
  const take = (operator: SearchOperator): boolean => operatorOf(pattern[index]) === operator && ++index > 0;
  const atEnd = (): boolean => index >= pattern.length || /^(AND|OR|CLOSE)$/.test(operatorOf(pattern[index]) ?? "");
  const fail = (problem: string): never => {
    throw new LispError(`The search pattern ${problem}.`, [], "zwei:barf");
  };

  function unit(): Matcher {
    if (atEnd()) fail("has a NOT or a SOME with nothing after it");
    if (take("NOT")) return not(unit());
    if (take("SOME")) return some(unit());
    if (take("WHITESPACE")) return one(isWhitespace);
    if (take("ALPHABETIC")) return one((code) => isWordCode(table, code));
    if (take("DELIMITER")) return one((code) => !isWordCode(table, code));
    if (take("ANY")) return one(() => true);
    if (take("OPEN")) {
      const group = alternatives();
      return take("CLOSE") ? group : fail("has an OPEN without a CLOSE, or an AND between them");
    }
    const wanted = fold(codeOf(pattern[index++]));
    return one((code) => fold(code) === wanted);
  }

  function alternatives(): Matcher {
    const choices: Matcher[] = [];
    do {
      const parts: Matcher[] = [];
      while (!atEnd()) parts.push(unit());
      choices.push(sequence(parts));
    } while (take("OR"));
    return either(choices);
  }

  const required = [alternatives()];
  while (take("AND")) required.push(alternatives());
  return index < pattern.length ? fail("has a CLOSE without an OPEN") : required;
}

function matchesIn(matcher: Matcher, text: Text, start: number, end: number, backward: boolean): Match | undefined {
  for (let i = 0; i <= end - start; i++) {
    const index = backward ? end - i : start + i;
    const ends = matcher(text, [index], end);
    if (ends.length > 0) return { start: index, end: ends.reduce((a, b) => Math.max(a, b)) };
  }
  return undefined;
}

/** A finder for a pattern that may hold extended search characters. Such a match lies within one line. */
export function patternFinder(pattern: readonly number[], exactCase: boolean, table: SyntaxTable): Finder {
  if (!pattern.some(operatorOf)) return literalFinder(pattern, exactCase);
  const required = parse(pattern, exactCase, table);
  return (text, from, limit) => {
    const backward = limit < from;
    const [low, high] = backward ? [limit, from] : [from, limit];
    for (let index = from; index >= low && index <= high;) {
      const start = Math.max(text.lineStart(index), low);
      const end = Math.min(text.lineEnd(index), high);
      const matches = required.map((matcher) => matchesIn(matcher, text, start, end, backward));
      if (matches.every((match) => match !== undefined)) {
        return { start: Math.min(...matches.map((m) => m.start)), end: Math.max(...matches.map((m) => m.end)) };
      }
      index = backward ? start - 1 : end + 1;
    }
    return undefined;
  };
}
