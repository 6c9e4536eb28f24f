import { allValues } from "../data/value.ts";
import { evaluate } from "../compiler/eval.ts";
import { printToText } from "../printer/print.ts";
import { SourceFile } from "../reader/source-file.ts";
import { describeError, UnhandledError } from "../runtime/backtrace.ts";
import { LispError } from "../runtime/errors.ts";
import { runNow } from "../runtime/run-task.ts";
import { type Task, withBindings } from "../runtime/task.ts";
import { faultsIn, type Findings } from "./checks.ts";
import { type CompiledFile, FileCompiler } from "./compile-file.ts";
import { replay } from "./load-band.ts";

// What the build script does inside the machine that it loads the system into.

function explained(error: unknown, place: string): Error {
  if (error instanceof LispError) return new Error(`${place}: ${describeError(error)}`);
  if (error instanceof UnhandledError) return new Error(`${place}: ${error.message}\n  in ${error.calls.join(" < ")}`);
  return new Error(`${place}: ${error instanceof Error ? error.stack : String(error)}`);
}

function attempt<T>(task: Task<T>, place: () => string): T {
  try {
    return runNow(task);
  } catch (error) {
    throw explained(error, place());
  }
}

export function compileFile(path: string, text: string): CompiledFile {
  const compiler = FileCompiler.open(path, text);
  return attempt(compiler.load(), () => `${path}:${compiler.line}`);
}

/** Loads a file that an earlier build compiled. */
export function loadCompiledFile(file: CompiledFile): void {
  attempt(
    replay(file, (index) => file.functions[index]),
    () => file.path,
  );
}

export const checkSystem = (findings: readonly Findings[]): string[] => attempt(faultsIn(findings), () => "Checks");

/** The printed values of each form of `text`. */
export function evaluateText(text: string): string[] {
  const source = new SourceFile(text, "--eval");
  function* run(): Task<string[]> {
    const printed: string[] = [];
    for (let form = yield* source.readForm(); form !== undefined; form = yield* source.readForm()) {
      for (const value of allValues(yield* evaluate(form))) printed.push(yield* printToText(value, true));
    }
    return printed;
  }
  return attempt(withBindings(source.bindings(), run()), () => "--eval");
}
