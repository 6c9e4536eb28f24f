import { testExamples } from "../library/examples.ts";

/** The values of a question, and what it printed, when the answer comes from a control string. */
const asking = (answer, form) => `
  (let* ((out (make-string-output-stream))
         (*query-io* (make-two-way-stream (make-string-input-stream (format nil "${answer}")) out)))
    (list ${form} (get-output-stream-string out)))`;
const lines = (text, body) => `(with-input-from-string (s (format nil "${text}")) ${body})`;

testExamples([
  [
    lines(
      " a ~%~%b",
      "(list (readline-trim s) (readline-or-nil s) (readline s) (readline s 'eof) (read-line s nil 1))",
    ),
    '("a" NIL "b" EOF 1)',
  ],
  [lines("", "(readline s)"), /end of .* was reached/],
  [lines("a,b", "(multiple-value-list (read-delimited-string '(#/, #/;) s))"), '("a" NIL 44)'],
  [
    lines("  ;c~%xyz", "(list (tyipeek t s) (readch s) (peek-char #/z s) (read-char s) (listen s) (tyi s -1))"),
    "(120 |x| #≠/z #≠/z NIL -1)",
  ],
  ['(let ((i 0)) (with-input-from-string (s "a b c" :start 2 :index i) (read s)) i)', "4"],
  ['(let ((i 1) (s (string-append "abcd"))) (with-output-to-string (o s i) (princ 12 o)) (list i s))', '(3 "a12d")'],
  [
    '(with-output-to-string (o) (let ((e (make-echo-stream (make-string-input-stream "ab(c)") o))) (read e) (read e)))',
    '"ab(c)"',
  ],
  [
    "(list (send 'si:null-stream :direction) (tyi 'si:null-stream 0) (streamp *standard-output*) (streamp 'car) (streamp 1))",
    "(:BIDIRECTIONAL 0 T NIL NIL)",
  ],
  ['(send (make-string-input-stream "") :bite)', /does not handle :BITE/],
  ["(let ((*terminal-io* si:syn-terminal-io)) (terpri t))", /leads to no other stream/],
  [
    `(let* (closes (s #'(lambda (ignore how) (push how closes))))
       (with-open-stream (x s) x) (catch 'out (with-open-stream (x s) (throw 'out x))) closes)`,
    "(:ABORT NIL)",
  ],
  [
    `(defflavor chunks ((at 0)) (si:input-pointer-remembering-mixin si:buffered-input-character-stream))
     (defmethod (chunks :next-input-buffer) ()
       (and (< at 9) (values (format nil "abcd~%efgh") at (incf at 3))))
     (defmethod (chunks :discard-input-buffer) (ignore) nil)
     (defmethod (chunks :set-buffer-pointer) (to) (setq at (* 3 (floor to 3))))
     (let ((s (make-instance 'chunks)))
       (list (readline s) (send s :read-pointer) (read s) (send s :read-pointer) (progn (send s :set-pointer 1) (tyi s))))`,
    '("abcd" 5 EFGH 9 98)',
  ],
  [
    `(defflavor packets ((sent ())) (si:buffered-output-character-stream) :gettable-instance-variables)
     (defmethod (packets :new-output-buffer) () (values (make-string 3) 0 3))
     (defmethod (packets :send-output-buffer) (buffer end) (push (substring buffer 0 end) sent))
     (defmethod (packets :discard-output-buffer) (ignore) nil)
     (let ((s (make-instance 'packets))) (princ 12345 s) (close s) (princ 6 s) (close s :abort) (send s :sent))`,
    '("45" "123")',
  ],

  [asking("?n", '(y-or-n-p "Go ~D? " 1)'), '(NIL "Go 1? (Y or N) \nGo 1? (Y or N) No.")'],
  [asking("y~% YES ~%", '(yes-or-no-p "Go? ")'), '(T "Go? (Yes or No) \nGo? (Yes or No) ")'],
  [asking("z", '(fquery \'(:choices (((:a "All") #/a) :any) :list-choices nil) "? ")'), '(122 "? ")'],
  [asking("", '(y-or-n-p "Go? ")'), /end of/],
  ['(condition-bind ((:fquery #\'(lambda (c) (values :new-value (send c :format-args))))) (y-or-n-p "~A" 1))', "(1)"],
  [
    asking("17~%~%", '(prompt-and-read \'(:number :input-radix 8) "N: ") (prompt-and-read :number-or-nil)'),
    '(15 NIL "N: ")',
  ],
  [
    asking("b~%", `(format nil "~A" (prompt-and-read '(:pathname :defaults "LM:USER;A.TEXT" :version 2)))`),
    '("LM:USER;B.LISP#2" "")',
  ],
  [asking("nowhere~%", "(prompt-and-read :host-list)"), /no host named nowhere/],
  [asking("x~%", "(prompt-and-read :number)"), /not a number/],
  [asking("a, b c,~%", "(prompt-and-read :keyword-list)"), '((:A :|B C|) "")'],
  [
    asking("(+ 1 2)y ", "(prompt-and-read :eval-form) (prompt-and-read '(:eval-form :default 7))"),
    '(3 7 "The value is 3.  Use it? (Y or N) Yes.")',
  ],
]);
