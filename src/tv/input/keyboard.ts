import { LispArray } from "../../lisp/data/array.ts";
import { CONTROL_BIT, HYPER_BIT, META_BIT, SUPER_BIT } from "../../lisp/data/characters.ts";
import { stringOfCodes } from "../../lisp/data/strings.ts";
import { Sym } from "../../lisp/data/symbol.ts";
import { argumentType, arg } from "../../lisp/runtime/argument-types.ts";
import { primitive } from "../../lisp/runtime/primitive.ts";
import type { ShiftKey } from "../ports.ts";

/** Keys, and pasted strings. */
let typed: (number | LispArray)[] = [];
let nextTyped = 0;
const keysDown = new Set<string | number>();

export function queueKey(character: number | LispArray): void {
  typed.push(character);
}

export const keysPending = (): boolean => nextTyped < typed.length;

export function noteKeyState(key: ShiftKey | number, isDown: boolean): void {
  if (isDown) keysDown.add(key);
  else keysDown.delete(key);
}

export function noteAllKeysUp(): void {
  keysDown.clear();
}

/** A name without "left-" or "right-" stands for either key of the pair. */
const isIn = (keys: ReadonlySet<string | number>, key: string | number): boolean =>
  keys.has(key) || keys.has(`left-${key}`) || keys.has(`right-${key}`);

/** Which keys were down at some moment. */
export interface KeyStates {
  isDown(key: string | number): boolean;
  /** The Control, Meta, Super and Hyper bits of a character. */
  readonly bits: number;
}

const SHIFT_BITS = { control: CONTROL_BIT, meta: META_BIT, super: SUPER_BIT, hyper: HYPER_BIT };

export function keyStates(): KeyStates {
  const keys = new Set(keysDown);
  const bits = Object.entries(SHIFT_BITS).reduce((all, [name, bit]) => (isIn(keys, name) ? all | bit : all), 0);
  return { isDown: (key) => isIn(keys, key), bits };
}

export const keyArg = argumentType<string | number>("a shift key's name or a character", (value) =>
  value instanceof Sym ? value.name.toLowerCase() : arg.character.convert(value),
);

primitive(
  "tv:key-state",
  "key-name",
  [keyArg],
  "True if a key is down now. KEY-NAME is a keyword such as :SHIFT or :LEFT-META, or an unshifted character.",
  (key) => isIn(keysDown, key),
);

primitive(
  "tv:merge-shift-keys",
  "char",
  [arg.character],
  "CHAR with the bits of the Control, Meta, Super and Hyper keys that are down now.",
  (char) => char | keyStates().bits,
);

primitive("tv:%key-typed-p", "", [], "True if the keyboard has a character for the keyboard process.", keysPending);

function takeTyped(): number | LispArray {
  const input = typed[nextTyped++];
  if (!keysPending()) [typed, nextTyped] = [[], 0];
  return input;
}

primitive("tv:%take-key", "", [], "Takes the next character from the keyboard itself, or returns NIL.", () => {
  if (!keysPending()) return null;
  const next = typed[nextTyped];
  if (!(next instanceof LispArray)) return takeTyped();
  if (next.length > 1) typed[nextTyped] = stringOfCodes(next.cells.slice(1) as number[]);
  else takeTyped();
  return next.get(0);
});

primitive(
  "tv:%take-paste",
  "",
  [],
  "Takes the keyboard's next input if that is a pasted string, or returns NIL.",
  () => (typed[nextTyped] instanceof LispArray ? takeTyped() : null),
);
