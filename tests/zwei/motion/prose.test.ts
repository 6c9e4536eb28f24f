import { expect, test } from "vitest";
import { stepPage, stepParagraph, stepSentence, stepWord } from "../../../src/zwei/motion/prose.ts";
import { standardWordTable } from "../../../src/zwei/motion/syntax.ts";
import { codes, moved } from "../marked-text.ts";

const rules = { starters: codes(" \t."), escapes: codes("."), pageDelimiters: codes("\f"), fillPrefix: [] };
const words = (text, index, direction) => stepWord(text, index, direction, standardWordTable());

test.each([
  [words, 1, "‸, naïve 語", ", naïve‸ 語"],
  [words, -1, "foo, ‸bar", "‸foo, bar"],
  [words, 1, "foo‸, ", undefined],
  [stepSentence, 1, '‸Mr. X said "so."  Then', 'Mr. X said "so."‸  Then'],
  [stepSentence, 1, "One.‸  Two\n\nThree", "One.  Two‸\n\nThree"],
  [stepSentence, -1, "One.  Two.  ‸Three", "One.  ‸Two.  Three"],
  [stepSentence, -1, "One\n\n  Tw‸o", "One\n\n  ‸Two"],
  [stepParagraph, 1, "‸a\nb\n  c\n", "a\nb\n‸  c\n"],
  [stepParagraph, 1, "a\n‸\n.sp\nb\n\nc", "a\n\n.sp\nb\n‸\nc"],
  [stepParagraph, -1, "a\n\nb\nc\n\n‸d", "a\n\n‸b\nc\n\nd"],
  [stepParagraph, -1, "‸a", undefined],
  [stepPage, 1, "‸a\n\fb\n\fc", "a\n\f‸b\n\fc"],
  [stepPage, -1, "a\n\fb\n\f‸c", "a\n\f‸b\n\fc"],
])("%o by %i from %j", (step, direction, before, after) => {
  expect(moved(before, (text, index) => step(text, index, direction, rules))).toBe(after);
});
