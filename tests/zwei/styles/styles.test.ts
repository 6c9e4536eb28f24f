import { describe, expect, test } from "vitest";
import { useSession } from "../editor-session.ts";
import { testMg } from "./mg.ts";
import { testMicroEmacs } from "./microemacs.ts";
import { testMince, testPerfectWriter } from "./mince.ts";
import { numberedLines, testEffects } from "./style-session.ts";

const choose = (name) => `[Set Editor Style] {${name}\n}`;

const session = useSession();

describe("choosing a style", () => {
  test("nothing of the styles is loaded until one is chosen", async () => {
    const loaded = () => session.machine.value("(si:loaded-systems)");
    expect(await loaded()).not.toMatch(/styles|mince/);
    await session.run(`${choose("Mince")} ${choose("ZMACS")}`);
    expect(await loaded()).toMatch(/mince/);
    expect(await loaded()).not.toMatch(/microemacs/);
  });

  test("each style leads to the next, and text, point and undo carry over", async () => {
    await session.edit("a‸b");
    for (const [name, modeLine] of [
      ["Mince", "Mince Version"],
      ["Perfect Writer", "Perfect Writer ("],
      ["mg", "MG: "],
      ["Micro", "MicroEMACS "],
      ["ZMACS", "ZMACS ("],
    ]) {
      await session.run(`{x} ${choose(name)}`);
      await session.sees(modeLine);
    }
    await session.expectText("axxxxx‸b");
    await session.run("C-Sh-U C-Sh-U");
    await session.expectText("ab");
  });

  describe("ZMACS is as it was, and has what the styles brought", () => {
    testEffects(session, [
      ["‸a", choose("Vi"), { sees: ["Vi is not an editor style", "ZMACS ("] }],
      ["‸\ta", `${choose("MG")} M-X {no-tab-mode\n} ${choose("ZMACS")}`, { lacks: "notab" }, { lacks: "^I" }],
      ["‸a'b Cat", `${choose("Mince")} ${choose("ZMACS")} M-F {x} C-S {CAT} Altmode`, "a'bx Cat‸"],
      ["‸ab\nc", "[Page Mode] {xyz} C-N {w}", "xyz\nc  w‸"],
      ["‸aB", "C-U {2} [Toggle Case] [Insert Unicode] {3bb 1F600\n}", "Abλ😀‸"],
      ["‸a\nb", "C-X H [Prefix Region]", ">a\n>b"],
      ["‸{a <b> {c}}", "[Go To Matching Bracket]", "{a <b> {c}‸}"],
      ["‸B.TEXT:1:2: odd", "[Next Compiler Error] {x} C-X 0", "B.TEXT:1:2: odd‸", { lacks: "bxee" }],
      [
        numberedLines(99),
        "[Split Window] [Split Window] [Balance Windows]",
        { sees: "line 11." },
        { lacks: "line 18." },
      ],
    ]);
  });
});

describe("Mince", () => testMince(session));
describe("Perfect Writer", () => testPerfectWriter(session));
describe("MG", () => testMg(session));
describe("MicroEMACS", () => testMicroEmacs(session));
