import { CODE_MASK, codeToText, RETURN, textToCodes } from "../data/characters.ts";
import { arg } from "../runtime/argument-types.ts";
import type { Task } from "../runtime/task.ts";
import { SPACE } from "../streams/output.ts";
import { parseControl, type Piece } from "./control-string.ts";
import { Arguments, capture, directives, type Exit, Invocation, paddingFor, runPieces } from "./formatter.ts";

// The directives that choose, repeat or rework other directives.

const DEFAULT_LINE_WIDTH = 72;

directives.set("*", (use) => {
  const count = use.number(0) ?? (use.atsign ? 0 : 1);
  use.moveTo(use.atsign ? count : use.args.index + (use.colon ? -count : count));
});

directives.set("^", (use) => {
  const { args, colon } = use;
  const a = use.character(0);
  const b = use.character(1);
  const c = use.character(2);
  let leaves = (colon ? (args.outer ?? args) : args).remaining === 0;
  if (a !== undefined) leaves = b === undefined ? a === 0 : c === undefined ? a === b : a <= b && b <= c;
  return !leaves ? undefined : colon ? "all" : "step";
});

function nextControl(use: Invocation): Piece[] {
  const control = arg.text.convert(use.next());
  if (control === undefined) throw use.error("needs a control string");
  return parseControl(control);
}

directives.set("?", function* (use) {
  const pieces = nextControl(use);
  yield* runPieces(pieces, use.output, use.atsign ? use.args : new Arguments(use.nextList()));
});

/** The body that a number selects. The separator before a clause may tag it, or make it the default. */
function selectedBody(use: Invocation): Piece[] | undefined {
  const { clauses } = use.directive;
  const selector = use.character(0) ?? arg.integer.convert(use.next());
  if (selector === undefined) throw use.error("needs an integer");
  const isTagged = clauses.some(({ terminator }) => terminator.parameters.length > 0);
  return clauses.find((_, index) => {
    const { parameters, colon } = index === 0 ? { parameters: [], colon: false } : clauses[index - 1].terminator;
    const tags = parameters as number[];
    if (tags.length === 0) return colon || (index === selector && (index > 0 || !isTagged));
    if (!colon) return tags.includes(selector);
    return tags.some((low, i) => i % 2 === 0 && low <= selector && selector <= (tags[i + 1] ?? Infinity));
  })?.body;
}

directives.set("[", (use) => {
  const { clauses } = use.directive;
  let body: Piece[] | undefined;
  if (use.colon) body = clauses[use.next() === null ? 0 : 1]?.body;
  else if (!use.atsign) body = selectedBody(use);
  else if (use.next() !== null) {
    use.args.index--;
    [{ body }] = clauses;
  }
  return body && runPieces(body, use.output, use.args);
});

directives.set("{", function* (use) {
  const [{ body, terminator }] = use.directive.clauses;
  const pieces = body.length > 0 ? body : nextControl(use);
  const args = use.atsign ? use.args : new Arguments(use.nextList());
  const sublists = use.colon && new Invocation({ ...use.directive, parameters: [] }, use.output, args);
  const limit = use.number(0);
  for (let step = 0; step < (limit ?? Infinity) && (args.remaining > 0 || (step === 0 && terminator.colon)); step++) {
    const stepArgs = sublists ? new Arguments(args.remaining > 0 ? sublists.nextList() : [], args) : args;
    const exit = yield* runPieces(pieces, use.output, stepArgs);
    if (exit === "all" || (exit && !use.colon)) break;
    if (limit === undefined && step > args.items.length) throw use.error("would never use up its arguments");
  }
});

directives.set("(", function* (use): Task<Exit> {
  const { colon, atsign, output } = use;
  const { codes, exit } = yield* capture(use.directive.clauses[0].body, use.args, (yield* output.column()) ?? 1);
  const onlyFirst = use.number(0) === 1;
  let words = 0;
  let inWord = false;
  for (const code of codes) {
    const text = codeToText(code);
    const isAlphanumeric = /[\p{L}\p{N}]/u.test(text) && (code & CODE_MASK) > SPACE;
    const startsWord = isAlphanumeric && !inWord;
    if (startsWord) words++;
    inWord = isAlphanumeric;
    const raises = (colon && atsign) || (startsWord && (colon || ((atsign || onlyFirst) && words === 1)));
    const changed = textToCodes(raises ? text.toUpperCase() : onlyFirst ? text : text.toLowerCase());
    output.writeCode(isAlphanumeric && changed.length === 1 ? changed[0] | (code & ~CODE_MASK) : code);
  }
  return exit;
});

directives.set("→", function* ({ directive, args, output }): Task<Exit> {
  const column = (yield* output.column()) ?? 0;
  const { codes, exit } = yield* capture(directive.clauses[0].body, args);
  for (const code of codes) {
    output.writeCode(code);
    if (code === RETURN) output.repeat(SPACE, column);
  }
  return exit;
});

directives.set("<", function* (use) {
  const { output, args } = use;
  const { clauses } = use.directive;
  const segments: number[][] = [];
  let overflow: { codes: number[]; spare: number; width?: number } | undefined;
  for (const clause of clauses) {
    const { codes, exit } = yield* capture(clause.body, args);
    if (exit) break;
    if (clause === clauses[0] && clause.terminator.colon && clauses.length > 1) {
      const separator = new Invocation(clause.terminator, output, args);
      overflow = { codes, spare: separator.number(0) ?? 0, width: separator.number(1) };
    } else segments.push(codes);
  }
  if (use.colon || (segments.length <= 1 && !use.atsign)) segments.unshift([]);
  if (use.atsign) segments.push([]);
  while (segments.length < 2) segments.push([]);

  const length = segments.reduce((sum, codes) => sum + codes.length, 0);
  const needed = length + (segments.length - 1) * (use.number(2) ?? 0);
  const least = use.number(0) ?? 0;
  let padding = least + paddingFor(least, needed, use.number(1) ?? 1, 0) - length;
  if (overflow) {
    const lineWidth = overflow.width ?? (yield* output.lineWidth()) ?? DEFAULT_LINE_WIDTH;
    if (((yield* output.column()) ?? 0) + length + padding + overflow.spare > lineWidth)
      output.writeCodes(overflow.codes);
  }
  segments.forEach((codes, index) => {
    const gap = index === 0 ? 0 : Math.ceil(padding / (segments.length - index));
    padding -= gap;
    use.pad(codes, gap, use.character(3));
  });
});
