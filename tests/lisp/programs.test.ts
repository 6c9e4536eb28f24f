import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { bootMachine } from "../support/machine.ts";

const GRAPHICS = "·↓αβ∧¬επλγδ↑±⊕∞∂⊂⊃∩∪∀∃⊗↔←→≠◊≤≥≡∨";

/** The text as the original file servers kept it: a byte a character, with the graphics below 32. */
const eightBit = (text) =>
  Buffer.from([...text].map((c) => (GRAPHICS.includes(c) ? GRAPHICS.indexOf(c) : c.charCodeAt(0))));

test.each([
  ["algebra", "(|((3*(X^2))+(2*X))| (6 (TIMES 2 Y) 0) 6765 37 NIL 22 L T)"],
  ["life", '(5 ((10) (19) (25) (26) (27)) 2 4 3 12 "a ≤◊" "λ-census" "GLIDER" 314 LIFE:LISPM 15)'],
  ["parser", '((CHASE (DOG OLD) (CAT)) ((1 2) (1) NIL) "FOUND 10 ways" WINDOWS)'],
  [
    "truth",
    '(1 3 "#<node (MORTAL SOCRATES) in>" (MORTAL MAN GREEK BORN) ' +
      '("(MAN SOCRATES) by rule|  (GREEK SOCRATES) by premise" 2) 1 1\\2 (A B C D) (TABLE A) 11)',
  ],
])("%s.lisp, in the style of its day, loads and runs", async (name, result) => {
  const text = readFileSync(new URL(`programs/${name}.lisp`, import.meta.url), "utf8");
  for (const bytes of name === "life"
    ? [Buffer.from(text), eightBit(text.replace("λ-", "\x7f\b-"))]
    : [Buffer.from(text)]) {
    const machine = await bootMachine();
    await machine.step({ put: `${name}.lisp`, base64: bytes.toString("base64") });
    expect(await machine.value(`(load "${name}.lisp") (run)`)).toBe(result);
  }
});
