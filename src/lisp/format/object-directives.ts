import { CODE_MASK, codeToText, functionKey, MOUSE_BIT, RETURN, textToCodes } from "../data/characters.ts";
import { listOf } from "../data/cons.ts";
import { getProperty } from "../data/plist.ts";
import { bool, sym, T } from "../data/standard-packages.ts";
import type { Sym } from "../data/symbol.ts";
import type { Value } from "../data/value.ts";
import { isInteger } from "../library/numbers/kinds.ts";
import { characterSyntax } from "../printer/atoms.ts";
import { writeObject } from "../printer/grinder.ts";
import { integerDigits } from "../printer/numbers.ts";
import { writeAtomAtOnce } from "../printer/print.ts";
import { NO_POINT, PRINT_BASE, PRINT_RADIX } from "../printer/variables.ts";
import { howToType, SHIFT_BITS, spellCharacter } from "../reader/character-names.ts";
import { currentReadtable } from "../reader/readtable.ts";
import { isRadix } from "../reader/variables.ts";
import { arg } from "../runtime/argument-types.ts";
import { variable } from "../runtime/primitive.ts";
import { call, type Task, withBindings } from "../runtime/task.ts";
import { Output, SPACE } from "../streams/output.ts";
import { STANDARD_OUTPUT } from "../streams/standard-streams.ts";
import { directives, type Invocation, paddingFor } from "./formatter.ts";
import { cardinal, ordinal, roman } from "./number-words.ts";

// The directives that print an argument, or move the cursor.

function printArgument(use: Invocation, escape: boolean): Task<void> | void {
  const object = use.next();
  const field = use.parameters.length === 0 ? use.output : new Output();
  if (object === null && use.colon) field.write("()");
  else if (!writeAtomAtOnce(object, field, escape)) return printInField(use, object, field, escape);
  padField(use, field);
}

function* printInField(use: Invocation, object: Value, field: Output, escape: boolean): Task<void> {
  yield* writeObject(object, field, escape);
  padField(use, field);
}

function padField(use: Invocation, field: Output): void {
  if (field === use.output) return;
  const count = paddingFor(field.codes.length, use.number(0) ?? 0, use.number(1) ?? 1, use.number(2) ?? 0);
  use.pad(field.codes, count, use.character(3), use.atsign);
}

directives.set("A", (use) => printArgument(use, false));
directives.set("S", (use) => printArgument(use, true));

/** What a numeric directive does with an argument that it cannot print: `princ`, at the right of its field. */
export function* printInRadix(use: Invocation, object: Value, radix: number, width = 0, padding?: number): Task<void> {
  const field = new Output();
  yield* withBindings(
    [
      [PRINT_BASE, radix],
      [PRINT_RADIX, null],
      [NO_POINT, T],
    ],
    writeObject(object, field, false),
  );
  use.pad(field.codes, width - field.codes.length, padding);
}

/** @param first The index of the parameter that gives the width. */
function printInteger(use: Invocation, radix: number, first = 0): Task<void> | undefined {
  const integer = use.next();
  const width = use.number(first) ?? 0;
  const padding = use.character(first + 1);
  if (!isInteger(integer)) return printInRadix(use, integer, radix, width, padding);
  let digits = integerDigits(integer < 0 ? -integer : integer, radix);
  if (use.colon) {
    const comma = codeToText(use.character(first + 2) ?? 44);
    digits = [...digits].map((digit, i, all) => (i > 0 && (all.length - i) % 3 === 0 ? comma + digit : digit)).join("");
  }
  const codes = textToCodes((integer < 0 ? "-" : use.atsign ? "+" : "") + digits);
  return void use.pad(codes, width - codes.length, padding);
}

for (const [name, radix] of Object.entries({ D: 10, O: 8, B: 2 }))
  directives.set(name, (use) => printInteger(use, radix));

// In older programs ~nX writes spaces, which is what it must mean where no argument is left.
directives.set("X", (use) =>
  use.args.index < use.args.items.length ? printInteger(use, 16) : use.pad([], use.number(0) ?? 1),
);

directives.set("R", (use) => {
  const radix = use.number(0);
  if (isRadix(radix)) return printInteger(use, radix, 1);
  if (radix !== undefined) throw use.error("needs a radix from 2 to 36");
  const n = use.next();
  const text = !isInteger(n) ? undefined : use.atsign ? roman(n, use.colon) : use.colon ? ordinal(n) : cardinal(n);
  return text === undefined ? printInRadix(use, n, 10) : use.output.write(text);
});

directives.set("P", (use) => {
  if (use.colon) use.moveTo(use.args.index - 1);
  const [singular, plural] = use.atsign ? ["y", "ies"] : ["", "s"];
  use.output.write(use.next() === 1 ? singular : plural);
});

directives.set("C", (use) => {
  const { output, colon, atsign } = use;
  const object = use.next();
  const code = arg.character.convert(object) ?? textToCodes(arg.text.convert(object) ?? "").at(0);
  if (code === undefined || code < 0) throw use.error("needs a character");
  if (colon) {
    const key = atsign ? howToType(code & CODE_MASK) : undefined;
    output.write(spellCharacter(code, "long") + (key ? ` (${key})` : ""));
  } else if (atsign) output.write(`#${codeToText(currentReadtable().escape)}${characterSyntax(code)}`);
  else if ((code & (SHIFT_BITS | MOUSE_BIT)) === 0) output.writeCode(code);
  else output.write(spellCharacter(code).replace(/\b[a-z](?=h?-)/g, (letter) => letter.toUpperCase()));
});

directives.set("%", (use) => use.output.repeat(RETURN, use.number(0) ?? 1));
directives.set("~", (use) => use.output.write("~".repeat(Math.max(0, use.number(0) ?? 1))));

directives.set("&", function* (use) {
  const count = use.number(0) ?? 1;
  if (count > 0) yield* use.output.freshLine();
  use.output.repeat(RETURN, count - 1);
});

directives.set("|", function* (use) {
  const { output } = use;
  if (use.colon && (yield* output.handles(":clear-screen"))) yield call(yield* output.flush(), sym(":clear-screen"));
  else output.repeat(functionKey("Page"), use.number(0) ?? 1);
});

/** How far it is from `position` to `stop`, or else to the next of the stops that follow that every `period`. */
const distanceToStop = (position: number, stop: number, period: number): number =>
  position < stop ? stop - position : period > 0 ? period - ((position - stop) % period) : 0;

directives.set("T", function* (use) {
  const { output } = use;
  const [amount = 1, period = 1] = [use.number(0), use.number(1)];
  if (use.atsign) {
    const column = period > 1 ? yield* output.column() : undefined;
    output.repeat(SPACE, amount + (column === undefined ? 0 : (period - ((column + amount) % period)) % period));
  } else if (use.colon && output.target !== undefined && (yield* output.handles(":increment-cursorpos"))) {
    const stream = yield* output.flush();
    const x = (yield call(stream, sym(":read-cursorpos"), sym(":pixel"))) as number;
    yield call(stream, sym(":increment-cursorpos"), distanceToStop(x, amount, period), 0, sym(":pixel"));
  } else {
    const column = yield* output.column();
    output.repeat(SPACE, column === undefined ? 2 : distanceToStop(column, amount, period));
  }
});

const COLON_FLAG = variable("format:colon-flag", null, "Whether the directive being run has a colon.");
const ATSIGN_FLAG = variable("format:atsign-flag", null, "Whether the directive being run has an at-sign.");

/** Calls a user's function, which writes to `*standard-output*`. */
function* callOut(use: Invocation, fn: Value, args: readonly Value[]): Task<Value> {
  const bindings: [Sym, Value][] = [
    [STANDARD_OUTPUT, yield* use.output.flush()],
    [COLON_FLAG, bool(use.colon)],
    [ATSIGN_FLAG, bool(use.atsign)],
  ];
  function* run(): Task<Value> {
    return yield call(fn, ...args);
  }
  return yield* withBindings(bindings, run());
}

directives.set("Q", function* (use) {
  yield* callOut(use, use.next(), use.parameters);
});

// Any other name is looked up in package FORMAT, where `format:defformat` leaves a property.
directives.set("", function* (use) {
  const { name } = use.directive;
  const symbol = name.includes(":") ? undefined : sym(`format:${name}`);
  const definition = (kind: string): Value =>
    symbol ? getProperty(symbol, sym(`format:format-ctl-${kind}-arg`)) : null;
  const parameters = listOf(use.parameters);
  if (definition("one") !== null) yield* callOut(use, definition("one"), [use.next(), parameters]);
  else if (definition("no") !== null) yield* callOut(use, definition("no"), [parameters]);
  else if (definition("multi") !== null) {
    const { items, index } = use.args;
    const unused = yield* callOut(use, definition("multi"), [listOf(items.slice(index)), parameters]);
    use.moveTo(items.length - (arg.elements.convert(unused)?.length ?? 0));
  } else throw use.error("is not a known directive");
});
