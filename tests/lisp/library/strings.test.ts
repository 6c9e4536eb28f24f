import { testExamples } from "./examples.ts";

testExamples([
  [
    '(list (string-upcase "straße émile ж") (string-downcase "ÀΓ") (string-equal "ÉCOLE" "école") (alpha-char-p #/é))',
    '("STRAßE ÉMILE Ж" "àΓ" T T)',
  ],
  [
    '(list (string-lessp "aa" "Ab") (string-not-greaterp "Aa" "Ab" :end1 1 :end2 1) (string< "AA" "aa") (string> "ab" "a") (string≠ "a" "A"))',
    "(1 1 0 1 T)",
  ],
  [
    '(list (string-equal "ab" "abc" 0 0 5 2) (%string-equal "foobar" 3 "BAR" 0 nil) (%string-equal "ab" 0 "ab" 0 3))',
    "(T T NIL)",
  ],
  [
    '(let ((alphabetic-case-affects-string-comparison t)) (list (%string-equal "a" 0 "A" 0 1) (%string-search-char #/a "Aa" 0 2)))',
    "(NIL 1)",
  ],
  [
    '(list (string-reverse-search "na" "banana") (string-reverse-search "na" "banana" 5) (string-search "tank" "banana" 2 nil 1 3) (string-search "" ""))',
    "(4 2 3 0)",
  ],
  [
    '(list (string-reverse-search-not-set \'(#/a #/n) "banana") (string-reverse-search-char #/b "banana" nil 1) (substring-after-char #/= "a=b=c"))',
    '(0 NIL "b=c")',
  ],
  [
    '(let ((s (make-array 1 :type \'art-string :fill-pointer 0))) (string-nconc s "ab" \'c #/d) (append-to-array s "xyz" 1) (string-nconc s s))',
    '"abCdyzabCdyz"',
  ],
  [
    '(list (listarray (string-append (vector 1) (vector \'a))) (string-append) (string-right-trim #/x "axx"))',
    '((1 A) "" "a")',
  ],
  [
    '(mapcar #\'string-pluralize \'("child" "Knife" "human" "trufan" "Can" "church" "mouse" ""))',
    '("children" "Knives" "humans" "trufen" "Cans" "churches" "mice" "")',
  ],
  [
    '(mapcar #\'string-select-a-or-an \'("hour" "user" "umbrella" "x" "one" "uninterned symbol" "list"))',
    '("an" "a" "an" "an" "a" "an" "a")',
  ],
  [
    "(list (char-bits #\\c-m-x) (char-code #\\c-x) (ldb %%kbd-mouse-button #\\mouse-r-2) (= (set-char-bit #/X :meta t) #\\m-x) (alpha-char-p #\\c-a))",
    "(3 88 2 T NIL)",
  ],
  [
    "(list (digit-char-p #/f 16) (digit-char-p #/8 8) (char-int (digit-char 11 16)) (graphic-char-p #\\return) (characterp (char-upcase (int-char 97))))",
    "(15 NIL 66 NIL T)",
  ],
  [
    '(progn (defflavor named () ()) (defmethod (named :string-for-printing) () "it") (string-append (make-instance \'named) #/s))',
    '"its"',
  ],
  ['(list (equalp \'(1 "Foo") \'(1.0 "foo")) (equalp (vector 1) (vector 1.0)) (equalp "a" (vector #/a)))', "(T T NIL)"],
  ['(substring "abc" 2 9)', /from 2 to 9/],
  ['(string-append "a" \'(b))', /a string, a symbol or a character/],
]);
