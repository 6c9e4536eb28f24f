import { FieldLocative, type Locative } from "../../data/locative.ts";
import { Package } from "../../data/package.ts";
import { lispString } from "../../data/strings.ts";
import { Sym } from "../../data/symbol.ts";
import type { Value } from "../../data/value.ts";
import { arg, argumentType } from "../../runtime/argument-types.ts";
import { isRecording, noteVariable } from "../../runtime/changes.ts";
import { LispError, WrongType } from "../../runtime/errors.ts";
import { hardwareNote } from "../../runtime/hardware-names.ts";
import { alias, primitive, variable } from "../../runtime/primitive.ts";
import { convertArgument } from "../../runtime/signature.ts";
import { copyList } from "../lists/lists.ts";

const settable = argumentType("a symbol that can be set", (value) =>
  value instanceof Sym && !value.constant ? value : undefined,
);

function valueOf(symbol: Sym, value: Value | undefined): Value {
  if (value !== undefined) return value;
  throw new LispError(`The variable ~S is unbound.${hardwareNote(symbol)}`, [symbol], "sys:unbound-symbol", {
    ":variable-name": symbol,
  });
}

for (const [suffix, which, cellOf] of [
  ["", "current", (symbol: Sym) => symbol.cell],
  ["-globally", "global", (symbol: Sym) => symbol.globalCell],
] as const) {
  const cellToChange = (symbol: Sym): Locative => {
    if (isRecording() && cellOf(symbol) === symbol.globalCell) noteVariable(symbol);
    return cellOf(symbol);
  };
  primitive(`symeval${suffix}`, "symbol", [arg.symbol], `The ${which} value of SYMBOL.`, (symbol) =>
    valueOf(symbol, (suffix ? symbol.globalCell : symbol).value),
  );
  alias(`symbol-value${suffix}`, `symeval${suffix}`);
  primitive(
    `set${suffix}`,
    "symbol value",
    [settable, arg.any],
    `Makes VALUE the ${which} value of SYMBOL.`,
    (symbol, value) => (cellToChange(symbol).value = value),
  );
  primitive(
    `boundp${suffix}`,
    "symbol",
    [arg.symbol],
    `True if SYMBOL has a ${which} value.`,
    (symbol) => (suffix ? symbol.globalCell : symbol).value !== undefined,
  );
  primitive(`makunbound${suffix}`, "symbol", [settable], `Takes away the ${which} value of SYMBOL.`, (symbol) => {
    cellToChange(symbol).value = undefined;
    return symbol;
  });
}

primitive(
  "value-cell-location",
  "symbol",
  [settable],
  "A locative to the current binding of SYMBOL.",
  ({ cell }) => cell,
);

primitive("property-cell-location", "symbol", [arg.symbol], "A locative to the property list of SYMBOL.", (symbol) =>
  FieldLocative.ofProperty(symbol, "plist"),
);

primitive("symbol-package", "symbol", [arg.symbol], "The home package of SYMBOL, or NIL.", ({ home }) => home);

const homePackage = arg.optional(arg.instanceOf("a package or NIL", Package));

primitive("package-cell-location", "symbol", [arg.symbol], "A locative to the home package of SYMBOL.", (symbol) =>
  FieldLocative.of(
    symbol,
    "home",
    () => symbol.home,
    (home) => (symbol.home = convertArgument(homePackage, home) ?? null),
  ),
);

primitive("get-pname", "symbol", [arg.symbol], "The name of SYMBOL, as a string.", ({ name }) => name);
alias("symbol-name", "get-pname");

primitive(
  "make-symbol",
  "pname &optional permanent-p",
  [arg.text, arg.optional(arg.any)],
  "A new symbol named PNAME, in no package.",
  (name) => new Sym(name),
);

primitive(
  "copysymbol",
  "symbol &optional copy-props",
  [arg.symbol, arg.optional(arg.boolean)],
  "A new uninterned symbol of the same name. With COPY-PROPS, also the same value, definition and properties.",
  (symbol, copyProperties) => {
    const copy = new Sym(symbol.name);
    if (copyProperties) {
      copy.value = symbol.value;
      copy.definition = symbol.definition;
      copy.plist = copyList(symbol.plist);
    }
    return copy;
  },
);
alias("copy-symbol", "copysymbol");

const PREFIX = variable("si:*gensym-prefix", lispString("G"), "What the names made by GENSYM start with.");
const COUNTER = variable("si:*gensym-counter", 0, "The number in the last name that GENSYM made.");

primitive(
  "gensym",
  "&optional prefix-or-number",
  [arg.optional(arg.any)],
  "A new uninterned symbol with a numbered name. The argument sets the prefix or the number from now on.",
  (setting = null) => {
    if (typeof setting === "number") COUNTER.value = setting;
    else {
      if (setting !== null && arg.text.convert(setting) === undefined)
        throw new WrongType(setting, "a string, a symbol or an integer");
      PREFIX.value = setting ?? PREFIX.value;
      COUNTER.value = typeof COUNTER.value === "number" ? COUNTER.value + 1 : 0;
    }
    return new Sym((arg.text.convert(PREFIX.value ?? null) ?? "G") + String(COUNTER.value).padStart(4, "0"));
  },
);

primitive(
  "si:%hardware-note",
  "name",
  [arg.any],
  "A sentence for the error about a NAME that needs the original hardware; otherwise an empty string.",
  (name) => lispString(hardwareNote(name)),
);
