import { elements, isList } from "../../data/cons.ts";
import { ART_FAT_STRING, LispArray } from "../../data/array.ts";
import { CODE_MASK } from "../../data/characters.ts";
import { Instance } from "../../data/instance.ts";
import { Package } from "../../data/package.ts";
import { sym } from "../../data/standard-packages.ts";
import { lispString, stringOfCodes } from "../../data/strings.ts";
import { isSymbol, NIL_RECORD } from "../../data/symbol.ts";
import type { Value } from "../../data/value.ts";
import { arg, argumentType } from "../../runtime/argument-types.ts";
import { primitive } from "../../runtime/primitive.ts";
import { call } from "../../runtime/task.ts";
import { convert } from "../arrays/types.ts";
import { sliceOf } from "../sequences/access.ts";
import { divert } from "../wrappers.ts";
import { characterDesignator } from "./characters.ts";

/** Any vector, or a string made from a symbol, a package or a character. */
export const string = argumentType("a string, a symbol or a character", (value) => {
  if (value instanceof LispArray) return value.dimensions.length === 1 ? value : undefined;
  if (isSymbol(value) || value instanceof Package) return lispString((value ?? NIL_RECORD).name);
  const code = arg.character.convert(value);
  if (code === undefined || code < 0 || code >= 2 ** 31) return undefined;
  return code > CODE_MASK ? new LispArray(ART_FAT_STRING, [1], [code]) : stringOfCodes([code]);
});

/** The characters of a vector, at their own indexes and perhaps followed by inactive ones. Only read them. */
export function codesOf(vector: LispArray): readonly number[] {
  if (vector.type.isString && !vector.target) return vector.cells as number[];
  return sliceOf(vector, 0, vector.length).map((item, i) =>
    i < vector.activeLength ? convert(arg.character, item) : 0,
  );
}

export const characterSet = argumentType("a character, or a list or string of them", (value) => {
  if (isList(value)) return elements(value).map((item) => convert(characterDesignator, item));
  const vector = string.convert(value);
  return vector && codesOf(vector).slice(0, vector.activeLength);
});

export const bound = arg.optional(arg.index);

const isInstance = (value: Value): boolean => value instanceof Instance;

/** Declares a primitive that also takes an instance, such as a pathname, where it wants a string. */
export const stringPrimitive: typeof primitive = (name, lambdaList, types, documentation, body) => {
  primitive(name, lambdaList, types, documentation, body);
  divert(
    name,
    (args) => args.some(isInstance),
    function* (args, usual) {
      const strings: Value[] = [];
      for (const value of args)
        strings.push(isInstance(value) ? yield call(value, sym(":string-for-printing")) : value);
      return yield call(usual, ...strings);
    },
  );
};
