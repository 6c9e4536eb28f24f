import { type Cons, list, listOf } from "../../lisp/data/cons.ts";
import { bool, sym } from "../../lisp/data/standard-packages.ts";
import { lispString } from "../../lisp/data/strings.ts";
import type { Sym } from "../../lisp/data/symbol.ts";
import { type Value, values } from "../../lisp/data/value.ts";
import { parseDump } from "../../lisp/dump/format.ts";
import { packageArgument } from "../../lisp/packages/registry.ts";
import { arg } from "../../lisp/runtime/argument-types.ts";
import { Change, changes, isRecording, recordChange } from "../../lisp/runtime/changes.ts";
import { LispError } from "../../lisp/runtime/errors.ts";
import { tailRoom } from "../../lisp/runtime/frames.ts";
import { callValue } from "../../lisp/runtime/functions.ts";
import { constant, primitive, suspendingPrimitive, taskFunction, variable } from "../../lisp/runtime/primitive.ts";
import { call, callForValues, type Task, waitFor } from "../../lisp/runtime/task.ts";
import { FileError } from "../disk/disk.ts";
import { isStoreError } from "../stores/store.ts";
import { currentBand, readBand, savedBands, setCurrentBand, SHIPPED_BAND, writeBand } from "./label.ts";
import { BAND_PURPOSE, saveWorld } from "./save.ts";

constant("si:shipped-band", lispString(SHIPPED_BAND), "The name of the band that is the system with no changes.");
export const LOADED_BAND = variable("si:*loaded-band*", lispString(SHIPPED_BAND), "The name of the band that booted.");

function* onDisk<T>(promise: Promise<T>): Task<T> {
  try {
    return yield* waitFor("Disk", promise);
  } catch (error) {
    throw error instanceof FileError || isStoreError(error) ? new LispError(error.message) : error;
  }
}

function* checkBootable(name: string): Task<void> {
  if (name !== SHIPPED_BAND) parseDump(yield* onDisk(readBand(name)), BAND_PURPOSE);
}

suspendingPrimitive(
  "si:%save-band",
  "name author steps",
  [arg.text, arg.text, arg.elements],
  `Stores the user's changes, and STEPS, as a new version of a band.
Returns a list of (label object partial-p) for whatever holds an object that cannot be saved.`,
  function* (name, author, steps) {
    const { bytes, omissions } = yield* saveWorld(steps);
    yield* onDisk(writeBand(name, bytes, author));
    return listOf(omissions.map(([label, object, isPartial]) => list(lispString(label), object, bool(isPartial))));
  },
);

suspendingPrimitive("si:%saved-bands", "", [], "A list of (name version bytes date) for each band.", function* () {
  const bands = yield* onDisk(savedBands());
  const dateOf = (date: unknown): Value => (typeof date === "number" ? date : null);
  return listOf(bands.map((b) => list(lispString(b.name), b.version, b.length, dateOf(b.properties["creation-date"]))));
});

suspendingPrimitive(
  "si:current-band",
  "&optional unit",
  [arg.optional(arg.any)],
  "The name of the band that the machine boots.",
  () => onDisk(currentBand()),
);

suspendingPrimitive("si:%set-current-band", "name", [arg.text], "Makes a band the one that boots.", function* (name) {
  yield* checkBootable(name);
  yield* onDisk(setCurrentBand(name));
});

let restart: ((band: string) => Promise<void>) | undefined;

/** Says how to stop this machine and boot another from a band. */
export function attachRestart(action: typeof restart): void {
  restart = action;
}

suspendingPrimitive(
  "si:%boot-band",
  "name confirm",
  [arg.text, arg.any],
  "Boots a band in place of this world, if it can be read and the function CONFIRM then returns true.",
  function* (name, confirm) {
    yield* checkBootable(name);
    if (!restart) throw new LispError("This machine cannot boot again by itself.");
    if ((yield call(confirm)) !== null) yield* onDisk(restart(name));
  },
);

primitive(
  "si:system-variable-holding",
  "object package",
  [arg.any, packageArgument],
  "A variable of PACKAGE that came with the system and has OBJECT as its global value, or NIL.",
  (object, home) =>
    [...home.present.values()].find((each) => each.globalCell.value === object && !changes.variables.has(each)),
);

/** Does a call, and journals the form that `describe` gives for it. */
function* journaledCall(name: Sym, describe: Value, args: Value[]): Task<readonly Value[]> {
  const [form = null, key = null] = yield* callForValues(describe, args);
  const calling = callForValues(name.definition ?? null, args);
  return yield* form === null ? calling : recordChange(key ?? form, new Change(form as Cons), calling);
}

primitive(
  "si:journal-calls",
  "name describe",
  [arg.symbol, arg.any],
  `Has saved bands do again what the user does by calling the function NAME, which keeps its own definition.
DESCRIBE gets the arguments. It returns a form that does the same, or NIL; and a key, if later calls may supersede it.`,
  (name, describe) => {
    const journaled = taskFunction(sym("si:journaled-call"), function* (args) {
      return values(...(yield* journaledCall(name, describe, args)));
    });
    name.fn = (room, ...args) => callValue(tailRoom(room), isRecording() ? journaled : (name.definition ?? null), args);
  },
);
