import { expect, test } from "vitest";
import { bandFiles } from "../../scripts/band/project-files.ts";
import { sysPathname } from "../../src/lisp/runtime/definitions.ts";
import { bootMachine } from "../support/machine.ts";

test("every source of the system loads again while its programs run", { timeout: 240_000 }, async () => {
  const machine = await bootMachine();
  await machine.keys("System M System W System E");
  await machine.type("before ");
  for (const path of bandFiles()) await machine.eval(`(load "${sysPathname(path)}" :verbose nil)`);
  await machine.type("and after");
  expect((await machine.editor()).text).toBe("before and after");
  await machine.keys("System L");
  await machine.type("(* 111 111)");
  expect(await machine.screenText()).toContain("12321");
});

test("a function of the band shows its own JavaScript, called or not", async () => {
  const machine = await bootMachine();
  const code = await machine.output("(princ (si:function-javascript #'mapcon))");
  expect(code).toContain("new Cons(");
  expect(code).not.toContain("standIn");
});
