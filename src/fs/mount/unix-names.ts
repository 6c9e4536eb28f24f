// Names on HOST:. As the manual has it for Unix, a pathname holds a name that is all of one case in the other case,
// so that main.lisp has the type "LISP".
import { MAX_NAMESTRING_LENGTH, NamestringError, splitHost } from "../pathnames/grammar.ts";
import type { NameParts } from "../pathnames/namestring.ts";
import type { FileName } from "../stores/store.ts";

export const MOUNT_HOST = "HOST";

/** Its own inverse. Only ASCII letters count, since others do not all change case and back. */
export function swapCase(name: string): string {
  if (/[a-z]/.test(name) && /[A-Z]/.test(name)) return name;
  return name.replace(/[a-z]/gi, (letter) => (letter < "a" ? letter.toLowerCase() : letter.toUpperCase()));
}

/** A file's name and type. Dots at the start or the end are part of the name. */
export function splitFileName(file: string): { name: string; type: string } {
  const [, name = file, type = ""] = /^(.*[^.].*)\.([^.]+)$/s.exec(file) ?? [];
  return { name: swapCase(name), type: swapCase(type) };
}

export const joinFileName = (name: string, type: string): string => swapCase(name) + (type && `.${swapCase(type)}`);

export const folderPathOf = ({ directory, name, type }: FileName): string[] => [
  ...directory.slice(1).map(swapCase),
  joinFileName(name, type),
];

export const unixText = (path: readonly string[]): string => `${MOUNT_HOST}:/${path.join("/")}`;

/**
 * Takes `src/main.c`, or the machine's own `src;main.c`. A name is relative to `base` unless it starts with a slash or
 * with the host, or is in the machine's own style.
 */
export function parseUnixName(text: string, base: readonly string[]): NameParts {
  if (text.length > MAX_NAMESTRING_LENGTH) {
    throw new NamestringError(`A file name has at most ${MAX_NAMESTRING_LENGTH} characters.`, MAX_NAMESTRING_LENGTH);
  }
  const { host, rest } = splitHost(text);
  const isOwnStyle = !rest.includes("/") && rest.includes(";");
  const steps = rest.trim().split(isOwnStyle ? ";" : "/");
  const last = [".", ".."].includes(steps.at(-1) as string) ? "" : (steps.pop() as string);
  const isRooted = host !== undefined || isOwnStyle || steps[0] === "";
  const directory = isRooted ? [] : [...base];
  for (const step of isOwnStyle ? steps.flatMap((each) => (each === ".." ? each : each.trim().split("."))) : steps) {
    if (step === ".." && directory.pop() === undefined) {
      throw new NamestringError(`The file name "${text}" leads out of the mounted folder.`, text.indexOf(".."));
    }
    if (!["", ".", ".."].includes(step)) directory.push(swapCase(step));
  }
  // Files here have no versions, so one that a program asks for from habit is passed over.
  const file = (isOwnStyle ? last.trim() : last).replace(/#[<>*]$/, "");
  const parts = file === "" ? {} : file === "*" ? { name: "*", type: "*" } : splitFileName(file);
  return { directory: isRooted || steps.length > 0 ? directory : undefined, ...parts };
}
