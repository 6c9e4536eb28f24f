import { codeToUnicode, unicodeToCode } from "../../lisp/data/characters.ts";
import { arg } from "../../lisp/runtime/argument-types.ts";
import { primitive } from "../../lisp/runtime/primitive.ts";

const isScalarValue = (point: number): boolean => point <= 0x10ffff && (point < 0xd800 || point > 0xdfff);

primitive(
  "zwei:unicode-character",
  "code-point",
  [arg.index],
  "The machine's character for a code of Unicode or ASCII, or NIL if the number is not one.",
  (point) => (isScalarValue(point) ? unicodeToCode(point) : null),
);

primitive("zwei:character-unicode", "character", [arg.character], "The code point of CHARACTER.", codeToUnicode);
