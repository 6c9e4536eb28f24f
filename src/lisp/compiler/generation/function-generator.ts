import { list } from "../../data/cons.ts";
import { CodeInfo } from "../../runtime/code.ts";
import { type CodeContext, type Lambda, parametersOf, type Variable } from "../ast.ts";
import { BodyGenerator, FRAME_SIZE } from "./body-generator.ts";
import { type Captures, findCaptures } from "./captures.ts";

/** Where generated functions go. */
export interface Output extends CodeContext {
  /** Gives a JavaScript expression a name in the unit's scope. */
  declare(js: string): string;
}

/** The words of a JavaScript frame beyond its variables and outgoing arguments. */
const FRAME_OVERHEAD = 16;

/** Generates a lambda that captures nothing, and those inside it. Returns its name in the unit. */
export const generateFunction = (lambda: Lambda, output: Output): string =>
  generate(lambda, findCaptures(lambda), output);

/** Declares the function itself if it captures nothing, and otherwise a maker that takes what it captures. */
function generate(lambda: Lambda, captures: Captures, output: Output): string {
  const captured = captures.get(lambda) as Variable[];
  const body = new BodyGenerator(output, captured, (inner, slots) => {
    const name = generate(inner, captures, output);
    const passed = (captures.get(inner) as Variable[]).map((variable) => slots.nameOf(variable));
    return passed.length === 0 ? name : `${name}(${passed.join(",")})`;
  });
  const { listing, slots } = body;
  const parameters = parametersOf(lambda);
  const parameterNames = parameters.map(() => slots.take());
  listing.add(defaulting(lambda, parameterNames));
  parameters.forEach((variable, i) => body.establish(variable, parameterNames[i]));
  body.generate(lambda.body, "return");
  for (const variable of parameters) slots.release(variable);

  const restored = [...slots.names, ...(body.bindsSpecials ? ["b"] : [])];
  const saved = [...restored, ...slots.capturedNames];
  const info = output.constant(describe(lambda, body, saved));
  const formals = parameterNames.map((name, i) => (parameters[i] === lambda.rest ? `...${name}` : name)).join(",");
  const checked = `${arityCheck(lambda)}${body.bindsSpecials ? "b=bindingDepth();" : ""}`;
  const code =
    listing.position === 0 && captured.length === 0
      ? checked + listing.renderPlain()
      : listing.render(
          output.isCompact,
          `({room:d,pc:p,slots:{${restored.map((name, i) => `${i}:${name}`).join(",")}}}=M.frame)`,
          `${checked}if((--M.fuel|d)<0&&mustPause(d))return postpone(f,d,[${formals}])`,
          `return save(f,${info},d,p,[${saved.join(",")}])`,
        );
  const locals = ["p=0", ...restored.slice(parameters.length)].join(",");
  const frameSize = 2 * Math.ceil((saved.length + 2 * body.mostOperands + FRAME_OVERHEAD) / 2);
  const js = `function f(d${formals && ","}${formals}){var ${locals};${code.replaceAll(FRAME_SIZE, String(frameSize))}}`;
  return output.declare(
    captured.length === 0 ? `withInfo(${info},${js})` : `(${slots.capturedNames.join(",")})=>${js}`,
  );
}

function arityCheck({ required, optional, rest }: Lambda): string {
  const [least, most] = [required.length + 1, required.length + optional.length + 1];
  const faults = [...(least > 1 ? [`arguments.length<${least}`] : []), ...(rest ? [] : [`arguments.length>${most}`])];
  const fault = least === most && !rest ? `arguments.length!==${least}` : faults.join("||");
  return fault && `if(${fault})return wrongCount(f,arguments);`;
}

/** No slot may hold `undefined` while the function runs: on re-entry that marks the place for the result. */
function defaulting({ required, optional, rest }: Lambda, names: readonly string[]): string {
  const statements = optional.map(({ marksAbsence }, i) => {
    const name = names[required.length + i];
    return `if(${name}===void 0)${name}=${marksAbsence ? "ABSENT" : "null"};`;
  });
  return statements.join("") + (rest ? `${names.at(-1)}=listOf(${names.at(-1)});` : "");
}

function describe(lambda: Lambda, body: BodyGenerator, saved: readonly string[]): CodeInfo {
  const { name, lambdaList, documentation, required, optional, rest, declarations } = lambda;
  const description = list(
    name,
    lambdaList,
    documentation,
    required.length,
    rest ? null : required.length + optional.length,
    declarations,
    body.bindsSpecials ? saved.indexOf("b") : null,
    body.slots.describe(saved),
  );
  const info = new CodeInfo(() => description);
  info.source = lambda.source;
  return info;
}
