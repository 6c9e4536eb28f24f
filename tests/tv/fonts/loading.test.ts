import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readFontFile } from "../../../src/tv/fonts/font-files.ts";
import { bootDesk } from "../windows.ts";

const [BDF, AST] = ["bdf", "ast"].map((type) =>
  readFileSync(new URL(`fixtures/tiny.${type}`, import.meta.url), "utf8"),
);

test("AST and BDF files give the same font, by LOAD-FONT or on being named", async () => {
  const desk = await bootDesk(`(defun picture (font char width)
    (let ((array (make-pixel-array 64 5 :type 'art-1b)))
      (tv:draw-char font char 1 0 tv:alu-ior array)
      (loop for y below 5 collect (format nil "~{~D~}" (loop for x below width collect (aref array y x))))))`);
  await desk.put("LM:USER;FROM-BDF.BDF", BDF.replaceAll("\n", "\r\n"));
  await desk.put("LM:TEST;X.AST", AST);
  await desk.eval(`(tv:load-font "LM:TEST;X.AST" 'from-ast) (send terminal-io :set-font-map '(from-bdf from-ast))`);
  for (const font of ["fonts:from-ast", "fonts:from-bdf"]) {
    expect(await desk.value(`(picture ${font} #/A 4)`)).toBe('("0000" "0100" "1110" "1010" "0000")');
    expect(await desk.value(`(fifth (picture ${font} #/_ 42))`)).toBe(`"0${"1".repeat(33)}00000010"`);
    const attributes = `(list (tv:font-char-height ${font}) (tv:font-baseline ${font})
      (aref (tv:font-left-kern-table ${font}) #/A) (aref (tv:font-indexing-table ${font}) 96)
      (aref (tv:font-chars-exist-table ${font}) #/B) (send terminal-io :string-length "A_" 0 nil nil ${font}))`;
    expect(await desk.value(attributes)).toBe("(5 4 1 97 0 45)");
  }
  expect(await desk.value("(third (picture fonts:from-bdf #/Ж 6))")).toBe('"010101"');
  await desk.put("LM:TEST;Y.BDF", "Dear font,");
  expect(await desk.error('(tv:load-font "LM:TEST;Y.BDF")')).toMatch(/Y.BDF.* neither a BDF file/);
});

test.each([
  [BDF.slice(0, 400), "ends before its ENDFONT"],
  [BDF.replace("E0\n", ""), "character A does not have 3 rows"],
  [BDF.replace("BBX 3 3", "BBX 3 99999"), "beyond the limit of 512"],
  [BDF.replace("DWIDTH 4 0\n", ""), "character A has no DWIDTH"],
  [AST.replace("101", "98"), "98 is not an octal code"],
  [AST.replace("5 HEIGHT", ""), "no HEIGHT"],
])("a damaged font file is refused (%#)", (text, cause) => {
  expect(() => readFontFile(text)).toThrow(cause);
});

test("a BDF font in another character set is put into Unicode", () => {
  const koi8 = BDF.replace("FONT_ASCENT", 'CHARSET_REGISTRY "KOI8"\nCHARSET_ENCODING "R"\nFONT_ASCENT');
  expect(readFontFile(koi8.replace("1046", "246")).drawings[2].code).toBe("Ж".charCodeAt(0));
});
