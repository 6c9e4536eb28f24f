import { ART_32B, LispArray } from "../../data/array.ts";
import { Float, normalizeInteger, SmallFloat, type Integer } from "../../data/numbers.ts";
import { sym, T } from "../../data/standard-packages.ts";
import type { Value } from "../../data/value.ts";
import { arg, argumentType } from "../../runtime/argument-types.ts";
import { LispError } from "../../runtime/errors.ts";
import { primitive, variable } from "../../runtime/primitive.ts";
import { arraySize } from "../arrays/making.ts";
import { structureName } from "../arrays/shape.ts";
import { convert } from "../arrays/types.ts";
import { BUILT_IN_TYPES } from "../types/predicates.ts";
import { toFixnum } from "./bits.ts";
import { bitLength, isInteger, makeFloat, real, toDouble } from "./kinds.ts";

// An additive generator. A random state is a ring of words, whose leader has its name, its seed and two pointers.

const [SEED, OFFSET, POINTER] = [2, 3, 4];
const NAME = sym("random-state");

const isState = (value: Value): value is LispArray => structureName(value) === NAME;
const state = argumentType("a random state", (value) => (isState(value) ? value : undefined));
const leaderOf = (ring: LispArray): number[] => ring.leader as number[];

function initialize(ring: LispArray, seed = leaderOf(ring)[SEED]): LispArray {
  for (let i = 0; i < ring.length; i++) {
    let word = (seed + Math.imul(i + 1, 0x9e3779b9)) | 0;
    word = Math.imul(word ^ (word >>> 16), 0x21f0aaad);
    word = Math.imul(word ^ (word >>> 15), 0x735a2d97);
    ring.words[i] = word ^ (word >>> 15);
  }
  leaderOf(ring)[SEED] = seed;
  leaderOf(ring)[POINTER] = 0;
  return ring;
}

function newState(length = 71, offset = 35, seed = toFixnum(Math.random() * 2 ** 32)): LispArray {
  if (offset < 1 || offset >= length) throw new LispError("The offset ~S is not between 0 and the length.", [offset]);
  const ring = new LispArray(ART_32B, [length]);
  ring.leader = [null, NAME, seed, offset, 0];
  ring.isNamedStructure = true;
  return initialize(ring);
}

const CURRENT = variable("*random-state*", newState(), "The state that RANDOM uses by default.");
const currentState = (): LispArray => convert(state, CURRENT.value ?? null);

/** The next 24 random bits. The low bits of a word are the least random, so they are left out. */
function nextBits(ring: LispArray): number {
  const { words, length } = ring;
  const leader = leaderOf(ring);
  const first = (leader[POINTER] = (leader[POINTER] + 1) % length);
  const second = (first + leader[OFFSET]) % length;
  words[second] += words[first];
  return words[second] >>> 8;
}

const nextFraction = (ring: LispArray): number => (nextBits(ring) * 2 ** 24 + nextBits(ring)) / 2 ** 48;

function nextInteger(ring: LispArray, limit: Integer): Integer {
  if (limit < 2 ** 32) return Math.floor(nextFraction(ring) * Number(limit));
  const digits = Array.from({ length: Math.ceil(bitLength(limit) / 24) + 2 }, () =>
    nextBits(ring).toString(16).padStart(6, "0"),
  );
  return normalizeInteger(BigInt(`0x${digits.join("")}`) % BigInt(limit));
}

const limit = argumentType("a positive integer or float", (value) =>
  (isInteger(value) || value instanceof Float) && toDouble(value) > 0 ? value : undefined,
);

primitive(
  "random",
  "&optional limit random-state",
  [arg.optional(limit), arg.optional(state)],
  "A random number of the type of LIMIT, from 0 up to but not including it. Without LIMIT, any fixnum.",
  (below, ring = currentState()) => {
    if (below === undefined) return toFixnum(nextInteger(ring, 2 ** 25) as number);
    return below instanceof Float
      ? makeFloat(nextFraction(ring) * below.float, below instanceof SmallFloat)
      : nextInteger(ring, below);
  },
);

primitive("si:random-in-range", "low high", [real, real], "A random float from LOW up to HIGH.", (low, high) =>
  makeFloat(toDouble(low) + nextFraction(currentState()) * (toDouble(high) - toDouble(low))),
);

primitive("random-state-p", "object", [arg.any], "True if OBJECT is a random state.", isState);
BUILT_IN_TYPES.set("random-state", isState);

primitive(
  "make-random-state",
  "&optional random-state",
  [arg.optional(arg.any)],
  "A copy of RANDOM-STATE or of the current state. T gives an unpredictable one.",
  (model = null) => {
    if (model === T) return newState();
    const original = model === null ? currentState() : convert(state, model);
    const copy = newState(original.length, leaderOf(original)[OFFSET]);
    copy.leader = [...leaderOf(original)];
    copy.words.set(original.words);
    return copy;
  },
);

primitive(
  "si:random-create-array",
  "length offset seed &optional area",
  [arraySize, arg.index, arg.integer, arg.optional(arg.any)],
  "A random state of LENGTH words, whose pointers are OFFSET apart, filled from SEED.",
  newState,
);

primitive(
  "si:random-initialize",
  "random-state &optional seed",
  [state, arg.optional(arg.integer)],
  "Starts RANDOM-STATE again from its seed, or from a new SEED.",
  initialize,
);
