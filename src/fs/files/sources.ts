import { sym } from "../../lisp/data/standard-packages.ts";
import { lispString } from "../../lisp/data/strings.ts";
import type { LispObject } from "../../lisp/data/value.ts";
import { attributePlist, parseAttributeList } from "../../lisp/reader/attribute-list.ts";
import { SourceFile } from "../../lisp/reader/source-file.ts";
import { arg } from "../../lisp/runtime/argument-types.ts";
import { primitive, suspendingPrimitive } from "../../lisp/runtime/primitive.ts";
import { call } from "../../lisp/runtime/task.ts";
import { TextSource } from "../../lisp/streams/character-source.ts";
import { textArgument } from "./contents.ts";

class OpenSource implements LispObject {
  constructor(readonly file: SourceFile) {}

  get typeName(): string {
    return "fs:open-source";
  }
}

const source = arg.instanceOf("an open source", OpenSource);

primitive("fs:%text-attributes", "text", [textArgument], "The attribute list at the start of TEXT.", (text) =>
  attributePlist(parseAttributeList(text)),
);

primitive(
  "fs:%open-source",
  "text name",
  [textArgument, arg.text],
  "An object that reads the forms in TEXT. Its errors mention NAME and the line.",
  (text, name) => new OpenSource(new SourceFile(text, name)),
);

suspendingPrimitive(
  "fs:%read-source-form",
  "source",
  [source],
  "The next form, or at the end SOURCE itself.",
  function* (open) {
    const strayLines = new Set<number>();
    const form = yield* open.file.readForm(strayLines);
    for (const line of strayLines) {
      const warning = `Line ${line} of ${open.file.source.name} has a close parenthesis too many.`;
      yield call(sym("format"), sym("error-output").value ?? null, lispString("~&Warning: ~A~%"), lispString(warning));
    }
    return form === undefined ? open : form;
  },
);

primitive("fs:%source-line", "source", [source], "The line on which the last form began.", (open) => open.file.line);

primitive("fs:%source-stream", "source", [source], "A stream of the text of SOURCE.", (open) => open.file.source);

primitive(
  "fs:%stream-line",
  "stream",
  [arg.instanceOf("the stream of a source", TextSource)],
  "The line that STREAM has come to.",
  (stream) => stream.lineAt(stream.position),
);
