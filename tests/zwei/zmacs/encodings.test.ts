import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeFile, encodeText } from "../../../src/fs/encodings/text.ts";
import { decode, encode, inFont } from "../../../src/zwei/text/codes.ts";
import { absorbFontChanges, FontSpelling, spellFontChanges } from "../../../src/zwei/text/font-changes.ts";
import { Text } from "../../../src/zwei/text/text.ts";

const seeded = { seed: 1984, numRuns: 150 };
const hex = (bytes: Uint8Array) => Buffer.from(bytes).toString("hex");

function visit(bytes: Uint8Array) {
  const { text: contents, format } = decodeFile(bytes);
  const text = new Text();
  text.read(contents);
  return { text, save: () => encodeText(text.asFileText(), format) };
}

const PERIOD = { "≠": "\x1a", δ: "\x7f\n" };

/** For each encoding: a start that shows which it is, characters that it has, and how it spells them. */
const ENCODINGS: [name: string, start: string, characters: string, spell: (text: string) => Buffer][] = [
  ["ASCII", "a", "ab \t", (text) => Buffer.from(text)],
  ["UTF-8", "é", "aé語😀\0", (text) => Buffer.from(text)],
  ["UTF-8 with a mark", "a", "aé語😀", (text) => Buffer.from(`\ufeff${text}`)],
  ["UTF-16LE", "a", "aé語😀\0", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["UTF-16BE", "a", "aé語😀", (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
  ["Windows-1252", "é ", "aé€", (text) => Buffer.from(text.replaceAll("€", "\x80").replaceAll("é", "\xfc"), "latin1")],
  [
    "a period file",
    "≠",
    "a≠δ",
    (text) =>
      Buffer.from(
        text.replace(/[≠δ]/g, (each) => PERIOD[each]),
        "latin1",
      ),
  ],
];

test.each(ENCODINGS)("in %s, an edit changes only what was edited", (name, start, characters, spell) => {
  const words = fc.string({ unit: fc.constantFrom(...characters), maxLength: 5 });
  const ends = fc.subarray(name === "a period file" ? ["\n", "\r\n"] : ["\n", "\r\n", "\r"], { minLength: 1 });
  const files = ends.chain((kinds) => fc.array(fc.tuple(words, fc.constantFrom(...kinds)), { maxLength: 12 }));
  const edits = fc.array(fc.tuple(fc.nat(), fc.constantFrom("add", "drop")), { maxLength: 4 });
  const property = fc.property(files, words, edits, (lines, last, changes) => {
    const model = [[start, lines[0]?.[1] ?? "\n"], ...lines.map(([line, end], i) => [`${i}:${line}`, end]), [last, ""]];
    const { text, save } = visit(spell(model.flat().join("")));
    const original = hex(save());
    expect(original).toBe(hex(spell(model.flat().join(""))));
    const onlyAdds = changes.every(([, kind]) => kind === "add");
    for (const [at, kind] of onlyAdds ? changes : changes.filter(([, kind]) => kind === "drop")) {
      const number = 1 + (at % (model.length - 1));
      const line = text.lineFrom(0, number) as number;
      if (kind === "add") {
        text.replace(line, line, encode("x"));
        model[number][0] = `x${model[number][0]}`;
      } else if (number < model.length - 1) {
        text.replace(line, text.lineEnd(line) + 1, []);
        model.splice(number, 1);
      }
    }
    expect(hex(save())).toBe(hex(spell(model.flat().join(""))));
    while (text.log.undo());
    expect(hex(save())).toBe(original);
  });
  fc.assert(property, seeded);
});

test("any bytes at all are saved as they were visited, also across the pieces of a large file", () => {
  const likely = fc.constantFrom(0, 10, 13, 13, 27, 97, 97, 0x7f, 0x8d, 0xa9, 0xc3, 0xd8, 0xfe, 0xff);
  const files = fc.array(fc.oneof(likely, fc.nat(255)), { minLength: 1, maxLength: 30 });
  const property = fc.property(files, fc.integer({ min: 0, max: 9 }), (part, size) => {
    const bytes = Buffer.alloc(size === 0 ? 140_000 : part.length, Buffer.from(part));
    expect(bytes.equals(visit(bytes).save())).toBe(true);
  });
  fc.assert(property, seeded);
});

test.each(ENCODINGS)("a large file in %s reads as a small one does", (name, start, characters, spell) => {
  const source = start + `${characters}\n`.repeat(25_000);
  const { text } = visit(spell(source.replaceAll("\n", "\r\n")));
  expect(text.toString() === (name === "Windows-1252" ? source.replaceAll("é", "ü") : source)).toBe(true);
});

test("a character that the encoding lacks is named with its line, however far down", () => {
  const { text, save } = visit(Buffer.from("caf\xe9\n".repeat(20_000), "latin1"));
  text.replace(text.length, text.length, encode("語"));
  expect(save).toThrow("Line 20001 has the character 語");
});

test("over a thousand different wide characters, and fonts, are all kept", () => {
  const wide = Array.from({ length: 1500 }, (_, i) =>
    i % 3 ? 0x1f000 + i : i % 2 ? inFont(97, i % 26) : 0xd800 + (i >> 1),
  );
  const text = new Text("a");
  for (const code of wide) text.replace(text.length, text.length, [code]);
  expect([...text.slice(1)]).toEqual(wide);
});

test("font changes keep their spelling where the text is not edited, and their meaning everywhere", () => {
  const files = fc.string({
    unit: fc.constantFrom("a", "1", " ", "\n", "ε", "ε0", "ε1", "ε2", "ε*", "εε"),
    maxLength: 20,
  });
  const property = fc.property(files, fc.nat(), fc.nat(3), fc.constantFrom(49, 97), (file, at, font, code) => {
    const spelling = new FontSpelling(encode(file));
    const characters = [...absorbFontChanges(encode(file))];
    const saved = (codes) => spellFontChanges(Uint32Array.from(codes), spelling);
    expect(decode(saved(characters))).toBe(file);
    const edited = characters.toSpliced(at % (characters.length + 1), at % 2, inFont(code, font));
    expect([...absorbFontChanges(Uint32Array.from(saved(edited)))]).toEqual(edited);
  });
  fc.assert(property, { ...seeded, numRuns: 1000 });
  const file = encode("ε1ε2aε0 b\nε1cε0 d");
  const edited = Uint32Array.from([...absorbFontChanges(file), 120]);
  expect(decode(spellFontChanges(edited, new FontSpelling(file)))).toBe("ε1ε2aε0 b\nε1cε0 dx");
});
