import { Cons, elements, list } from "../data/cons.ts";
import { FieldLocative, isLocative, type Locative } from "../data/locative.ts";
import { getProperty, putProperty } from "../data/plist.ts";
import { sym } from "../data/standard-packages.ts";
import { isSymbol, NIL_RECORD, Sym } from "../data/symbol.ts";
import type { Value } from "../data/value.ts";
import { arg } from "../runtime/argument-types.ts";
import {
  documentationOf,
  newestSource,
  recordSource,
  setDocumentation,
  SOURCE_FILE,
  sourcesOf,
} from "../runtime/definitions.ts";
import { LispError } from "../runtime/errors.ts";
import { LAMBDA_MACRO, undefinedFunction } from "../runtime/functions.ts";
import { hardwareNote } from "../runtime/hardware-names.ts";
import { alias, primitive, suspendingPrimitive, variable } from "../runtime/primitive.ts";
import { call, type Task } from "../runtime/task.ts";

variable(
  "si:*definition-hook*",
  null,
  "NIL, or a function called with each function spec that DEFUN, DEFMETHOD or the like has just defined.",
);

variable(
  "si:*reinitialize-variables*",
  null,
  "True while a patch is loaded: DEFVAR then sets a variable that has a value.",
);

const CAREFUL_DEFINITION_HOOK = variable(
  "si:*careful-definition-hook*",
  null,
  "NIL, or a function of a function spec and its new definition that returns true if it has stored that itself.",
);

/** The property lists of list specs, found by following their elements. */
class SpecNode {
  plist: Value = null;
  children: Map<Value, SpecNode> | undefined;
}

const listSpecs = new SpecNode();

function holderOf(spec: Value): { plist: Value } {
  if (isSymbol(spec)) return spec ?? NIL_RECORD;
  let node = listSpecs;
  for (const part of spec instanceof Cons ? elements(spec) : [spec]) {
    const children = (node.children ??= new Map<Value, SpecNode>());
    node = children.get(part) ?? new SpecNode();
    children.set(part, node);
  }
  return node;
}

const namesKindOfSpec = (head: Sym): boolean =>
  head === sym(":property") || getProperty(head, sym("sys:function-spec-handler")) !== null;

/** Where the definition of a spec is kept, unless a handler written in Lisp keeps it. */
function placeOf(spec: Value): Locative | undefined {
  if (spec instanceof Sym) {
    return new FieldLocative(
      spec,
      "definition",
      () => spec.definition,
      (value) => (spec.definition = value),
    );
  }
  const [kind, holder, indicator] = elements(spec);
  if (kind === sym(":location") && isLocative(holder)) return holder;
  if (kind === sym(":location") && holder instanceof Cons) return FieldLocative.ofProperty(holder, "cdr");
  // In Maclisp, `(foo bar)` is short for `(:property foo bar)`.
  const isMaclisp = kind instanceof Sym && !namesKindOfSpec(kind) && holder instanceof Sym && indicator === undefined;
  if (kind === sym(":lambda-macro")) return placeOf(list(sym(":property"), holder ?? null, LAMBDA_MACRO));
  const [symbol, property] = isMaclisp ? [kind, holder] : kind === sym(":property") ? [holder, indicator] : [];
  if (!(symbol instanceof Sym) || property === undefined) return undefined;
  return new FieldLocative(
    symbol,
    "property",
    () => getProperty(symbol, property) ?? undefined,
    (value) => putProperty(symbol, property, value ?? null),
  );
}

function* askHandler(operation: string, spec: Value, ...args: Value[]): Task<Value> {
  const kind = spec instanceof Cons ? spec.car : null;
  const handler = kind instanceof Sym ? getProperty(kind, sym("sys:function-spec-handler")) : null;
  if (handler !== null) return yield call(handler, sym(operation), spec, ...args);
  throw new LispError("~S is not a function spec.", [spec], "sys:invalid-function-spec", { ":function-spec": spec });
}

const REDEFINITION_HOOK = variable(
  "si:*redefinition-hook*",
  null,
  "NIL, or a function of a name, a type of definition and its old file. It says if another file may define the name.",
);

function* mayDefine(name: Value, type: Value, noQuery: Value): Task<boolean> {
  const [hook, oldFile] = [REDEFINITION_HOOK.value ?? null, newestSource(holderOf(name), type)];
  const isQuestionable = hook !== null && noQuery === null && oldFile !== null && oldFile !== SOURCE_FILE.value;
  return !isQuestionable || (yield call(hook, name, type, oldFile)) !== null;
}

suspendingPrimitive(
  "fdefine",
  "function-spec definition &optional carefully no-query",
  [arg.any, arg.any, arg.optional(arg.any), arg.optional(arg.any)],
  "Makes DEFINITION the definition of FUNCTION-SPEC, and records the file being loaded as its source.",
  function* (spec, definition, carefully = null, noQuery = null) {
    if (carefully !== null && !(yield* mayDefine(spec, sym("defun"), noQuery))) return false;
    const hook = CAREFUL_DEFINITION_HOOK.value ?? null;
    if (hook !== null && carefully !== null && (yield call(hook, spec, definition)) !== null) {
      recordSource(holderOf(spec), sym("defun"));
      return true;
    }
    const place = placeOf(spec);
    if (place?.value !== undefined && carefully !== null) {
      putProperty(holderOf(spec), sym(":previous-definition"), place.value);
    }
    if (place) place.value = definition;
    else yield* askHandler("fdefine", spec, definition);
    recordSource(holderOf(spec), sym("defun"));
    return true;
  },
);

suspendingPrimitive("fdefinition", "function-spec", [arg.any], "The definition of FUNCTION-SPEC.", function* (spec) {
  const place = placeOf(spec);
  if (!place) return yield* askHandler("fdefinition", spec);
  if (place.value !== undefined) return place.value;
  throw new LispError(`The function ~S is undefined.${hardwareNote(spec)}`, [spec], "sys:undefined-function", {
    ":function-name": spec,
  });
});

suspendingPrimitive("fdefinedp", "function-spec", [arg.any], "True if FUNCTION-SPEC is defined.", function* (spec) {
  const place = placeOf(spec);
  return spec !== null && (place ? place.value !== undefined : (yield* askHandler("fdefinedp", spec)) !== null);
});

suspendingPrimitive("fundefine", "function-spec", [arg.any], "Makes FUNCTION-SPEC undefined.", function* (spec) {
  const place = placeOf(spec);
  if (place) place.value = undefined;
  else yield* askHandler("fundefine", spec);
  return spec;
});

primitive(
  "fdefinition-location",
  "function-spec",
  [arg.any],
  "A locative to the definition of FUNCTION-SPEC.",
  (spec) => {
    const place = spec instanceof Sym ? FieldLocative.ofProperty(spec, "definition") : placeOf(spec);
    if (place) return place;
    throw new LispError("The definition of ~S is not kept in a cell.", [spec]);
  },
);

primitive("fboundp", "symbol", [arg.symbol], "True if SYMBOL has a definition.", (s) => s.definition !== undefined);

primitive("fsymeval", "symbol", [arg.symbol], "The contents of SYMBOL's function cell.", (symbol) => {
  if (symbol.definition === undefined) throw undefinedFunction(symbol);
  return symbol.definition;
});
alias("symbol-function", "fsymeval");

primitive(
  "fset",
  "symbol definition",
  [arg.symbol, arg.any],
  "Stores DEFINITION in SYMBOL's function cell.",
  (symbol, definition) => (symbol.definition = definition),
);

primitive("fmakunbound", "symbol", [arg.symbol], "Empties SYMBOL's function cell.", (symbol) => {
  symbol.definition = undefined;
  return symbol;
});

primitive("function-cell-location", "symbol", [arg.symbol], "A locative to SYMBOL's function cell.", (symbol) =>
  FieldLocative.ofProperty(symbol, "definition"),
);

primitive(
  "si:function-spec-get",
  "function-spec indicator",
  [arg.any, arg.any],
  "Like GET, for any function spec.",
  (spec, indicator) => getProperty(holderOf(spec), indicator),
);

primitive(
  "si:function-spec-putprop",
  "function-spec value indicator",
  [arg.any, arg.any, arg.any],
  "Like PUTPROP, for any function spec.",
  (spec, value, indicator) => {
    putProperty(holderOf(spec), indicator, value);
    return value;
  },
);

suspendingPrimitive(
  "si:record-source-file-name",
  "name &optional type no-query",
  [arg.any, arg.optional(arg.any), arg.optional(arg.any)],
  `Notes that the file being loaded defines NAME as a TYPE, by default DEFUN.
Returns NIL if another file defined it, and a handler of SYS:REDEFINITION or the user wants to keep that.`,
  function* (name, type = sym("defun"), noQuery = null) {
    if (!(yield* mayDefine(name, type, noQuery))) return false;
    recordSource(holderOf(name), type);
    return true;
  },
);

primitive(
  "si:get-all-source-file-names",
  "name",
  [arg.any],
  "A list of (type file...) for each kind of definition of NAME, the newest file first.",
  (name) => sourcesOf(holderOf(name)),
);

primitive(
  "si:set-documentation",
  "name type string",
  [arg.any, arg.any, arg.any],
  "Makes STRING the documentation of NAME as a TYPE, such as VARIABLE.",
  (name, type, text) => {
    setDocumentation(holderOf(name), type, text);
    return text;
  },
);

primitive(
  "si:stored-documentation",
  "name type",
  [arg.any, arg.any],
  "What SET-DOCUMENTATION stored for NAME as a TYPE.",
  (name, type) => documentationOf(holderOf(name), type),
);
