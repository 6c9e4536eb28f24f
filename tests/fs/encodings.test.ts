import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeText, encodeAddition, encodeText } from "../../src/fs/encodings/text.ts";

const raw = (text) => new Uint8Array(Buffer.from(text, "latin1"));
const utf16 = (text) => new Uint8Array(Buffer.from(text, "utf16le"));
const edited = (bytes, edit) => {
  const { text, format } = decodeText(bytes);
  return encodeText(edit(text), format);
};

test.each([
  ["UTF-8", raw("caf\xc3\xa9\n"), "café\n"],
  ["UTF-8 with a mark", raw("\xef\xbb\xbfa\r\nb"), "a\nb"],
  ["UTF-8 with a stray byte", raw("\xc3\xa9 \xff"), "é \udcff"],
  ["UTF-16LE", utf16("\ufeffλ😀\r\n"), "λ😀\n"],
  ["UTF-16BE without a mark", new Uint8Array(Buffer.from("(a b)\n", "utf16le").swap16()), "(a b)\n"],
  ["Windows-1252", raw("\x93caf\xe9\x94\r"), "“café”\n"],
  ["mixed line ends", raw("a\r\nb\nc\rd"), "a\nb\nc\nd"],
  ["a period file", raw("(\x1a \x1c \x1d \x07\t\x7f\n \x08 \x0d \x00)\n\f"), "(≠ ≤ ≥ π\tδ λ ⊕ ·)\n\f"],
  ["a period file from a PDP-10", raw("\x7f\x08 a\x08_ \x1b\r\n"), "λ a\b_ ◊\n"],
  ["a file from the machine's own disk", raw("(a\x8d\x89\x08)\x8d"), "(a\n\tλ)\n"],
  ["terminal colours", raw("\x1b[1mbold\n"), "\x1b[1mbold\n"],
])("reads and writes %s", (_, bytes, text) => {
  expect(decodeText(bytes).text).toBe(text);
  expect(edited(bytes, (same) => same)).toEqual(bytes);
});

test("any bytes come back as they were", () => {
  const awkward = fc.constantFrom(
    0,
    8,
    9,
    10,
    10,
    13,
    27,
    65,
    127,
    127,
    0x88,
    0x89,
    0x8a,
    0x8d,
    0xc3,
    0xa9,
    0xed,
    0xfe,
    0xff,
    0xb7,
  );
  const files = fc.oneof(
    fc.uint8Array(),
    fc.array(awkward, { maxLength: 24 }).map((bytes) => Uint8Array.from(bytes)),
  );
  fc.assert(
    fc.property(files, (bytes) => void expect(edited(bytes, (same) => same)).toEqual(bytes)),
    { seed: 1984, numRuns: 5000 },
  );
});

test("lines keep their own ends through an edit", () => {
  const file = raw("a\r\nb\nc\r\nd\n\r\n");
  expect(edited(file, (text) => text.replace("b", "B"))).toEqual(raw("a\r\nB\nc\r\nd\n\r\n"));
  expect(edited(file, (text) => `new\n${text.replace("c\n", "")}end\n`)).toEqual(raw("new\r\na\r\nb\nd\n\r\nend\r\n"));
  expect(decodeText(edited(raw("a\rb\n\n"), () => "a\n\n")).text).toBe("a\n\n");
});

test("a character that does not fit is an error that names it", () => {
  expect(() => edited(raw("caf\xe9\r\n"), (text) => `${text}λ`)).toThrow("Line 2 has the character λ (U+03BB)");
  expect(() => edited(raw("\x1c"), () => "日")).toThrow("8-bit character set cannot hold");
});

test("an addition follows the file's encoding", () => {
  expect(encodeAddition(utf16("\ufeffa\r\n"), "é\n")).toEqual(utf16("é\r\n"));
});
