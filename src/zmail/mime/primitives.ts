import { FileText } from "../../fs/file-text.ts";
import { FileContents } from "../../fs/files/contents.ts";
import { list, listOf } from "../../lisp/data/cons.ts";
import { lispString } from "../../lisp/data/strings.ts";
import type { Value } from "../../lisp/data/value.ts";
import { arg } from "../../lisp/runtime/argument-types.ts";
import { primitive, suspendingPrimitive } from "../../lisp/runtime/primitive.ts";
import { type Task, waitFor } from "../../lisp/runtime/task.ts";
import { stored, storedMessages } from "../messages/arguments.ts";
import { pause, withProgress } from "../messages/progress.ts";
import type { StoredMessage } from "../messages/stored-message.ts";
import { mapping } from "../messages/work.ts";
import { joined } from "./joining.ts";
import { mimeLibraries } from "./loading.ts";
import { partsOf } from "./parts.ts";
import { decode, isEncoded, needsDecoding, shownBody, shownHeader, shownText } from "./rendering.ts";

const BATCH = 200;

/** The parser is asynchronous, so messages go to it many at a time. */
export function* decodeAll(messages: readonly StoredMessage[]): Task<void> {
  const needs = yield* withProgress(mapping(messages, needsDecoding));
  const encoded = messages.filter((_, index) => needs[index]);
  for (let start = 0; start < encoded.length; start += BATCH) {
    // Fetched here, so that a failure to fetch them is not blamed on the message.
    mimeLibraries();
    if (start > 0) yield* pause(start / encoded.length);
    yield* waitFor("Decode", Promise.all(encoded.slice(start, start + BATCH).map(decode)));
  }
}

function showing(name: string, documentation: string, show: (message: StoredMessage) => Value | string): void {
  suspendingPrimitive(name, "stored", [stored], documentation, function* (message) {
    yield* decodeAll([message]);
    return show(message);
  });
}

showing("zwei:%stored-text", "The header and body that the user sees.", shownText);
showing("zwei:%stored-body", "The body that the user sees.", shownBody);
showing(
  "zwei:%stored-file-text",
  "The header and body that the user sees, in the form that an interval takes fastest.",
  (message) => new FileText(shownText(message)),
);

primitive("zwei:%stored-header", "stored", [stored], "The header that the user sees.", shownHeader);

primitive("zwei:%stored-encoded-p", "stored", [stored], "Whether the body is encoded by MIME.", isEncoded);

suspendingPrimitive(
  "zwei:%decode-stored",
  "messages",
  [storedMessages],
  "Decodes those of MESSAGES that need it, much faster than one by one.",
  decodeAll,
);

primitive(
  "zwei:%stored-contains-p",
  "stored string",
  [stored, arg.text],
  "Whether the text that the user sees has STRING in it, in either case. 0 if it must first be decoded.",
  (message, text) => (needsDecoding(message) ? 0 : shownText(message).toLowerCase().includes(text.toLowerCase())),
);

suspendingPrimitive(
  "zwei:%stored-attachments",
  "stored",
  [stored],
  "For each attachment, a list of its name, its media type and its contents.",
  function* (message) {
    if (!isEncoded(message)) return null;
    mimeLibraries();
    const found = partsOf(message).then(
      ({ attachments }) => attachments,
      () => [],
    );
    return listOf(
      (yield* waitFor("Decode", found)).map(({ name, type, bytes }) =>
        list(lispString(name), lispString(type), FileContents.of(bytes)),
      ),
    );
  },
);

primitive(
  "zwei:%join-stored",
  "stored others",
  [stored, storedMessages],
  "STORED with the whole of each of OTHERS after its text.",
  joined,
);
