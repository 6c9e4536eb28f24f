import { existsSync } from "node:fs";
import { bootInNode } from "../../src/host/node-machine.ts";
import { Client } from "../../tests/support/client.ts";
import type { Checker } from "./checker.ts";
import { readChecklist, readReasons, type Row, rowKey } from "./checklist.ts";

const DIST = new URL("../../dist/", import.meta.url);

export interface Finding extends Row {
  readonly implemented: boolean;
  /** Why it is left out, if it is said to be. */
  readonly reason?: string;
}

const checkerFile = (checklist: string): URL => new URL(`checkers/${checklist}.ts`, import.meta.url);

export const hasChecker = (checklist: string): boolean => existsSync(checkerFile(checklist));

/** Asks a machine of the last build about every row of a checklist. */
export async function survey(checklist: string): Promise<Finding[]> {
  const { check } = (await import(/* @vite-ignore */ checkerFile(checklist).href)) as { check: Checker };
  const rows = readChecklist(checklist);
  const reasons = readReasons(checklist);
  const supervisor = await bootInNode(DIST);
  try {
    const answers = await check(rows, new Client((step) => supervisor.step(step)));
    if (answers.length !== rows.length)
      throw new Error(`The checker of ${checklist} gave ${answers.length} answers for ${rows.length} rows.`);
    return rows.map((row, i) => ({ ...row, implemented: answers[i], reason: reasons?.get(rowKey(row)) }));
  } finally {
    supervisor.stop();
  }
}
