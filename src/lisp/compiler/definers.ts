// Which top-level forms a saved band keeps as they were written.
import { Cons, elements, list } from "../data/cons.ts";
import { sym } from "../data/standard-packages.ts";
import { Sym } from "../data/symbol.ts";
import type { Value } from "../data/value.ts";
import { changes, isSystemSymbol, keyText } from "../runtime/changes.ts";

const symbols = (names: string): Set<Value> => new Set(names.split(" ").map(sym));

/** These evaluate forms that may do anything, or only store data, so a band keeps their results. */
const KEPT_AS_STATE = symbols("def deff deff-macro defprop defvar defconst defparameter defconstant defpackage");
/** A second definition of the same name by one of these leaves nothing of the first. */
const SUPERSEDING = symbols("defun defsubst defmacro macro defstruct defflavor defmethod defwrapper defselect");
const MACLISP_TYPES = symbols("expr fexpr macro");
/** These put code around a function, or take it away. */
const ENCAPSULATING = symbols("advise unadvise advise-within unadvise-within trace untrace");

export const encapsulates = (form: Value): boolean => form instanceof Cons && ENCAPSULATING.has(form.car);

/** The key under which a form is journaled, if it calls one of the system's defining macros. */
export function definitionKey(form: Value): Value | undefined {
  if (!(form instanceof Cons && form.car instanceof Sym)) return undefined;
  const operator = form.car;
  const isDefiner = (operator.name.startsWith("DEF") || SUPERSEDING.has(operator)) && !KEPT_AS_STATE.has(operator);
  if (!(isDefiner ? operator.definition instanceof Cons : encapsulates(form))) return undefined;
  if (!isSystemSymbol(operator) || changes.shippedFunctions.has(keyText(operator))) return undefined;
  const name = form.cdr instanceof Cons ? form.cdr.car : null;
  const supersedes = (SUPERSEDING.has(operator) || operator.name === "DEFCOM") && !MACLISP_TYPES.has(name);
  return supersedes ? list(operator, name) : form;
}

/** Whether other definitions may have been compiled differently for this one's being there. */
export function affectsCompilation(form: Cons): boolean {
  const [operator, name, parameters] = elements(form);
  if (operator !== sym("defun")) return operator !== sym("defmethod");
  return [name, parameters].some(
    (part) =>
      MACLISP_TYPES.has(part) || elements(part).some((each) => each === sym("&quote") || MACLISP_TYPES.has(each)),
  );
}
