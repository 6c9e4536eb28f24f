import type { Result, Value } from "../data/value.ts";
import { namesSituation } from "../compiler/analysis/situations.ts";
import { evaluate, Evaluator, execute, type Plan } from "../compiler/eval.ts";
import { SourceFile } from "../reader/source-file.ts";
import type { CodeInfo } from "../runtime/code.ts";
import { noteSourceFile } from "../runtime/definitions.ts";
import { type Task, withBindings } from "../runtime/task.ts";
import type { BandFunction, SelfContainedFile, Step } from "./band.ts";
import { type Findings, FindingsCollector } from "./checks.ts";
import { Encoder } from "./constants.ts";

/** A file of the band as the build keeps it. */
export interface CompiledFile extends SelfContainedFile {
  readonly findings: Findings;
}

/** Loads a file of the system, and records what it did. */
export class FileCompiler extends Evaluator {
  private readonly steps: Step[] = [];
  private readonly functions: BandFunction[] = [];
  private readonly encoder = new Encoder();

  static open(path: string, text: string): FileCompiler {
    const source = new SourceFile(text, path);
    return new FileCompiler(path, source, new FindingsCollector(() => `${path}:${source.line}`));
  }

  private constructor(
    private readonly path: string,
    private readonly source: SourceFile,
    private readonly collector: FindingsCollector,
  ) {
    super(true, collector);
  }

  /** The line of the form being loaded. */
  get line(): number {
    return this.source.line;
  }

  *load(): Task<CompiledFile> {
    noteSourceFile(this.path);
    yield* withBindings(this.source.bindings(), this.loadForms());
    noteSourceFile(null);
    return {
      path: this.path,
      steps: this.steps,
      functions: this.functions,
      findings: this.collector.findings,
    };
  }

  private *loadForms(): Task<void> {
    for (let form = yield* this.source.readForm(); form !== undefined; form = yield* this.source.readForm()) {
      yield* this.evaluate(form);
    }
  }

  protected override *evaluateWhen(situations: Value, forms: readonly Value[]): Task<Result> {
    if (namesSituation(situations, "load")) return yield* this.evaluateEach(forms);
    if (namesSituation(situations, "compile")) for (const form of forms) yield* evaluate(form);
    return null;
  }

  protected override run(plan: Plan): Task<Result> {
    if (plan.kind === "call") this.steps.push(this.stepFor(plan));
    return execute(plan);
  }

  private stepFor(plan: Plan): Step {
    if (plan.kind === "call") return [plan.callee, ...plan.args].map((part) => this.stepFor(part));
    if (plan.kind === "constant") {
      const datum = this.encoder.encode(plan.value);
      return typeof datum === "string" ? datum : { k: datum };
    }
    const { body, constants } = plan.unit;
    const info = constants.indexOf(plan.value.info as CodeInfo);
    return this.functions.push({ body, constants: constants.map((value) => this.encoder.encode(value)), info }) - 1;
  }
}
