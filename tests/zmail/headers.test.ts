import { expect, test } from "vitest";
import { addressText, mailboxes, parseAddresses, salvageAddresses } from "../../src/zmail/headers/addresses.ts";
import { parseMailDate } from "../../src/zmail/headers/dates.ts";
import { parseHeader } from "../../src/zmail/headers/fields.ts";

test.each([
  ["Thursday, 11 March 1982, 00:42-EST", "1982-03-11T05:42:00"],
  ["24 MAR 1980 1713-EST", "1980-03-24T22:13:00"],
  ["Thu 29 May 86 23:11:04-EDT", "1986-05-30T03:11:04"],
  ["08/05/78 05:48:56", "1978-08-05T05:48:56"],
  ["10-Mar-1983 09:00 PST (Thu)", "1983-03-10T17:00:00"],
  ["April 11, 1983 1:20 pm", "1983-04-11T13:20:00"],
  ["Tue, 15 Mar 2011 09:00:00 +0530", "2011-03-15T03:30:00"],
  ["Sat Mar  5 09:00:00 1983", "1983-03-05T09:00:00"],
  ["2024-02-29T10:00:00Z", "2024-02-29T10:00:00"],
  ["2 May 1984", "1984-05-02T00:00:00"],
])("%s", (text, instant) => expect(new Date(parseMailDate(text).instant).toISOString()).toBe(`${instant}.000Z`));

test.each(["", "Not this week", "31 Feb 1983", "13/45/83", "#.(print 1)"])("%j is no date", (text) =>
  expect(parseMailDate(text)).toBeUndefined(),
);

test.each([
  ["Printer <lpt@example.org>, USER at AI", ["lpt@example.org", "USER@AI"]],
  ['"Spooler, The" <spool@a>, b @ c (Backup)', ["spool@a", "b@c"]],
  ["Daemons: a@x, b@y;, Pair <c, d>", ["a@x", "b@y", "c", "d"]],
  ["<@relay,@other:a%b@c>", ["a%b@c"]],
  ["File Job at AI at RELAY", ["File Job@AI@RELAY"]],
  ["ok@a, broken <b", ["ok@a", "broken <b"]],
  ["<".repeat(100_000), ["<".repeat(100_000)]],
])("address list %#", (text, names) => expect(mailboxes(salvageAddresses(text)).map(addressText)).toEqual(names));

test("personal names come from phrases and comments", () => {
  const names = parseAddresses('"Spooler, The" <s@a>, b@c (Backup)').map((address) => address.personalName);
  expect(names).toEqual(["Spooler, The", "Backup"]);
});

test("a header has continuations, and survives a stray line", () => {
  const header = parseHeader("To: a,\n  b\nstray\nRe: hello\n\nTo: body\n");
  expect(header.fields).toEqual([
    { name: "to", value: "a,\n  b" },
    { name: "subject", value: "hello" },
  ]);
  expect(header.isDamaged).toBe(true);
});

test("text follows an ITS header directly", () => {
  const text = "JOB@AI 08/05/78 05:48:56 Re: tape\nTo: USER at AI\nNote: it is full\n";
  expect(text.slice(parseHeader(text).bodyStart)).toBe("Note: it is full\n");
});

test.each(["ann", "a.b+c@example.org", "Ann O'Arden Jr. <ann%x@example.org>", "Ann at Home <a@b>"])(
  "the quick reading of %s is the grammar's",
  (text) => expect(parseAddresses(text)).toEqual(parseAddresses(`${text} `)),
);
