import { listOf } from "../data/cons.ts";
import { sym } from "../data/standard-packages.ts";
import type { Value } from "../data/value.ts";
import { LispError } from "./errors.ts";

const ALLOW_OTHER_KEYS = sym(":allow-other-keys");

export function keywordValue(pairs: readonly Value[], keyword: Value): Value | undefined {
  for (let i = 0; i < pairs.length; i += 2) if (pairs[i] === keyword) return pairs[i + 1];
  return undefined;
}

/** Throws unless `pairs` alternates keywords with values. Without `allowed`, any keyword will do. */
export function checkKeywords(pairs: readonly Value[], allowed: readonly Value[] | undefined): void {
  if (pairs.length % 2 === 1) throw new LispError("The keyword argument ~S has no value.", [pairs[pairs.length - 1]]);
  if (!allowed) return;
  for (let i = 0; i < pairs.length; i += 2) {
    const keyword = pairs[i];
    if (allowed.includes(keyword) || keyword === ALLOW_OTHER_KEYS) continue;
    if ((keywordValue(pairs, ALLOW_OTHER_KEYS) ?? null) !== null) return;
    throw new LispError(
      "~S is not one of the keyword arguments ~S.",
      [keyword, listOf(allowed)],
      "sys:undefined-keyword-argument",
      { ":keyword": keyword, ":value": pairs[i + 1] },
    );
  }
}
