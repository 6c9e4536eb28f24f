import { testExamples } from "./examples.ts";

testExamples([
  [
    "(list (list* 1 2 '(3)) (append '(1) nil '(2) 3) (nconc nil (list 1) nil (list 2)) (append))",
    "((1 2 3) (1 2 . 3) (1 2) NIL)",
  ],
  [
    "(list (butlast '(a b c) 2) (nbutlast (list 'a)) (firstn 3 '(a)) (last '(a b . c)) (nth 5 '(a)))",
    "((A) NIL (A NIL NIL) (B . C) NIL)",
  ],
  [
    "(let ((x '(a b c d e f))) (list (nleft 2 x) (nleft 9 '(a)) (nleft 2 x (cddddr x)) (nleft 1 x '(z)) (ldiff x (cddr x))))",
    "((E F) (A) (C D E F) NIL (A B))",
  ],
  [
    "(list (make-list 2 :initial-value 7) (make-list nil 1) (cadr-safe '(a . b)) (nth-safe 1 '(a . b)))",
    "((7 7) (NIL) NIL NIL)",
  ],
  [
    '(list (remq \'b \'(a b c b a b) 2) (delete "x" (list "x" "X")) (del #\'< 1 (list 1 2 3) 1))',
    '((A C A B) ("X") (1 3))',
  ],
  [
    "(list (union '(1 2) '(2 3) '(3 4)) (nintersection (list 1 2 3) '(3 2)) (set-exclusive-or '(1 2) '(2 3)))",
    "((1 2 3 4) (2 3) (1 3))",
  ],
  [
    "(list (cli:member 4 '(1.5 4.5 8) :test '<) (cli:member 2.0 '(2 2.0)) (adjoin '(a) '((a b)) :key #'car))",
    "((4.5 8) (2.0) ((A B)))",
  ],
  [
    "(list (pairlis '(a b) (circular-list 1) '(z)) (rassq 2 '(nil (b . 2))) (assoc-if #'oddp '((2) nil (3))))",
    "(((A . 1) (B . 1) Z) (B . 2) (3))",
  ],
  [
    "(let ((tree '((a b) (c)))) (list (sublis '((b . 1)) tree) (eq (cdr (sublis '((b . 1)) tree)) (cdr tree))))",
    "(((A 1) (C)) T)",
  ],
  [
    "(let ((tree (list 1 (list 2 1)))) (nsubst 'x 1 tree) (list tree (subst-if 0 #'numberp '(1 a . 2))))",
    "((X (2 X)) (0 A . 0))",
  ],
  ["(list (tree-equal '(1 (2)) '(1.0 (2.0)) :test #'equalp) (tree-equal '(1 (2)) '(1 2)))", "(T NIL)"],
  [
    "(let (x y) (list (list-match-p '((a 1) 2 1 3) `((a ,x) ,ignore ,x . ,y)) x y (list-match-p '(1 2) `(,x ,x))))",
    "(T 1 (3) NIL)",
  ],
  [
    "(let ((p (list nil :a 1 :b 2))) (list (remprop p :b) (multiple-value-list (get-properties (cdr p) '(:z :a)))))",
    "((2) (:A 1 (:A 1)))",
  ],
  [
    "(progn (defflavor tagged () (si:property-list-mixin)) (let ((x (make-instance 'tagged))) (putprop x 1 'a) (incf (get x 'a)) (setplist x (list* 'b 0 (plist x))) (list (get x 'a) (get x 'c 3) (plist x))))",
    "(2 3 (B 0 A 2))",
  ],
  [
    "(progn (defvar *level* 1) (let ((*level* 2)) (set-globally '*level* 3) (list (symeval '*level*) (symeval-globally '*level*))))",
    "(2 3)",
  ],
  [
    '(list (implode \'(a "B" #/c)) (getchar "xy" 2) (getcharn \'ab 1) (signp ge 0) (signp g \'foo))',
    "(|ABc| |y| 65 T NIL)",
  ],
  [
    "(let ((l (make-list 500000 :initial-element 1))) (list (length (append l l)) (equal l (copytree l)) (length (sublis '((1 . 2)) l)) (length (sort (copylist l) #'<)) (tree-equal l l)))",
    "(1000000 T 500000 500000 T)",
  ],
  [
    "(let ((deep nil)) (dotimes (i 500000) (setq deep (list deep))) (list (equal deep (subst 1 2 deep)) (= (sxhash deep) (sxhash (copytree deep)))))",
    "(T T)",
  ],
  [
    "(list (list-length (circular-list 1 2)) (nth 5 (circular-list 1 2)) (car (memq 2 (circular-list 1 2))))",
    "(NIL 2 2)",
  ],
  ["(length (circular-list 1 2))", /circular/],
  ["(memq 3 (circular-list 1 2))", /circular/],
  ["(append (circular-list 1) nil)", /circular/],
  ["(equal (circular-list 1) (circular-list 1))", /circular/],
  ["(let ((x (list 1))) (rplaca x x) (copytree x) nil)", /circular/],
  ["(make-list (expt 10 10))", /a length from 0 to/],
  ["(assq 'a '(b))", /B/],
  ["(set t 1)", /a symbol that can be set/],
]);
