import { listOf } from "../data/cons.ts";
import { lispString } from "../data/strings.ts";
import { arg } from "../runtime/argument-types.ts";
import { unrecorded } from "../runtime/changes.ts";
import { LispError } from "../runtime/errors.ts";
import { primitive } from "../runtime/primitive.ts";
import { runNow } from "../runtime/run-task.ts";
import { attachAssets } from "./assets.ts";
import type { Band, BandFile } from "./band.ts";
import { replay } from "./load-band.ts";

let booted: Band | undefined;
const loaded = new Set<string>();

function loadFiles(band: Band, files: readonly BandFile[]): void {
  for (const file of files) runNow(unrecorded(replay(file, (name) => band.functionAt(name))));
}

/** Makes the world that a band describes. It compiles no Lisp. */
export function loadBand(band: Band): void {
  booted = band;
  attachAssets(band.readPart);
  loadFiles(band, band.index.files);
}

function requireSystem(band: Band, name: string): void {
  if (loaded.has(name)) return;
  const { lateSystems } = band.index;
  if (!Object.hasOwn(lateSystems, name))
    throw new LispError("No system named ~S is loaded on use.", [lispString(name)]);
  for (const needed of lateSystems[name].needs) requireSystem(band, needed);
  loadFiles(band, band.filesOf(lateSystems[name]));
  loaded.add(name);
}

primitive(
  "si:require-system",
  "name",
  [arg.text],
  "Loads the part of the system called NAME, which a boot leaves out, unless it is loaded already.",
  // The build has no band, and loads every system itself.
  (name) => booted && requireSystem(booted, name.toLowerCase()),
);

primitive("si:loaded-systems", "", [], "The names of what SI:REQUIRE-SYSTEM has loaded so far.", () =>
  listOf([...loaded].map((name) => lispString(name))),
);
