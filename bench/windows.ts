import { setTimeout as pause } from "node:timers/promises";
import { outsideInNode, readImage } from "../src/host/node-machine.ts";
import { ART_1B, LispArray } from "../src/lisp/data/array.ts";
import { Supervisor } from "../src/machine/supervisor.ts";
import type { DisplayPort } from "../src/tv/ports.ts";
import { bitblt } from "../src/tv/raster/bitblt.ts";
import { ALU_SETA, ALU_XOR, rasterOf } from "../src/tv/raster/raster.ts";
import { Client } from "../tests/support/client.ts";
import { type Row, spread, timings } from "./measure.ts";

const COPIES = 10;

async function* rasterSpeed(): AsyncGenerator<Row> {
  const [from, to] = [0, 1].map(() => rasterOf(new LispArray(ART_1B, [768, 1024])));
  const best = async (copy: () => void): Promise<number> =>
    (await timings(500, () => Array.from({ length: COPIES }, copy)))[0] / COPIES;
  const peer = await best(() => to.words.set(from.words));
  const row = (measure: string, time: number, target: string): Row => ({
    measure,
    result: `${(time / peer).toFixed(1)} times a typed array's \`set\` (${(time * 1000).toFixed(1)} µs)`,
    target,
  });
  yield row("Aligned full-screen `bitblt`", await best(() => bitblt(ALU_SETA, 1024, 768, from, 0, 0, to, 0, 0)), "3");
  yield row("Unaligned XOR `bitblt`", await best(() => bitblt(ALU_XOR, 1019, 768, from, 5, 0, to, 2, 0)), "20");
}

const PROGRAMS = `
  (defvar line (make-string 126 :initial-element #/x))
  (defun fill-with-text (window)
    (send window :set-more-p nil)
    (send window :clear-screen)
    (dotimes (i (1- (tv:sheet-number-of-inside-lines window))) (send window :line-out line)))
  (defvar others (loop repeat 2 collect (make-instance 'tv:window :save-bits t)))
  (dolist (window others) (send window :select) (fill-with-text window))
  (defun switch () (send (car (setq others (reverse others))) :select))
  (defvar programs (mapcar #'tv:select-or-create-window-of-flavor '(zwei:zmacs-frame tv:inspect-frame)))
  (send (car others) :select)
  (defun switch-programs () (send (car (setq programs (reverse programs))) :select) (process-allow-schedule))
  (defun rings () (send tv:selected-window :force-kbd-input #/x) (hacks:green-hornet tv:selected-window))
  (defun microseconds-each (function)
    (dotimes (i 20) (funcall function))
    (loop repeat 5 minimize (let ((start (si:milliseconds)))
                              (dotimes (i 20) (funcall function))
                              (round (* 50 (- (si:milliseconds) start))))))`;

const KEYS = 41;
/** Only typing changes the screen above this row, once the cursor is hidden. */
const WHO_LINE_TOP = 736;

/** A display that only tells when the windows have changed. */
class WatchedDisplay implements DisplayPort {
  onChange?: () => void;
  update: DisplayPort["update"] = (patches) => void (patches.some(({ y }) => y < WHO_LINE_TOP) && this.onChange?.());
  resize(): void {}
  setCursor(): void {}
  warp(): void {}
  setInverse(): void {}
  flash(): void {}
}

async function keyLatency(supervisor: Supervisor, client: Client, display: WatchedDisplay): Promise<Row> {
  await client.eval(`(send terminal-io :select) (tv:turn-off-sheet-blinkers terminal-io)
    (process-run-function "Busy" #'(lambda () (sleep 0.5) (do () (nil))))`);
  await pause(1000);
  const times: number[] = [];
  while (times.length < KEYS) {
    // The time counts from when the key was due, so it includes the wait for the machine to give way.
    const delay = 30 + times.length;
    const due = performance.now() + delay;
    await pause(delay);
    const echo = new Promise<void>((resolve) => (display.onChange = resolve));
    await supervisor.input({ kind: "key", name: "x" });
    await echo;
    times.push(performance.now() - due);
  }
  return { measure: "Key to screen beside a busy process", result: spread(times), target: "50 ms" };
}

export async function* windowSpeed(): AsyncGenerator<Row> {
  yield* rasterSpeed();
  const dist = new URL("../dist/", import.meta.url);
  const display = new WatchedDisplay();
  const supervisor = await Supervisor.boot(await readImage(dist), { ...(await outsideInNode(dist)), display });
  const client = new Client((step) => supervisor.step(step));
  try {
    await client.eval(PROGRAMS);
    for (const [measure, action] of [
      ["A full screen of text", "(fill-with-text tv:selected-window)"],
      ["`green-hornet`", "(rings)"],
      ["Switching between two full screens of text", "(switch)"],
      ["Switching between ZMACS and the Inspector", "(switch-programs)"],
    ]) {
      const microseconds = Number(await client.value(`(microseconds-each #'(lambda () ${action}))`));
      yield { measure, result: `${(microseconds / 1000).toFixed(1)} ms`, target: "16 ms" };
    }
    yield await keyLatency(supervisor, client, display);
  } finally {
    supervisor.stop();
  }
}
