import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { bootMachine } from "../support/machine.ts";
import { mboxOf } from "../zmail/samples.ts";

const folder = mkdtempSync(join(tmpdir(), "hornet-peers-"));
afterAll(() => rmSync(folder, { recursive: true }));

const python = (script, path) =>
  execFileSync("python3", ["-c", `import json, mailbox, sys\npath = sys.argv[1]\n${script}`, path], {
    encoding: "utf8",
  });

const WRITE = `
box = mailbox.Babyl(path)
for word, labels, visible in [("amber", ["answered", "garden"], True), ("birch", ["unseen"], False), ("cedar", [], True)]:
    message = mailbox.BabylMessage(f"From: printer@example.org\\nSubject: topic-{word}\\nX-Hidden: {word}\\n\\nbody-{word}\\n")
    message.set_labels(labels)
    if visible: message.update_visible()
    box.add(message)
box.add(b"From: printer@example.org\\nSubject: topic-dune\\n\\nbody-dune\\n")
box.close()`;

const readWith = (kind) => `
print(json.dumps([
    [m["subject"], m.get_payload().strip(), sorted(each.decode() if isinstance(each, bytes) else each for each in getattr(m, "get_labels", list)())]
    for m in mailbox.${kind}(path)]))`;

async function pythonReads(m, name, kind) {
  const path = join(folder, "saved");
  writeFileSync(path, Buffer.from((await m.step({ get: name })).base64, "base64"));
  return JSON.parse(python(readWith(kind), path));
}

test("ZMail reads the Babyl file that Python writes, and Python reads it back after changes", async () => {
  const m = await bootMachine();
  python(WRITE, join(folder, "written"));
  await m.step({ put: "LM:USER;BABYL.TEXT", base64: readFileSync(join(folder, "written")).toString("base64") });
  await m.keys("System M G");
  for (const [index, word] of ["amber", "birch", "cedar", "dune"].entries()) {
    await m.keys(`${index + 1} J`);
    const screen = await m.screenText();
    for (const text of [`Subject: topic-${word}`, `body-${word}`, `${index + 1}/4`]) expect(screen).toContain(text);
    expect(screen).not.toContain("bad-header");
  }
  await m.put("LM:USER;MAIL.TEXT", mboxOf("elm", "fern").replace("body-fern", "body-fern\n\x1f\f\nmore"));
  await m.put("LM:USER;MAIL.TEXT", "JOB@AI 03/10/83 09:00:00 Re: topic-gorse\nbody-gorse\n\x1f\n");
  // Python cannot read back a BabylMessage that it wrote itself, so those do not stay for it to stumble on.
  await m.keys("1 D 2 D 3 D G S");
  expect(await pythonReads(m, "LM:USER;BABYL.TEXT", "Babyl")).toEqual([
    ["topic-elm", "body-elm", []],
    ["topic-fern", "body-fern\n^_\f\nmore", ["unseen"]],
    ["topic-gorse", "body-gorse", ["unseen"]],
    // With no Append option, new mail goes at the front.
    ["topic-dune", "body-dune", []],
  ]);
});

test("Python reads the inbox that ZMail delivers to", async () => {
  const m = await bootMachine();
  await m.keys("System M");
  for (const word of ["one", "two"]) {
    await m.keys("M");
    await m.type(`user\nSubject: ${word}`);
    await m.keys("C-X A");
    await m.type("From here on");
    await m.keys("End");
  }
  expect(await pythonReads(m, "LM:USER;MAIL.TEXT", "mbox")).toEqual([
    ["one", ">From here on", []],
    ["two", ">From here on", []],
  ]);
});

test("Python reads the sample mail", () => {
  const sample = join(import.meta.dirname, "../../bands/sample-disk/user/babyl.text");
  expect(JSON.parse(python(readWith("Babyl"), sample))[0][0]).toBe("Welcome to ZMail");
});
