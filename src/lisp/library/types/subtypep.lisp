;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Comparing types, and converting to them.

(defconst direct-supertypes
  '((fixnum integer) (bignum integer) (integer rational) (ratio rational) (rational noncomplex)
    (short-float float) (single-float float) (float noncomplex) (noncomplex real) (real number) (complex number)
    (standard-char string-char) (string-char character) (null symbol list) (keyword symbol) (cons list)
    (list sequence) (vector array sequence) (string vector) (bit-vector vector) (simple-array array)
    (simple-vector vector simple-array) (simple-string string simple-array)
    (simple-bit-vector bit-vector simple-array) (random-state structure) (structure array)
    (number atom) (character atom) (symbol atom) (array atom) (instance atom) (locative atom)
    (package atom) (readtable atom) (stack-group atom) (compiled-function atom))
  "Each built-in type, with those just above it.")

(defconst type-unions
  '((list null cons) (sequence list vector) (rational integer ratio) (float short-float single-float)
    (noncomplex rational float) (number noncomplex complex) (t atom cons))
  "The built-in types that are no more than the types listed after them.")

(defun named-subtype-p (name other)
  (or (eq name other)
      (%family-subtype-p name other)
      (let ((root (%family-root name)))
        (some (if root (list root) (cdr (assq name direct-supertypes)))
              #'(lambda (parent) (named-subtype-p parent other))))))

(defun type-bounds (type)
  "The two bounds of a numeric TYPE.  Those of an integer type are never in lists."
  (let ((low (type-argument type 1))
        (high (type-argument type 2)))
    (when (named-subtype-p (type-head type) 'integer)
      (when (consp low) (setq low (1+ (car low))))
      (when (consp high) (setq high (1- (car high)))))
    (when (eq (type-head type) 'fixnum)
      (when (eq low '*) (setq low most-negative-fixnum))
      (when (eq high '*) (setq high most-positive-fixnum)))
    (values low high)))

(defun bound-within-p (bound limit inward-p)
  "True if BOUND is at least as tight as LIMIT.  INWARD-P is > for lower bounds, and < for upper ones."
  (cond ((eq limit '*))
        ((eq bound '*) nil)
        ((funcall inward-p (type-head bound) (type-head limit)))
        (t (and (= (type-head bound) (type-head limit)) (or (consp bound) (atom limit))))))

(defun numeric-subtype-p (type other)
  (multiple-value-bind (low high) (type-bounds type)
    (multiple-value-bind (other-low other-high) (type-bounds other)
      (and (named-subtype-p (type-head type) (if (eq (type-head other) 'fixnum) 'integer (type-head other)))
           (bound-within-p low other-low #'>)
           (bound-within-p high other-high #'<)))))

(defun unrestricted-type-p (type)
  (or (atom type) (every (cdr type) #'(lambda (argument) (eq argument '*)))))

(defun subtype-answer (type other)
  "T if TYPE is a subtype of OTHER, NIL if it is not, and :UNKNOWN if there is no telling."
  (setq type (expand-type type)
        other (expand-type other))
  (let ((head (type-head type))
        (other-head (type-head other)))
    (flet ((of-all (parts test)
             (let ((answers (mapcar test parts)))
               (cond ((memq nil answers) nil) ((memq :unknown answers) :unknown) (t t))))
           (part-below (part) (subtype-answer part other))
           (part-above (part) (subtype-answer type part)))
      (cond ((or (null type) (eq other t) (equal type other)) t)
            ((memq head '(member cli:member eql)) (every (cdr type) #'(lambda (object) (typep object other))))
            ((eq head 'or) (of-all (cdr type) #'part-below))
            ((eq other-head 'and) (of-all (cdr other) #'part-above))
            ((and (eq other-head 'or) (memq t (mapcar #'part-above (cdr other)))) t)
            ((and (eq other-head 'or) (assq type type-unions)) (of-all (cdr (assq type type-unions)) #'part-below))
            ((eq head 'and) (if (memq t (mapcar #'part-below (cdr type))) t :unknown))
            ((or (memq head '(satisfies not)) (memq other-head '(satisfies not or member cli:member eql))) :unknown)
            ((and (memq head bounded-types) (memq other-head bounded-types)) (numeric-subtype-p type other))
            ((not (named-subtype-p head other-head)) (if (and (consp type) (named-subtype-p head 'array)) :unknown nil))
            ((unrestricted-type-p other) t)
            ((and (eq head 'complex) (consp type)) (subtype-answer (cadr type) (cadr other)))
            (t :unknown)))))

(defun subtypep (type other)
  "True if everything of TYPE is also of type OTHER.  The second value is NIL if there was no telling."
  (let ((answer (subtype-answer type other)))
    (values (eq answer t) (neq answer :unknown))))

(defun array-type-for-elements (element-type)
  "The most specialized type of array that can hold everything of ELEMENT-TYPE."
  (if (memq element-type '(t *))
      'art-q
    (or (cdr (ass #'subtypep element-type
                  '((string-char . art-string) (character . art-fat-string)
                    (bit . art-1b) ((mod 4) . art-2b) ((mod 16) . art-4b) ((mod 256) . art-8b)
                    ((mod 65536) . art-16b) ((signed-byte 16) . art-half-fix)
                    (float . art-float) ((complex float) . art-complex-float))))
        'art-q)))

(defun sequence-array-type (type)
  "The array type for a sequence of TYPE, or NIL for a list."
  (let ((expanded (expand-type type)))
    (selectq (type-head expanded)
      ((list cons null) nil)
      ((string simple-string) 'art-string)
      ((bit-vector simple-bit-vector) 'art-1b)
      (simple-vector 'art-q)
      ((vector array simple-array) (array-type-for-elements (type-argument expanded 1)))
      (otherwise (ferror nil "~S is not a type of sequence." type)))))

(defun coerce (object type)
  "OBJECT, or its equivalent of TYPE: a float, a complex number, a character, a list or a vector."
  (let* ((expanded (expand-type type))
         (head (type-head expanded)))
    (cond ((typep object expanded) object)
          ((and (numberp object) (eq head 'float)) (float object))
          ((and (numberp object) (eq head 'single-float)) (float object 1.0))
          ((and (numberp object) (eq head 'short-float)) (small-float object))
          ((and (numberp object) (eq head 'complex))
           (let ((part-type (if (unrestricted-type-p expanded) t (cadr expanded))))
             (complex (coerce (realpart object) part-type) (coerce (imagpart object) part-type))))
          ((and (named-subtype-p head 'character)
                (typep object '(or integer string symbol))
                (= (string-length object) 1))
           (cli:character object))
          ((and (typep object 'sequence) (or (named-subtype-p head 'sequence) (named-subtype-p head 'array)))
           (concatenate expanded object))
          (t (ferror nil "~S cannot be coerced to the type ~S." object type)))))
