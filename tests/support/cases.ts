// Reads and runs the behaviour cases in tests/cases. Their format is in docs/testing.md.
import { readdirSync, readFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import type { Answer } from "../../src/machine/protocol/step.ts";

export interface Case {
  readonly id: string;
  readonly ref: string;
  readonly steps: readonly CaseStep[];
}

interface CaseStep {
  readonly is?: readonly string[];
  readonly prints?: string;
  readonly fails?: boolean;
  readonly has?: readonly string[];
  readonly lacks?: readonly string[];
  readonly inOrder?: readonly string[];
  readonly equals?: string;
  readonly point?: number;
  readonly edit?: string;
  readonly mode?: string;
  readonly buffer?: string;
  readonly [field: string]: unknown;
}

const FOLDER = new URL("../cases/", import.meta.url);
export const NOT_PASSING_FILE = new URL("not-passing.txt", FOLDER);
/** Every case of these files must pass. */
export const COMPLETE_FILES = ["windowmaker.jsonl"];

const linesOf = (file: URL): string[] => readFileSync(file, "utf8").split("\n").filter(Boolean);

export const caseFiles = (): string[] => readdirSync(FOLDER).filter((name) => name.endsWith(".jsonl"));

export const readCases = (file: string): Case[] => linesOf(new URL(file, FOLDER)).map((line) => JSON.parse(line));

export const notPassing = (): Set<string> => new Set(linesOf(NOT_PASSING_FILE));

function withoutCaret(marked: string): { text: string; point?: number } {
  const [before, after] = marked.split("‸");
  return after === undefined ? { text: before } : { text: before + after, point: [...before].length };
}

function protocolSteps(step: CaseStep): CaseStep[] {
  if (step.buffer !== undefined) {
    const { text, point } = withoutCaret(step.buffer);
    return [{ editor: true, equals: text, point }];
  }
  if (step.edit === undefined) return [step];
  const { text, point = 0 } = withoutCaret(step.edit);
  const file = `LM:TEST;CASE.${(step.mode ?? "text").toUpperCase()}`;
  const opening = [
    { put: file, text },
    { keys: "System E C-X C-F" },
    { type: `${file}\n` },
    { keys: `M-<${" C-F".repeat(point)}` },
  ];
  if (!step.editor) return opening;
  return [...opening, { keys: "M-X" }, { type: "Set Editor Style\n" }, { type: `${step.editor}\n` }];
}

/** The first expectation of a step that its answer does not meet. */
function unmet(step: CaseStep, answer: Answer): string | undefined {
  if ("error" in answer !== (step.fails ?? false)) return step.fails ? "an error" : "no error";
  const exact = { is: answer.values, prints: answer.output, equals: answer.text, point: answer.point };
  for (const [name, got] of Object.entries(exact)) {
    if (step[name] !== undefined && !isDeepStrictEqual(step[name], got)) return `${name} ${JSON.stringify(step[name])}`;
  }
  if ((step.has || step.lacks || step.inOrder) && answer.text === undefined) return "some text";
  const text = answer.text?.toLowerCase() ?? "";
  const place = (part: string, from = 0): number => text.indexOf(part.toLowerCase(), from);
  for (const part of step.has ?? []) if (place(part) < 0) return `"${part}"`;
  for (const part of step.lacks ?? []) if (place(part) >= 0) return `no "${part}"`;
  let from = 0;
  for (const part of step.inOrder ?? []) {
    if (place(part, from) < 0) return `"${part}" in its order`;
    from = place(part, from) + part.length;
  }
  return undefined;
}

/** Runs a case from a fresh boot. Gives what went wrong first, or `undefined` if it passes. */
export async function faultOf(
  { steps }: Case,
  machine: { step(step: object): Promise<Answer> },
): Promise<string | undefined> {
  for (const step of [{ boot: "fresh" }, ...steps.flatMap(protocolSteps)]) {
    const answer = await machine.step(step);
    const wanted = unmet(step, answer);
    if (wanted) return `${JSON.stringify(step)}\nwanted ${wanted}\nbut gave ${JSON.stringify(answer)}`;
  }
  return undefined;
}
