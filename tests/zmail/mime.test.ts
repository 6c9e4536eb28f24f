import { expect, test } from "vitest";
import { boot, INBOX, PRIMARY } from "./machine.ts";
import { babylOf } from "./samples.ts";

const base64 = (text, encoding = "utf8") => Buffer.from(text, encoding).toString("base64");
const mail = (fields, body) =>
  `From: ann@example.org\nDate: 1 May 2024 10:00 +0000\nMIME-Version: 1.0\n${fields}\n\n${body}\n`;
const part = (fields, body) => `--b\n${fields}\n\n${body}\n`;
const multipart = (kind, ...parts) => mail(`Content-Type: multipart/${kind}; boundary=b`, `${parts.join("")}--b--`);
const mbox = (...messages) => messages.map((each) => `From ann Wed May  1 10:00:00 2024\n${each}\n`).join("");
const text = (charset, encoding) =>
  `Content-Type: text/plain; charset=${charset}\nContent-Transfer-Encoding: ${encoding}`;

const BYTES = "\x00\x01\xff\x1f\r\n";
const attachment = (name) =>
  part(
    `Content-Type: image/png\nContent-Disposition: attachment; ${name}\nContent-Transfer-Encoding: base64`,
    base64(BYTES, "latin1"),
  );
const WITH_FILES = multipart(
  "mixed",
  part(text("utf-8", "base64"), base64("See the quince.")),
  attachment('filename="../../SYS:x;evil*.png"'),
  attachment("filename*=utf-8''pl%C3%A4n.png"),
);

const HTML = `<html><head><title>Hidden</title><style>p{}</style></head><body><script>run()</script><h1>Seeds</h1>
<p>Peas &amp; <a href="http://example.org/b">beans</a><ul><li>one<li>two</ul><table><tr><td>a<td>b</table>`;

const SHOWN = [
  [mail(`Subject: =?iso-8859-1?q?caf=E9?=\n =?utf-8?b?${base64(" и чай")}?=`, "x"), /Subject: café и чай\n\nx\n$/],
  [mail("Received: by relay\nDKIM-Signature: v=1;\n b=abc\nX-Spam: no\nTo: user", "x"), /0000\nTo: user\n\nx\n$/],
  [mail(text("utf-8", "quoted-printable"), "na=C3=AFve, and=\n long"), /\nnaïve, and long\n$/],
  [mail(text("koi8-r", "8bit"), "\xde\xc1\xca"), /\nчай\n$/],
  [mail(text("windows-1252", "8bit"), "\x93hi\x94"), /\n“hi”\n$/],
  [mail(text("iso-2022-jp", "7bit"), "\x1b$BF|K\\\x1b(B"), /\n日本\n$/],
  [mail(text("iso-8859-1", "8bit"), "caf\xc3\xa9"), /\ncafé\n$/],
  [mail(text("no-such-set", "base64"), base64("plain")), /\nplain\n$/],
  [
    mail("Content-Type: text/html", HTML),
    /\n\nSeeds\n\nPeas & beans \[http:..example.org.b\]\n+ \* one\n \* two\n+a b\s*$/,
  ],
  [
    multipart("alternative", part("Content-Type: text/plain", "simple"), part("Content-Type: text/html", HTML)),
    /\n\nsimple\n$/,
  ],
  [multipart("mixed", part("Content-Type: message/rfc822", mail("Subject: inner", "deep"))), /inner[^]*deep/],
  [WITH_FILES, /quince.\n\n\[Attachment 1: .*evil.*\n\[Attachment 2: plän.png, image.png, 6 bytes\]\n$/],
  [mail("Content-Type: multipart/mixed; boundary=lost", "stranded words"), /shown as it is[^]*stranded words/],
];

test("modern mail is readable, and its file is left as it is", async () => {
  const m = await boot();
  const file = mbox(...SHOWN.map(([message]) => message));
  await m.putBytes(PRIMARY, file);
  await m.keys("System M G");
  for (const [index, [, expected]] of SHOWN.entries()) {
    await m.keys(`${[...String(index + 1)].join(" ")} J`);
    expect.soft((await m.editor()).text).toMatch(expected);
  }
  expect(await m.do("1 J")).toMatch(/→ +1:.*café и чай/);
  expect(await m.do("C-F", ">QUINCE")).toContain("12/13");
  expect(await m.do("V")).toContain(base64("See the quince."));
  await m.do("End S");
  expect(await m.bytes("LM:USER;BABYL.TEXT#1")).toBe(file);
  expect(await m.step({ get: "LM:USER;BABYL.TEXT#2" })).toHaveProperty("error");
});

test("attachments are saved under safe names, and outlast editing, joining and moving", async () => {
  const m = await boot();
  await m.put(PRIMARY, babylOf("amber"));
  await m.drop("plan.eml", WITH_FILES.replaceAll("\n", "\r\n"));
  expect(await m.do("System M")).toMatch(/quince[^]*PLAN.EML 1\/1/);
  expect(await m.do("1 A", ">")).toContain("Written: LM:USER.ATTACHMENTS;SYS-X-EVIL-.PNG#1");
  expect(await m.bytes("LM:USER.ATTACHMENTS;SYS-X-EVIL-.PNG")).toBe(BYTES);
  await m.do("X", ">Download Attachment", "L:plän.png");
  expect(await m.outbox()).toMatchObject([{ name: "plän.png", base64: base64(BYTES, "latin1") }]);
  await m.do("C-R", ">Comments: edited", "End O", `>${PRIMARY}`, "G 2 J X", ">Concatenate", "L:topic-amber", "S");
  await m.step({ boot: "cold" });
  expect(await m.do("System M G")).toMatch(/body-amber[^]*quince[^]*Attachment 2: plän.png[^]*1\/1/);
  await m.do("2 A", ">KEPT.PNG");
  expect(await m.bytes("LM:USER.ATTACHMENTS;KEPT.PNG")).toBe(BYTES);
  await m.do("X", ">Redistribute Msg", ">user");
  expect(await m.get(INBOX)).toContain(base64(BYTES, "latin1"));

  const sly = "=?utf-8?q?hi=0D=0ABCC=3A_spy=0AFCC=3A_X?=";
  await m.put(INBOX, mbox(`From: ${sly} <a@example.org>\nSubject: ${sly}\n\nx\n`));
  await m.eval("(setq zwei:*reply-header-format* :include-personal)");
  await m.do("G Z J R");
  expect((await m.editor()).text).toMatch(/^To: "hi BCC: spy FCC: X" <a@example.org>\nSubject: hi BCC: spy FCC: X\n--/);
});
