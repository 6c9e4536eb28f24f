import { LispArray } from "../../data/array.ts";
import { Char } from "../../data/characters.ts";
import { Cons, isList } from "../../data/cons.ts";
import { Instance } from "../../data/instance.ts";
import { isLocative } from "../../data/locative.ts";
import { Complex, Float, SmallFloat } from "../../data/numbers.ts";
import { KEYWORD } from "../../data/standard-packages.ts";
import { isString } from "../../data/strings.ts";
import { isSymbol, Sym } from "../../data/symbol.ts";
import type { Value } from "../../data/value.ts";
import { arg } from "../../runtime/argument-types.ts";
import { primitive } from "../../runtime/primitive.ts";
import { isFixnum, isInteger, isNumber, isRational, isReal } from "../numbers/kinds.ts";

type Predicate = (value: Value) => boolean;

/** The test for each built-in type that is named by a symbol, as `sym` spells it. */
export const BUILT_IN_TYPES = new Map<string, Predicate>();

export const isVector = (value: Value): value is LispArray =>
  value instanceof LispArray && value.dimensions.length === 1;

const isSimpleArray = (value: Value): value is LispArray =>
  value instanceof LispArray && !value.target && typeof value.leader?.[0] !== "number";

const isBitVector = (value: Value): boolean => isVector(value) && value.type.bits === 1;

/** Each row has the predicates' names, the type's name, what it is true of, and the test. */
const TYPES: [string, string, string, Predicate][] = [
  ["null not", "null", "NIL", (x) => x === null],
  ["symbolp", "symbol", "a symbol", isSymbol],
  ["nsymbolp", "", "anything but a symbol", (x) => !isSymbol(x)],
  ["keywordp", "keyword", "a keyword", (x) => x instanceof Sym && x.home === KEYWORD],
  ["consp listp", "cons", "a cons, which NIL is not", (x) => x instanceof Cons],
  ["atom nlistp", "atom", "anything but a cons", (x) => !(x instanceof Cons)],
  ["cli:listp", "list", "a cons or NIL", isList],
  ["numberp", "number", "a number", isNumber],
  ["integerp fixp", "integer", "an integer", isInteger],
  ["fixnump", "fixnum", "an integer that fits in 25 bits", isFixnum],
  ["bigp", "bignum", "an integer that does not fit in 25 bits", (x) => isInteger(x) && !isFixnum(x)],
  ["rationalp", "rational", "an integer or a ratio", isRational],
  ["floatp", "float", "a float of either size", (x) => x instanceof Float],
  ["flonump", "single-float", "a full-size float", (x) => x instanceof Float && !(x instanceof SmallFloat)],
  ["small-floatp", "short-float", "a short float", (x) => x instanceof SmallFloat],
  ["complexp", "complex", "a complex number", (x) => x instanceof Complex],
  [
    "realp",
    "real",
    "a number whose imaginary part is zero",
    (x) => isReal(x) || (x instanceof Complex && x.imaginary instanceof Float && x.imaginary.float === 0),
  ],
  ["characterp", "character", "a character object", (x) => x instanceof Char],
  ["stringp", "string", "a string", isString],
  ["arrayp", "array", "an array, as strings are", (x) => x instanceof LispArray],
  ["vectorp", "vector", "an array of one dimension", isVector],
  ["bit-vector-p", "bit-vector", "a vector of bits", isBitVector],
  ["si:simple-array-p", "simple-array", "an array that is not displaced and has no fill pointer", isSimpleArray],
  [
    "simple-vector-p",
    "simple-vector",
    "a simple array of one dimension that holds any objects",
    (x) => isSimpleArray(x) && isVector(x) && x.type.name.startsWith("art-q"),
  ],
  ["simple-string-p", "simple-string", "a string that is a simple array", (x) => isSimpleArray(x) && isString(x)],
  [
    "simple-bit-vector-p",
    "simple-bit-vector",
    "a bit vector that is a simple array",
    (x) => isSimpleArray(x) && isBitVector(x),
  ],
  ["locativep", "locative", "a locative", isLocative],
  ["instancep", "instance", "an instance of a flavor", (x) => x instanceof Instance],
];

for (const [names, type, description, test] of TYPES) {
  for (const name of names.split(" ")) primitive(name, "object", [arg.any], `True if OBJECT is ${description}.`, test);
  if (type) BUILT_IN_TYPES.set(type, test);
}
