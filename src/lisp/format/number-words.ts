import type { Integer } from "../data/numbers.ts";

const words = (text: string): string[] => text.split(/\s+/);

const UNITS = words(`zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen
  sixteen seventeen eighteen nineteen`);
const TENS = words("twenty thirty forty fifty sixty seventy eighty ninety");
const ILLIONS = words(`m b tr quadr quint sext sept oct non dec undec duodec tredec quattuordec quindec sexdec septendec
  octodec novemdec vigint`);
const SCALES = ["", " thousand", ...ILLIONS.map((stem) => ` ${stem}illion`)];

const IRREGULAR_ORDINALS: Readonly<Record<string, string | undefined>> = {
  one: "first",
  two: "second",
  three: "third",
  five: "fifth",
  eight: "eighth",
  nine: "ninth",
  twelve: "twelfth",
};

function belowThousand(n: number): string {
  if (n < 20) return UNITS[n];
  if (n < 100) return TENS[Math.floor(n / 10) - 2] + (n % 10 ? `-${UNITS[n % 10]}` : "");
  return `${UNITS[Math.floor(n / 100)]} hundred${n % 100 ? ` ${belowThousand(n % 100)}` : ""}`;
}

/** A number in English, or `undefined` beyond the vigintillions. */
export function cardinal(integer: Integer): string | undefined {
  const groups: string[] = [];
  let rest = BigInt(integer < 0 ? -integer : integer);
  for (const scale of SCALES) {
    if (rest % 1000n > 0) groups.unshift(belowThousand(Number(rest % 1000n)) + scale);
    rest /= 1000n;
  }
  return rest > 0 ? undefined : (integer < 0 ? "minus " : "") + (groups.join(" ") || UNITS[0]);
}

export const ordinal = (integer: Integer): string | undefined =>
  cardinal(integer)?.replace(/[a-z]+$/, (last) => IRREGULAR_ORDINALS[last] ?? `${last.replace(/y$/, "ie")}th`);

const NUMERALS = Object.entries({
  M: 1000,
  CM: 900,
  D: 500,
  CD: 400,
  C: 100,
  XC: 90,
  L: 50,
  XL: 40,
  X: 10,
  IX: 9,
  V: 5,
  IV: 4,
  I: 1,
});

/** A Roman numeral, or `undefined` where there is none. The old style writes IIII for IV. */
export function roman(integer: Integer, oldStyle = false): string | undefined {
  if (integer < 1 || integer >= (oldStyle ? 5000 : 4000)) return undefined;
  let rest = Number(integer);
  let text = "";
  for (const [letters, value] of NUMERALS) {
    if (oldStyle && letters.length > 1) continue;
    text += letters.repeat(Math.floor(rest / value));
    rest %= value;
  }
  return text;
}
