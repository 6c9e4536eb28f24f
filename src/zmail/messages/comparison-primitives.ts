import { listOf } from "../../lisp/data/cons.ts";
import { T } from "../../lisp/data/standard-packages.ts";
import { lispString } from "../../lisp/data/strings.ts";
import { arg } from "../../lisp/runtime/argument-types.ts";
import { WrongType } from "../../lisp/runtime/errors.ts";
import { primitive, suspendingPrimitive } from "../../lisp/runtime/primitive.ts";
import { decodeAll } from "../mime/primitives.ts";
import { stored, storedMessages } from "./arguments.ts";
import { duplicateKey, fingerprint, identities, references, SORT_KEYS } from "./comparison.ts";
import { withProgress } from "./progress.ts";
import { mapping } from "./work.ts";

suspendingPrimitive(
  "zwei:%stored-order",
  "messages key forward-p",
  [storedMessages, arg.symbol, arg.boolean],
  "The positions of MESSAGES in order by KEY: :DATE, :TO, :FROM, :SUBJECT, :TEXT or :LENGTH. Ties stay as they are.",
  function* (messages, keyword, isForward) {
    const keyOf = SORT_KEYS[keyword.name.toLowerCase()];
    if (!keyOf) throw new WrongType(keyword, "a way to sort messages");
    if (keyOf === SORT_KEYS.text) yield* decodeAll(messages);
    const keys = yield* withProgress(mapping(messages, keyOf));
    const later = isForward ? 1 : -1;
    return listOf([...keys.keys()].sort((a, b) => (keys[a] === keys[b] ? 0 : keys[a] > keys[b] ? later : -later)));
  },
);

suspendingPrimitive(
  "zwei:%stored-duplicates",
  "messages",
  [storedMessages],
  "For each of MESSAGES, whether it repeats an earlier one.",
  function* (messages) {
    const seen = new Set<string>();
    const repeats = mapping(messages, (message) => (seen.size === seen.add(duplicateKey(message)).size ? T : null));
    return listOf(yield* withProgress(repeats));
  },
);

primitive(
  "zwei:%stored-fingerprint",
  "stored",
  [stored],
  "A short string that is the same for every copy of a message.",
  (message) => lispString(fingerprint(message)),
);

suspendingPrimitive(
  "zwei:%stored-references",
  "messages",
  [storedMessages],
  "For each of MESSAGES, the positions in that list of those it refers to.",
  function* (messages) {
    // Two for each identity are enough, so that a message need never be taken to refer to itself.
    const positions = new Map<string, number[]>();
    yield* withProgress(
      mapping(messages, (message, index) => {
        for (const id of identities(message)) positions.set(id, [...(positions.get(id) ?? []), index].slice(0, 2));
      }),
    );
    const referenced = mapping(messages, (message, index) => {
      const others = (id: string): number[] => positions.get(id)?.filter((other) => other !== index) ?? [];
      return listOf([...new Set(references(message).flatMap((ids) => ids.flatMap(others).slice(0, 1)))]);
    });
    return listOf(yield* withProgress(referenced));
  },
);

primitive(
  "zwei:%stored-refers-p",
  "stored",
  [stored],
  "Whether the header refers to any other message.",
  (message) => references(message).length > 0,
);
