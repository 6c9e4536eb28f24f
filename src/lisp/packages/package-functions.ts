import { Cons, listOf } from "../data/cons.ts";
import { Package } from "../data/package.ts";
import { sym, USER } from "../data/standard-packages.ts";
import { lispString } from "../data/strings.ts";
import type { Value } from "../data/value.ts";
import { arg } from "../runtime/argument-types.ts";
import { LispError } from "../runtime/errors.ts";
import { primitive, type Returned, suspendingPrimitive } from "../runtime/primitive.ts";
import { call } from "../runtime/task.ts";
import { signalInPlace } from "../runtime/traps.ts";
import {
  definePackage,
  forgetPackage,
  makePackage,
  nameOf,
  oneOrMany,
  packageFromSpecification,
  renamePackage,
} from "./definition.ts";
import { externalSymbols } from "./documented-names.ts";
import {
  allPackages,
  currentPackage,
  findPackage,
  findPackageLeniently,
  PACKAGE,
  packageArgument,
  packageNotFound,
  toPackage,
} from "./registry.ts";
import { symbolList } from "./symbol-functions.ts";
import { usePackage, usersOf } from "./visibility.ts";

const optionalPackage = arg.optional(packageArgument);
const DEFINITION = [arg.text, arg.rest(arg.any)] as const;

function defineReader(name: string, documentation: string, read: (given: Package) => Returned): void {
  primitive(name, "package", [packageArgument], documentation, read);
}

defineReader("package-name", "The name of PACKAGE.", ({ name }) => name);
defineReader("package-nicknames", "The other names of PACKAGE.", ({ nicknames }) => listOf(nicknames.map(lispString)));
defineReader("package-prefix-print-name", "The name that prefixes print.", (given) => given.prefixName ?? given.name);
defineReader("package-use-list", "The packages that PACKAGE inherits from.", ({ uses }) => listOf(uses));
defineReader("package-used-by-list", "The packages that inherit from PACKAGE.", (given) => listOf(usersOf(given)));
defineReader("package-external-symbols", "The symbols that PACKAGE exports.", (given) =>
  symbolList(externalSymbols(given)),
);
defineReader("package-shadowing-symbols", "The symbols of PACKAGE that hide others.", (given) =>
  symbolList(given.shadowing),
);
defineReader("si:package-auto-export-p", "Whether PACKAGE exports all it interns.", ({ autoExport }) => autoExport);
defineReader("si:package-local-nicknames", "An alist of the local nicknames in PACKAGE.", ({ localNicknames }) =>
  listOf([...localNicknames].map(([name, meaning]) => new Cons(lispString(name), meaning))),
);

defineReader("kill-package", "Takes the names of PACKAGE out of use.", (killed) => {
  if (killed.autoExport && (usersOf(killed).length > 0 || killed.name === "KEYWORD")) {
    throw new LispError("~S cannot be killed: other packages depend on it.", [killed]);
  }
  for (const user of usersOf(killed)) user.uses = user.uses.filter((used) => used !== killed);
  forgetPackage(killed);
});

primitive("packagep", "object", [arg.any], "Whether OBJECT is a package.", (object) => object instanceof Package);
primitive("list-all-packages", "", [], "Every package that has a name.", () => listOf(allPackages()));

function find(name: Value, context?: Package): Package | undefined {
  if (name instanceof Package) return name;
  return name instanceof Cons ? packageFromSpecification(name) : findPackage(nameOf(name), context);
}

primitive(
  "find-package",
  "name &optional local-names-package",
  [arg.any, optionalPackage],
  "The package called NAME, or NIL. A list describes a package to make if there is none.",
  find,
);

suspendingPrimitive(
  "pkg-find-package",
  "name &optional create-p local-names-package",
  [arg.any, arg.optional(arg.any), optionalPackage],
  "The package NAME. If there is none, CREATE-P decides: NIL is an error, T makes it, :FIND gives NIL, :ASK asks.",
  function* (name, creation, context) {
    const found = find(name, context) ?? findPackageLeniently(nameOf(name), context);
    if (found || creation === sym(":find")) return found;
    if (!creation || creation === sym(":error")) return yield* signalInPlace(packageNotFound(nameOf(name), context));
    const question = lispString("There is no package ~A. Make it? ");
    if (creation === sym(":ask") && (yield call(sym("y-or-n-p"), question, name)) === null) return null;
    return makePackage(nameOf(name));
  },
);

primitive(
  "make-package",
  "name &rest options",
  DEFINITION,
  `Makes a package. The options are :NICKNAMES, :USE, :SIZE, :PREFIX-NAME, :INVISIBLE, :EXPORT, :SHADOW, :IMPORT,
:SHADOWING-IMPORT, :IMPORT-FROM, :SUPER, :RELATIVE-NAMES and :RELATIVE-NAMES-FOR-ME.`,
  makePackage,
);

primitive("si:define-package", "name &rest options", DEFINITION, "What DEFPACKAGE calls.", definePackage);

primitive(
  "in-package",
  "name &rest options",
  DEFINITION,
  "Makes or alters a package, and makes it current.",
  (...args) => {
    return (PACKAGE.value = definePackage(...args));
  },
);

primitive(
  "rename-package",
  "package new-name &optional new-nicknames",
  [packageArgument, arg.text, arg.optional(arg.any)],
  "Replaces all the names of PACKAGE.",
  (renamed, name, nicknames) => {
    renamePackage(renamed, name, oneOrMany(nicknames ?? null).map(nameOf));
    return renamed;
  },
);

function defineUse(name: string, documentation: string, change: (used: Package, user: Package) => void): void {
  primitive(name, "packages &optional in-package", [arg.any, optionalPackage], documentation, (packages, user) => {
    for (const used of oneOrMany(packages)) change(toPackage(used), user ?? currentPackage());
    return true;
  });
}

defineUse("use-package", "Makes IN-PACKAGE inherit the external symbols of PACKAGES.", usePackage);
defineUse("unuse-package", "Stops IN-PACKAGE inheriting from PACKAGES.", (used, user) => {
  user.uses = user.uses.filter((each) => each !== used);
});

primitive(
  "pkg-add-relative-name",
  "in-package name for-package",
  [packageArgument, arg.text, packageArgument],
  "Makes the prefix NAME mean FOR-PACKAGE while IN-PACKAGE is current.",
  (context, name, meaning) => void context.localNicknames.set(name, meaning),
);

primitive(
  "pkg-delete-relative-name",
  "in-package name",
  [packageArgument, arg.text],
  "Removes the local nickname NAME from IN-PACKAGE.",
  (context, name) => context.localNicknames.delete(name),
);

function suitable(wanted: Package): Package {
  if (wanted.autoExport && usersOf(wanted).length > 0) {
    throw new LispError("~S cannot be made current: every new symbol would be inherited by its users.", [wanted]);
  }
  return wanted;
}

defineReader("pkg-goto-globally", "Makes PACKAGE current wherever *PACKAGE* is not bound.", (wanted) => {
  return (PACKAGE.globalCell.value = suitable(wanted));
});

primitive(
  "pkg-goto",
  "&optional package globally",
  [optionalPackage, arg.optional(arg.boolean)],
  "Makes PACKAGE (USER unless given) current, in the global binding too if GLOBALLY.",
  (wanted = USER, globally) => {
    PACKAGE.value = suitable(wanted);
    if (globally) PACKAGE.globalCell.value = wanted;
    return wanted;
  },
);
