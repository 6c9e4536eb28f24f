import { expect, test } from "vitest";
import { testScripts, useSession } from "../editor-session.ts";

const session = useSession();

testScripts(session, "TEXT", [
  ["a house.‸", "M-$", ["Found it."]],
  ["Hou‸ses", "M-$", ["Found it because of HOUSE."]],
  ["xqzzyvkw‸", "M-$", ["Couldn't find it."]],
  ["Teh ‸end", "M-$ A N", "The ‸end"],
  ["recieve, recieve‸", "M-$ A Y Space", "receive, receive‸"],
  ["teh‸", "M-$ R {a\n} N", "a‸"],
  ["‸I don't wnat 2nd teh, teh paris", "[Correct Spelling] A Space A", "I don't want 2nd teh, teh Paris"],
  ["‸ab=12 cd=3", "C-M-S {\\d+\n} C-M-S Return", "ab=12 cd=3‸"],
  ["ab=12 cd=3‸", "[Reverse Regexp Search] {\\<\\w\\w=\n}", "ab=12 ‸cd=3"],
  ["‸a=1 b=2", "[Replace Regexp] {(\\w)=(\\d)\n\\2\\1\n}", "1a 2b"],
  ["‸a\nb\nc", "C-M-% {^\n> \n} Space Rubout !", "> a\nb\n> c"],
  ["‸a", "[Replace Regexp] {(a\n}", ["opens a group that it never closes"]],
  ["horse hornet hor‸", "M-/", "horse hornet hornet‸"],
  ["horse hornet hor‸", "M-/ M-/", "horse hornet horse‸"],
  ["horse hor‸", "M-/ M-/", "horse hor‸"],
]);

test("a learnt word goes into the user's dictionary", async () => {
  await session.edit("zmacsish‸");
  await session.run("[Learn Word Spelling] M-$");
  await session.sees("Found it.");
  expect(await session.machine.get("LM:USER;DICTIONARY.TEXT")).toBe("zmacsish\n");
});
