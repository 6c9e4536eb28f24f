import {
  Char,
  codeToText,
  CONTROL_BIT,
  FONT_BITS,
  FONT_SHIFT,
  HYPER_BIT,
  META_BIT,
  SUPER_BIT,
} from "../data/characters.ts";
import { isLetter } from "../library/strings/letter-case.ts";
import type { Task } from "../runtime/task.ts";
import { EOF } from "../streams/character-source.ts";
import { parseCharacter } from "./character-names.ts";
import type { Reader } from "./reader.ts";
import { codeOf, upcase } from "./readtable.ts";
import { defineScanningMacro } from "./standard-macros.ts";
import { readToken } from "./tokens.ts";

/** Reads what follows `#/`: any one character, or a name with its shift prefixes. */
function* readCharacter(reader: Reader, font = 0): Task<number> {
  const { source } = reader;
  if (font >= 2 ** FONT_BITS) throw reader.error(`A character cannot be in font ${font}`);
  const first = yield* reader.required("a character");
  if (!isLetter(first)) return first | (font << FONT_SHIFT);
  const rest = yield* readToken(reader, yield* source.fetch(), false);
  let name = codeToText(first) + rest.text;
  // In #\c-( and #\m-; the last character belongs to the name, although it would end a symbol.
  if (/[^-]-$/.test(name) && !rest.endsEscaped && rest.delimiter !== EOF) name += codeToText(source.take());
  const code = parseCharacter(name, rest.endsEscaped);
  if (code === undefined && !reader.context.suppress) throw reader.error(`There is no character named ${name}`);
  return (code ?? 0) | (font << FONT_SHIFT);
}

defineScanningMacro("code", "Reads #/A or #\\RETURN as an integer.", (reader, _, font) => readCharacter(reader, font));

defineScanningMacro("character", "Reads a character object.", function* (reader, character, font) {
  if (character === codeOf("≠")) yield* reader.required("a character");
  return Char.of(yield* readCharacter(reader, font));
});

defineScanningMacro("control", "Reads #^X as Control-X.", function* (reader) {
  return upcase(yield* reader.required("a character")) | CONTROL_BIT;
});

const GREEK_SHIFTS: Readonly<Record<string, number>> = {
  α: CONTROL_BIT,
  β: META_BIT,
  ε: CONTROL_BIT | META_BIT,
  π: SUPER_BIT,
  λ: HYPER_BIT,
};

defineScanningMacro("shifted", "Reads the old notation for shift bits, as in #α/X.", function* (reader, character) {
  let bits = 0;
  for (let code = character; codeToText(code) in GREEK_SHIFTS; code = yield* reader.required("a character")) {
    bits |= GREEK_SHIFTS[codeToText(code)];
  }
  return upcase(yield* readCharacter(reader)) | bits;
});
