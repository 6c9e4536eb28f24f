import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { bootInNode } from "../src/host/node-machine.ts";
import { lispProgram, prose } from "./editor-texts.ts";
import { type Row, spread } from "./measure.ts";

const RUNS = 5;
/** Both editors first do everything on these, so that loading their code is not timed. */
const WARM_UP = [prose(100_000), lispProgram(50)];
const DIST = new URL("../dist/", import.meta.url);

interface Action {
  readonly measure: string;
  /** Untimed: all but the last key. */
  readonly lead: readonly object[];
  readonly key: string;
  readonly emacsLead?: string;
  readonly emacs: string;
}

const ACTIONS: readonly Action[] = [
  {
    measure: "10 MB: visit",
    lead: [{ keys: "C-X C-F" }, { type: "LM:BENCH;PROSE.TXT" }],
    key: "Return",
    emacs: '(find-file "prose.txt")',
  },
  {
    measure: "10 MB: search to the end",
    lead: [{ keys: "C-S Altmode" }, { type: "needle" }],
    key: "Altmode",
    emacs: '(search-forward "needle")',
  },
  {
    measure: "10 MB: replace 100,000 matches",
    lead: [{ keys: "M-< C-%" }, { type: "fox\nwolf" }],
    key: "Return",
    emacsLead: "(goto-char 1)",
    emacs: '(replace-string "fox" "wolf")',
  },
  { measure: "10 MB: save", lead: [{ keys: "C-X" }], key: "C-S", emacs: "(save-buffer)" },
  {
    measure: "Indent 5,000 lines of Lisp",
    lead: [{ keys: "C-X C-F" }, { type: "LM:BENCH;PROGRAM.LISP\n" }, { keys: "C-X H" }],
    key: "C-M-\\",
    emacsLead: '(find-file "program.lisp")',
    emacs: "(indent-region (point-min) (point-max))",
  },
];

async function timeHornet(text: string, program: string): Promise<number[]> {
  const supervisor = await bootInNode(DIST);
  const perform = async (step: object): Promise<void> => {
    const answer = JSON.stringify(await supervisor.step({ ...step, ms: 60_000 }));
    if (answer !== "{}") throw new Error(`A step answered ${answer}.`);
  };
  const times: number[] = [];
  for (const [prose, lisp] of [WARM_UP, [text, program]]) {
    await perform({ put: "LM:BENCH;PROSE.TXT", text: prose });
    await perform({ put: "LM:BENCH;PROGRAM.LISP", text: lisp });
    await supervisor.step({ eval: "(ed 'zwei:reload)" });
    for (const [index, { lead, key }] of ACTIONS.entries()) {
      for (const step of lead) await perform(step);
      const start = performance.now();
      await perform({ keys: key });
      times[index] = performance.now() - start;
    }
  }
  const saved = await supervisor.step({ get: "LM:BENCH;PROSE.TXT" });
  if (saved.text !== text.replaceAll("fox", "wolf")) throw new Error("The wrong text was saved.");
  if ((await supervisor.step({ editor: true })).text?.includes("\n (when")) throw new Error("Nothing was indented.");
  supervisor.stop();
  return times;
}

function timeEmacs(text: string, program: string): number[] {
  const folder = mkdtempSync(join(tmpdir(), "hornet-bench-"));
  try {
    const forms = ACTIONS.map(
      ({ emacsLead = "", emacs }) =>
        `${emacsLead} (let ((start (float-time))) ${emacs} (print (- (float-time) start)))`,
    );
    const rounds = [WARM_UP, [text, program]].map(([prose, lisp]) => {
      const directory = mkdtempSync(join(folder, "round-"));
      writeFileSync(join(directory, "prose.txt"), prose);
      writeFileSync(join(directory, "program.lisp"), lisp);
      return `(switch-to-buffer "*scratch*") (cd ${JSON.stringify(directory)}) ${forms.join(" ")}`;
    });
    const script = `(progn (setq large-file-warning-threshold nil make-backup-files nil) ${rounds.join(" ")})`;
    const printed = String(execFileSync("emacs", ["-Q", "--batch", "--eval", script], { stdio: "pipe" }));
    return printed
      .trim()
      .split(/\s+/)
      .slice(ACTIONS.length)
      .map((seconds) => 1000 * Number(seconds));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const median = (times: readonly number[]): number => times.toSorted((a, b) => a - b)[times.length >> 1];

export async function* editorSpeed(): AsyncGenerator<Row> {
  const [text, program] = [prose(10_000_000), lispProgram(5000)];
  const [ours, theirs]: number[][][] = [[], []];
  for (let run = 0; run < RUNS; run++) {
    ours.push(await timeHornet(text, program));
    theirs.push(timeEmacs(text, program));
  }
  for (const [index, { measure }] of ACTIONS.entries()) {
    const [hornet, emacs] = [ours, theirs].map((runs) => runs.map((times) => times[index]));
    const ratio = (median(hornet) / median(emacs)).toFixed(1);
    yield { measure, result: `${spread(hornet)}; Emacs ${spread(emacs)}; ${ratio} times`, target: "2 times" };
  }
  for (const kind of ["ASCII", "Unicode"]) {
    const script = fileURLToPath(new URL("editor-memory.ts", import.meta.url));
    const result = String(execFileSync(process.execPath, [...process.execArgv, script, kind])).trim();
    yield { measure: `100 MB of ${kind}: visit, edit, save`, result, target: "5 times" };
  }
}
