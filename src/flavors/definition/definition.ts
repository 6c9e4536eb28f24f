import { Cons, elements } from "../../lisp/data/cons.ts";
import { KEYWORD, sym } from "../../lisp/data/standard-packages.ts";
import { isString } from "../../lisp/data/strings.ts";
import { Sym } from "../../lisp/data/symbol.ts";
import type { Value } from "../../lisp/data/value.ts";
import { LispError } from "../../lisp/runtime/errors.ts";

/** A default value. `compute` is the compiled `form`, and is absent when the form is a constant. */
export interface Default {
  readonly form: Value;
  compute?: Value;
}

export interface CombinationStyle {
  readonly style: Sym;
  /** An ordering keyword; for `:pass-on`, `(ordering . arglist)`. */
  readonly order: Value;
}

export const keywordOf = (variable: Sym): Sym => KEYWORD.intern(variable.name);

/** The value of a form that needs no evaluation. */
export function constantValue(form: Value): Value | undefined {
  if (form instanceof Sym) return form.constant && form.value === form ? form : undefined;
  if (!(form instanceof Cons)) return form;
  return form.car === sym("quote") && form.cdr instanceof Cons ? form.cdr.car : undefined;
}

/** What one `defflavor` form says, checked and sorted. */
export class Definition {
  readonly variables = new Map<Sym, Default | undefined>();
  readonly components: Sym[];
  readonly gettable: Sym[] = [];
  readonly settable: Sym[] = [];
  readonly inittable: Sym[] = [];
  readonly special: Sym[] = [];
  readonly ordered: Sym[] = [];
  readonly outsideAccessible: Sym[] = [];
  readonly initKeywords: Sym[] = [];
  readonly requiredInitKeywords: Sym[] = [];
  readonly requiredVariables: Sym[] = [];
  readonly requiredMethods: Sym[] = [];
  readonly requiredFlavors: Sym[] = [];
  readonly includedFlavors: Sym[] = [];
  readonly defaultInitPlist: [Sym, Default][] = [];
  readonly combinations: [Sym, CombinationStyle][] = [];
  alternatives: Value[] = [];
  accessorPrefix: Value = null;
  defaultHandler: Value = null;
  areaFunction: Value = null;
  instantiationFunction: Value = null;
  documentation: Value = null;
  noVanilla = false;
  alias = false;
  abstract = false;

  constructor(
    readonly name: Sym,
    variables: Value,
    components: Value,
    readonly options: Value,
  ) {
    for (const each of this.items(variables, "instance variables")) this.addVariable(each);
    this.components = this.symbols(this.items(components, "components"));
    for (const option of elements(options)) {
      if (option instanceof Cons) this.addOption(option.car, elements(option.cdr));
      else this.addOption(option, []);
    }
    if (this.alias && this.components.length !== 1) this.refuse("an alias must have exactly one component.");
  }

  /** The defaults that must be evaluated, always in the same order. */
  computedDefaults(): Default[] {
    const all = [...this.variables.values(), ...this.defaultInitPlist.map(([, value]) => value)];
    return all.filter((each): each is Default => each !== undefined && constantValue(each.form) === undefined);
  }

  private addVariable(spec: Value): void {
    const [variable, form] = spec instanceof Cons ? elements(spec) : [spec];
    if (!(variable instanceof Sym) || variable.constant) this.refuse("~S cannot name an instance variable.", variable);
    this.variables.set(variable, form === undefined ? undefined : { form });
  }

  private addOption(option: Value, args: Value[]): unknown {
    switch (option instanceof Sym ? option.name : "") {
      case "SETTABLE-INSTANCE-VARIABLES": {
        const variables = this.ownVariables(args);
        return [this.settable, this.gettable, this.inittable].forEach((each) => each.push(...variables));
      }
      case "GETTABLE-INSTANCE-VARIABLES":
        return this.gettable.push(...this.ownVariables(args));
      case "INITTABLE-INSTANCE-VARIABLES":
      case "INITABLE-INSTANCE-VARIABLES":
        return this.inittable.push(...this.ownVariables(args));
      case "SPECIAL-INSTANCE-VARIABLES":
        return this.special.push(...this.ownVariables(args));
      case "ORDERED-INSTANCE-VARIABLES":
        return this.ordered.push(...this.ownVariables(args));
      case "OUTSIDE-ACCESSIBLE-INSTANCE-VARIABLES":
        return this.outsideAccessible.push(...this.ownVariables(args));
      case "INIT-KEYWORDS":
        return this.initKeywords.push(...this.symbols(args));
      case "REQUIRED-INIT-KEYWORDS":
        return this.requiredInitKeywords.push(...this.symbols(args));
      case "REQUIRED-INSTANCE-VARIABLES":
        return this.requiredVariables.push(...this.symbols(args));
      case "REQUIRED-METHODS":
        return this.requiredMethods.push(...this.symbols(args));
      case "REQUIRED-FLAVORS":
        return this.requiredFlavors.push(...this.symbols(args));
      case "INCLUDED-FLAVORS":
        return this.includedFlavors.push(...this.symbols(args));
      case "DEFAULT-INIT-PLIST":
        return this.addDefaults(args);
      case "METHOD-COMBINATION":
        return args.forEach((each) => this.addCombination(each));
      case "RUN-TIME-ALTERNATIVES":
      case "MIXTURE":
        this.initKeywords.push(...this.symbols(args.map((clause) => elements(clause)[0] ?? null)));
        return (this.alternatives = args);
      case "ACCESSOR-PREFIX":
        return (this.accessorPrefix = args[0] ?? null);
      case "DEFAULT-HANDLER":
        return (this.defaultHandler = args[0] ?? null);
      case "INSTANCE-AREA-FUNCTION":
        return (this.areaFunction = args[0] ?? null);
      case "INSTANTIATION-FLAVOR-FUNCTION":
        return (this.instantiationFunction = args[0] ?? null);
      case "DOCUMENTATION":
        return (this.documentation = args.find(isString) ?? null);
      case "NO-VANILLA-FLAVOR":
        return (this.noVanilla = true);
      case "ALIAS-FLAVOR":
        return (this.alias = true);
      case "ABSTRACT-FLAVOR":
        return (this.abstract = true);
      case "METHOD-ORDER":
      case "SELECT-METHOD-ORDER":
        // A hint for the linear dispatch of older systems.
        return;
      default:
        this.refuse("~S is not a DEFFLAVOR option.", option);
    }
  }

  private addDefaults(plist: Value[]): void {
    if (plist.length % 2) this.refuse("the :DEFAULT-INIT-PLIST lacks a value for ~S.", plist[plist.length - 1]);
    for (let i = 0; i < plist.length; i += 2) {
      this.defaultInitPlist.push([this.symbol(plist[i]), { form: plist[i + 1] }]);
    }
  }

  private addCombination(clause: Value): void {
    const [style, order, ...operations] = elements(clause);
    if (order === undefined) this.refuse("~S is not of the form (style order operation...).", clause);
    for (const each of this.symbols(operations)) this.combinations.push([each, { style: this.symbol(style), order }]);
  }

  /** The variables that an option names; all of this form's if it names none. */
  private ownVariables(args: Value[]): Sym[] {
    if (args.length === 0) return [...this.variables.keys()];
    const stranger = this.symbols(args).find((each) => !this.variables.has(each));
    if (stranger) this.refuse("an option names ~S, which is not among the instance variables.", stranger);
    return args as Sym[];
  }

  private items(list: Value, what: string): Value[] {
    if (list !== null && !(list instanceof Cons)) this.refuse(`~S is not a list of ${what}.`, list);
    return elements(list);
  }

  private symbols(items: Value[]): Sym[] {
    return items.map((each) => this.symbol(each));
  }

  private symbol(item: Value): Sym {
    if (!(item instanceof Sym)) this.refuse("~S stands where a name is expected.", item);
    return item;
  }

  private refuse(complaint: string, ...args: Value[]): never {
    throw new LispError(`In flavor ~S, ${complaint}`, [this.name, ...args]);
  }
}
