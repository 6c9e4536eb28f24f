// What the user has changed, as the forms that change it again.
import { affectsCompilation, encapsulates } from "../../lisp/compiler/definers.ts";
import { Cons, elements, list } from "../../lisp/data/cons.ts";
import { getProperty, propertyCell } from "../../lisp/data/plist.ts";
import { sym } from "../../lisp/data/standard-packages.ts";
import { Sym } from "../../lisp/data/symbol.ts";
import type { Value } from "../../lisp/data/value.ts";
import { allPackages } from "../../lisp/packages/registry.ts";
import { namedReadtables } from "../../lisp/reader/readtable.ts";
import { sketch } from "../../lisp/runtime/backtrace.ts";
import { type Change, changes, isSystemSymbol } from "../../lisp/runtime/changes.ts";
import { documentationOf, sourcesOf } from "../../lisp/runtime/definitions.ts";
import { usersSymbols } from "./package-steps.ts";

/** When a step is taken. `restore.ts` has the order. A draft is an early copy of a definition that comes again. */
export type Phase = "system" | "declaration" | "draft" | "definition" | "data" | "before-data" | "last";

export interface Step {
  readonly phase: Phase;
  /** What it brings back, for reports. */
  readonly label: string;
  readonly form: Value;
  /** The step is left out if this cannot be saved. */
  readonly subject?: Value;
  /** It is also left out if any part of the subject cannot be: the system might not survive a NIL there. */
  readonly isAllOrNothing?: boolean;
  readonly package?: Value;
  readonly file?: Value;
}

/** A call with quoted arguments. */
export const callForm = (name: string, ...args: Value[]): Value =>
  list(sym(name), ...args.map((each) => list(sym("quote"), each)));

const DEFVAR = sym("defvar");
const DOCUMENTATION = sym("si:documentation-property");
/** Properties that definitions keep up by themselves. */
const BOOKKEEPING = new Set<Value>([
  DOCUMENTATION,
  ...[
    ":source-file-name",
    ":previous-definition",
    ":previous-expr-definition",
    "si:flavor",
    "si:initialization-list",
  ].map(sym),
]);

/** The layers above mark the indicators under which they keep running state. */
const isBookkeeping = (indicator: Value): boolean =>
  BOOKKEEPING.has(indicator) || (indicator instanceof Sym && getProperty(indicator, sym("si:not-in-bands")) !== null);

function stepOfChange({ form, package: home, file }: Change): Step | undefined {
  const context = { phase: "definition", package: home, file } as const;
  if (form instanceof Cons) return { ...context, label: sketch(list(form.car, elements(form)[1] ?? null)), form };
  const { definition } = form;
  if (changes.definedFunctions.has(form) && changes.definedFunctions.get(form) === definition) return undefined;
  const setting = definition === undefined ? callForm("fmakunbound", form) : callForm("fset", form, definition);
  return {
    ...context,
    label: `the function ${sketch(form)}`,
    form: setting,
    subject: definition,
    isAllOrNothing: true,
  };
}

/** In the order in which they were made. A macro or the like that was redefined also comes where it first did. */
function definitionSteps(): Step[] {
  const journal = [...changes.journal.values()];
  const hasAdvice = journal.some(({ form }) => encapsulates(form));
  const timed = journal.flatMap((change): [number, Step][] => {
    const step = stepOfChange(change);
    if (!step) return [];
    const { form, time, firstTime } = change;
    const affectsOthers =
      form instanceof Cons
        ? !encapsulates(form) && (hasAdvice || affectsCompilation(form))
        : form.definition instanceof Cons;
    const drafts: [number, Step][] =
      firstTime < time && affectsOthers ? [[firstTime, { ...step, phase: "draft" }]] : [];
    return [...drafts, [time, step]];
  });
  return timed.sort(([a], [b]) => a - b).map(([, step]) => step);
}

function variableSteps(symbol: Sym): Step[] {
  const { shipped, wasSpecial = false } = changes.variables.get(symbol) ?? {};
  const { value } = symbol.globalCell;
  const label = `the value of ${sketch(symbol)}`;
  const steps: Step[] = [];
  const declare = (form: Value, file?: Value): number => steps.push({ phase: "declaration", label, form, file });
  if (symbol.special && !wasSpecial) {
    declare(callForm("proclaim", list(sym("special"), symbol)));
    const text = documentationOf(symbol, sym("variable"));
    if (text !== null) declare(callForm("si:set-documentation", symbol, sym("variable"), text));
    const [, file] = elements(elements(sourcesOf(symbol)).find((each) => elements(each)[0] === DEFVAR) ?? null);
    if (file) declare(callForm("si:record-source-file-name", symbol, DEFVAR), file);
  }
  if (value === shipped) return steps;
  if (value === undefined) return [...steps, { phase: "data", label, form: callForm("makunbound-globally", symbol) }];
  const form = callForm(symbol.constant ? "si:make-constant" : "set-globally", symbol, value);
  return [...steps, { phase: "data", label, form, subject: value, isAllOrNothing: wasSpecial }];
}

function indicatorsOf(symbol: Sym): Value[] {
  const all = elements(symbol.plist).filter((_, index) => index % 2 === 0);
  const own = isSystemSymbol(symbol) ? all.filter((each) => each instanceof Sym && !isSystemSymbol(each)) : all;
  const touched = [...(changes.properties.get(symbol) ?? []), ...(changes.definedProperties.get(symbol)?.keys() ?? [])];
  const listed = isSystemSymbol(symbol) ? touched.filter((each) => changes.properties.get(symbol)?.has(each)) : touched;
  // The last one put comes first in a property list.
  return [...new Set([...own, ...listed])].filter((each) => !isBookkeeping(each)).reverse();
}

function propertySteps(symbol: Sym): Step[] {
  const defined = changes.definedProperties.get(symbol);
  return indicatorsOf(symbol).flatMap((indicator): Step[] => {
    const value = propertyCell(symbol.plist, indicator)?.car;
    if (defined?.has(indicator) && defined.get(indicator) === value) return [];
    const label = `the ${sketch(indicator)} property of ${sketch(symbol)}`;
    const form =
      value === undefined ? callForm("remprop", symbol, indicator) : callForm("putprop", symbol, value, indicator);
    return [
      { phase: "data", label, form, subject: value, isAllOrNothing: isSystemSymbol(symbol) && isOfSystem(indicator) },
    ];
  });
}

const isOfSystem = (value: Value): boolean => value instanceof Sym && isSystemSymbol(value);

/** @param isKeptApart Whether a variable of the system is saved in some other way. */
export function changeSteps(isKeptApart: (symbol: Sym) => boolean): Step[] {
  const own = usersSymbols();
  const shared = [...changes.systemPackages].flatMap(({ present }) => [...present.values()]).filter(isSystemSymbol);
  const variables = [...own, ...[...changes.variables.keys()].filter((symbol) => !isKeptApart(symbol))];
  const holders = new Set([...own, ...shared.filter(({ plist }) => plist !== null), ...changes.properties.keys()]);
  return [
    ...variables.flatMap(variableSteps),
    ...[...holders].flatMap(propertySteps),
    ...allPackages()
      .filter((each) => each.plist !== null && !changes.systemPackages.has(each))
      .map((each): Step => ({
        phase: "data",
        label: `the package ${each.name}`,
        form: callForm("setplist", each, each.plist),
      })),
    ...definitionSteps(),
    // Loading a readtable that has a name changes the one of that name.
    ...[...namedReadtables].map((table): Step => ({
      phase: "data",
      label: `the readtable ${table.names[0]}`,
      form: callForm("identity", table),
    })),
  ];
}
