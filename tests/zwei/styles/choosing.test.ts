import { describe, expect, test } from "vitest";
import { bootMachine } from "../../support/machine.ts";
import { Session, useSession } from "../editor-session.ts";
import { numberedLines, testEffects } from "./style-session.ts";

const choose = (name) => `[Set Editor Style] {${name}\n}`;

describe("in one machine", () => {
  const session = useSession();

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
      [numberedLines(99), "[Split Window] [Split Window] [Balance Windows]", { sees: "line 11." }, { lacks: "line 18." }],
    ]);
  });
});

describe("at login", () => {
  async function logIn(files) {
    const session = new Session();
    session.machine = await bootMachine();
    for (const [name, text] of Object.entries(files)) await session.machine.put(`LM:USER;${name}`, text);
    const answer = await session.machine.step({ eval: '(login "USER")' });
    await session.machine.keys("System E");
    return { session, answer };
  }

  test.each([
    ["MG", "MG.INIT", 'global-set-key "\\^t" open-line\nfrob\n', "line 2: Unknown function: frob"],
    ["MicroEMACS", "PE.PRO", 'bind-to-key "ins-nl-and-backup\\r" [C-T]\nforw-char\n', "line 2: End of buffer"],
  ])("an init file chooses %s, which reads %s as far as its fault", async (style, name, text, message) => {
    const { session } = await logIn({ "LISPM.INIT": `(zwei:set-editor-style "${style}")`, [name]: text });
    await session.sees(message);
    await session.run("{a} C-T");
    await session.expectText("a‸\n");
    session.machine.stop();
  });

  test("an unknown style in an init file is named with its line, and ZMACS works", async () => {
    const { session, answer } = await logIn({ "LISPM.INIT": "(setq x 1)\n\n(zwei:set-editor-style 'vi)\n" });
    expect(JSON.stringify(answer)).toMatch(/line 3.*VI is not an editor style/i);
    await session.run("{a}");
    await session.sees("ZMACS (");
    session.machine.stop();
  });
});
