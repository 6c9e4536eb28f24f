import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Workload } from "./workloads.ts";

export interface Outcome {
  readonly answer: string;
  readonly milliseconds: number;
}

const PEER_TIMEOUT_MS = 20_000;

/** A peer's last line of output is the answer and the time. */
function runPeer(command: string, args: string[], input: string): Outcome | undefined {
  const { status, stdout } = spawnSync(command, args, { input, encoding: "utf8", timeout: PEER_TIMEOUT_MS });
  if (status !== 0) return undefined;
  const [answer, milliseconds] = (stdout.trim().split("\n").at(-1) as string).split(" ");
  return { answer, milliseconds: Number(milliseconds) };
}

/** Compiled with `compile-file` at the default policy. */
export function inSbcl({ name, commonLispFile, form }: Workload, runs: number): Outcome {
  const folder = mkdtempSync(join(tmpdir(), "hornet-bench-"));
  const script = `
    (load (compile-file ${JSON.stringify(commonLispFile)} :output-file ${JSON.stringify(join(folder, "out.fasl"))}))
    (defun microseconds () (multiple-value-bind (s us) (sb-ext:get-time-of-day) (+ (* s 1000000) us)))
    (let* ((answer nil)
           (best (loop repeat ${runs} minimize (let ((start (microseconds))) (setq answer ${form}) (- (microseconds) start)))))
      (format t "~&~A ~,2F~%" answer (/ best 1000.0)))`;
  const outcome = runPeer("sbcl", ["--script"], script);
  rmSync(folder, { recursive: true });
  if (!outcome) throw new Error(`SBCL could not run ${name}. Is Debian's sbcl installed?`);
  return outcome;
}

/** `undefined` if JSCL lacks something that the workload uses, or takes over 20 seconds. */
export function inJscl({ commonLispFile, form }: Workload, runs: number): Outcome | undefined {
  const script = `
    const jscl = require("jscl");
    jscl.evaluateString(${JSON.stringify(`(progn ${readFileSync(commonLispFile, "utf8")} nil)`)});
    let [answer, best] = [null, Infinity];
    for (let run = 0; run < ${runs}; run++) {
      const start = performance.now();
      answer = jscl.evaluateString(${JSON.stringify(form)});
      best = Math.min(best, performance.now() - start);
    }
    console.log(answer + " " + best);`;
  return runPeer(process.execPath, ["--input-type=commonjs"], script);
}
