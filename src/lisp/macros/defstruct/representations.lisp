;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; The representations that DEFSTRUCT's :TYPE option names.

;;; Conses and numbers

(defstruct-define-type :list
  (:named :named-list)
  (:cons (inits ignore ignore) :list `(list ,@inits))
  (:ref (number ignore structure) `(nth ,number ,structure)))

(defstruct-define-type :named-list
  :named (:overhead 1)
  (:cons (inits description ignore) :list `(list ',(defstruct-description-name description) ,@inits))
  (:ref (number ignore structure) `(nth ,(1+ number) ,structure))
  (:predicate (description name)
    `(defun ,name (object)
       (and (consp object) (eq (car object) ',(defstruct-description-name description))))))

(defstruct-define-type :list*
  (:cons (inits ignore ignore) :list `(list* ,@inits))
  (:ref (number description structure)
    `(,(if (= (1+ number) (defstruct-description-size description)) 'nthcdr 'nth) ,number ,structure)))

(defun tree-form (leaves)
  (let ((half (floor (length leaves) 2)))
    (if (zerop half)
        (car leaves)
      `(cons ,(tree-form (firstn half leaves)) ,(tree-form (nthcdr half leaves))))))

(defun leaf-form (number size tree)
  (let ((half (floor size 2)))
    (cond ((zerop half) tree)
          ((< number half) (leaf-form number half `(car ,tree)))
          (t (leaf-form (- number half) (- size half) `(cdr ,tree))))))

(defstruct-define-type :tree
  (:cons (inits ignore ignore) :list (tree-form inits))
  (:ref (number description structure) (leaf-form number (defstruct-description-size description) structure)))

(defstruct-define-type :fixnum
  (:cons (inits ignore ignore) :list (or (car inits) 0))
  (:ref (number ignore structure)
    (if (zerop number) structure (ferror nil "A structure of type :FIXNUM has room for only one slot."))))

;;; Arrays

(defun make-structure-array (&rest options)
  "MAKE-ARRAY, with the dimensions among the OPTIONS. Of two values for one option, the first counts."
  (let ((plist (cons nil nil)))
    (loop for (option value) on options by #'cddr
          do (when (eq option :length) (setq option :dimensions))
             (unless (getl plist (list option)) (putprop plist value option)))
    (let ((dimensions (or (get plist :dimensions) 0)))
      (remprop plist :dimensions)
      (apply #'make-array dimensions (cdr plist)))))

(defun subtype-options (subtype)
  (cond ((null subtype) nil)
        ((and (symbolp subtype) (eql 0 (string-search "ART-" (string subtype)))) `(:type ',subtype))
        (t `(:element-type ',subtype))))

(defun array-options-code (options)
  "The :MAKE-ARRAY argument of a constructor as a form. It may come as a list of keywords and forms."
  (cond ((atom options) options)
        ((keywordp (car options)) `(list ,@options))
        (t options)))

(defun keyword-array-options (options)
  "The OPTIONS of :MAKE-ARRAY by keyword.  Older programs give the area, type, dimensions and target in that order."
  (if (keywordp (car options))
      options
    (loop for keyword in '(:area :type :dimensions :displaced-to)
          for form in options
          when form append (list keyword form))))

(defun array-construction-form (description keywords options inits store-function offset)
  "Code that makes an array with OPTIONS, and uses STORE-FUNCTION to put INITS in it from OFFSET on."
  (let* ((array (gensym))
         (required `(,@options ,@(subtype-options (structure-property description :subtype))))
         (given (array-options-code (cdr (assq :make-array keywords))))
         (defaults (keyword-array-options (structure-property description :make-array))))
    `(let ((,array ,(if (and (null given) (null defaults) (eq (car required) :length))
                        `(make-array ,@(cdr required))
                      `(apply #'make-structure-array ,@required (append ,given (list ,@defaults))))))
       ,@(loop for (number . form) in inits collect `(,store-function ,form ,array ,(+ number offset)))
       ,array)))

(defun name-options (description)
  `(:named-structure-symbol ',(defstruct-description-name description)))

(defun named-predicate-form (description name)
  `(defun ,name (object)
     (typep object ',(defstruct-description-name description))))

(defmacro define-array-representation (types &key (named nil) (offset 0) options in-leader)
  "Defines TYPES as arrays with slots from OFFSET on. NAMED is T, or the type that :NAMED turns these into."
  `(progn
     ,@(loop for type in types
             collect `(defstruct-define-type ,type
                        ,@(and named `((:named ,named)))
                        (:overhead ,offset)
                        (:cons-keywords :make-array)
                        (:defstruct-keywords :make-array :subtype)
                        (:cons (inits description keywords) :alist
                          (array-construction-form
                            description keywords
                            (list* ,(if in-leader :leader-length :length)
                                   (+ ,offset (defstruct-description-size description))
                                   (append ',options ,(and (eq named t) '(name-options description))))
                            inits ',(if in-leader 'store-array-leader 'aset) ,offset))
                        (:ref (number ignore structure)
                          (list ',(if in-leader 'array-leader 'aref) structure (+ number ,offset)))
                        ,@(and (eq named t)
                               '((:predicate (description name) (named-predicate-form description name))))))))

(define-array-representation (:array :hunk) :named :named-array)
(define-array-representation (:typed-array :vector) :named :named-vector)
(define-array-representation (:named-array) :named t :offset 1)
(define-array-representation (:named-typed-array :named-vector) :named t :options (:leader-length 2))
(define-array-representation (:fixnum-array) :named :named-fixnum-array :options (:type 'art-32b))
(define-array-representation (:flonum-array) :named :named-flonum-array :options (:type 'art-float))
(define-array-representation (:named-fixnum-array) :named t :options (:type 'art-32b :leader-length 2))
(define-array-representation (:named-flonum-array) :named t :options (:type 'art-float :leader-length 2))
(define-array-representation (:array-leader) :named :named-array-leader :in-leader t)

;; Element 1 of the leader holds the name, so the first slot can be the fill pointer.
(defun named-leader-index (number)
  (if (zerop number) 0 (1+ number)))

(defstruct-define-type :named-array-leader
  :named (:overhead 1) (:cons-keywords :make-array) (:defstruct-keywords :make-array :subtype)
  (:cons (inits description keywords) :alist
    (array-construction-form description keywords
                             `(:leader-length ,(max 2 (1+ (defstruct-description-size description)))
                               ,@(name-options description))
                             (loop for (number . form) in inits collect (cons (named-leader-index number) form))
                             'store-array-leader 0))
  (:ref (number ignore structure) `(array-leader ,structure ,(named-leader-index number)))
  (:predicate (description name) (named-predicate-form description name)))

(defstruct-define-type :phony-named-vector
  :named (:overhead 1) (:cons-keywords :make-array) (:defstruct-keywords :make-array :subtype)
  (:cons (inits description keywords) :alist
    (array-construction-form description keywords `(:length ,(1+ (defstruct-description-size description)))
                             (acons -1 `',(defstruct-description-name description) inits) 'aset 1))
  (:ref (number ignore structure) `(aref ,structure ,(1+ number)))
  (:predicate (description name)
    `(defun ,name (object)
       (and (vectorp object)
            (plusp (array-length object))
            (eq (aref object 0) ',(defstruct-description-name description))))))

(defun repeat-first-group (array size)
  (loop for index from size below (array-length array)
        do (setf (aref array index) (aref array (- index size))))
  array)

(defstruct-define-type :grouped-array
  (:cons-keywords :make-array :times) (:defstruct-keywords :make-array :subtype :times)
  (:cons (inits description keywords) :alist
    (let ((size (defstruct-description-size description))
          (times `(or ,(cdr (assq :times keywords)) ,(or (structure-property description :times) 1))))
      `(repeat-first-group ,(array-construction-form description keywords `(:length (* ,size ,times)) inits 'aset 0)
                           ,size)))
  (:ref (number ignore index structure) `(aref ,structure (+ ,index ,number))))
