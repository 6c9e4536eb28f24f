import { FileText } from "../../fs/file-text.ts";
import { elements, list, listOf } from "../../lisp/data/cons.ts";
import { sym, T } from "../../lisp/data/standard-packages.ts";
import { lispString } from "../../lisp/data/strings.ts";
import { type Value, values } from "../../lisp/data/value.ts";
import { arg, argumentType } from "../../lisp/runtime/argument-types.ts";
import { WrongType } from "../../lisp/runtime/errors.ts";
import { primitive } from "../../lisp/runtime/primitive.ts";
import { millisecondsOf, universalTime } from "../../lisp/time/calendar.ts";
import { type Address, addressSpans, addressText, parseAddresses, salvageAddresses } from "../headers/addresses.ts";
import { MONTHS, parseMailDate } from "../headers/dates.ts";
import { duplicateKey, identities, references, SORT_KEYS } from "./comparison.ts";
import { StoredMessage } from "./stored-message.ts";

const stored = arg.instanceOf("a stored message", StoredMessage);

export const storedMessages = argumentType("a list of stored messages", (value) => {
  const items = elements(value);
  return items.every((item) => item instanceof StoredMessage) ? items : undefined;
});

const texts = argumentType("a list of strings", (value) => {
  const items = elements(value).map(arg.text.convert);
  return items.every((item) => item !== undefined) ? items : undefined;
});

const stringList = (items: readonly string[]): Value => listOf(items.map(lispString));

const oneLine = (text: string): string => text.replace(/\s+/g, " ");

const ADDRESS_FIELD = /^(?:(?:resent|remailed|redistributed)-)?(?:from|to|cc|bcc|by|sender|reply-to)$/;

function addressValue({ name, hosts, personalName, list: group }: Address): Value {
  if (group)
    return list(
      sym(`:${group.kind}-list`),
      lispString(name),
      sym(":inferiors"),
      listOf(group.members.map(addressValue)),
    );
  const personal = personalName ? [sym(":personal-name"), lispString(oneLine(personalName))] : [];
  return list(sym(":name"), lispString(oneLine(name)), sym(":host"), stringList(hosts), ...personal);
}

function fieldValue(name: string, text: string): Value {
  if (ADDRESS_FIELD.test(name)) return listOf(salvageAddresses(text).map(addressValue));
  if (!name.endsWith("date")) return lispString(name === "subject" ? oneLine(text) : text);
  const date = parseMailDate(text);
  return date ? universalTime(date.instant) : null;
}

primitive("zwei:%make-stored", "text", [arg.text], "A stored message with this header and body.", (text) =>
  StoredMessage.fromText(text),
);

primitive("zwei:%copy-stored", "stored", [stored], "The same mail, for another file.", (message) => message.copy());

primitive(
  "zwei:%stored-text",
  "stored",
  [stored],
  "The header and body that the user sees.",
  (message) => message.text,
);

primitive(
  "zwei:%stored-file-text",
  "stored",
  [stored],
  "The header and body, in the form that an interval takes fastest.",
  (message) => new FileText(message.text),
);

primitive(
  "zwei:%stored-size",
  "stored",
  [stored],
  "The length of the text, in bytes.",
  (message) => message.content.text.length,
);

primitive(
  "zwei:%stored-with-text",
  "stored text &optional keep-header",
  [stored, arg.text, arg.boolean],
  "STORED with another text. With KEEP-HEADER, its present header is kept as the original one.",
  (message, text, keepHeader) => message.withText(text, keepHeader),
);

primitive(
  "zwei:%stored-reformatted-p",
  "stored",
  [stored],
  "Whether the header shown differs from the original.",
  (message) => message.content.originalHeader !== undefined,
);

primitive("zwei:%stored-labels", "stored", [stored], "The names of the attributes, and the keywords.", ({ labels }) =>
  values(stringList(labels.attributes), stringList(labels.keywords)),
);

primitive(
  "zwei:%set-stored-labels",
  "stored attributes keywords",
  [stored, texts, texts],
  "Gives STORED the attributes and keywords that it is to be saved with.",
  (message, attributes, keywords) => void (message.labels = { attributes, keywords }),
);

primitive(
  "zwei:%stored-header-plist",
  "stored",
  [stored],
  "The header's fields by keyword: addresses as lists of descriptions, dates as universal times, the rest as strings.",
  (message) => {
    const names = new Set(message.fields.map(({ name }) => name));
    const plist = [...names].flatMap((name) => [sym(`:${name}`), fieldValue(name, message.field(name) as string)]);
    return listOf(message.hasBadHeader ? [sym("zwei:losing-headers"), T, ...plist] : plist);
  },
);

primitive("zwei:%stored-field", "stored name", [stored, arg.text], "The text of a field, or NIL.", (message, name) =>
  message.field(name.toLowerCase()),
);

primitive(
  "zwei:%stored-subject",
  "stored",
  [stored],
  "The start of the subject, or else of the first line of text.",
  (message) => oneLine((message.field("subject") || (/\S.*/.exec(message.body)?.[0] ?? "")).slice(0, 300)),
);

primitive(
  "zwei:%stored-date",
  "stored",
  [stored],
  "The universal time of sending, or NIL.",
  ({ date }) => date && universalTime(date.instant),
);

primitive(
  "zwei:%stored-written-date",
  "stored",
  [stored],
  "The sender's own day, month name, year, hour and minute of sending, or NIL.",
  ({ date }) => {
    if (!date) return null;
    const { written } = date;
    const month = lispString(MONTHS[written.getUTCMonth()]);
    return values(
      written.getUTCDate(),
      month,
      written.getUTCFullYear(),
      written.getUTCHours(),
      written.getUTCMinutes(),
    );
  },
);

primitive(
  "zwei:%stored-contains-p",
  "stored string",
  [stored, arg.text],
  "Whether the text has STRING in it, in either case.",
  (message, text) => message.text.toLowerCase().includes(text.toLowerCase()),
);

primitive(
  "zwei:%stored-has-address-p",
  "stored field address",
  [stored, arg.text, arg.text],
  "Whether a field names ADDRESS. One without a host matches at any host, and so does a personal name.",
  (message, field, text) => {
    const wanted = salvageAddresses(text).map((address) => addressText(address).toLowerCase());
    return message
      .addresses(field.toLowerCase())
      .some((each) =>
        [addressText(each), each.name, each.personalName ?? ""].some((name) => wanted.includes(name.toLowerCase())),
      );
  },
);

primitive(
  "zwei:%stored-ranks",
  "messages key",
  [storedMessages, arg.symbol],
  "For each of MESSAGES, a number that orders it by KEY: :DATE, :TO, :FROM, :SUBJECT, :TEXT or :LENGTH.",
  (messages, keyword) => {
    const keyOf = SORT_KEYS[keyword.name.toLowerCase()];
    if (!keyOf) throw new WrongType(keyword, "a way to sort messages");
    const keys = messages.map(keyOf);
    const ranks = new Map([...new Set(keys)].sort((a, b) => (a < b ? -1 : 1)).map((key, rank) => [key, rank]));
    return listOf(keys.map((key) => ranks.get(key) as number));
  },
);

primitive(
  "zwei:%stored-duplicates",
  "messages",
  [storedMessages],
  "For each of MESSAGES, whether it repeats an earlier one.",
  (messages) => {
    const seen = new Set<string>();
    return listOf(messages.map(duplicateKey).map((key) => (seen.size === seen.add(key).size ? T : null)));
  },
);

primitive(
  "zwei:%stored-references",
  "messages",
  [storedMessages],
  "For each of MESSAGES, the positions in that list of those it refers to.",
  (messages) => {
    const positions = new Map(
      messages.flatMap((message, index) => identities(message).map((id) => [id, index] as const)).reverse(),
    );
    const referenced = (message: StoredMessage, index: number): number[] =>
      [...new Set(references(message).map((id) => positions.get(id) ?? index))].filter((other) => other !== index);
    return listOf(messages.map((message, index) => listOf(referenced(message, index))));
  },
);

primitive(
  "zwei:%parse-addresses",
  "string",
  [arg.text],
  "The descriptions of the addresses in STRING, and whether it was well formed.",
  (text) => values(listOf(salvageAddresses(text).map(addressValue)), parseAddresses(text) ? T : null),
);

primitive("zwei:header-date-string", "universal-time", [arg.integer], "A date as it is written in a header.", (time) =>
  new Date(millisecondsOf(time)).toUTCString(),
);

primitive("zwei:%address-spans", "string", [arg.text], "The start and end of each address in STRING.", (text) =>
  listOf(addressSpans(text).map((span) => listOf(span))),
);
