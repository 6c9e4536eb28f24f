import { expect, test } from "vitest";
import { useSession } from "../editor-session.ts";
import { testEffects, useStyle } from "./style-session.ts";

const session = useSession();
useStyle(session, "Hemlock");

const MBOX = ["apples", "Beans", "corn"]
  .map(
    (subject, i) =>
      `From ann@LM Mon Mar 2${i + 1} 16:00:00 1988\nDate: 2${i + 1} Mar 88 16:00 EST\nFrom: Ann <ann@LM>\nTo: USER\n` +
      `Cc: bob@LM\nSubject: ${subject}\n\nText ${i + 1} has some words.\n\n`,
  )
  .join("");

/** Each row has its own inbox and its own groups a.b and c, of three messages each, and the usual settings. */
const RESET = `
  (mapc #'remove-buffer (subset #'(lambda (buffer) (send-if-handles buffer :mail-kind)) *zmacs-buffer-list*))
  (mapc #'kill-zmail-buffer (file-zmail-buffers))
  (mapc #'hemlock-delete-versions (list (user-inbox-pathname) (hemlock-draft-pathname 1) (hemlock-home-file "MH-PROFILE")))
  (loop for (variable . value) in (get 'mail-test 'changed) do (set-globally variable value) (set variable value))
  (putprop 'mail-test nil 'changed)
  (setq *zmail-usual-mail-file-directory* (send (pathname file) :new-name nil)
        *zmail-startup-file-name* "BOX" *hemlock-current-folder* nil)
  (let ((news (string-subst-char #/. #/; (directory-title (pathname file)))))
    (loop for (variable pattern) in '((*hemlock-netnews-nntp-server* "~ANEWS;") (*hemlock-netnews-group-file* "~AHOME;GROUPS")
                                      (*hemlock-netnews-database-file* "~AHOME;READ"))
          do (set-globally variable (set variable (format nil pattern news))))
    (fs:create-directory *hemlock-netnews-nntp-server*)
    (fs:create-directory *hemlock-netnews-group-file*)
    (fs:write-file-text (hemlock-home-file *hemlock-netnews-group-file*) (format nil "a.b~%c~%"))
    (dolist (name (list "BOX" (string-append news "NEWS;A_B") (string-append news "NEWS;C")))
      (fs:write-file-text (mail-pathname name) "${MBOX}")))
  (send (hemlock-folder "inbox") :set-format :babyl)
  (send (hemlock-folder "inbox") :set-option "Append" "1")
  (send (hemlock-folder "inbox") :save)`;

const set = (name, value) => {
  const variable = `'*hemlock-${name}*`;
  return `«(progn (push (cons ${variable} *hemlock-${name}*) (get 'mail-test 'changed)) (set-globally ${variable} ${value}))» C-L`;
};
/** Shows what a folder has on the disk, in a buffer that reads it afresh. */
const stored = (folder) => `«(mapc #'kill-zmail-buffer (file-zmail-buffers))» C-X r {${folder}\n\n\n}`;
const HEADERS = "C-X r {\n\n\n}";
const pick = (expression, messages = "") => `C-X r {\n${messages}\n${expression}\n}`;
const line = (id, marks, subject, day = id) => `   ${id} ${marks} 2${day} Mar  Ann                 ${subject}\n`;
const [APPLES, BEANS, CORN] = ["apples", "Beans", "corn"].map((subject, i) => line(i + 1, "  ", subject));
const article = (day, subject) => ` 2${day} Mar  1    Ann                   ${subject}\n`;
const [A, B, C] = ["apples", "Beans", "corn"].map((subject, i) => article(i + 1, subject));
const NEWS = `${set("netnews-new-group-style", ":from-start")} [Netnews]`;
const SINGLE = `${set("netnews-read-style", ":single")} ${NEWS}`;
const BATCH = set("netnews-batch-count", 1);
const sees = (...texts) => ({ sees: texts });

const ROWS = [
  // Headers, specifications and picking
  [HEADERS, `‸${APPLES}${BEANS}${CORN}`, sees("Headers +inbox all")],
  [pick("", "first 3-last"), APPLES + CORN],
  [pick("", "last:2"), BEANS + CORN],
  ["C-X r {\n7\n}", sees("There is no message 7.")],
  ["C-X r {nowhere\n}", sees("There is no folder nowhere.")],
  [pick('(or (subject "^b") (not (search "Text [12]")))'), BEANS + CORN],
  [pick("(subject beans)"), sees("No message fits")],
  [pick('(and (-- cc "bob") (datefield "Date:") (before "22 Mar 88 12:00 EST"))'), APPLES],
  [pick("(sender x)"), sees("is not a pick expression")],
  [pick("(and"), sees("cannot be read")],
  [
    `${set("mh-lisp-expression", "nil")} ${HEADERS} {h-before monday -not -lbrace -subject app -or -search "Text 3" -rbrace\n}`,
    BEANS,
    sees("Headers +inbox 1-3 -before"),
  ],
  // Reading
  [`${HEADERS} {.n }`, sees("Message +inbox 3", "Text 3")],
  [`${HEADERS} {ndp^}`, `‸${APPLES}${line(2, " D", "Beans")}${CORN}`],
  [`${HEADERS} {d} M-P {uk} M-N [Keep Message] {n^l}`, sees("Message +inbox 2", "Message +inbox 3")],
  [`${set("scroll-message-showing-next", "nil")} ${HEADERS} {  }`, sees("Text 1")],
  ["[Show Message] {\n1 3\n}", sees("Text 1", "Text 3")],
  [`${HEADERS} {?}`, sees("Pick Headers")],
  [`${HEADERS} { ?}`, sees("Edit Message Buffer")],
  [`${HEADERS} { e} M-> {more\n} C-M-Z {y} ${stored("inbox")} { }`, sees("more", "(Message)")],
  // Deleting and filing
  [`${HEADERS} {d!y} ${stored("inbox")}`, line(1, "  ", "Beans", 2) + line(2, "  ", "corn", 3)],
  [`${HEADERS} {kqn} ${stored("inbox")}`, line(1, " D", "apples") + BEANS + CORN],
  [`${HEADERS} [Delete Message] {\n\n\n} [Undelete Message] {\n1-2\n\n}`, APPLES + BEANS + line(3, " D", "corn")],
  [`${set("virtual-message-deletion", "nil")} ${HEADERS} { du}`, sees("Text 2", "cannot be undeleted")],
  [`${HEADERS} { oveg\nyn}`, sees("Text 2", "Message +inbox 1")],
  [`[Refile Message] {\n2-3\n\nveg\ny} ${stored("inbox")}`, APPLES],
  [`[Create Folder] {veg\n} ${HEADERS} {oveg\n} ${stored("veg")}`, APPLES],
  [`${HEADERS} {oinbox\n}`, APPLES + BEANS + CORN, sees("That is the folder")],
  [`${HEADERS} {ob\n}`, APPLES + BEANS + CORN, sees("is not a mail file"), { file: "B.TEXT", is: "bee\n" }],
  ["[Delete Folder] {b\n}", { file: "B.TEXT", is: "bee\n" }],
  [
    "[Create Folder] {veg\n} [Create Folder] {fruit\n} [Delete Folder] {veg\n} [List Folders] Space H-T",
    "fruit\ninbox\n",
  ],
  [`${HEADERS} C-N [Mark Message] {hot\n} [Delete Headers Buffer and Message Buffers] {\n} ${pick("", "hot")}`, BEANS],
  // Sending, and new mail
  ["C-X m", "To: ‸\ncc: \nSubject: \n--------\n", sees("Draft)")],
  ["C-X m H-?", sees("Deliver Message")],
  ["C-X m M-> {kept\n} H-S", sees("needs someone in its To field", "kept")],
  ["C-X m {USER} M-> {hello\n} C-X C-S C-X K {\n} [Deliver Message] {1\n} [Incorporate New Mail]", sees("hello")],
  [`${set("deliver-message-confirm", "t")} C-X m {USER} H-C {n} H-Q C-X i`, sees("No new mail")],
  [
    `${set("new-mail-folder", '"+new"')} ${HEADERS} {fUSER} H-S C-X i { }`,
    sees("Message +new 1", "Forwarded Message", "Text 1"),
  ],
  [`${HEADERS} H-R {USER\n\n} C-X i { }`, sees("Resent-To: USER", "Text 1")],
  [`${HEADERS} {r} H-Y H-M {^}`, sees("Headers +inbox")],
  [`${HEADERS} {r} H-Y`, sees("Subject: Re: apples", "    Text 1"), { lacks: "\ncc:" }],
  [`${set("reply-to-message-prefix-action", ":cc-all")} ${HEADERS} C-U {r}`, sees("cc: USER, bob@LM")],
  [`${HEADERS} { r} H-S`, line(1, "A ", "apples") + BEANS + CORN],
  [
    `${set("message-insertion-column", 14)} ${HEADERS} { r} C-X p M-> C-P C-@ C-E H-Y C-X n`,
    sees("   Text 1 has\n", "   some words."),
  ],
  [
    `⟦LM:USER;MH-PROFILE.TEXT repl: -cc all -fcc out⟧ ${HEADERS} {r} H-S ${stored("out")} { }`,
    sees("bob@LM", "Re: apples"),
  ],
  [
    `${set("temporary-draft-folder", '"out"')} ${HEADERS} {oout\ny!} ${stored("out").replace("\n\n\n", "\n")}`,
    sees("+out has no messages"),
  ],
  // News
  ["[List All Groups]", "a.b\nc\n"],
  [`${BATCH} [Netnews Browse] {n } C-P`, `‸${B}${C}`, sees("Netnews c")],
  ["⟦DIR.HOME;GROUPS.TEXT c⟧ [Netnews Browse] {aq} C-X C-F {DIR.HOME;GROUPS.TEXT\n}", "c\na.b\n"],
  ["[Netnews Browse] <R a.b> <M a.b>", sees("Netnews a.b")],
  [`${BATCH} [Netnews Look at Group] {c\n} M-V [Fetch All Headers]`, `${A}${B}‸${C}`],
  [`${BATCH} ${NEWS} C-N C-V`, `${A}‸${B}${C}`],
  [`${NEWS} { n }`, sees("Netnews Message a.b 2", "Text 2", "corn", "end of the article")],
  [`${NEWS} { nqy} [Netnews]`, C],
  [`⟦DIR.HOME;READ.TEXT Hemlock netnews 1\na.b 3\nc 1\n⟧ [Netnews]`, B + C, sees("Netnews c")],
  [`⟦DIR.HOME;READ.TEXT Hemlock netnews 2\n⟧ [Netnews]`, sees("is not a Netnews database")],
  [`${NEWS} C-N {.G} [Netnews] {g}`, sees("No more news")],
  [`${set("netnews-last-header-style", ":next-article")} ${SINGLE} {nnn}`, sees("Netnews Message c 1")],
  [
    `${set("netnews-message-header-fields", `'(("Subject" . 3))`)} ${SINGLE} { }`,
    "Subject: app\n\nText 1 has some words.\n",
  ],
  [`${set("netnews-message-header-fields", `'("Subject")`)} ${SINGLE} { wknp^} H-M { q}`, `‸${A}${B}${C}`],
  [`${SINGLE} {oveg\ny} { oveg\n} ${stored("veg")}`, APPLES + line(2, "  ", "apples", 1)],
  [`${NEWS} {aDIR;B.TEXT\n} C-X C-F {DIR;B.TEXT\n}`, sees("bee", "Text 1")],
  [`${SINGLE} {r} C-X p H-D H-Y`, sees("To: ann@LM", "    Text 1")],
  [`${SINGLE} [Netnews Reply to Sender] H-Q [Netnews Reply to Group] H-M H-P H-Q {f}`, sees("Forwarded Message")],
  [`${NEWS} { R} {Agreed.\n} H-S {y} [Netnews Look at Group] {a.b\n} { }`, sees("Agreed.", "Re: apples")],
  ["C-X P {x.y} C-N {Hi} H-S {yy} [List All Groups]", "a.b\nc\nx.y\n"],
];

testEffects(
  session,
  ROWS.map((row) => ["‸", ...row]),
  RESET,
);

test("a message stays in its folder if the one that it is moved to cannot be saved", async () => {
  await session.machine.eval(`(zwei:call-in-zmacs 'zwei:start-test "${session.newDirectory()}CASE.TEXT" 0)`);
  await session.run(`[Create Folder] {veg\n} ${HEADERS}`);
  await session.value(`(send (hemlock-folder "veg") :set-option "Owner" "someone")`);
  await session.run("{oveg\nn}");
  await session.sees("was not saved");
  await session.run("{!y}");
  expect(await session.machine.get(`${session.directory}BOX.TEXT`)).toContain("Subject: apples");
});
