import { list } from "../../data/cons.ts";
import { CodeInfo } from "../../runtime/code.ts";
import { type CallCode, type CodeContext, type Lambda, parametersOf, type Variable } from "../ast.ts";
import { BodyGenerator } from "./body-generator.ts";
import { type Captures, findCaptures } from "./captures.ts";
import type { Listing } from "./listing.ts";
import { Nesting } from "./nesting.ts";
import type { Slots } from "./slots.ts";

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
  const innerNames = new Map<Lambda, string>();
  const closure = (inner: Lambda, slots: Slots): string => {
    const name = innerNames.get(inner) ?? generate(inner, captures, output);
    innerNames.set(inner, name);
    const passed = (captures.get(inner) as Variable[]).map((variable) => slots.nameOf(variable));
    return passed.length === 0 ? name : `${name}(${passed.join(",")})`;
  };
  let isRecursive = false;
  const body = writeBody(
    lambda,
    new BodyGenerator(output, captured, closure, (code, room) => {
      isRecursive ||= callsItself(lambda, code);
      return code.call(room);
    }),
  );
  const frame = new FrameLayout(lambda, body, output);
  if (captured.length > 0) return output.declare(`(${body.slots.capturedNames.join(",")})=>${frame.checked(body)}`);
  if (output.isCompact || body.listing.hasLoop || !body.listing.canNest || body.listing.position === 0) {
    return output.declare(`withInfo(${frame.info},${frame.checked(body)})`);
  }

  // The engine inlines only small functions, and never one into itself. So re-entry is left to a second copy, and
  // a recursive call goes to a third, unchecked one. All have the same slots and labels, and save the same frames.
  const viaTwin = (code: CallCode, room: string): string => {
    if (!callsItself(lambda, code)) return code.call(room);
    const args = [room, ...(code.global?.operands ?? [])].join(",");
    return `${output.constant(lambda.name)}.fn===f?twin(${args}):${code.call(room)}`;
  };
  const copies = isRecursive
    ? frame.entry(writeBody(lambda, new BodyGenerator(output, captured, closure, viaTwin))) + frame.twin(body)
    : frame.entry(body);
  return output.declare(`(()=>{${copies}${frame.reentry(body)}return withInfo(${frame.info},f)})()`);
}

const callsItself = ({ name, required, optional, rest }: Lambda, { global }: CallCode): boolean =>
  global?.name === name && global.operands.length === required.length && optional.length === 0 && !rest;

function writeBody(lambda: Lambda, body: BodyGenerator): BodyGenerator {
  const parameters = parametersOf(lambda);
  const names = parameters.map(() => body.slots.take());
  body.listing.add(defaulting(lambda, names));
  parameters.forEach((variable, i) => body.establish(variable, names[i]));
  body.generate(lambda.body, "return");
  for (const variable of parameters) body.slots.release(variable);
  return body;
}

/** The JavaScript around a body: parameters, entry checks, and saving and restoring the frame. */
class FrameLayout {
  /** An expression for the function's `CodeInfo`. */
  readonly info: string;
  private readonly restored: readonly string[];
  private readonly formals: readonly string[];
  private readonly save: string;
  private readonly noteBindings: string;
  private readonly takeRoom: string;

  constructor(
    private readonly lambda: Lambda,
    body: BodyGenerator,
    private readonly output: Output,
  ) {
    const { names, capturedNames } = body.slots;
    this.restored = [...names, ...(body.bindsSpecials ? ["b"] : [])];
    const saved = [...this.restored, ...capturedNames];
    this.info = output.constant(describe(lambda, body, saved));
    this.formals = parametersOf(lambda).map((variable, i) => (variable === lambda.rest ? "..." : "") + names[i]);
    this.save = `return save(f,${this.info},d,p,[${saved.join(",")}])`;
    this.noteBindings = body.bindsSpecials ? "b=bindingDepth();" : "";
    this.takeRoom = `e=d-${2 * Math.ceil((saved.length + 2 * body.mostOperands + FRAME_OVERHEAD) / 2)}&-2`;
  }

  /** The whole function in one piece. */
  checked({ listing, slots }: BodyGenerator): string {
    // A closure must have a way back in even if it never suspends: that is how `openClosure` looks inside.
    if (listing.position === 0 && slots.capturedNames.length === 0) {
      return this.wrap("f", arityCheck(this.lambda) + this.noteBindings + this.unchecked(listing));
    }
    if (this.output.isCompact || !listing.canNest) {
      return this.wrap("f", `if(d===-1e6)${this.restore()};else{${this.enter()}}${listing.flat(this.save)}`);
    }
    const begin = (dispatch: string): string =>
      `var q=0;if(d===-1e6){${this.restore()};q=p;${dispatch}break s}${this.enter()};`;
    return this.wrap("f", new Nesting(listing.pieces, true).render(begin, this.save));
  }

  entry({ listing }: BodyGenerator): string {
    return this.wrap("f", `if(d===-1e6)return reenter(d);${this.enter()};${this.unchecked(listing)}`);
  }

  reentry({ listing }: BodyGenerator): string {
    return this.wrap("reenter", `${this.restore()};${listing.flat(this.save)}`);
  }

  twin({ listing }: BodyGenerator): string {
    return this.wrap("twin", this.noteBindings + this.unchecked(listing));
  }

  /** Code without loops, with no entry checks and no way back in. */
  private unchecked({ pieces, position }: Listing): string {
    return position === 0 ? pieces.join("") : new Nesting(pieces, false).render(() => "", this.save);
  }

  private enter(): string {
    const spendFuel = `if((--M.fuel|d)<0&&mustPause(d))return postpone(f,d,[${this.formals.join(",")}])`;
    const recompilation = this.lambda.recompilation && this.output.constant(this.lambda.recompilation);
    const handOver = recompilation ? `if(${recompilation}.isDue)return ${recompilation}.call(arguments);` : "";
    return handOver + arityCheck(this.lambda) + this.noteBindings + spendFuel;
  }

  private restore(): string {
    return `({room:d,pc:p,slots:{${this.restored.map((name, i) => `${i}:${name}`).join(",")}}}=M.frame),${this.takeRoom}`;
  }

  private wrap(name: string, code: string): string {
    const locals = ["p=0", this.takeRoom, ...this.restored.slice(this.formals.length)].join(",");
    return `function ${name}(${["d", ...this.formals].join(",")}){var ${locals};${code}}`;
  }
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
  return statements.join("") + (rest ? `${names.at(-1)}=restList(${names.at(-1)});` : "");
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
  info.tailCalls = body.tailCalls;
  info.origin = lambda.origin;
  return info;
}
