import { expect, test } from "vitest";
import { blankTab, openTab, siteUrl } from "../support/browser.ts";

const noticeOf = (tab) => tab.page.getByRole("alert").textContent();

test("endless recursion is a Lisp error in the worker, and deep recursion works", async () => {
  const tab = await openTab();
  await tab.machine.eval(`(defun depth (n) (if (zerop n) 0 (1+ (depth (1- n)))))
    (defun mapped (n) (if (zerop n) 0 (1+ (car (mapcar #'mapped (list (1- n)))))))
    (defun evaluated (n) (if (zerop n) 0 (1+ (eval (list 'evaluated (1- n))))))
    (defun sorted (n) (or (zerop n) (sort (list 1 2) #'(lambda (ignore ignore) (sorted (1- n))))) n)
    (defflavor nest () ()) (defmethod (nest :depth) (n) (if (zerop n) 0 (1+ (send self :depth (1- n)))))
    (defun sent (n) (send (make-instance 'nest) :depth n))`);
  for (const name of ["depth", "mapped", "evaluated", "sorted", "sent"]) {
    expect(await tab.machine.value(`(${name} 8000)`)).toBe("8000");
    expect(await tab.machine.error(`(${name} -1)`)).toMatch(/endless recursion/);
  }
  await tab.type("(depth -1)");
  await tab.sees("endless recursion");
  await tab.screenshot("bad-recursion");
  await tab.press("PageUp");
  await tab.sees("Back to top level");
  await tab.type("(* 111 111)");
  await tab.sees("12321");
});

test("unbalanced text, a missing file and a malformed step each get a plain message", async () => {
  const tab = await openTab();
  expect(await tab.machine.error("(list 1")).toMatch(/inside a list/);
  expect((await tab.machine.step("hello")).error).toMatch(/JSON object/);
  expect((await tab.machine.step({ boot: "fresh" })).error).toMatch(/erase/);
  await tab.type(')(load "nowhere")');
  await tab.sees("There is no file LM:USER;NOWHERE");
  await tab.screenshot("bad-file");
  await tab.press("PageUp");
  await tab.type("(* 111 111)");
  await tab.sees("12321");
});

test("without storage the machine runs, and says that files will not last", async () => {
  const tab = await blankTab();
  await tab.page.route(/\/worker-.*\.js$/, async (route) => {
    const script = await (await route.fetch()).text();
    const body = `Object.defineProperty(self, "indexedDB", { value: undefined });${script}`;
    await route.fulfill({ body, contentType: "text/javascript" });
  });
  await tab.load(siteUrl());
  expect(await noticeOf(tab)).toMatch(/gone when this page closes/);
  await tab.type("(* 111 111)");
  await tab.sees("12321");
  await tab.screenshot("bad-storage");
});

test.each(["band", "worker"])("a page whose %s cannot be loaded says so", async (file) => {
  const tab = await blankTab();
  await tab.page.context().route(new RegExp(`/${file}-[^/]*$`), (route) => route.fulfill({ status: 404 }));
  await tab.page.goto(siteUrl());
  expect(await noticeOf(tab)).toMatch(/could not start/);
  expect(await tab.machine.step({ eval: "1" })).toHaveProperty("error");
});
