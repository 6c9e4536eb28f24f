import { testExamples } from "../library/examples.ts";

const withTable = (forms) => `(let ((*readtable* (copy-readtable))) ${forms})`;
const proceeding = (how, form) => `(condition-bind ((sys:parse-error #'(lambda (ignore) ${how}))) ${form})`;

testExamples([
  ['(multiple-value-list (read-from-string "(a b) c"))', "((A B) 5)"],
  ['(multiple-value-list (read-from-string "ab  c"))', "(AB 3)"],
  ['(multiple-value-list (cli:read-from-string "x ab c" t nil :start 2 :preserve-whitespace t))', "(AB 4)"],
  ['(list (read-from-string " ;x" \'end) (cli:read-from-string "" nil 5))', "(END 5)"],
  ['(read-from-string "")', /ends before any object/],
  ['(read-from-string "(a" nil)', /ends inside a list/],
  [
    '(with-input-from-string (s "a(b)") (list (read s) (read \'eof s) (read s nil) (read-for-top-level s)))',
    "(A (B) NIL SI:EOF)",
  ],
  ['(with-input-from-string (s ")) a") (read-for-top-level s))', "A"],
  [
    '(let ((s (make-concatenated-stream (make-string-input-stream "a(b)c")))) (list (read s) (read s) (tyi s)))',
    "(A (B) 99)",
  ],
  ['(with-input-from-string (s "a (b) ] c") (list (read-delimited-list #/] s) (read s)))', "((A (B)) C)"],
  ['(readlist (list #/( \'a " " #≠/b #/)))', "(A B)"],
  [
    "(let ((x '(1 2)) (y 'x)) (list `(a ,@x . b) (eval (list 'let '((x '(3))) ``(,,y ,',y ,@,y))) (listarray `#(,@x))))",
    "((A 1 2 . B) ((3) X 3) (1 2))",
  ],
  ["(eval (let ((forms '(1 (+ 1 1)))) ``(,,@forms z)))", "(1 2 Z)"],

  ['(condition-case (e) (read-from-string "(a b") (sys:end-of-file (send e :list)))', "(A B)"],
  [proceeding(":no-action", '(read-from-string "(a (b /"c")'), '(A (B "c"))'],
  [proceeding(":create-package", '(read-from-string "(fresh:a b)")'), "(FRESH:A B)"],
  [proceeding('(values :new-name "TV")', '(read-from-string "absent:sheet")'), "TV:SHEET"],
  [
    '(with-input-from-string (s (format nil "(a (b~%(progn~%(c))")) (list (read-check-indentation s) (read-check-indentation s)))',
    "((A (B)) (PROGN (C)))",
  ],

  [
    withTable(
      "(set-macro-character #/! #'(lambda (s ignore) (list 'not (read s)))) (eval (read-from-string \"`(!,(+ 1 2))\"))",
    ),
    "((NOT 3))",
  ],
  [withTable('(set-macro-character #/! (get-macro-character #/\')) (read-from-string "a!b" nil 1)'), "(QUOTE B)"],
  ['(with-input-from-string (s "a b) c") (funcall (get-macro-character #/() s #/())', "(A B)"],
  [
    withTable(
      '(set-dispatch-macro-character #/# #/z #\'(lambda (s c n) (list c n (si:read-recursive s)))) (read-from-string "#3zq")',
    ),
    "(90 3 Q)",
  ],
  [
    withTable(
      '(set-syntax-macro-char #/! #\'(lambda (so-far ignore) (values (reverse so-far) nil t))) (read-from-string "(a b ! c)")',
    ),
    "(B A C)",
  ],
  [withTable('(set-syntax-from-char #/% #/;) (set-character-translation #/a #/Z) (read-from-string "ab%c")'), "ZB"],
  [withTable("(setsyntax-sharp-macro #/[ 'peek-macro #'(lambda (ignore) (tyi))) (read-from-string \"#[\")"), "91"],
  ["(set-syntax-from-char #/a #/b si:initial-readtable)", /cannot be changed/],
  ['(with-input-from-string (s " a//b|c|") (loop repeat 3 collect (si:xr-xrtyi s t)))', "(65 98 99)"],
  [
    `(defflavor spot (x) (si:print-readably-mixin) :inittable-instance-variables :gettable-instance-variables)
     (defmethod (spot :reconstruction-init-plist) () (list :x x))
     (send (read-from-string (prin1-to-string (make-instance 'spot :x 'here))) :x)`,
    "HERE",
  ],
  [
    '(defstruct (pair :named) left right) (read-from-string (prin1-to-string (make-pair left 1 right "r")))',
    '#S(PAIR :LEFT 1 :RIGHT "r")',
  ],

  [
    '(list (parse-integer " 1A " :radix 16) (multiple-value-list (parse-integer " -15X" :junk-allowed t)) (parse-number "x"))',
    "(26 (-15 4) NIL)",
  ],
  ['(parse-integer " 15X")', /not an integer/],
  ["(list (status feature lispm) (status feature maclisp) (status nofeature maclisp))", "(T NIL T)"],
  [
    '(sstatus feature mine) (list (read-from-string "#+mine 1") (progn (sstatus nofeature mine) (status feature mine)))',
    "(1 NIL)",
  ],
  ["(list (char-name #\\space) (char-int (name-char 'cr)) (char-name #/a))", '("SPACE" 141 NIL)'],
]);
