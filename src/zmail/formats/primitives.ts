import { contentsArgument, FileContents } from "../../fs/files/contents.ts";
import { onFileDropped } from "../../fs/port.ts";
import { listOf } from "../../lisp/data/cons.ts";
import { bool, sym } from "../../lisp/data/standard-packages.ts";
import { lispString } from "../../lisp/data/strings.ts";
import { values } from "../../lisp/data/value.ts";
import { arg, argumentType } from "../../lisp/runtime/argument-types.ts";
import { primitive, suspendingPrimitive } from "../../lisp/runtime/primitive.ts";
import { storedMessages } from "../messages/arguments.ts";
import { withProgress } from "../messages/progress.ts";
import { FORMATS, MailFile, mailFormatOf } from "./mail-file.ts";
import { MBOX } from "./mbox.ts";
import { bytesOf, octetsOf } from "./octets.ts";

const mailFile = arg.instanceOf("a mail file", MailFile);
const format = argumentType("a mail file format", (value) => FORMATS.find(({ name }) => value === sym(`:${name}`)));

primitive(
  "zwei:%make-mail-file",
  "format",
  [format],
  "An empty mail file: :BABYL, :RMAIL, :TENEX or :UNIX.",
  (chosen) => new MailFile(chosen),
);

suspendingPrimitive(
  "zwei:%read-mail-file",
  "contents &optional format most",
  [contentsArgument, arg.optional(format), arg.optional(arg.index)],
  "The mail file in CONTENTS and a list of its stored messages, or NIL if it is not mail. Stops soon after MOST.",
  function* (contents, given, most) {
    const mail = yield* withProgress(MailFile.reading(contents.bytes(), { format: given, most }));
    return mail && values(mail.file, listOf(mail.messages));
  },
);

primitive("zwei:%contents-format", "contents", [contentsArgument], "The format of a mail file, or NIL.", (contents) => {
  const found = mailFormatOf(contents.bytes());
  return found && sym(`:${found.name}`);
});

suspendingPrimitive(
  "zwei:%write-mail-file",
  "file messages",
  [mailFile, storedMessages],
  "The contents of FILE with these stored messages, and their length.",
  function* (file, messages) {
    const bytes = yield* withProgress(file.writing(messages));
    return values(FileContents.of(bytes), bytes.length);
  },
);

primitive(
  "zwei:%same-contents-p",
  "contents other",
  [contentsArgument, contentsArgument],
  "Whether they have the same bytes.",
  (first, second) => {
    const [a, b] = [first.bytes(), second.bytes()];
    if (a.length !== b.length) return false;
    for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
    return true;
  },
);

primitive("zwei:%mail-file-format", "file", [mailFile], "The keyword for the format of FILE.", (file) =>
  sym(`:${file.format.name}`),
);

primitive(
  "zwei:%set-mail-file-format",
  "file format",
  [mailFile, format],
  "Has FILE written in another format.",
  (file, chosen) => file.convertTo(chosen),
);

primitive(
  "zwei:%mail-file-option",
  "file name",
  [mailFile, arg.text],
  "The text of a Babyl option; T if it has no value, and NIL if it is absent.",
  (file, name) => file.option(name),
);

primitive(
  "zwei:%set-mail-file-option",
  "file name value",
  [mailFile, arg.text, arg.any],
  "Sets a Babyl option to a string or T, or with NIL removes it.",
  (file, name, value) =>
    file.setOption(name, value === null ? undefined : value === sym("t") || arg.text.convert(value)),
);

primitive(
  "zwei:%delivery-contents",
  "messages",
  [storedMessages],
  "The contents that start a Unix inbox, or add to one.",
  (messages) => {
    const bytes = (): Uint8Array => new MailFile(MBOX).write(messages);
    return new FileContents(bytes, (old) => {
      const ending = octetsOf(old.subarray(-3));
      return bytesOf(MBOX.close(ending, "\n").slice(ending.length) + octetsOf(bytes()));
    });
  },
);

const dropped: { truename: string; isMail: boolean }[] = [];

onFileDropped((truename, bytes) => dropped.push({ truename, isMail: mailFormatOf(bytes) !== undefined }));

primitive(
  "zwei:%file-dropped-p",
  "",
  [],
  "Whether the user has handed over a file that ZMail has not heard of.",
  () => dropped.length > 0,
);

primitive("zwei:%take-dropped-file", "", [], "The namestring of the next such file, and whether it is mail.", () => {
  const file = dropped.shift();
  return file && values(lispString(file.truename), bool(file.isMail));
});
