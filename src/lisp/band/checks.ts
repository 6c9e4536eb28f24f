import { elements } from "../data/cons.ts";
import { isMacroDefinition } from "../data/forms.ts";
import { packagesByName } from "../data/package.ts";
import { sym } from "../data/standard-packages.ts";
import type { Sym } from "../data/symbol.ts";
import type { Value } from "../data/value.ts";
import type { Observer } from "../compiler/analysis/analyzer.ts";
import { finalDefinition } from "../compiler/macroexpand.ts";
import { sketch } from "../runtime/backtrace.ts";
import { sourcesOf } from "../runtime/definitions.ts";
import { functionInfo } from "../runtime/functions.ts";
import { call, type Task } from "../runtime/task.ts";
import type { Datum } from "./band.ts";
import { Decoder, Encoder } from "./constants.ts";

/** What compiling a file showed. Calls and messages can be judged only when the whole system is loaded. */
export interface Findings {
  readonly warnings: string[];
  /** The place, the function, and the number of arguments or null. */
  readonly calls: [string, Datum, number | null][];
  readonly sends: [string, Datum][];
}

export class FindingsCollector implements Observer {
  readonly findings: Findings = { warnings: [], calls: [], sends: [] };
  private readonly encoder = new Encoder();

  /** @param position The file and line of the form being compiled. */
  constructor(private readonly position: () => string) {}

  warn(where: Value, message: string): void {
    this.findings.warnings.push(`${this.place(where)}: ${message}`);
  }

  call(where: Value, name: Sym, argumentCount?: number): void {
    this.findings.calls.push([this.place(where), this.encoder.encode(name), argumentCount ?? null]);
  }

  send(where: Value, operation: Sym): void {
    this.findings.sends.push([this.place(where), this.encoder.encode(operation)]);
  }

  private place(where: Value): string {
    return where === null ? this.position() : `${this.position()}: in ${sketch(where)}`;
  }
}

function callFault(name: Sym, count: number | null): string | undefined {
  const definition = finalDefinition(name);
  if (definition === undefined) return "is an undefined function";
  if (isMacroDefinition(definition)) return "is a macro, but is used as a function";
  if (typeof definition !== "function" || count === null) return undefined;
  const { minArgs, maxArgs } = functionInfo(definition);
  if (count < minArgs) return `takes at least ${minArgs} arguments, and gets ${count}`;
  return count > maxArgs ? `takes at most ${maxArgs} arguments, and gets ${count}` : undefined;
}

/** The names that two files define in the same way, so that one definition is lost. */
function doubleDefinitions(): string[] {
  const symbols = new Set([...packagesByName.values()].flatMap(({ present }) => [...present.values()]));
  return [...symbols].flatMap((symbol) =>
    elements(sourcesOf(symbol)).flatMap((entry) => {
      const files = new Set(
        elements(entry)
          .slice(1)
          .map((file) => sketch(file)),
      );
      return files.size > 1 ? [`${symbol.name} is defined in each of ${[...files].join(" and ")}.`] : [];
    }),
  );
}

/** Every fault in the findings, judged against the world as it now is. */
export function* faultsIn(all: readonly Findings[]): Task<string[]> {
  const decoder = new Decoder();
  const lister = sym("si:handled-operations");
  const handled = new Set([
    ...elements(lister.definition === undefined ? null : yield call(lister)),
    ...elements(sym("si:*declared-operations*").value ?? null),
  ]);
  const faults = all.flatMap(({ warnings, calls, sends }) => [
    ...warnings,
    ...calls.flatMap(([place, datum, count]) => {
      const name = decoder.decode(datum) as Sym;
      const fault = callFault(name, count);
      return fault ? [`${place}: ${name.name} ${fault}.`] : [];
    }),
    ...sends
      .filter(([, datum]) => !handled.has(decoder.decode(datum)))
      .map(([place, datum]) => `${place}: no flavor handles ${sketch(decoder.decode(datum))}.`),
  ]);
  return [...new Set(faults), ...doubleDefinitions()];
}
