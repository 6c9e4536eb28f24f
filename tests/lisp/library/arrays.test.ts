import { testExamples } from "./examples.ts";

testExamples([
  [
    "(let ((a (make-array '(2 3) :initial-contents '((1 2 3) \"abc\")))) (list (aref a 0 2) (array-row-major-index a 1 1) (arraydims a)))",
    "(3 4 (ART-Q 2 3))",
  ],
  ["(let ((a (make-array nil :initial-element 5))) (list (aref a) (array-rank a) (array-length a)))", "(5 0 1)"],
  [
    "(let ((a (make-array nil 'art-string 3 nil '(x 2)))) (list (array-type a) (list-array-leader a)))",
    "(ART-STRING (2 X))",
  ],
  [
    "(mapcar #'(lambda (type) (array-type (make-array 1 :element-type type))) '(bit (mod 3) (unsigned-byte 8) string-char float symbol (signed-byte 9)))",
    "(ART-1B ART-2B ART-8B ART-STRING ART-FLOAT ART-Q ART-HALF-FIX)",
  ],
  [
    "(mapcar #'(lambda (type) (aref (make-array 1 :type type :initial-element -1) 0)) (list art-4b 'art-32b 'art-half-fix 'art-float 'art-complex-float))",
    "(15 -1 -1 -1.0 -1.0+0.0i)",
  ],
  [
    '(let* ((s (string-append "abcd")) (words (make-array 2 :type \'art-16b :displaced-to s))) (aset #x5958 words 1) (list (aref words 0) s))',
    '(25185 "abXY")',
  ],
  [
    "(let* ((a (vector 1 2 3)) (view (make-array 2 :displaced-to a :displaced-index-offset 1))) (adjust-array-size a 5) (aset 'x view 1) (list (listarray a) (eq (aloc view 0) (aloc a 1))))",
    "((1 2 X NIL NIL) T)",
  ],
  [
    "(let* ((a (vector 1 2 3)) (view (make-array 3 :displaced-to a))) (adjust-array-size a 1) (aref view 2))",
    /outside the array/,
  ],
  ["(let ((a (make-array 2))) (adjust-array a 2 :displaced-to a))", /displaced to itself/],
  [
    "(let ((a (make-array '(2 2) :initial-contents '((1 2) (3 4))))) (math:list-2d-array (adjust-array a '(3 3) :initial-element 0)))",
    "((1 2 0) (3 4 0) (0 0 0))",
  ],
  [
    "(let ((a (make-array 5 :type 'art-1b :initial-element 1))) (adjust-array-size a 2) (listarray (adjust-array-size a 4)))",
    "(1 1 0 0)",
  ],
  [
    "(let* ((a (make-array 1 :type 'art-q-list :fill-pointer 0)) (l (progn (array-push a 1) (g-l-p a)))) (array-push-extend a 2) (list (copylist l) (array-pop a) l))",
    "((1 2) 2 (1))",
  ],
  ["(let ((a (vector 1 2 3 4))) (copy-array-portion a 0 3 a 1 4) (listarray a))", "(1 1 2 3)"],
  [
    "(let ((a (fillarray (make-array 4 :type 'art-1b) '(0 0 1))) (b (fillarray (make-array 4 :type 'art-1b) (circular-list 0 1)))) (mapcar #'listarray (list (bit-xor a b) (bit-andc2 a b) (bit-not a))))",
    "((0 1 1 0) (0 0 1 0) (1 1 0 0))",
  ],
  [
    "(let ((p (make-plane 2 :type 'art-4b :default-value 3))) (plane-aset 1 p 0 0) (plane-aset 2 p -1 40) (list (plane-aref p 0 0) (plane-aref p -1 40) (plane-aref p -2 0) (plane-origin p)))",
    "(1 2 3 (-32 0))",
  ],
  ["(progn (array grid t 2 2) (store (grid 1 0) 'x) (list (grid 1 0) (listarray 'grid)))", "(X (NIL NIL X NIL))"],
  [
    "(progn (defun (:property gadget named-structure-invoke) (op self &rest args) (list op (aref self 1) args)) (let ((g (make-array 2 :named-structure-symbol 'gadget))) (list (type-of g) (typep g 'gadget) (send g :poke 1))))",
    "(GADGET T (:POKE NIL (1)))",
  ],
  ["(make-array '(100000 100000))", /too large/],
  ["(make-array -1)", /a size from 0/],
  ["(make-array 2 :typo 1)", /:TYPO/],
  ["(aset 'a (make-string 1) 0)", /a character/],
  ["(aref (make-array '(2 2)) 0 2)", /out of bounds/],
  ["(array-pop (make-array 1 :fill-pointer 0))", /to pop/],
]);
