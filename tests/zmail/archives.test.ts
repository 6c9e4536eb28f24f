// Untidy archives, written by a model after the ways in which real ones go wrong.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { FORMATS, MailFile } from "../../src/zmail/formats/mail-file.ts";
import { parseAddresses } from "../../src/zmail/headers/addresses.ts";
import { StoredMessage } from "../../src/zmail/messages/stored-message.ts";
import { babylOf, letter, mboxOf, raw, read } from "./samples.ts";

const latin1 = (bytes) => Buffer.from(bytes).toString("latin1");
const named = (name) => FORMATS.find((format) => format.name === name);

const BABYL = `Babyl Options: -*- rmail -*-
Version:5
Append
Labels:s=Seeds,tools
Wide Margins
\x1f\f
1, answered,, tools,
Summary-line: 11-Mar  ANN at EXAMPLE  #hoe
Mail-from: ARPANET site EXAMPLE rcvd at 11-Mar-82 0045-EST
Date: Thursday, 11 March 1982, 00:42-EST
From: Ann Arden <ANN at EXAMPLE>
To: (BUG GARDEN) at EXAMPLE, :include: <LISTS>GARDEN.DIS
Subject: hoe

*** EOOH ***
Date: 11 March 1982
From: ANN
Re:   hoe

It lost its handle.
\x1f\f
0, unseen,,
*** EOOH ***
BO@EXAMPLE 08/05/78 05:48:56 Re: rake
To: ANN at EXAMPLE
Note: no blank line.
\x1f\0\0\0\0\f
1,,

*** EOOH ***
Date: sometime soon
From: CY
Subject: voil\xc3\xa0
\x1f\f
0,,
*** EOOH ***
Date: 24 MAR 1980 1713-EST
From: DI at EXAMPLE
Subject: my whole file

${babylOf("x", "y")}
That was it.
\x1f\f
0,,
*** EOOH ***
Date: Thu 29 May 86 23:11:04-EDT
From: "Ed \\"Spade\\" E." <ED@EXAMPLE.#Chaos>
Subject: cut off

The tape ended her`;

const ITS = `*APPEND*
MSG: GARDEN 1
DISTRIB: *EXAMPLE, *BBOARD
EXPIRES: 08/12/78 05:48:56
ANN@EXAMPLE 08/05/78 05:48:56 Re: frost
Cover the beans.
\x1fBO@EXAMPLE (Sent by BO0@EXAMPLE) 08/06/78 10:00:00
To: ANN at EXAMPLE, CY at EXAMPLE
CC: DI at EXAMPLE
They are covered.
\x1f
\x1f

Date: 7 AUG 1978 0900-EDT
From: CY at EXAMPLE (Cy Clay)
Subject: thaw
lost its indentation
To: ANN at EXAMPLE

Uncover them.
\x1f
\x03\x03\x03\0\0`;

const tenexMessage = (date, text, length = text.replaceAll("\n", "\r\n").length, flags = "000000000001") =>
  `${date},${length};${flags}\n${text}`;

const TENEX = [
  tenexMessage(
    " 1-Jan-85 10:00:00-PST",
    "Date: Tue 1 Jan 85 10:00:00-PST\nFrom: ANN\nSubject: seeds\n\nOrder.\n-------",
  ),
  tenexMessage("12-JAN-85 11:00-PST", "Date: 12 Jan 1985 1100-PST\nFrom: BO\nSubject: short\n\nToo long.\n\0\0\0", 9),
  tenexMessage("13-Jan-85 12:00:00", `From: CY\nSubject: quote\n\n${tenexMessage("1-Jan-85 10:00:00", "From: X\n")}`),
  tenexMessage("14-Jan-1985 13:00:00-PST", "From: DI\nSubject: last\n", 5000, "000000000012"),
].join("");

const unquoted = `A whole message:\n\n${mboxOf("inner")}`;

const MBOX = `From relay!ann Tue Jan  1 10:00:00 1985 remote from hub
>From ann Tue Jan  1 09:00:00 1985 remote from relay
To: hub!bo
Subject: bang

>From the shed.
From the barn, unquoted.
From bo Wed Jan  2 10:00 EST 1985
Subject: no blank line before

Text.

\0\0\0From cy@example.org  Thu Jan  3 10:00:00 1985
Subject: counted
Content-Length: ${unquoted.length}

${unquoted}
From - Fri Jan 04 10:00:00 1985
X-Mozilla.Status: 0001
From: di@example.org
Subject: no last line end

Bye`;

const ARCHIVES = {
  babyl: [BABYL, ["hoe", "rake", "voilà", "my whole file", "cut off"], ["ANN", "BO", "CY", "DI", "ED"]],
  rmail: [ITS, ["frost", undefined, "thaw"], ["ANN", "BO", "CY"]],
  tenex: [TENEX, ["seeds", "short", "quote", "last"], ["ANN", "BO", "CY", "DI"]],
  unix: [MBOX, ["bang", "no blank line before", "counted", "no last line end"], ["relay!ann", "bo", "cy", "di"]],
};

const subjects = (messages) => messages.map((message) => message.field("subject"));

describe.each(Object.entries(ARCHIVES))("an untidy %s file", (name, [text, expected, senders]) => {
  test("is read whole, and saved byte for byte", () => {
    const { file, messages } = read(text);
    expect([file.format.name, subjects(messages)]).toEqual([name, expected]);
    expect(messages.map((message) => message.addresses("from")[0].name)).toEqual(senders);
    expect(latin1(file.write(messages)).replace(/(?<=ended her)\n.$/s, "")).toBe(text);
  });

  test("survives any order of its messages, and a trip through every format", () => {
    const { file, messages } = read(text);
    fc.assert(
      fc.property(fc.shuffledSubarray(messages, { minLength: 1 }), (some) => {
        expect(subjects(read(file.write(some)).messages)).toEqual(subjects(some));
      }),
      { seed: 1984, numRuns: 30 },
    );
    for (const format of FORMATS) {
      const copied = read(new MailFile(format).write(messages.map((message) => message.copy())));
      expect(subjects(copied.messages), format.name).toEqual(expected);
      expect(copied.messages.map((message) => message.addresses("from")[0].name)).toEqual(senders);
    }
  });

  test("loses no byte, however it is cut short or scrambled", () => {
    const noise = fc.constantFrom("", "\x1f", "\f\n", "\0", "\n\n", "From ", "\xff", "*** EOOH ***\n", ",9;1\n");
    fc.assert(
      fc.property(fc.nat(text.length), fc.nat(40), noise, (at, length, inserted) => {
        const damaged = text.slice(0, at) + inserted + text.slice(at + length);
        const { file, messages } = MailFile.read(raw(damaged), { format: named(name) });
        messages.forEach((message) => message.hasBadHeader);
        const saved = latin1(file.write(messages));
        // Saving may add a separator that is missing, but takes nothing away.
        let next = 0;
        for (const byte of saved) if (byte === damaged[next]) next++;
        expect(next).toBe(damaged.length);
      }),
      { seed: 1984, numRuns: 150 },
    );
  });
});

test("dates and damage are told message by message", () => {
  const days = read(BABYL).messages.map((each) => each.date && new Date(each.date.instant).toISOString().slice(0, 16));
  expect(days).toEqual(["1982-03-11T05:42", "1978-08-05T05:48", undefined, "1980-03-24T22:13", "1986-05-30T03:11"]);
  expect(read(BABYL).messages.map((message) => message.hasBadHeader)).toEqual([false, false, true, false, false]);
  expect(read(ITS).messages.map((message) => message.hasBadHeader)).toEqual([false, false, true]);
  expect(read(ITS).messages[0].field("expiration-date")).toBe("08/12/78 05:48:56");
});

test.each([
  ["unix", `the end of a lost message\n\n${mboxOf("a")}`],
  ["tenex", `the end of a lost message\n${tenexMessage("1-Jan-85 10:00:00", letter("a"))}`],
  ["babyl", `the end of a lost message\n\x1f${babylOf("a").split("\x1f")[1]}\x1f`],
])("a %s file that lost its head is read when its format is given", (name, text) => {
  const { file, messages } = MailFile.read(raw(text), { format: named(name) });
  expect(messages.map((message) => message.hasBadHeader)).toEqual([true, false]);
  const saved = read(file.write(messages.toReversed())).messages;
  expect(saved.map((message) => message.text.trim())).toEqual([letter("a").trim(), "the end of a lost message"]);
});

test("an .eml file stays one until it gains a message", () => {
  const { file, messages } = read(letter("a").replaceAll("\n", "\r\n"));
  const edited = messages[0].withText(letter("b"));
  expect(latin1(file.write([edited]))).toBe(letter("b").replaceAll("\n", "\r\n"));
  expect(subjects(read(file.write([edited, StoredMessage.fromText(letter("c"))])).messages)).toHaveLength(2);
});

test("an RMAIL file keeps its order, and a Babyl file can change its version", () => {
  const its = (...days) => read(days.map((day) => `${letter("a", day)}\x1f\n`).join(""));
  expect([its(10, 11), its(11, 10), read(ITS)].map(({ file }) => file.option("Append"))).toEqual(["1", "0", "1"]);
  const { file, messages } = read(BABYL);
  file.setOption("Version", "4");
  const old = read(file.write(messages));
  expect([old.file.format, old.file.option("Wide Margins")]).toEqual([FORMATS[1], true]);
  expect(old.messages[0].labels).toEqual({ attributes: ["answered"], keywords: ["tools"] });
});

test("an address keeps its text, and may be a file or a place", () => {
  expect(parseAddresses('Ann  <a@b> , :Include: <X>Y.DIS, :postal: "1 Lane, Town"')).toMatchObject([
    { name: "a", text: "Ann  <a@b>" },
    { special: "include", name: "<X>Y.DIS" },
    { special: "postal", name: "1 Lane, Town" },
  ]);
});
