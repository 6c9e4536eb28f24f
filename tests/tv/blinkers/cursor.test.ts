import { expect, test } from "vitest";
import { bootMachine } from "../../support/machine.ts";

test("the cursor stays lit once nobody types, and a key sets it blinking again", async () => {
  const m = await bootMachine();
  await m.eval(`(defun lit-p () (send (car (send tv:initial-lisp-listener :blinker-list)) :phase))
    (defun goes-dark-p (patience)
      (process-wait "Lit" #'lit-p)
      (process-wait-with-timeout "Dark" patience #'(lambda () (not (lit-p)))))
    (setq tv:kbd-last-activity-time (time-increment (time) (- -1 tv:*cursor-blink-time*)))`);
  expect(await m.value("(goes-dark-p 90)")).toBe("NIL");
  await m.keys("Resume");
  expect(await m.value("(goes-dark-p 600)")).toBe("T");
});
