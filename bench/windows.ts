import { bootInNode } from "../src/host/node-machine.ts";
import { ART_1B, LispArray } from "../src/lisp/data/array.ts";
import { bitblt } from "../src/tv/raster/bitblt.ts";
import { ALU_SETA, ALU_XOR, rasterOf } from "../src/tv/raster/raster.ts";
import { Client } from "../tests/support/client.ts";
import { type Row, timings } from "./measure.ts";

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
  (defun microseconds-each (function)
    (dotimes (i 20) (funcall function))
    (loop repeat 5 minimize (let ((start (si:milliseconds)))
                              (dotimes (i 20) (funcall function))
                              (round (* 50 (- (si:milliseconds) start))))))`;

export async function* windowSpeed(): AsyncGenerator<Row> {
  yield* rasterSpeed();
  const supervisor = await bootInNode(new URL("../dist/", import.meta.url));
  const client = new Client((step) => supervisor.step(step));
  try {
    await client.eval(PROGRAMS);
    for (const [measure, action] of [
      ["A full screen of text", "(fill-with-text tv:selected-window)"],
      ["Switching between two full screens of text", "(switch)"],
    ]) {
      const microseconds = Number(await client.value(`(microseconds-each #'(lambda () ${action}))`));
      yield { measure, result: `${(microseconds / 1000).toFixed(1)} ms`, target: "16 ms" };
    }
  } finally {
    supervisor.stop();
  }
}
