import { Cons, elements, list, listOf } from "../data/cons.ts";
import { form } from "../data/forms.ts";
import { propertyCell } from "../data/plist.ts";
import { bool, sym } from "../data/standard-packages.ts";
import { freshSymbol } from "../data/symbol.ts";
import type { Value } from "../data/value.ts";
import { LispError } from "../runtime/errors.ts";
import { primitiveMacro } from "../runtime/primitive.ts";

// The macros that the systems loaded before `io` need. Each takes one argument and then a body.

const bind = (variable: Value, value: Value, ...body: Value[]): Value =>
  form("let", list(list(variable, value)), ...body);

function defineWithBody(
  name: string,
  head: string,
  documentation: string,
  expand: (head: Value, body: Value[]) => Value,
): void {
  primitiveMacro(name, `${head} &body body`, documentation, function* (whole) {
    const [, first, ...body] = elements(whole);
    if (first === undefined || (head.startsWith("(") && !(first instanceof Cons))) {
      throw new LispError(`~S needs ${head.toUpperCase()} before its body.`, [whole.car]);
    }
    return expand(first, body);
  });
}

defineWithBody(
  "pkg-bind",
  "package",
  "Evaluates BODY with PACKAGE, or the package of that name, current.",
  (name, body) => bind(sym("*package*"), form("pkg-find-package", name), ...body),
);

defineWithBody(
  "do-symbols",
  "(variable package result)",
  "Evaluates BODY for each symbol present in PACKAGE or inherited by it, and then RESULT.",
  (head, body) => {
    const [variable, within = sym("*package*"), result = null] = elements(head);
    return form("dolist", list(variable, form("si:package-symbols", within, bool(true)), result), ...body);
  },
);

defineWithBody(
  "with-output-to-string",
  "(variable string index)",
  `Evaluates BODY with VARIABLE bound to a stream, and returns what was written to it. Given STRING, adds the output
to that, at the place INDEX if there is one, and returns the value of BODY.`,
  (head, body) => {
    const [variable, string = null, index] = elements(head);
    const stream = freshSymbol("STREAM");
    const run = bind(variable, stream, ...body);
    if (string === null) return bind(stream, form("si:make-text-output"), run, form("send", stream, sym(":contents")));
    if (index === undefined) return bind(stream, form("make-string-output-stream", string), run);
    const finish = form("setf", index, form("send", stream, sym(":read-pointer")));
    return bind(stream, form("make-string-output-stream", string, index), form("prog1", run, finish));
  },
);

defineWithBody(
  "with-input-from-string",
  "(variable string &key start end index)",
  "Evaluates BODY with VARIABLE bound to a stream that reads STRING. The place INDEX is told where reading stopped.",
  (head, body) => {
    const [variable, string = null, ...options] = elements(head);
    const keywords = [":start", ":end", ":index"].map(sym);
    const [start, end, index] = keywords.some((keyword) => keyword === options[0])
      ? keywords.map((keyword) => propertyCell(listOf(options), keyword)?.car ?? null)
      : [options[0] ?? null, options[1] ?? null, options[0] ?? null];
    const source = form("si:make-text-input", string, start, end);
    if (index === null) return bind(variable, source, ...body);
    const stream = freshSymbol("STREAM");
    const finish = form("setf", index, form("send", stream, sym(":read-pointer")));
    return bind(stream, source, form("multiple-value-prog1", bind(variable, stream, ...body), finish));
  },
);

defineWithBody(
  "si:printing-random-object",
  "(object stream &rest options)",
  "Prints #<, what BODY prints, the address of OBJECT and >. :TYPE adds its type; :NO-POINTER omits the address.",
  (head, body) => {
    const [object, stream = null, ...options] = elements(head);
    const has = (...names: string[]): boolean => names.some((name) => options.includes(sym(name)));
    const [objectVariable, streamVariable] = [freshSymbol("OBJECT"), freshSymbol("STREAM")];
    const type = has(":type", ":typep") ? form("type-of", objectVariable) : null;
    return form(
      "let",
      list(list(objectVariable, object), list(streamVariable, stream)),
      form("si:begin-random-object", objectVariable, streamVariable, type, bool(body.length > 0)),
      ...body,
      form("si:end-random-object", objectVariable, streamVariable, bool(!has(":no-pointer"))),
    );
  },
);
