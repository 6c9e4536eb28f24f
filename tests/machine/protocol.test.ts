import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { decode } from "fast-png";
import { describe, expect, onTestFinished, test } from "vitest";
import { bootMachine } from "../support/machine.ts";

describe("eval", () => {
  test("gives the last form's values and all the output", async () => {
    const m = await bootMachine();
    expect(await m.step({ eval: `(princ "≠λ") (terpri) (values (// 7 2) '(a b) "x//y")` })).toEqual({
      values: ["3", "(A B)", '"x//y"'],
      output: "≠λ\n",
    });
    expect(await m.eval("(values)")).toEqual([]);
    expect(await m.eval(" ; nothing")).toEqual([]);
  });

  test("starts afresh in USER and base 10, in its own process, with the listener as its terminal", async () => {
    const m = await bootMachine();
    await m.eval("(setq first-process current-process) (setq base 8 ibase 8 package (find-package 'tv))");
    expect(
      await m.eval("(values (+ 9 10) 'x (eq current-process first-process) (eq terminal-io tv:initial-lisp-listener))"),
    ).toEqual(["19", "X", "NIL", "T"]);
  });

  test("reports an error without the debugger, after cleanups and default handlers", async () => {
    const m = await bootMachine();
    expect(await m.error('(unwind-protect (ferror nil "No ~A." 1) (setq cleaned t))')).toBe("No 1.");
    expect(await m.value("cleaned")).toBe("T");
    expect(await m.screenText()).not.toContain("No 1.");
    const handled = "(catch 'out (condition-bind-default ((error #'(lambda (ignore) (throw 'out 'seen)))) (car 1)))";
    expect(await m.value(handled)).toBe("SEEN");
  });

  test.each([
    ["(list 1", /ends inside a list/],
    ["(defun down (n) (1+ (down n))) (down 0)", /endless recursion/],
    ["(signal 'sys:abort)", /aborted/],
    ["(send current-process :kill)", /aborted/],
    ["(let ((g (make-stack-group 'g))) (stack-group-preset g #'car 1) (funcall g nil))", /not a list/],
  ])("%s gets a plain message", async (forms, message) => {
    const m = await bootMachine();
    expect(await m.error(forms)).toMatch(message);
    expect(await m.value("(+ 1 2)")).toBe("3");
  });

  test("waits for its own values through a sleep", async () => {
    const m = await bootMachine();
    expect(await m.value("(process-sleep 12) 'woke")).toBe("WOKE");
  });
});

describe("a busy machine", () => {
  test("answers busy and goes on", async () => {
    const m = await bootMachine();
    const loop = "(setq go-on t) (do () ((not go-on))) (setq ended t)";
    expect(await m.step({ eval: loop, ms: 300 })).toEqual({ busy: true });
    await m.eval("(setq go-on nil) (process-wait \"End\" #'boundp 'ended)");
    expect(await m.keys("a")).toEqual({});
  });

  test("is not waited for again by steps that look, but is by input", async () => {
    const m = await bootMachine();
    expect(await m.step({ type: "(do () (nil))", ms: 1000 })).toEqual({ busy: true });
    expect(await m.step({ eval: "1" })).toEqual({ values: ["1"], output: "" });
    expect(await m.put("LM:USER;A.TEXT", "a")).toEqual({});
    expect(await m.step({ get: "LM:USER;A.TEXT" })).not.toHaveProperty("busy");
    expect(await m.step({ screen: "text" })).not.toHaveProperty("busy");
    expect(await m.step({ mouse: [5, 5], ms: 100 })).toEqual({ busy: true });
    expect(await m.keys("C-Abort")).toEqual({});
  });

  test("is waited for again once the process has rested", async () => {
    const m = await bootMachine();
    const loops = '(setq phase 0) (do () ((= phase 1))) (process-wait "Rest" #\'(lambda () (= phase 2))) (do () (nil))';
    await m.step({ eval: loops, ms: 500 });
    await m.eval("(setq phase 1) (process-sleep 6)");
    expect(await m.step({ eval: "(setq phase 2)", ms: 500 })).toEqual({ values: ["2"], output: "", busy: true });
  });
});

test("keys arrive as the characters that Lisp names alike", async () => {
  const m = await bootMachine();
  await m.type("(setq seen (loop repeat 10 collect (send terminal-io :tyi)))");
  await m.keys("a A C-a C-Sh-A C-M-- S-H-x Clear-Screen Left ≤ Altmode");
  const named = String.raw`#/a #/A #\c-a #\c-sh-a #\c-m-- #\s-h-x #\clear-screen #\hand-left #/≤ #\altmode`;
  expect(await m.value("seen")).toBe(await m.value(`(list ${named})`));
});

test("a picture of the screen is a PNG of its pixels", async () => {
  const m = await bootMachine();
  await m.eval("(sys:%draw-rectangle 3 1 601 500 tv:alu-ior (tv:sheet-screen-array tv:main-screen))");
  const { width, height, data } = decode(Buffer.from((await m.step({ screen: "png" })).base64, "base64"));
  expect([width, height, data[(500 * 1024 + 600) / 8]]).toEqual([1024, 768, 0b10001111]);
});

describe("files", () => {
  test("keep their bytes", async () => {
    const m = await bootMachine();
    const base64 = Buffer.from(Array.from({ length: 70_000 }, (_, i) => i)).toString("base64");
    await m.step({ put: "LM:A.B;RAW.BIN", base64 });
    expect((await m.step({ get: "LM:A.B;RAW.BIN" })).base64).toBe(base64);
  });

  test("outlast a cold boot, and not a fresh one", async () => {
    const m = await bootMachine();
    await m.put("LM:TEST;A.TEXT", "kept\n");
    await m.eval("(setq old-world t)");
    expect(await m.step({ boot: "cold" })).toEqual({});
    expect([await m.get("LM:TEST;A.TEXT"), await m.value("(boundp 'old-world)")]).toEqual(["kept\n", "NIL"]);
    await m.step({ boot: "fresh" });
    expect(await m.step({ get: "LM:TEST;A.TEXT" })).toHaveProperty("error");
  });

  test("on a lasting disk are saved by the time a step answers, and safe from a fresh boot", async () => {
    const folder = mkdtempSync(join(tmpdir(), "hornet-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const m = await bootMachine(folder);
    await m.type(`(with-open-file (out "LM:USER;A.TEXT" :direction :output) (princ 'kept out))`);
    expect((await m.step({ boot: "fresh" })).error).toMatch(/erase/);
    expect(await (await bootMachine(folder)).get("LM:USER;A.TEXT")).toBe("KEPT");
  });
});

test("a step that cannot be done says why and does nothing", async () => {
  const m = await bootMachine();
  for (const [step, why] of [
    [null, /JSON object/],
    [{}, /exactly one/],
    [{ eval: "1", keys: "a" }, /exactly one/],
    [{ eval: 1 }, /"eval" must be a string/],
    [{ eval: "1", ms: -1 }, /"ms"/],
    [{ keys: "z z z Bogus" }, /no key named "Bogus"/],
    [{ mouse: [1] }, /\[x, y\]/],
    [{ click: "X" }, /"L" or "M"/],
    [{ click: "L", on: "no such words" }, /not on the screen/],
    [{ screen: "gif" }, /"text" or "png"/],
    [{ editor: true }, /No editor window/],
    [{ put: "LM:A;B.C" }, /either "text" or "base64"/],
    [{ put: "LM:A;B.C", base64: "*" }, /Base64/],
    [{ get: "LM:USER;MISSING.TEXT" }, /MISSING/],
    [{ boot: "warm" }, /"cold" or "fresh"/],
  ]) {
    expect((await m.step(step)).error).toMatch(why);
  }
  expect(await m.screenText()).not.toContain("zzz");
});
