import { testExamples } from "./examples.ts";

testExamples([
  [
    "(mapcar #'type-of (list nil 'a 1 (expt 2 30) 1\\2 1.0 1.0s0 \"s\" '(1) (vector) #'car package))",
    "(NULL SYMBOL FIXNUM BIGNUM RATIO SINGLE-FLOAT SHORT-FLOAT STRING CONS ARRAY COMPILED-FUNCTION PACKAGE)",
  ],
  [
    "(list (typep 1) (typep nil) (typep 1.0) (typep 1 :fixnum) (typep nil :list) (typep 1.0 :flonum))",
    "(:FIXNUM :SYMBOL :FLONUM T NIL T)",
  ],
  [
    "(mapcar #'(lambda (type) (typep 4 type)) '((integer -4 (4)) (mod 5) (signed-byte 3) (unsigned-byte 3) (or symbol (member 4)) (not number) (float 0) t nil))",
    "(NIL T NIL T T NIL NIL T NIL)",
  ],
  [
    "(mapcar #'(lambda (type) (typep \"abc\" type)) '((string 3) (vector string-char) (vector t) (array * (*)) (array * 2) simple-string sequence))",
    "(T T NIL T NIL T T)",
  ],
  [
    "(progn (defstruct (animal :named) legs) (defstruct (bird :named (:include animal))) (list (typep (make-bird) 'animal) (typep (make-animal) 'bird) (subtypep 'bird 'animal) (subtypep 'bird 'array)))",
    "(T NIL T T)",
  ],
  [
    "(progn (defflavor ship () ()) (defflavor yacht () (ship)) (list (typep (make-instance 'yacht) 'ship) (typep 1 'ship) (type-of (make-instance 'yacht)) (subtypep 'yacht 'ship) (subtypep 'ship 'yacht)))",
    "(T NIL YACHT T NIL)",
  ],
  [
    "(progn (defvar *closed* 1) (let ((c (closure '(*closed*) #'car))) (list (typep c 'closure) (type-of c) (data-type c) (data-type 1.0))))",
    "(T CLOSURE DTP-CLOSURE DTP-EXTENDED-NUMBER)",
  ],
  [
    "(loop for (a b) in '((bit fixnum) (integer fixnum) (list (or cons symbol)) (symbol list) ((satisfies oddp) integer) ((float 0 (1)) (real 0 1))) collect (multiple-value-list (subtypep a b)))",
    "((T T) (NIL T) (T T) (NIL T) (NIL NIL) (T T))",
  ],
  [
    "(list (coerce 1\\2 'short-float) (coerce 1 '(complex float)) (coerce '(#/a) 'string) (characterp (coerce \"a\" 'character)) (coerce (vector 1) 'list))",
    '(0.5s0 1.0+0.0i "a" T (1))',
  ],
  [
    "(list (typecase 1.5 (integer 'i) ((float 1 2) 'f)) (typecase 'a (number 1) (otherwise 2)) (typecase nil (cons 1)))",
    "(F 2 NIL)",
  ],
  ["(etypecase 1 (string 1) (cons 2))", /STRING CONS/],
  ["(typep 1 'no-such-type)", /NO-SUCH-TYPE is not a type/],
  ["(coerce 1.5 'integer)", /cannot be coerced/],
  [
    "(progn (make-area :name 'my-area) (list (cons-in-area 1 2 (symeval 'my-area)) (area-name (symeval 'my-area)) (return-array (vector))))",
    "((1 . 2) MY-AREA NIL)",
  ],
]);
