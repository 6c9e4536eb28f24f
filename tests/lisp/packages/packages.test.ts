import { testExamples } from "../library/examples.ts";

testExamples([
  [
    '(defpackage one :export (a b) :nicknames ("UNO") :prefix-name "UNO") (list \'car (intern "A" \'one))',
    "(CAR UNO:A)",
  ],
  ['(defpackage two (:use one global) (:shadow b)) (pkg-bind \'two (read-from-string "(a b)"))', "(UNO:A TWO:B)"],
  ["(let (all) (do-local-external-symbols (s 'one (sort all #'string-lessp)) (push s all)))", "(UNO:A UNO:B)"],
  ["(do-symbols (s 'two :absent) (if (eq s 'one:b) (return :seen)))", ":ABSENT"],
  ["(import 'user:a 'two)", /would conflict/],
  ['(intern "C" \'two) (export "C" \'one)', /would conflict/],
  ['(make-package "UNO")', /exists already/],
  ["(ignore-errors (make-package 'half :use 'nowhere)) (find-package 'half)", "NIL"],
  ["(make-package 'odd :colour 1)", /:COLOUR is not an option/],
  ['(let ((s (intern "GONE" \'two))) (list (remob s) s (unintern s)))', "(T #:GONE NIL)"],
  [
    '(pkg-add-relative-name \'two "TV" \'one) (pkg-bind \'two (prin1-to-string (read-from-string "(tv:a tv#:sheet)")))',
    '"(A TV#:SHEET)"',
  ],
  ["(rename-package 'two 'deux '(\"II\")) (list (find-package 'two) (package-name 'ii))", '(NIL "DEUX")'],
  ["(kill-package 'deux) (list (find-package 'ii) (package-used-by-list 'one))", "(NIL NIL)"],
  ["(pkg-goto 'global)", /cannot be made current/],
  [
    "(package-declare old global 100 nil (shadow car) (myrefname global ancient)) (eq 'car (intern \"CAR\" 'ancient))",
    "NIL",
  ],
  [
    '(setq one:shared 5) (let ((mine \'shared)) (globalize "SHARED") (list (symeval mine) (eq (intern "SHARED") (intern "SHARED" \'one))))',
    "(5 T)",
  ],
  [
    '(and (string-search "also called UNO" (with-output-to-string (*standard-output*) (describe-package \'one))) t)',
    "T",
  ],
]);
