import { decode } from "fast-png";
import { expect, test } from "vitest";
import { bootMachine } from "../support/machine.ts";

test("downloads and hardcopy leave the machine", async () => {
  const m = await bootMachine();
  const sent = async (forms) => {
    await m.eval(forms);
    return m.outbox();
  };
  expect(await sent('(si:download "a.txt" "λ≠")')).toMatchObject([{ kind: "download", name: "a.txt", text: "λ≠" }]);
  expect(await sent(`(si:download "b" (make-array 2 :type 'art-8b :initial-value 255))`)).toMatchObject([
    { base64: "//8=" },
  ]);
  expect(await m.error('(si:download "c" 5)')).toMatch(/a string or a vector of bytes/);

  await m.put("LM:USER;A.TEXT", "one\n\ftwo\n");
  expect(await sent('(hardcopy-file "a.text" :copies 2)')).toMatchObject([
    { kind: "print", name: expect.stringContaining("A.TEXT"), text: "one\n\ftwo\n\fone\n\ftwo\n" },
  ]);
  const [headed] = await sent(`(set-printer-default-option :download :page-headings t)
    (hardcopy-file "a.text" :printer :download :title "T")`);
  expect(headed).toMatchObject({ kind: "download", name: "T.txt" });
  expect(headed.text).toMatch(/^T +Page 1\n\none\n\fT +Page 2\n\ntwo\n$/);
  expect(await sent('(si:hardcopy-string "x" :printer :download :page-headings nil)')).toMatchObject([{ text: "x" }]);

  const [picture] = await sent(`(setq a (make-pixel-array 32 4 :type 'art-1b)) (as-2-reverse 1 a 3 1)
    (hardcopy-bit-array a 2 1 10 3)`);
  expect(decode(Buffer.from(picture.base64, "base64"))).toMatchObject({ width: 8, data: Uint8Array.of(0xbf, 0xff) });
  expect(await m.error("(hardcopy-bit-array a 0 0 33 4)")).toMatch(/not a rectangle within/);
  expect(await m.error('(hardcopy-file "a.text" :printer :dover)')).toMatch(/:DOVER cannot print files/);
  expect(await m.output("(hardcopy-status)")).toMatch(/queue/);
  expect(await m.value(`(putprop :mine #'list 'si:print-file) (hardcopy-file "f" :printer '(:mine 1))`)).toBe(
    '((:MINE 1) "f" :PRINTER (:MINE 1))',
  );
});

test("the listener takes a paste form by form, and other readers a character or a line at a time", async () => {
  const m = await bootMachine();
  const lines = Array.from({ length: 3000 }, (_, index) => ` line-${index}\n`).join("");
  await m.paste(`(setq long '(\n${lines}) n 0)\r\n${"(incf n)\n".repeat(150)}(list 'open`);
  expect(await m.eval("(values (length long) n)")).toEqual(["3000", "150"]);
  await m.type(" n)");
  expect(await m.screenText()).toContain("(list 'open n)\n(OPEN 150)");

  await m.keys("Clear-Screen");
  await m.paste("(setq a (readline) b (tyi) c (readline))first\n!second\n(+ 1 2)");
  expect(await m.value("(list a b c *)")).toMatch(/^\("first" 33 "second" /);
  expect(await m.screenText()).toContain("(+ 1 2)\n3");

  await m.type("(list 1 4");
  await m.keys("C-B");
  await m.paste("2\n3 ");
  await m.keys("M->");
  await m.type(")");
  expect(await m.screenText()).toContain("(list 1 2\n3 4)\n(1 2 3 4)");

  await m.paste(`(list #<bad> ${lines})`);
  expect(await m.screenText()).toMatch(/^\)\n>>Error[^]*line-2999/m);
  await m.keys("Clear-Input");
  expect(await m.value('(string-search "line-2999" (tv:clipboard-text))')).not.toBe("NIL");
});

test("the editor takes a paste as one insertion, whatever its modes, and kills go to the clipboard", async () => {
  const m = await bootMachine();
  await m.keys("System E M-X");
  await m.paste("Auto Fill Mode\n");
  await m.keys("Return");
  expect(await m.screenText()).toMatch(/\(Lisp.* Fill/i);
  const text = `(defun f ()\n\t${"word ".repeat(40)})\n\fλ 😀`;
  await m.paste(text);
  expect(await m.editor()).toMatchObject({ text, mark: 0 });
  await m.keys("C-Sh-U");
  expect((await m.editor()).text).toBe("");

  await m.paste("one two three");
  await m.keys("M-< C-S");
  await m.paste("two");
  await m.keys("Altmode M-Rubout M-Rubout");
  expect(await m.value("(tv:clipboard-text)")).toBe('"one two"');
});
