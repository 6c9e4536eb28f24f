import { afterAll, beforeAll, expect, test } from "vitest";
import { bootMachine } from "../../support/machine.ts";
import { Session } from "../editor-session.ts";

const session = new Session();
beforeAll(async () => (session.machine = await bootMachine()));
afterAll(() => session.machine.stop());

async function logIn(files) {
  for (const [name, text] of Object.entries(files)) await session.machine.put(`LM:USER;${name}`, text);
  return session.machine.step({ eval: '(login "USER")' });
}

test.each([
  ["MG", "MG.INIT", '\ufeffglobal-set-key "\\^t" open-line\r\nfrob\r\n', "line 2: Unknown function: frob", "*scratch*"],
  [
    "MicroEMACS",
    "PE.PRO",
    'bind-to-key "ins-nl-and-backup\\r" [C-T]\nback-char\n',
    "line 2: Beginning of",
    "MicroEMACS",
  ],
])("an init file chooses %s, which reads %s and names the line of its fault", async (style, name, text, ...seen) => {
  await logIn({ "LISPM.INIT": `(zwei:set-editor-style "${style}")`, [name]: text });
  await session.machine.eval("(or zwei:*zmacs-frames* (ed))");
  await session.sees(...seen);
  await session.run("{a} C-T");
  await session.expectText("a‸\n");
  await session.run("C-D Rubout");
});

test("an unknown style in an init file is named with its line, and the editor goes on working", async () => {
  const { error } = await logIn({ "LISPM.INIT": "(setq x 1)\n\n(zwei:set-editor-style 'vi)\n" });
  expect(error).toMatch(/LISPM.INIT.*line 3: VI is not an editor style/);
  await session.run("{a}");
  await session.expectText("a‸");
});
