import { readAsset } from "../../lisp/band/assets.ts";
import type * as Libraries from "./libraries.ts";

let loaded: typeof Libraries | undefined;

export function mimeLibraries(): typeof Libraries {
  loaded ??= new Function(`${new TextDecoder().decode(readAsset("mime"))}\nreturn libraries`)() as typeof Libraries;
  return loaded;
}
