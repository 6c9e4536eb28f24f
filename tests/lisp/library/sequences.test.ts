import { testExamples } from "./examples.ts";

testExamples([
  [
    '(list (subseq "Foobar" 3 5) (reverse "foo") (concatenate \'string "a" \'(#/b)) (concatenate \'list \'(1) (vector 2)) (make-sequence \'list 2))',
    '("ba" "oof" "ab" (1 2) (NIL NIL))',
  ],
  [
    '(let ((s (string-append "Elbow"))) (list (replace s s :start1 2 :start2 1 :end2 4) (fill (list 1 2 3) 0 :start 1)))',
    '("Ellbo" (1 0 0))',
  ],
  [
    "(list (cli:map 'list #'+ (vector 1 2) (circular-list 1)) (cli:every #'< '(1 2) '(2 3 0)) (notany #'oddp '(2)) (cli:map 'string #'char-upcase \"ab\"))",
    '((2 3) T T "AB")',
  ],
  [
    "(list (reduce #'- '(1 2 3) :from-end t) (reduce #'cons '(1 2) :initial-value 0) (reduce #'+ nil))",
    "(2 ((0 . 1) . 2) 0)",
  ],
  [
    "(list (remove-if #'plusp '(1 -1 2 -2 3) :count 2 :from-end t) (cli:remove #/a \"banana\" :start 2) (delete-if-not #'oddp (list 1 2 3)))",
    '((1 -1 -2) "bann" (1 3))',
  ],
  [
    "(list (substitute-if 0 #'plusp '(1 -1 2 3) :from-end t :count 2) (substitute #/o #/a \"banana\" :end 4))",
    '((1 -1 0 0) "bonona")',
  ],
  [
    "(list (position #/A \"BabA\" :test #'char-equal) (position #/a \"aba\" :from-end t) (find 2 '((1) (2 x)) :key #'car) (count 4 '(1 2 5) :test #'>) (position 1 nil))",
    "(1 2 (2 X) 2 NIL)",
  ],
  [
    "(list (remove-duplicates '(a b a c b)) (remove-duplicates '(a b a c b) :from-end t) (remove-duplicates \"aAbab\" :test #'char-equal :end 4))",
    '((A C B) (A B C) "bab")',
  ],
  [
    '(list (mismatch "Foo" "Fox") (mismatch "Foo" "Boo" :from-end t) (mismatch \'(a b) (vector \'a \'b \'c)) (search "an" "banana" :from-end t) (search \'(x) \'(a)))',
    "(2 1 2 3 NIL)",
  ],
  [
    "(list (sort (string-append \"hornet\") #'char-lessp) (merge 'list '(1 2 5 6) (vector 3 5.0) #'<) (sort nil #'<))",
    '("ehnort" (1 2 3 5 5.0 6) NIL)',
  ],
  ["(let ((l (list 3 'a 1 2))) (ignore-errors (sort l #'<)) l)", "(3 A 1 2)"],
  [
    '(let ((h (make-equal-hash-table))) (dotimes (i 5000) (puthash (list i (format nil "~D" i)) i h)) (maphash #\'(lambda (key i) (when (oddp i) (remhash key h))) h) (list (hash-table-count h) (gethash \'(10 "10") h) (gethash \'(11 "11") h)))',
    "(2500 10 NIL)",
  ],
  [
    '(let ((h (make-hash-table :compare-function #\'string-equal))) (puthash "Key" 1 h) (puthash \'key 2 h) (list (gethash "KEY" h) (remhash "key" h) (hash-table-count h)))',
    "(2 T 0)",
  ],
  [
    "(let ((h (make-hash-table :test #'eql))) (send h :put-hash 1.5 1) (send h :modify-hash 1.5 #'(lambda (ignore old ignore n) (+ old n)) 2) (list (send h :map-hash-return #'list) (send-if-handles h :filled-entries) (typep h 'hash-table)))",
    "(((1.5 3)) 1 T)",
  ],
  [
    "(progn (defflavor hashed () ()) (defmethod (hashed :sxhash) (ignore) 7) (list (= (sxhash (list (make-instance 'hashed))) (sxhash (list (make-instance 'hashed)))) (= (sxhash \"a\") (sxhash \"A\")) (= (sxhash '(a b)) (sxhash '(b a)))))",
    "(T T NIL)",
  ],
  ["(subseq '(a b) 1 5)", /from 1 to 5/],
  ["(length 'a)", /a list or a vector/],
]);
