import fc from "fast-check";
import PostalMime from "postal-mime";
import { expect, test } from "vitest";
import { wireForm } from "../../src/zmail/delivery/wire.ts";
import { bytesOf, utf8Octets } from "../../src/zmail/formats/octets.ts";
import { StoredMessage } from "../../src/zmail/messages/stored-message.ts";

const account = { address: "me@example.org", name: "Zoë, Z." };
const wire = (text, options = {}) => wireForm(StoredMessage.fromOctets(utf8Octets(text)), { account, ...options });

test("any subject and body arrive as they were written, in short seven-bit lines, and add no field", async () => {
  const pieces = ["a", "word ", "é", "日本", "😀", "=", "=41", "\t", ".", "x".repeat(600), "Bcc: spy@example.org"];
  const text = (more) =>
    fc.array(fc.constantFrom(...pieces, ...more), { maxLength: 30 }).map((all) => `é${all.join("")}.`);
  await fc.assert(
    fc.asyncProperty(text(["\n ", "\r", "\u2028"]), text(["\n", " \n", "\n.\n"]), async (subject, body) => {
      const folded = subject.replace(/\n\s*(?=\S)/g, "\n ").replace(/\r/g, "\r ");
      const sent = wire(`To: a@example.org\nSubject: ${folded}\n\n${body}\n`);
      expect(sent).toMatch(/^(?:[\t -~]{0,998}\r\n)+$/);
      const email = await PostalMime.parse(bytesOf(sent));
      expect(email.headers.map(({ key }) => key).join()).toBe(
        "to,subject,mime-version,content-type,content-transfer-encoding",
      );
      expect(email.subject).toBe(folded.replace(/\s+/g, " "));
      expect(email.text.replaceAll("\r\n", "\n")).toBe(`${body}\n`);
    }),
    { seed: 1984, numRuns: 100 },
  );
});

test("addresses are as today's mailers want them, and private fields stay at home", async () => {
  const text = "From: USER@LM\nTo: Åsa <a at example.org>, b@example.org\nBCC: c@example.org\nFCC: LM:X.TEXT\n\nHi\n";
  const email = await PostalMime.parse(bytesOf(wire(text)));
  expect([email.from, ...email.to]).toEqual([
    account,
    { name: "Åsa", address: "a@example.org" },
    { name: "", address: "b@example.org" },
  ]);
  expect(wire(text)).not.toMatch(/CC:/);
  expect(wire(text, { keepsBlindCopies: true })).toContain("BCC: c@example.org\r\n");
});
