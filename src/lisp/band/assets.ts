import { lispString } from "../data/strings.ts";
import { LispError } from "../runtime/errors.ts";
import type { PartReader } from "./band.ts";

let reader: PartReader | undefined;

export function attachAssets(readPart: PartReader): void {
  reader = readPart;
}

/** Data that is fetched on use. The build makes it: see scripts/band/assets.ts. */
export function readAsset(name: string): Uint8Array {
  if (!reader) throw new LispError("The asset ~A cannot be read before the machine has booted.", [lispString(name)]);
  return reader(name);
}
