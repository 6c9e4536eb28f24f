;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Type specifiers.

(defun with-star-defaults (lambda-list)
  "LAMBDA-LIST with * as the default of each optional variable that has none."
  (let ((optional nil))
    (mapcar #'(lambda (item)
                (cond ((memq item lambda-list-keywords)
                       (setq optional (memq item '(&optional &key)))
                       item)
                      ((and optional (atom item)) `(,item '*))
                      ((and optional (null (cdr item))) `(,(car item) '*))
                      (t item)))
            lambda-list)))

(defmacro deftype (name lambda-list &body body)
  "Defines NAME as a type.  BODY computes another type specifier from the arguments, which default to *."
  `(eval-when (compile load eval)
     (define-type ',name #'(lambda (&rest arguments)
                             (destructuring-bind ,(with-star-defaults lambda-list) arguments . ,body))
                  ,(and (stringp (car body)) (cdr body) (car body)))))

(defun define-type (name expander documentation)
  (record-source-file-name name 'deftype)
  (when documentation
    (set-documentation name 'type documentation))
  (putprop name expander 'type-expander)
  name)

(defsubst type-head (type)
  (if (consp type) (car type) type))

(defun expand-type (type)
  "TYPE, with the definitions made by DEFTYPE put in until it is a built-in one."
  (let ((expander (and (symbolp (type-head type)) (get (type-head type) 'type-expander))))
    (if expander
        (expand-type (apply expander (cdr-safe type)))
      type)))

(defun type-argument (type n)
  "Argument N of a type specifier, counting from 1, or * if it is left out."
  (if (nthcdr-safe n type) (nth n type) '*))

(defun typep (object &optional (type nil type-given))
  "True if OBJECT is of TYPE.  With one argument, as in Maclisp, returns a keyword or a name for its type."
  (cond ((not type-given) (old-type-name object))
        ((consp type) (compound-typep object type))
        (t (let ((answer (%test-named-type object type)))
             (if (or (null answer) (eq answer t))
                 answer
               (typep object (expand-type answer)))))))

(defun old-type-name (object)
  (let ((type (type-of object)))
    (selectq type
      (null :symbol)
      (cons :list)
      (single-float :flonum)
      (short-float :small-flonum)
      (ratio :rational)
      (entity (let ((function (closure-function object)))
                (if (and (symbolp function) (boundp function)) (symeval function) :entity)))
      (compiled-function (if (select-method-p object) :select-method :compiled-function))
      ((symbol fixnum bignum complex character locative string array closure stack-group)
       (intern (get-pname type) pkg-keyword-package))
      (otherwise type))))

(defconst bounded-types '(integer fixnum bignum ratio rational float short-float single-float real noncomplex)
  "The types that take a lower and an upper bound.")

(defconst sized-types '(string simple-string bit-vector simple-bit-vector simple-vector)
  "The types that take a length.")

(defun compound-typep (object type)
  (let ((head (car type))
        (first (type-argument type 1))
        (second (type-argument type 2)))
    (selectq head
      (or (not (null (some (cdr type) #'(lambda (part) (typep object part))))))
      (and (every (cdr type) #'(lambda (part) (typep object part))))
      (not (not (typep object first)))
      ((member cli:member eql) (not (null (mem #'eql object (cdr type)))))
      (satisfies (not (null (funcall first object))))
      (complex (and (complexp object)
                    (or (eq first '*) (and (typep (realpart object) first) (typep (imagpart object) first)))))
      ((array simple-array) (and (typep object head) (array-fits-p object first second)))
      (vector (and (vectorp object) (array-fits-p object first (list second))))
      (otherwise
       (cond ((memq head bounded-types) (and (typep object head) (within-bounds-p object first second)))
             ((memq head sized-types) (and (typep object head) (array-fits-p object '* (list first))))
             ((and (symbolp head) (get head 'type-expander)) (typep object (expand-type type)))
             ((and (symbolp head) (null (cdr type))) (typep object head))
             (t (ferror 'invalid-type-specifier "~S is not a type." type)))))))

(defun within-bounds-p (number low high)
  "True if NUMBER is between the bounds.  * is no bound, and a bound in a list is itself excluded."
  (and (cond ((eq low '*)) ((consp low) (> number (car low))) (t (>= number low)))
       (cond ((eq high '*)) ((consp high) (< number (car high))) (t (<= number high)))))

(defun dimensions-fit-p (dimensions pattern)
  "True if PATTERN, which is *, a rank, or a list of sizes and *s, allows DIMENSIONS."
  (cond ((eq pattern '*))
        ((numberp pattern) (= pattern (length dimensions)))
        (t (and (= (length pattern) (length dimensions))
                (not (memq nil (mapcar #'(lambda (size wanted) (or (eq wanted '*) (eql size wanted)))
                                       dimensions pattern)))))))

(defun array-fits-p (array element-type dimensions)
  (and (dimensions-fit-p (array-dimensions array) dimensions)
       (or (eq element-type '*)
           (eq (array-type-for-elements element-type) (array-type-for-elements (array-element-type array))))))

(deftype bit () '(integer 0 1))
(deftype mod (&optional limit) `(integer 0 ,(if (eq limit '*) '* (1- limit))))
(deftype unsigned-byte (&optional size) `(mod ,(if (eq size '*) '* (expt 2 size))))
(deftype byte (&optional size) `(unsigned-byte ,size))

(deftype signed-byte (&optional size)
  (if (eq size '*)
      'integer
    `(integer ,(- (expt 2 (1- size))) (,(expt 2 (1- size))))))

(deftype flonum (&optional low high) `(single-float ,low ,high))
(deftype double-float (&optional low high) `(single-float ,low ,high))
(deftype long-float (&optional low high) `(single-float ,low ,high))
(deftype small-float (&optional low high) `(short-float ,low ,high))
(deftype named-structure () 'structure)
(deftype closure () '(satisfies closurep))
(deftype entity () '(satisfies entityp))
(deftype select () '(satisfies select-method-p))
(deftype select-method () 'select)
(deftype microcode-function () '(and compiled-function (satisfies primitive-p)))
(deftype function (&rest ignore) '(satisfies functionp))
(deftype stream () '(satisfies streamp))
(deftype common () '(or number character symbol cons array hash-table readtable package pathname))

(defun commonp (object)
  "True if OBJECT is of a type that Common Lisp defines."
  (typep object 'common))

(defun type-test-form (variable type)
  "A form that tests whether VARIABLE is of TYPE."
  (let ((predicate (cdr (assq type '((symbol . symbolp) (cons . consp) (null . null) (number . numberp)
                                     (integer . integerp) (string . stringp) (array . arrayp))))))
    (cond ((memq type '(t otherwise :otherwise)) t)
          (predicate `(,predicate ,variable))
          (t `(typep ,variable ',type)))))

(defun typecase-clauses (variable clauses)
  (mapcar #'(lambda (clause) `(,(type-test-form variable (car clause)) . ,(or (cdr clause) '(nil))))
          clauses))

(defmacro typecase (form &body clauses)
  "Runs the first of the CLAUSES, each a type and some forms, whose type the value of FORM has."
  (let ((value (gensym)))
    `(let ((,value ,form))
       ,value
       (cond . ,(typecase-clauses value clauses)))))

(defmacro etypecase (form &body clauses)
  "Like TYPECASE, but it is an error if no clause fits."
  (let ((value (gensym)))
    `(let ((,value ,form))
       (cond ,@(typecase-clauses value clauses)
             (t (ferror 'sys:wrong-type-argument "The value of ~S, ~S, is not of type ~S."
                        ',form ,value '(or . ,(mapcar #'car clauses))))))))

(defmacro ctypecase (place &body clauses)
  "Like ETYPECASE, but proceeding from the error stores a new value in PLACE and tries again."
  `(progn (check-type ,place (or . ,(mapcar #'car clauses)))
          (typecase ,place . ,clauses)))
