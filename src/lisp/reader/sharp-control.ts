import { codeToText } from "../data/characters.ts";
import { Cons, elements, list } from "../data/cons.ts";
import { KEYWORD, sym } from "../data/standard-packages.ts";
import type { Value } from "../data/value.ts";
import { arg } from "../runtime/argument-types.ts";
import { primitive, variable } from "../runtime/primitive.ts";
import { expandRepetition } from "./backquote.ts";
import { Deferred } from "./frames.ts";
import type { Reader } from "./reader.ts";
import { callLisp, construct } from "./sharp-objects.ts";
import { defineMacro, defineScanningMacro, readTemplate } from "./standard-macros.ts";
import { FEATURES, isRadix } from "./variables.ts";

// The # constructs that change how, or whether, the next object is read.

defineMacro("function", "Reads #'X as (FUNCTION X).", (reader) =>
  reader.prefix("#'", (object) => list(sym("function"), object)),
);

const SHARP_COMMA = variable("si:*sharp-comma-function*", sym("eval"), "The function that #,FORM gives its form to.");

defineMacro("evaluate", "Reads #.FORM or #,FORM as the form's value.", (reader, character) => {
  const text = `#${codeToText(character)}`;
  const evaluator = text === "#," ? (SHARP_COMMA.value ?? null) : sym("eval");
  return construct(reader, text, (form) => new Deferred(callLisp("funcall", evaluator, form)));
});

defineMacro("repeat", "Reads #`TEMPLATE as a PROGN of its versions.", (reader) =>
  readTemplate(reader, "#`", expandRepetition),
);

const RADIXES: Readonly<Record<string, number | undefined>> = { B: 2, O: 8, X: 16 };

defineMacro("radix", "Reads the object after #B, #O, #X or #nR in that radix.", (reader, character, parameter) => {
  const letter = codeToText(character);
  const base = reader.context.suppress ? 10 : (RADIXES[letter] ?? parameter);
  if (!isRadix(base)) throw reader.error("#R needs a radix from 2 to 36, as in #3R");
  return reader.prefix(`#${letter}`, (object) => object, { base });
});

/** Features are compared by name, whatever their packages. */
function hasFeature(expression: Value): boolean | undefined {
  if (!(expression instanceof Cons)) {
    const name = arg.text.convert(expression) ?? expression;
    return elements(FEATURES.value ?? null).some((feature) => (arg.text.convert(feature) ?? feature) === name);
  }
  const operands = elements(expression.cdr).map(hasFeature);
  if (operands.includes(undefined)) return undefined;
  const operator = arg.text.convert(expression.car);
  if (operator === "AND") return operands.every(Boolean);
  if (operator === "OR") return operands.some(Boolean);
  return operator === "NOT" && operands.length === 1 ? !operands[0] : undefined;
}

primitive("si:feature-p", "feature", [arg.any], "Whether #+FEATURE would read the next object.", hasFeature);

const skipNext = (reader: Reader, text: string): undefined => reader.prefix(text, () => undefined, { suppress: true });

defineMacro("feature", "Reads the object after #+FEATURE or #-FEATURE, or skips it.", (reader, character) => {
  const text = `#${codeToText(character)}`;
  const decide = (expression: Value): undefined => {
    const present = hasFeature(expression);
    if (present === undefined) throw reader.error("~S is not a feature, or an AND, OR or NOT of them", expression);
    return present === (text === "#+") ? undefined : skipNext(reader, text);
  };
  return reader.prefix(text, decide, { package: KEYWORD, base: 10, suppress: false });
});

defineMacro("dialect", "Reads the object after #Q, and skips that after #M or #N.", (reader, character) =>
  codeToText(character) === "Q" ? undefined : skipNext(reader, `#${codeToText(character)}`),
);

defineScanningMacro("block-comment", "Skips to the matching |#.", function* (reader) {
  let previous = "";
  for (let depth = 1; depth > 0;) {
    const pair = previous + codeToText(yield* reader.required("a #| comment"));
    const change = pair === "#|" ? 1 : pair === "|#" ? -1 : 0;
    depth += change;
    previous = change === 0 ? pair.slice(-1) : "";
  }
  return undefined;
});
