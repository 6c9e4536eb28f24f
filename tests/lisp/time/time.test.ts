import { testExamples } from "../library/examples.ts";

/** In Massachusetts, at 17:00 on Thursday 15 March 1984. */
const then = (form) => `(let* ((time:*timezone* 5) (base-time (encode-universal-time 0 0 17 15 3 1984))) ${form})`;
const parsed = (text, future = "t") =>
  then(
    `(time:print-universal-time (time:parse-universal-time "${text.replaceAll("/", "//")}" 0 nil ${future} base-time) nil)`,
  );
const shown = (text) => `"${text.replaceAll("/", "//")}"`;

const DATES = [
  ["March 16, 1984", "03/16/84 00:00:00"],
  ["16/3/1984 11:30 pm", "03/16/84 23:30:00"],
  ["16-Mar-1984 1130", "03/16/84 11:30:00"],
  ["1984-07-04 12 noon", "07/04/84 12:00:00"],
  ["The Twenty-Second of March, 1984;", "03/22/84 00:00:00"],
  ["3-1", "03/01/85 00:00:00"],
  ["11.3", "03/16/84 11:30:00"],
  ["113017", "03/16/84 11:30:17"],
  ["11 pm", "03/15/84 23:00:00"],
  ["midnight", "03/16/84 00:00:00"],
  ["3:00 pdt", "03/16/84 05:00:00"],
  ["Monday", "03/19/84 00:00:00"],
  ["now", "03/15/84 17:00:00"],
  ["five days ago", "03/10/84 17:00:00"],
  ["the day after tomorrow", "03/17/84 00:00:00"],
  ["Three minutes after 23:59:59 Dec 31, 1959", "01/01/60 00:02:59"],
  ["Thu, 15 Mar 1984 12:00 +0100", "03/15/84 06:00:00"],
];

testExamples([
  ...DATES.map(([text, time]) => [parsed(text), shown(time)]),
  [parsed("3:00", "nil"), shown("03/15/84 03:00:00")],
  [parsed("February 30, 1984"), /not a day of the calendar/],
  [parsed("25:00"), /no clock shows/],
  [parsed("99999999999999 days ago"), /too far/],
  [
    then("(multiple-value-list (decode-universal-time (encode-universal-time 0 0 12 4 7 1984 0)))"),
    "(0 0 8 4 7 1984 2 T 5)",
  ],
  [then("(list (time:daylight-savings-time-p 12 28 4 1984) (time:daylight-savings-time-p 12 29 4 1984))"), "(NIL T)"],
  [
    then(
      "(loop for days in '(0 11 400) collect (time:print-brief-universal-time (- base-time (* days 86400)) nil base-time))",
    ),
    '("17:00" "3//4 17:00" "2//9//83 17:00")',
  ],
  [then('(format nil "~\\date\\" base-time)'), '"Thursday the fifteenth of March, 1984; 5:00:00 pm"'],
  ["(list (time:timezone-string 5 t) (time:timezone-string -11\\2 nil))", '("EDT" "+0530")'],
  ['(mapcar #\'time:parse-interval-or-never \'("23 SECONDS 5 M" "1 yr 1 week" "not ever"))', "(323 32140800 NIL)"],
  ["(time:parse-interval-or-never (time:print-interval-or-never 98765432 nil))", "98765432"],
  ['(time:parse-interval-or-never "3 months")', /not an interval/],
  [
    '(time:set-local-time "1 June 1984 12:00") (prog1 (nth-value 5 (get-decoded-time)) (time:initialize-timebase))',
    "1984",
  ],
]);
