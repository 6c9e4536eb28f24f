import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";

/** Gives a function that makes empty folders, which go when the tests of the file are over. */
export function scratchFolders(): () => string {
  const top = mkdtempSync(join(tmpdir(), "hornet-"));
  afterAll(() => rmSync(top, { recursive: true, force: true }));
  return () => mkdtempSync(join(top, "f"));
}
