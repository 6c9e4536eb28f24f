import fc from "fast-check";
import { expect, test } from "vitest";
import "../../../src/lisp/library/index.ts";
import { Float, normalizeInteger, Ratio } from "../../../src/lisp/data/numbers.ts";
import { sym } from "../../../src/lisp/data/standard-packages.ts";
import { allValues } from "../../../src/lisp/data/value.ts";

const results = (name, ...args) =>
  allValues(sym(name).fn(1001, ...args.map((x) => (typeof x === "bigint" ? normalizeInteger(x) : x))));
const result = (name, ...args) => results(name, ...args)[0];

// toBe tells 0 from -0 and a number from a bigint, so it checks the representation too.
const expectInteger = (actual, expected) => expect(actual).toBe(normalizeInteger(expected));

const nearEdge = fc
  .tuple(fc.constantFrom(0n, 24n, 31n, 32n, 50n, 53n, 64n), fc.constantFrom(1n, -1n), fc.bigInt(-3n, 3n))
  .map(([bits, sign, offset]) => sign * (1n << bits) + offset);
const integer = fc.oneof(nearEdge, fc.bigInt(-(2n ** 53n), 2n ** 53n), fc.bigInt(-1000n, 1000n), fc.bigInt());
const divisor = integer.filter((n) => n !== 0n);
const check = (...parts) => fc.assert(fc.property(...parts), { seed: 1984, numRuns: 3000 });
const abs = (n) => (n < 0n ? -n : n);

test.each([
  ["+", (a, b) => a + b],
  ["-", (a, b) => a - b],
  ["*", (a, b) => a * b],
  ["/", (a, b) => a / b],
  ["\\", (a, b) => a % b],
  ["mod", (a, b) => ((a % b) + b) % b],
  ["max", (a, b) => (a > b ? a : b)],
  ["logand", (a, b) => a & b],
  ["logior", (a, b) => a | b],
  ["logxor", (a, b) => a ^ b],
  ["logorc1", (a, b) => ~a | b],
])("%s agrees with BigInt", (name, model) => {
  check(integer, divisor, (a, b) => void expectInteger(result(name, a, b), model(a, b)));
});

test.each([
  ["floor", (rest, a, b) => rest * b >= 0n],
  ["ceiling", (rest, a, b) => rest * b <= 0n],
  ["truncate", (rest, a) => rest * a >= 0n],
  ["round", (rest, a, b, whole) => 2n * abs(rest) + (whole & 1n) <= abs(b)],
])("%s splits a dividend into the right quotient and remainder", (name, isRight) => {
  check(integer, divisor, (a, b) => {
    const [whole, rest] = results(name, a, b).map(BigInt);
    expect(whole * b + rest).toBe(a);
    expect(abs(rest) < abs(b) && isRight(rest, a, b, whole)).toBe(true);
  });
});

test("shifts and byte fields agree with BigInt", () => {
  check(integer, integer, fc.bigInt(0n, 70n), fc.bigInt(0n, 63n), (n, byte, position, size) => {
    const ones = (1n << size) - 1n;
    const specifier = position * 64n + size;
    expectInteger(result("ash", n, position - size), n << (position - size));
    expectInteger(result("ldb", specifier, n), (n >> position) & ones);
    expectInteger(result("dpb", byte, specifier, n), (n & ~(ones << position)) | ((byte & ones) << position));
  });
});

test("isqrt is the floor of the root", () => {
  check(integer.map(abs), (n) => {
    const root = BigInt(result("isqrt", n));
    expect(root * root <= n && n < (root + 1n) ** 2n).toBe(true);
  });
});

test("ratios are exact and in lowest terms", () => {
  check(integer, divisor, divisor, divisor, (a, b, c, d) => {
    const [x, y] = [Ratio.of(a, b), Ratio.of(c, d)];
    expect(result("-", result("+", x, y), y)).toEqual(x);
    expect(result("*", result("cli:/", x, y), y)).toEqual(x);
    expect(result("<", x, y) !== null).toBe((a * d - c * b) * b * d < 0n);
  });
});

test("a float survives conversion to a rational and back", () => {
  const float = fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => new Float(x + 0));
  check(float, fc.constantFrom("rational", "rationalize"), (x, name) => {
    expect(result("float", result(name, x))).toEqual(x);
  });
});
