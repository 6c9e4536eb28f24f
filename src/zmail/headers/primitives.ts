import { list, listOf } from "../../lisp/data/cons.ts";
import { sym, T } from "../../lisp/data/standard-packages.ts";
import { lispString } from "../../lisp/data/strings.ts";
import { type Value, values } from "../../lisp/data/value.ts";
import { arg } from "../../lisp/runtime/argument-types.ts";
import { primitive } from "../../lisp/runtime/primitive.ts";
import { millisecondsOf, universalTime } from "../../lisp/time/calendar.ts";
import { stored } from "../messages/arguments.ts";
import { isEncoded } from "../mime/rendering.ts";
import { decodedWords, fieldText, oneLine } from "../mime/words.ts";
import { type Address, addressSpans, addressText, parseAddresses, salvageAddresses } from "./addresses.ts";
import { type MailDate, MONTHS, parseMailDate } from "./dates.ts";
import { ADDRESS_FIELD } from "./fields.ts";

const DAY = 86_400_000;

/** Words are decoded only after parsing, so that what they hide cannot pass for another address. */
function addressValue({ name, hosts, personalName, text = name, special, list: group }: Address): Value {
  const string = (each: string): Value => lispString(oneLine(each));
  const written = [sym(":written-as"), string(text)];
  if (special) return list(sym(`:${special}`), string(name), ...written);
  if (group) {
    const members = listOf(group.members.map(addressValue));
    return list(sym(`:${group.kind}-list`), string(name), sym(":inferiors"), members, ...written);
  }
  const personal = personalName ? [sym(":personal-name"), string(decodedWords(personalName))] : [];
  return list(sym(":name"), string(name), sym(":host"), listOf(hosts.map(string)), ...personal, ...written);
}

function fieldValue(name: string, text: string): Value {
  if (ADDRESS_FIELD.test(name)) return listOf(salvageAddresses(text).map(addressValue));
  if (!name.endsWith("date")) return lispString(name === "subject" ? oneLine(decodedWords(text)) : decodedWords(text));
  const date = parseMailDate(text);
  return date ? universalTime(date.instant) : null;
}

primitive(
  "zwei:%stored-header-plist",
  "stored",
  [stored],
  "The header's fields by keyword: addresses as lists of descriptions, dates as universal times, the rest as strings.",
  (message) => {
    const plist: Value[] = message.hasBadHeader ? [sym("zwei:losing-headers"), T] : [];
    for (const name of new Set(message.fields.map((field) => field.name))) {
      const date = name === "date" ? message.date : undefined;
      plist.push(sym(`:${name}`), date ? universalTime(date.instant) : fieldValue(name, message.field(name) as string));
    }
    return listOf(plist);
  },
);

primitive(
  "zwei:%stored-field",
  "stored name",
  [stored, arg.text],
  "The text of a field, on one line; or NIL.",
  (message, name) => fieldText(message, name.toLowerCase())?.replace(/\n[ \t]*/g, " "),
);

primitive(
  "zwei:%stored-subject",
  "stored",
  [stored],
  "The start of the subject, or else of the first line of text.",
  (message) => {
    const firstLine = (): string => (isEncoded(message) ? "(no subject)" : (/\S.*/.exec(message.body)?.[0] ?? ""));
    return oneLine((fieldText(message, "subject") || firstLine()).slice(0, 300));
  },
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

/** A filter asks about one day for every message. */
let lastDay: { text: string; date?: MailDate } = { text: "" };

primitive(
  "zwei:%stored-days-after",
  "stored day",
  [stored, arg.text],
  "How many days after the string DAY it was sent, by the sender's own calendar. NIL if either date is no date.",
  ({ date }, text) => {
    if (text !== lastDay.text) lastDay = { text, date: parseMailDate(text) };
    const dayNumber = (written: Date): number => Math.floor(written.getTime() / DAY);
    return date && lastDay.date && dayNumber(date.written) - dayNumber(lastDay.date.written);
  },
);

primitive(
  "zwei:%stored-has-address-p",
  "stored field address",
  [stored, arg.text, arg.text],
  "Whether a field names ADDRESS. One without a host matches at any host, and so does a personal name.",
  (message, field, text) => {
    const wanted = salvageAddresses(text).map((address) => addressText(address).toLowerCase());
    const namesOf = (each: Address): string[] => [addressText(each), each.name, decodedWords(each.personalName ?? "")];
    return message
      .addresses(field.toLowerCase())
      .some((each) => namesOf(each).some((name) => wanted.includes(name.toLowerCase())));
  },
);

primitive("zwei:address-field-p", "name", [arg.text], "Whether the field of that name holds addresses.", (name) =>
  ADDRESS_FIELD.test(name.toLowerCase()),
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
