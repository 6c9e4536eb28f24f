import { codeToText, MOUSE_BIT } from "../lisp/data/characters.ts";
import { parseCharacter, SHIFT_BITS } from "../lisp/reader/character-names.ts";
import * as tv from "../tv/outside.ts";
import type { Input } from "./ports.ts";

const CASE_BIT = 0x20;

/** The character that a key name stands for, as the keyboard sends it. */
export function keyNamed(name: string): number {
  const character = parseCharacter(name);
  if (character === undefined || character & MOUSE_BIT) throw new Error(`There is no key named "${name}".`);
  // Lisp writes Control-A for the unshifted key, which the keyboard sends in lower case.
  const isCommandLetter = character & SHIFT_BITS && /[a-z]/i.test(codeToText(character));
  return isCommandLetter ? character ^ CASE_BIT : character;
}

export function receiveInput(input: Input): void {
  switch (input.kind) {
    case "key":
      return tv.typeKey(keyNamed(input.name));
    case "text":
      return tv.typeText(input.text);
    case "paste":
      return tv.pasteText(input.text);
    case "key-state":
      return tv.setKeyState(keyNamed(input.name), input.isDown);
    case "shift-state":
      return tv.setKeyState(input.key, input.isDown);
    case "all-keys-up":
      return tv.releaseAllKeys();
    case "move":
      return tv.moveMouse(input.x, input.y);
    case "buttons":
      return tv.setMouseButtons(input.mask);
    case "wheel":
      return tv.turnWheel(input.lines);
    case "inverse":
      return tv.setInverse(input.isOn);
    case "resize":
      return tv.resizeScreen(input.screen.width, input.screen.height);
  }
}
