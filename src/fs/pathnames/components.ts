import { Cons, elements, listOf } from "../../lisp/data/cons.ts";
import { sym } from "../../lisp/data/standard-packages.ts";
import { isString, lispString, textOf } from "../../lisp/data/strings.ts";
import type { Value } from "../../lisp/data/value.ts";
import { WrongType } from "../../lisp/runtime/errors.ts";
import type { NameParts } from "./namestring.ts";

// Between a pathname's components as Lisp sees them, and the plain text of `NameParts`.

const KEYWORDS = { "": ":unspecific", "*": ":wild", "<": ":oldest", ">": ":newest" } as const;

export function componentValue(part: string | undefined): Value {
  if (part === undefined) return null;
  return part === "" || part === "*" ? sym(KEYWORDS[part]) : lispString(part);
}

export function directoryValue(directory: readonly string[] | undefined): Value {
  if (!directory) return null;
  if (directory.length === 0) return sym(":root");
  return directory.length === 1 ? componentValue(directory[0]) : listOf(directory.map(componentValue));
}

export const versionValue = (version: NameParts["version"]): Value =>
  typeof version === "string" ? sym(KEYWORDS[version]) : (version ?? null);

export function componentText(value: Value): string | undefined {
  if (value === null) return undefined;
  if (isString(value)) return textOf(value);
  if (value === sym(":wild")) return "*";
  if (value === sym(":unspecific")) return "";
  throw new WrongType(value, "a pathname component");
}

export function directoryParts(value: Value): string[] | undefined {
  if (value === null) return undefined;
  if (value === sym(":root") || value === sym(":unspecific")) return [];
  return (value instanceof Cons ? elements(value) : [value]).map((each) => componentText(each) ?? "");
}

export function versionPart(value: Value): NameParts["version"] {
  if (typeof value === "number") return value;
  return (["", "*", "<", ">"] as const).find((mark) => value === sym(KEYWORDS[mark]));
}
