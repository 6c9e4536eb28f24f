import { testExamples } from "../library/examples.ts";

const printed = (forms) => `(with-output-to-string (*standard-output*) ${forms})`;

testExamples([
  [
    "(list (write-to-string '(10 (a) b) :base 8 :level 1 :length 2) (write-to-string 'a :case :downcase))",
    '("(12 # ...)" "a")',
  ],
  ["(let ((base :roman)) (prin1-to-string '(14 -2)))", '"(XIV -II)"'],
  ['(list (flatsize "ab") (flatc "ab") (explode \'a1) (exploden 12))', "(4 2 (A |1|) (49 50))"],
  ["(write-to-string (make-array '(2 2) :initial-element 0) :array t)", '"#2A((0 0) (0 0))"'],
  ["(let ((si:print-readably t)) (prin1-to-string #'car))", /cannot be printed so as to be read back/],
  [printed("(si:printing-random-object ('x *standard-output* :type :no-pointer) (princ 'hi))"), '"#<SYMBOL HI>"'],
  [
    `(defflavor ship () ()) (defmethod (ship :print-self) (s depth escape) (format s "<~D ~S>" depth escape))
     (format nil "~S ~A" (list (make-instance 'ship)) (make-instance 'ship))`,
    '"(<1 T>) <0 NIL>"',
  ],
  [
    printed(`(let ((out *standard-output*))
               (prin1 '(a 1) #'(lambda (op &optional x &rest ignore)
                                 (selectq op (:which-operations '(:tyo :print)) (:tyo (tyo x out))
                                             (:print (and (numberp x) (princ "one" out)))))))`),
    '"(A one)"',
  ],
  [
    `(defun double (x) "Twice." (* x 2)) ${printed("(grindef double)")}`,
    '"(DEFUN DOUBLE (X)\n  /"Twice./"\n  (* X 2))\n"',
  ],
  [
    "(let (seen) (grind-top-level '(a 'b) 40 'si:null-stream nil nil nil #'(lambda (x ignore ignore) (push x seen))) (reverse seen))",
    "(40 A 39 B 41)",
  ],
  ["(prin1-to-string (let ((x (list 1))) (rplaca x x)))", /Is the object circular/],
  ["(length (read-from-string (prin1-to-string (make-list 200000))))", "200000"],

  [
    '(let ((s (make-array 1 :type \'art-string :fill-pointer 0))) (format s "a~Db" 12) (format s "~6T|") s)',
    '"a12b  |"',
  ],
  ['(format nil (format:outfmt "~A" (format:plural (format:onum 2) " fly")))', '"~A2 flies"'],
  [
    '(format:output nil (format:onum 1234 10 8 :commas t :signed t) (format:onum 3 :ordinal 6) (format:ostring \'a 3 :padchar #/.) (format:tab 20) "|")',
    '"  +1,234 thirdA..   |"',
  ],
  [
    '(format:output nil (format:pad (9) "a" (princ 1) nil) (format:ofloat 3.14159 3) (format:ochar #\\c-x :sail) (format:ochar #/∀ :editor t))',
    '"a    1   3.14αX∀ (Top-U)"',
  ],
  ['(format:output nil (dotimes (i 3) (format:breakline 5 ">" (princ i) ",")))', '"0,1,\n>2,"'],
  ['(format:print-list nil "~S" \'(a b c))', '"A, B, C"'],
  ['(format:defformat twice (:one-arg) (x ignore) (format t "~A~:*~A" x)) (format nil "~\\twice\\!" 7)', '"77!"'],
  ['(condition-case (e) (ferror nil "no ~D" 1) (error (format nil e)))', '"no 1"'],
]);
