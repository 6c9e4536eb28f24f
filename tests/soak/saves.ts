// Saves that are cut short by a kill, and what must be true afterwards.
import { setTimeout as pause } from "node:timers/promises";
import { expect } from "vitest";
import type { Client } from "../support/client.ts";

export const KILLS = Number(process.env.KILLS ?? 100);
const SAVES_A_ROUND = 6;

/** Numbers from 0 up to 1, the same for the same seed. */
export function seeded(seed: number): () => number {
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

/** `undefined` if the promise fails or never settles, as what is asked of a killed process may do. */
export const unlessLost = <T>(promise: Promise<T>): Promise<T | undefined> =>
  Promise.race([promise.catch(() => undefined), pause(30_000, undefined, { ref: false })]);

const LINES = `(defun lines (word count stream) (dotimes (i count) (format stream "~A ~D~%" word i)))`;
const lines = (word: string, count: number) => Array.from({ length: count }, (_, i) => `${word} ${i}\n`).join("");

interface Save {
  readonly step: object;
  /** The file's text once the save is done. */
  readonly text: string;
}

/** Ways to save. Each gives its step and the text that it leaves, given the text before. */
const WAYS: Record<string, (file: string, word: string, count: number, before: string) => Save> = {
  put: (file, word, count) => ({ step: { put: file, text: lines(word, count * 40) }, text: lines(word, count * 40) }),
  ...Object.fromEntries(
    [":new-version", ":overwrite", ":append"].map((option) => [
      option,
      (file, word, count, before) => ({
        step: {
          eval: `(with-open-file (s "${file}" :direction :output :if-exists ${option}) (lines "${word}" ${count} s))`,
          ms: 60_000,
        },
        text: (option === ":append" ? before : "") + lines(word, count),
      }),
    ]),
  ),
  // The buffer has been given more text by then.
  editor: (_file, word, count, before) => ({
    step: { keys: "C-X C-S", ms: 60_000 },
    text: before + lines(word, count),
  }),
};

export interface Round {
  readonly file: string;
  /** The texts that were acknowledged, in order, and then the one that was under way. */
  readonly texts: string[];
  readonly keepsVersions: boolean;
}

/** Saves again and again, and calls `kill` at a seeded moment within one of the saves. */
export async function saveUntilKilled(
  machine: Client,
  file: string,
  round: number,
  kill: () => unknown,
): Promise<Round> {
  const random = seeded(Math.imul(round + 1, 0x9e3779b1));
  const way = Object.keys(WAYS)[round % Object.keys(WAYS).length];
  const texts = ["first\n"];
  await machine.put(file, texts[0]);
  await machine.eval(way === "editor" ? `(ed "${file}")` : LINES);
  const fatal = 1 + Math.floor(random() * SAVES_A_ROUND);
  for (let index = 0, took = 0; ; index++) {
    const [word, count] = [`w${round}-${index}`, 100 + Math.floor(random() * 200)];
    const { step, text } = WAYS[way](file, word, count, texts.at(-1));
    if (way === "editor") await machine.keys("M->").then(() => machine.paste(lines(word, count)));
    texts.push(text);
    const started = performance.now();
    const answer = machine.step(step).catch(() => undefined);
    if (index === fatal) {
      // The save before this one tells how long a save takes on this computer.
      await pause(random() * took);
      await kill();
      const wasAcknowledged = await unlessLost(answer).then((each) => each !== undefined && !each.error && !each.busy);
      const keepsVersions = !file.startsWith("HOST:") && ["put", ":new-version", "editor"].includes(way);
      return { file, texts: wasAcknowledged ? [...texts, text] : texts, keepsVersions };
    }
    const { error, busy } = await answer;
    expect({ error, busy }).toEqual({});
    took = performance.now() - started;
  }
}

/** Every acknowledged save is there, and the last one is whole or absent. Answers whether it is there. */
export async function expectSurvival(machine: Client, { file, texts, keepsVersions }: Round): Promise<boolean> {
  const newest = await machine.get(file);
  expect(texts.slice(-2).includes(newest), `${file} is partial or old: ${newest.slice(-60)}`).toBe(true);
  for (const [index, text] of keepsVersions ? [...new Set(texts.slice(0, -1))].entries() : []) {
    expect((await machine.get(`${file}#${index + 1}`)) === text, `${file}#${index + 1} is not as it was saved`).toBe(
      true,
    );
  }
  expect(await machine.screenText()).not.toMatch(/could not be recovered/);
  await machine.eval("(mapc #'zwei:remove-buffer zwei:*zmacs-buffer-list*)");
  return newest === texts.at(-1);
}
