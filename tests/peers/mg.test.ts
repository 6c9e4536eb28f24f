import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { expect, test } from "vitest";
import { useSession } from "../zwei/editor-session.ts";

// The same keys go to the MG style and to Debian's mg, which descends from the one in the manual. A command is left
// out of a sequence in just those states where that build departs from the manual, as the comments below say.
// They never agree on C-T, on the paragraph motions, or on Return in an incremental search.

const SEED = Number(process.env.MG_SEED ?? 1987);
const SEQUENCES = Number(process.env.MG_SEQUENCES ?? 200);
const LONGEST = Number(process.env.MG_LONGEST ?? 25);

const restOfLine = ({ text, point }) => text.slice(point).split("\n")[0];
const lineSoFar = ({ text, point }) => text.slice(0, point).split("\n").at(-1);
const linesBelow = ({ text, point }) => text.slice(point).split("\n").length - 1;
const hasTextBelow = ({ text, point }) => /\n./.test(text.slice(point));
const hasRegion = ({ markIs, mark, point }) => markIs === "set" && mark !== point;
const isOffMark = ({ markIs, mark, point }) => markIs !== "set" || mark !== point;
const isAmid = (pattern, { text, point }) => pattern.test(text.slice(Math.max(point - 1, 0), point + 1));
const finds = (pattern, text) => text.toLowerCase().split(pattern).length - 1;

const ONCE = [undefined];
const COUNTS = [undefined, undefined, undefined, 2, 3, 4];
const SIGNED = [...COUNTS, -1, -2];

const each = (scripts, counts, agrees = () => true) => scripts.map((script) => ({ script, counts, agrees }));

const COMMANDS = [
  ...each(["C-F", "C-B", "M-F", "M-B"], SIGNED),
  ...each(["M-U", "M-L", "M-C", "{x}", "{Q}", "{.}", "Space", "Tab", "C-P"], COUNTS),
  ...each(["C-A", "C-E", "M-\\", "M-Space", "C-@", "C-Q {101}", "M-<", "M->"], ONCE),
  ...each(["M-S {an} Return", "M-R {e} Return"], ONCE),
  // The build moves the mark past a line end that is inserted at it.
  ...each(["Return", "C-O"], COUNTS, isOffMark),
  ...each(["C-Y"], COUNTS, ({ hasKill }) => hasKill),
  ...each(["C-D", "Rubout"], SIGNED),
  ...each(["M-D", "M-Rubout"], COUNTS),
  // The build makes no new lines at the end.
  ...each(["C-N"], COUNTS, (state, count = 1) => linesBelow(state) >= count),
  // The build deletes the blanks around point first.
  ...each(
    ["C-J"],
    ONCE,
    (state) => isOffMark(state) && /[^ \t]$/.test(lineSoFar(state)) && !/^[ \t]/.test(restOfLine(state)),
  ),
  // The build kills a line's end along with blanks before it.
  ...each(["C-K"], [...COUNTS, 0], (state, count) => count !== undefined || !/^[ \t]+$/.test(restOfLine(state))),
  // The build takes only empty lines to be blank, spares the first line, and counts one after the last line end.
  ...each(["C-X C-O"], ONCE, (state) => !/^[ \t]+$/m.test(state.text) && state.text[0] !== "\n" && hasTextBelow(state)),
  ...each(["C-X C-X", "C-X C-U", "C-X C-L", "C-W", "M-W"], ONCE, hasRegion),
  // A command ends each search, because the build takes an Escape that other keys follow at once for Meta.
  // The build also accepts a match that begins just behind point.
  ...each(["C-S {th} C-B"], ONCE, (s) => !isAmid(/[th]/i, s) && finds("th", s.text.slice(s.point)) > 0),
  ...each(["C-S {e} C-S C-B"], ONCE, (s) => !isAmid(/e/i, s) && finds("e", s.text.slice(s.point)) > 1),
  ...each(["C-R {a} C-B"], ONCE, (s) => !isAmid(/a/i, s) && finds("a", s.text.slice(0, s.point)) > 0),
  ...each(
    ["M-% {an} Return {other} Return Space Rubout !"],
    ONCE,
    ({ text, point }) => finds("an", text.slice(point)) > 2,
  ),
  ...each(["C-X ( M-F {-} C-X ) C-X e"], ONCE, ({ text, point }) => /\w\W+\w+\W+\w/.test(text.slice(point))),
];

const WORDS = ["the", "The", "an", "AN", "And", "tea", "x1", "42", "plan,", "end.", "(both)"];
const GAPS = [" ", " ", " ", " ", "  ", "\t", "\n", "\n", "\n\n", "\n  ", "\n\n\n"];

const textArbitrary = fc
  .array(fc.tuple(fc.constantFrom(...WORDS), fc.constantFrom(...GAPS)), { minLength: 4, maxLength: 24, size: "max" })
  .map((pairs) => `${pairs.flat().join("").trimEnd()}\n`);
const stepArbitrary = fc
  .constantFrom(...COMMANDS)
  .chain((command) => fc.constantFrom(...command.counts).map((count) => ({ ...command, count })));

const KEY_CODES = { Return: "\r", Tab: "\t", Space: " ", Rubout: "\x7f" };

function asciiOfKey(key) {
  if (key.startsWith("M-")) return `\x1b${asciiOfKey(key.length === 3 ? key[2].toLowerCase() : key.slice(2))}`;
  return key.startsWith("C-") ? String.fromCharCode(key.charCodeAt(2) ^ 64) : (KEY_CODES[key] ?? key);
}

const asciiOf = (script) => script.replace(/\{([^}]*)\} ?|(\S+) ?/g, (_, typed, key) => typed ?? asciiOfKey(key));

/** The build forgets the mark once the region has been killed or copied. */
function markAfter(script, { markIs }) {
  if (/^[CM]-W/.test(script)) return "forgotten";
  return /^(C-@|C-Y|C-[SR] )/.test(script) || (/^M-[<>]/.test(script) && markIs === "unset") ? "set" : markIs;
}

/**
 * The build puts deleted text in the kill buffer too, empties it when there is nothing to kill,
 * and adds characters killed backward to its end.
 */
function killAfter(script, count, before, after) {
  const isDeletion = /^(C-D|Rubout)/.test(script);
  if (isDeletion && count !== undefined) return script === "C-D" && count > 0 && after.text !== before.text;
  if (/^(C-K|M-D|M-Rubout|C-W)/.test(script)) return after.text !== before.text;
  return script === "M-W" || (before.hasKill && !isDeletion && !/^(M-%|C-X C-O|M-\\|M-Space)/.test(script));
}

const session = useSession();

/** Runs in the MG style those of the steps that the two agree on. Gives their script, and the text at the end. */
async function runInStyle(text, steps) {
  await session.edit(text);
  await session.machine.eval("(setq tv:*kill-history* nil)");
  const scripts = [];
  let state = { ...(await session.machine.editor()), markIs: "unset", hasKill: true };
  for (const { script, count, agrees } of steps) {
    if (!agrees(state, count)) continue;
    scripts.push(count === undefined ? script : `C-U {${count}} ${script}`);
    await session.run(scripts.at(-1));
    const after = await session.machine.editor();
    state = { ...after, markIs: markAfter(script, state), hasKill: killAfter(script, count, state, after) };
  }
  await session.run("{@}");
  return { script: [...scripts, "{@}"].join(" "), text: (await session.machine.editor()).text };
}

test(`${SEQUENCES} sequences of keys leave the same text and point as in mg`, async () => {
  await session.run("[Set Editor Style] {MG\n}");
  const samples = fc.sample(fc.tuple(textArbitrary, fc.array(stepArbitrary, { maxLength: LONGEST, size: "max" })), {
    seed: SEED,
    numRuns: SEQUENCES,
  });
  const ours = [];
  for (const [text, steps] of samples) ours.push({ before: text, ...(await runInStyle(text, steps)) });
  const theirs = JSON.parse(
    execFileSync("python3", [fileURLToPath(new URL("run-mg.py", import.meta.url))], {
      input: JSON.stringify(ours.map(({ before, script }) => [before, asciiOf(script)])),
      encoding: "utf8",
    }),
  );
  const differences = ours.map((run, i) => ({ ...run, mg: theirs[i] })).filter(({ text, mg }) => text !== mg);
  expect(differences.map((difference) => JSON.stringify(difference))).toEqual([]);
}, 600_000);
