// Keeps a checkpoint of all unsaved work. An edit starts a timer; with no edits nothing runs.
import { disk, session } from "../../fs/port.ts";
import { CHECKPOINTS, type FileEntry } from "../../fs/stores/store.ts";
import { Cons, elements, list, listOf } from "../../lisp/data/cons.ts";
import { KEYWORD, sym, T } from "../../lisp/data/standard-packages.ts";
import { isString, lispString, textOf } from "../../lisp/data/strings.ts";
import { Sym } from "../../lisp/data/symbol.ts";
import { type Value, values } from "../../lisp/data/value.ts";
import { clock } from "../../lisp/processes/clock.ts";
import { scheduler } from "../../lisp/processes/scheduler.ts";
import { arg } from "../../lisp/runtime/argument-types.ts";
import { primitive, suspendingPrimitive, variable } from "../../lisp/runtime/primitive.ts";
import { callForValues, waitFor, withBindings } from "../../lisp/runtime/task.ts";
import { intervalArg } from "../text/arguments.ts";
import { Text } from "../text/text.ts";
import { Checkpoint } from "./checkpoint.ts";
import { SavedText } from "./saved-text.ts";

const DELAY_MS = 500;
const LISTING = variable("zwei:*listing-unsaved-work*", null, "True in the process that looks for unsaved work.");

/** By the key that Lisp gave for the work. */
const checkpoints = new Map<Value, Checkpoint>();
const followers = new WeakMap<Text, Checkpoint>();
const restoredVersions = new WeakMap<Text, number>();
let cancelTimer: (() => void) | undefined;
let lastPass: Promise<unknown> = Promise.resolve();
let isRunning = false;
let lastComplaint = "";

/** A description is lists of strings, integers, keywords, T and NIL, so that it can be read in any world. */
function toJson(value: Value): unknown {
  if (value instanceof Cons) return elements(value).map(toJson);
  if (value instanceof Sym) return value === T || { keyword: value.name };
  return isString(value) ? textOf(value) : typeof value === "number" ? value : null;
}

function fromJson(json: unknown): Value {
  if (Array.isArray(json)) return listOf(json.map(fromJson));
  if (typeof json === "string") return lispString(json);
  if (typeof json === "number" || json === null) return json;
  return json === true ? T : KEYWORD.intern(String((json as { keyword: unknown }).keyword));
}

const callLisp = (name: string, ...args: Value[]): Promise<readonly Value[]> =>
  scheduler.run("Checkpoint", withBindings([[LISTING, T]], callForValues(sym(name), args)));

function follow(checkpoint: Checkpoint, text: Text): void {
  checkpoint.follow(text);
  followers.set(text, checkpoint);
}

async function pass(): Promise<void> {
  const finished = new Map(checkpoints);
  const work = elements((await callLisp("zwei:unsaved-work"))[0]).map(elements);
  const failures: unknown[] = [];
  for (const [key, description, interval = null] of work) {
    finished.delete(key);
    const checkpoint = checkpoints.get(key) ?? new Checkpoint(disk().store, session().id);
    checkpoints.set(key, checkpoint);
    const text = intervalArg.convert(interval);
    if (text) follow(checkpoint, text);
    await checkpoint.write(toJson(description), clock.port.now()).catch((error: unknown) => failures.push(error));
  }
  for (const [key, checkpoint] of finished) {
    // One that was recovered and is its own key stays until the work has a new one.
    if (key === checkpoint && failures.length > 0) continue;
    checkpoints.delete(key);
    const text = intervalArg.convert(key);
    if (text) followers.delete(text);
    await checkpoint.remove();
  }
  if (failures.length > 0) throw failures[0];
}

/** Resolves when the work is on the disk, and rejects if it could not be stored. */
function checkpointNow(): Promise<void> {
  cancelTimer?.();
  cancelTimer = undefined;
  const done = lastPass.then(() => (isRunning ? pass() : undefined));
  lastPass = done.then(() => (lastComplaint = ""), complain);
  return done;
}

function complain(error: unknown): void {
  const { message } = error as Error;
  if (message !== lastComplaint) callLisp("zwei:report-checkpoint-failure", lispString(message)).catch(() => {});
  lastComplaint = message;
}

function checkpointSoon(): void {
  if (!isRunning || cancelTimer || LISTING.value !== null) return;
  cancelTimer = clock.port.setTimer(() => void checkpointNow().catch(() => {}), DELAY_MS);
}

/** Call when the user does anything, since that may move point or rename a buffer. */
export function noteActivity(): void {
  if (checkpoints.size > 0) checkpointSoon();
}

/** Like `checkpointNow`, but does nothing unless something has changed or could not be stored. */
export async function flushCheckpoints(): Promise<void> {
  await lastPass;
  if (cancelTimer || lastComplaint) await checkpointNow();
}

export function startCheckpoints(): void {
  isRunning = true;
  Text.onChange = (text, start, end, length) => {
    followers.get(text)?.noteEdit(start, end, length);
    if (text.owner !== null) checkpointSoon();
  };
}

export function stopCheckpoints(): void {
  isRunning = false;
  cancelTimer?.();
}

/** The files of each checkpoint that no running machine is keeping. */
export async function abandonedCheckpoints(): Promise<FileEntry[][]> {
  const files = await disk().store.list(CHECKPOINTS);
  const running = files.length > 0 ? await session().others() : [];
  const byName = new Map<string, FileEntry[]>();
  for (const file of files) byName.set(file.name, [...(byName.get(file.name) ?? []), file]);
  for (const { id } of checkpoints.values()) byName.delete(id);
  const isKept = ({ properties }: FileEntry): boolean => running.includes(String(properties.session));
  return [...byName.values()].filter((group) => !group.some(isKept));
}

async function claimAll(): Promise<[claimed: Value, problems: Value]> {
  const claimed: [number, Value][] = [];
  const problems: Value[] = [];
  await lastPass;
  for (const files of await abandonedCheckpoints()) {
    const checkpoint = new Checkpoint(disk().store, session().id);
    const found = await checkpoint.claim(files).catch((error: Error) => void problems.push(lispString(error.message)));
    if (found)
      claimed.push([found.head.time, list(checkpoint, fromJson(found.head.description), new SavedText(found.codes))]);
  }
  return [listOf(claimed.sort(([a], [b]) => b - a).map(([, item]) => item)), listOf(problems)];
}

suspendingPrimitive(
  "zwei:%claim-checkpoints",
  "",
  [],
  `A list of (checkpoint description saved-text) for the work that stopped machines left, the newest first.
The second value says what is wrong with each checkpoint that cannot be read.`,
  function* () {
    return values(...(yield* waitFor("Recover", claimAll())));
  },
);

primitive(
  "zwei:%keep-checkpoint",
  "checkpoint &optional interval",
  [arg.instanceOf("a checkpoint", Checkpoint), arg.optional(arg.any)],
  "Goes on with CHECKPOINT for INTERVAL, which has just its text. With no INTERVAL, drops it after the next checkpoint.",
  (checkpoint, interval = null) => {
    const text = intervalArg.convert(interval);
    // A mode hook may have edited the text since it was restored, and then it needs a checkpoint of its own.
    const isFree = text !== undefined && restoredVersions.get(text) === text.version && !checkpoints.has(interval);
    if (isFree) follow(checkpoint, text);
    checkpoints.set(isFree ? interval : checkpoint, checkpoint);
    checkpointSoon();
  },
);

suspendingPrimitive(
  "zwei:%update-checkpoint",
  "key",
  [arg.any],
  "If there is a checkpoint of the work that KEY names, brings all the checkpoints up to date before returning.",
  function* (key) {
    if (checkpoints.has(key))
      yield* waitFor(
        "Checkpoint",
        checkpointNow().catch(() => {}),
      );
  },
);

primitive(
  "zwei:%save-text",
  "interval",
  [intervalArg],
  "The characters of INTERVAL, for a band.",
  (text) => new SavedText(text.slice()),
);

primitive(
  "zwei:%restore-text",
  "interval saved-text",
  [intervalArg, arg.instanceOf("a saved text", SavedText)],
  "Gives INTERVAL the characters that a band or a checkpoint kept.",
  (text, { codes }) => {
    text.reset(codes);
    restoredVersions.set(text, text.version);
  },
);

primitive(
  "zwei:%same-text-p",
  "interval saved-text",
  [intervalArg, arg.instanceOf("a saved text", SavedText)],
  "True if INTERVAL has just the characters of SAVED-TEXT.",
  (text, { codes }) => text.length === codes.length && codes.every((code, index) => code === text.at(index)),
);
