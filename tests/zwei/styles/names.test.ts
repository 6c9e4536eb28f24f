import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

const SOURCES = new URL("../../../src/", import.meta.url);

// A style is loaded into the editor's package, so a name that it shares with another file would silently replace that.
test.each([
  ["function", /^\(def(?:un|macro|subst|com|stylecom|absentcom) ([^\s(]+)/gm],
  ["variable", /^\(def(?:var|const|variable|stylevariable) (\S+)/gm],
])("no %s of package ZWEI is defined twice", (_, definition) => {
  const names = readdirSync(SOURCES, { recursive: true })
    .filter((path) => path.endsWith(".lisp"))
    .map((path) => readFileSync(new URL(path, SOURCES), "utf8"))
    .filter((text) => /^.*Package: ZWEI;/.test(text))
    .flatMap((text) => Array.from(text.matchAll(definition), ([, name]) => name));
  expect(names.length).toBeGreaterThan(100);
  expect(names.sort().filter((name, i) => name === names[i - 1])).toEqual([]);
});
