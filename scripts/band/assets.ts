import { wordList, wordListLicence } from "./word-list.ts";

/** Data that the machine fetches on first use with `readAsset`, by name. */
export const ASSETS: Readonly<Record<string, () => Uint8Array | string>> = {
  words: wordList,
  "words-licence": wordListLicence,
};
