import fc from "fast-check";
import { expect, test } from "vitest";
import { decode, encode, fontOf, inFont, upcase } from "../../../src/zwei/text/codes.ts";
import { absorbFontChanges, spellFontChanges } from "../../../src/zwei/text/font-changes.ts";
import { Text } from "../../../src/zwei/text/text.ts";

const seeded = { seed: 1984, numRuns: 300 };
const piece = fc.array(fc.constantFrom("a", "b", " ", "\n", "\t", "é", "λ", "語", "😀", "\0", "\r"), { maxLength: 12 });
const edit = fc.record({ at: fc.nat(), removed: fc.nat(6), inserted: piece, newCommand: fc.boolean() });

function apply(text: Text, model: string[], { at, removed, inserted, newCommand }) {
  const start = at % (model.length + 1);
  const end = Math.min(start + removed, model.length);
  if (newCommand) text.log.endCommand();
  text.replace(start, end, encode(inserted.join("")));
  model.splice(start, end - start, ...inserted);
  return { start, end };
}

test("random edits agree with a plain array: text, lines and marks", () => {
  const property = fc.property(piece, fc.array(edit, { maxLength: 60 }), (initial, edits) => {
    const text = new Text(initial.join(""));
    const model = [...initial];
    let place = model.length >> 1;
    const mark = text.track(place);
    for (const each of edits) {
      const { start, end } = apply(text, model, each);
      const growth = each.inserted.length - (end - start);
      if (growth !== 0 && place > start) place = place >= end ? place + growth : start;
      const probe = (each.at >> 8) % (model.length + 1);
      const nextEnd = model.indexOf("\n", probe);
      expect(text.toString()).toBe(model.join(""));
      expect(mark.index).toBe(place);
      expect(text.lineCount).toBe(model.join("").split("\n").length);
      expect(text.lineNumber(probe)).toBe(model.slice(0, probe).filter((c) => c === "\n").length);
      expect(text.lineStart(probe)).toBe(model.slice(0, probe).lastIndexOf("\n") + 1);
      expect(text.lineEnd(probe)).toBe(nextEnd < 0 ? model.length : nextEnd);
    }
  });
  fc.assert(property, seeded);
});

test("undoing everything gives the start back unmodified, and redoing the end", () => {
  const property = fc.property(piece, fc.array(edit), (initial, edits) => {
    const text = new Text(initial.join(""));
    const model = [...initial];
    for (const each of edits) apply(text, model, each);
    while (text.log.undo());
    expect([text.toString(), text.modified]).toEqual([initial.join(""), false]);
    while (text.log.redo());
    expect(text.toString()).toBe(model.join(""));
  });
  fc.assert(property, seeded);
});

test("undoing inside regions, in any order, still leads back to the start", () => {
  const region = fc.tuple(fc.nat(), fc.nat(20));
  const property = fc.property(piece, fc.array(edit), fc.array(region), (initial, edits, regions) => {
    const text = new Text(initial.join(""));
    const model = [...initial];
    for (const each of edits) apply(text, model, each);
    for (const [at, length] of regions) {
      const start = at % (text.length + 1);
      const end = Math.min(start + length, text.length);
      const outside = [text.toString(0, start), text.toString(end)];
      const tail = text.length - end;
      text.log.undoWithin(start, end);
      expect([text.toString(0, start), text.toString(text.length - tail)]).toEqual(outside);
    }
    while (text.log.undo());
    expect(text.toString()).toBe(initial.join(""));
  });
  fc.assert(property, { ...seeded, numRuns: 1000 });
});

function type(text: Text, index: number, typed: string) {
  text.log.endCommand();
  text.replace(index, index, encode(typed));
}

test("adjacent small changes are undone together, and distant ones apart", () => {
  const text = new Text("one two");
  type(text, 0, "a");
  type(text, 1, "b");
  type(text, 9, "c");
  text.log.undo();
  expect(text.toString()).toBe("abone two");
  text.log.undo();
  expect(text.toString()).toBe("one two");
});

test("a redo follows its text past a later edit", () => {
  const text = new Text("one two");
  type(text, 7, "!");
  text.log.undo();
  type(text, 0, ">> ");
  expect(text.log.editedSinceUndo).toBe(true);
  text.log.redo();
  expect([text.toString(), text.modified]).toEqual([">> one two!", true]);
});

test("undoing past a save makes the text modified", () => {
  const text = new Text("a");
  type(text, 1, "b");
  text.modified = false;
  text.log.undo();
  expect(text.modified).toBe(true);
  text.log.redo();
  expect(text.modified).toBe(false);
});

test("a read-only text refuses edits", () => {
  const text = Object.assign(new Text("a"), { readOnly: true });
  expect(() => type(text, 0, "b")).toThrow("read-only");
});

test("any Unicode survives encoding", () => {
  fc.assert(
    fc.property(fc.string({ unit: "binary" }), (source) => decode(encode(source)) === source),
    seeded,
  );
});

test("case changes keep the font, and leave the machine's Greek alone", () => {
  expect(upcase(inFont(0xe9, 2))).toBe(inFont(0xc9, 2));
  expect(decode([...encode("λß")].map(upcase))).toBe("λß");
});

test("font changes move into the characters and back", () => {
  const source = "aε1bε2cε*dε* εε\n";
  const absorbed = absorbFontChanges(encode(source));
  expect([decode(absorbed), [...absorbed].map(fontOf)]).toEqual(["abcd ε\n", [0, 1, 2, 1, 0, 0, 0]]);
  expect(decode(spellFontChanges(absorbed))).toBe(source);
});
