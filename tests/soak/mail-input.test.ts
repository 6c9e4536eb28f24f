import fc from "fast-check";
import { expect, test } from "vitest";
import { boot, INBOX, PRIMARY } from "../zmail/machine.ts";
import { babyl, letter, mboxOf, section } from "../zmail/samples.ts";

const KEYS = [
  ..."NPDUEGSRMFCKOAVJ.",
  "C-R",
  "C-F",
  "Space",
  "C-M-Space",
  "C-M-V",
  "C-X 2",
  "C-X 3",
  "C-X 1",
  "C-M-Y",
  "Y",
  "N",
];
const ENDINGS = ["End", "End", "Abort", "Return", "Return"];
const TROUBLE = />>\w+|Output Hold|Redisplay failed|No selected window/;

/** The names in menus and the other words that stand apart, outside the who line. */
const targets = (screen) =>
  screen
    .split("\n")
    .slice(0, -3)
    .flatMap((line) => line.trim().split(/ {2,}/))
    .filter((each) => each && each.length < 30 && each !== "Quit");

test.each([1, 2, 3])(
  "random input, series %i, never stops ZMail",
  async (seed) => {
    const m = await boot();
    await m.put(PRIMARY, babyl(["amber", "birch", "cedar"].map((word) => section(letter(word), "0,, garden,"))));
    await m.put(INBOX, mboxOf("dune", "elm"));
    let screen = await m.do("System M G");
    const taken = [];
    for (const [kind, pick] of fc.sample(fc.noBias(fc.tuple(fc.nat(19), fc.nat(1e6))), { seed, numRuns: 400 })) {
      const among = (choices) => choices[pick % choices.length];
      const step =
        kind < 13
          ? { click: "LLLLLLLLMMRRR"[kind], on: among(targets(screen)) }
          : kind < 16
            ? { keys: among(KEYS) }
            : kind < 19
              ? { keys: among(ENDINGS) }
              : { type: among(["user\n", "10 March 1983\n", "yes\n", "a b"]) };
      taken.push(step);
      await m.step(step);
      screen = await m.screenText();
      // A right click on what is no menu item calls the System menu.
      if (screen.includes("Split Screen")) screen = await m.mouse(1020, 766).then(() => m.screenText());
      expect(screen, JSON.stringify(taken.slice(-12))).not.toMatch(TROUBLE);
    }
  },
  900_000,
);
