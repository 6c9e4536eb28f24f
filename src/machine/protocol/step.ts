import { fromBase64 } from "./base64.ts";

/** How long a step waits for the machine unless it says otherwise. */
export const DEFAULT_WAIT_MS = 5000;
/** The longest delay that a JavaScript timer holds. */
const LONGEST_WAIT_MS = 2 ** 31 - 1;

/** A step of the console protocol, checked. docs/command-line.md describes each. */
export type Step = { readonly ms: number } & Action;

type Action =
  | { readonly kind: "eval"; readonly forms: string }
  | { readonly kind: "keys"; readonly keys: readonly string[] }
  | { readonly kind: "type" | "paste"; readonly text: string }
  | { readonly kind: "mouse"; readonly x: number; readonly y: number }
  | { readonly kind: "click"; readonly button: number; readonly clicks: number; readonly on?: string }
  | { readonly kind: "screen"; readonly format: "text" | "png" }
  | { readonly kind: "editor" }
  | { readonly kind: "outbox" }
  | { readonly kind: "put"; readonly file: string; readonly bytes: Uint8Array }
  | { readonly kind: "get"; readonly file: string }
  | { readonly kind: "boot"; readonly disk: "cold" | "fresh" };

/** A file that the machine has downloaded or printed. */
export interface SentFile {
  readonly kind: "download" | "print";
  readonly name: string;
  readonly text: string;
  readonly base64: string;
}

export interface Answer {
  readonly error?: string;
  readonly busy?: true;
  readonly values?: readonly string[];
  readonly output?: string;
  readonly text?: string;
  readonly base64?: string;
  readonly buffer?: string;
  readonly point?: number;
  readonly mark?: number;
  readonly files?: readonly SentFile[];
}

type Fields = Readonly<Record<string, unknown>>;

function refuse(fields: Fields, name: string, expected: string): never {
  throw new Error(`"${name}" must be ${expected}, not ${JSON.stringify(fields[name])?.slice(0, 60)}.`);
}

function text(fields: Fields, name: string): string {
  const value = fields[name];
  return typeof value === "string" ? value : refuse(fields, name, "a string");
}

function oneOf<const T>(fields: Fields, name: string, choices: readonly T[]): T {
  const expected = choices.map((choice) => JSON.stringify(choice)).join(" or ");
  return choices.find((choice) => choice === fields[name]) ?? refuse(fields, name, expected);
}

function mouse(fields: Fields): Action {
  const place = fields.mouse;
  if (!Array.isArray(place) || place.length !== 2 || !place.every(Number.isFinite)) refuse(fields, "mouse", "[x, y]");
  const [x, y] = (place as number[]).map(Math.round);
  return { kind: "mouse", x, y };
}

function click(fields: Fields): Action {
  const name = oneOf(fields, "click", ["L", "M", "R", "L2", "M2", "R2"]);
  const on = "on" in fields ? text(fields, "on") : undefined;
  if (on?.trim() === "") refuse(fields, "on", "some text");
  return { kind: "click", button: "LMR".indexOf(name[0]), clicks: name.length, on };
}

function contents(fields: Fields): Uint8Array {
  if ("text" in fields === "base64" in fields) throw new Error('A "put" step takes either "text" or "base64".');
  if ("text" in fields) return new TextEncoder().encode(text(fields, "text"));
  return fromBase64(text(fields, "base64")) ?? refuse(fields, "base64", "Base64");
}

const ACTIONS: Record<Action["kind"], (fields: Fields) => Action> = {
  eval: (fields) => ({ kind: "eval", forms: text(fields, "eval") }),
  keys: (fields) => ({ kind: "keys", keys: text(fields, "keys").match(/\S+/g) ?? [] }),
  type: (fields) => ({ kind: "type", text: text(fields, "type") }),
  mouse,
  click,
  screen: (fields) => ({ kind: "screen", format: oneOf(fields, "screen", ["text", "png"]) }),
  editor: (fields) => oneOf(fields, "editor", [true]) && { kind: "editor" },
  put: (fields) => ({ kind: "put", file: text(fields, "put"), bytes: contents(fields) }),
  get: (fields) => ({ kind: "get", file: text(fields, "get") }),
  boot: (fields) => ({ kind: "boot", disk: oneOf(fields, "boot", ["cold", "fresh"]) }),
  paste: (fields) => ({ kind: "paste", text: text(fields, "paste") }),
  outbox: (fields) => oneOf(fields, "outbox", [true]) && { kind: "outbox" },
};

/** Checks what a client sent. Fields it does not know are left alone, so that cases can carry their expectations. */
export function parseStep(sent: unknown): Step {
  if (typeof sent !== "object" || sent === null || Array.isArray(sent)) throw new Error("A step is a JSON object.");
  const fields = sent as Fields;
  const kinds = Object.keys(ACTIONS) as Action["kind"][];
  const named = kinds.filter((kind) => kind in fields);
  if (named.length !== 1) throw new Error(`A step has exactly one of these fields: ${kinds.join(", ")}.`);
  const { ms = DEFAULT_WAIT_MS } = fields;
  if (typeof ms !== "number" || !(ms >= 0)) refuse(fields, "ms", "a number of milliseconds");
  return { ...ACTIONS[named[0]](fields), ms: Math.min(ms, LONGEST_WAIT_MS) };
}
