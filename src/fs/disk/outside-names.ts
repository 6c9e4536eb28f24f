// What another computer's names for files and folders mean here.
import type { DirectoryPath, FileName } from "../stores/store.ts";

const clean = (outsideName: string): string =>
  outsideName
    .normalize()
    .toUpperCase()
    .replace(/[*\p{Cc}]/gu, "_")
    .trim() || "UNNAMED";

/** The file for a path from outside, under `directory`. NAME.LISP.12 and NAME.LISP.~12~ are version 12. */
export function fileForOutsidePath(
  directory: DirectoryPath,
  path: readonly string[],
): FileName & { readonly version: number | "newest" } {
  const whole = clean(path[path.length - 1]);
  const [, base = whole, , version] = /^(.+\..+)\.(~?)([1-9]\d{0,5})\2$/.exec(whole) ?? [];
  const [, name = base, type = ""] = /^(.+)\.([^.]+)$/.exec(base) ?? [];
  const folders = path.slice(0, -1).map(clean);
  return { directory: [...directory, ...folders], name, type, version: version ? Number(version) : "newest" };
}
