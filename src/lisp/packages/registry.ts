import { Package, packagesByName } from "../data/package.ts";
import { GLOBAL, KEYWORD, SYSTEM, USER } from "../data/standard-packages.ts";
import { lispString } from "../data/strings.ts";
import type { Value } from "../data/value.ts";
import { arg, argumentType } from "../runtime/argument-types.ts";
import { LispError } from "../runtime/errors.ts";
import { variable, variableAlias } from "../runtime/primitive.ts";

export const PACKAGE = variable("*package*", USER, "The package in which names are looked up.");
variableAlias("package", PACKAGE);
variable("pkg-global-package", GLOBAL, "The package GLOBAL.");
variable("pkg-system-package", SYSTEM, "The package SYSTEM.");
variable("pkg-keyword-package", KEYWORD, "The package KEYWORD.");

for (const prefix of ["SYS", "SI", "FS", "CLI"]) (packagesByName.get(prefix) as Package).prefixName = prefix;

export function currentPackage(): Package {
  const { value } = PACKAGE;
  if (value instanceof Package) return value;
  // Without a package not even the correction could be typed.
  PACKAGE.value = USER;
  throw new LispError("*PACKAGE* was ~S, which is not a package; it is now USER.", [value ?? null]);
}

/** The package of that name, or of that local nickname in `context`. */
export const findPackage = (name: string, context?: Package): Package | undefined =>
  context?.localNicknames.get(name) ?? packagesByName.get(name);

export const allPackages = (): Package[] => [...new Set(packagesByName.values())];

export const packageNotFound = (name: string, context?: Package, place = ""): LispError =>
  new LispError(`There is no package named ${name}${place}.`, [], "sys:package-not-found", {
    ":name": lispString(name),
    ":relative-to": context ?? null,
  });

/** Older programs write a package's name in either case, so this serves wherever a package has to be found. */
export const findPackageLeniently = (name: string, context?: Package): Package | undefined =>
  findPackage(name, context) ?? findPackage(name.toUpperCase(), context);

export function packageNamed(name: string): Package {
  const found = findPackageLeniently(name);
  if (!found) throw packageNotFound(name);
  return found;
}

/** The package that a package, string or symbol stands for. */
export function toPackage(value: Value): Package {
  if (value instanceof Package) return value;
  const name = arg.text.convert(value);
  if (name === undefined) throw new LispError("~S is neither a package nor the name of one.", [value]);
  return packageNamed(name);
}

/** A package or its name. NIL is refused, so that it selects an optional argument's default. */
export const packageArgument = argumentType("a package or the name of one", (value) => {
  if (value instanceof Package) return value;
  return value === null || arg.text.convert(value) === undefined ? undefined : toPackage(value);
});
