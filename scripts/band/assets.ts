import { documentedNames } from "./documented-names.ts";
import { faceAsset } from "../../src/tv/fonts/face.ts";
import rareFaces from "../../src/tv/fonts/rare-faces.json" with { type: "json" };
import { mimeLibraries } from "./mime-libraries.ts";
import { wordList, wordListLicence } from "./word-list.ts";

/** Data that the machine fetches on first use with `readAsset`, by name. */
export const ASSETS: Readonly<Record<string, () => Uint8Array | string>> = {
  "documented-names": documentedNames,
  ...Object.fromEntries(Object.entries(rareFaces).map(([name, face]) => [faceAsset(name), () => JSON.stringify(face)])),
  mime: mimeLibraries,
  words: wordList,
  "words-licence": wordListLicence,
};
