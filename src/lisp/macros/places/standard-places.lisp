;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; The places that the language itself provides.

(defun define-place-synonym (name rewrite)
  "Makes calls of NAME the place that REWRITE makes of their subforms."
  (define-place name #'(lambda (place environment) (get-setf-method (apply rewrite (cdr place)) environment)))
  (define-location name #'(lambda (&rest arguments) `(locf ,(apply rewrite arguments)))))

(defmacro define-same-place (name lambda-list form)
  `(define-place-synonym ',name #'(lambda ,lambda-list ,form)))

(defun define-place-aliases (original &rest names)
  (dolist (name names)
    (define-place-synonym name #'(lambda (&rest arguments) `(,original ,@arguments)))))

;;; Lists

(defsetf car setcar)
(deflocf car car-location)
(defsetf cdr setcdr)
(deflocf cdr (cons) cons)
(define-place-aliases 'car 'first)
(define-place-aliases 'cdr 'rest 'rest1 'contents)

(defun define-list-places (outer &rest names-and-inners)
  "Makes each name the place OUTER of its inner form, which lacks only the list as a last argument."
  (do ((pairs names-and-inners (cddr pairs)))
      ((null pairs))
    (let ((inner (cadr pairs)))
      (define-place-synonym (car pairs) #'(lambda (list) `(,outer (,@inner ,list)))))))

(define-list-places 'car
  'caar '(car) 'cadr '(cdr) 'caaar '(caar) 'caadr '(cadr) 'cadar '(cdar) 'caddr '(cddr)
  'caaaar '(caaar) 'caaadr '(caadr) 'caadar '(cadar) 'caaddr '(caddr)
  'cadaar '(cdaar) 'cadadr '(cdadr) 'caddar '(cddar) 'cadddr '(cdddr)
  'second '(cdr) 'third '(cddr) 'fourth '(cdddr) 'fifth '(cddddr) 'sixth '(nthcdr 5) 'seventh '(nthcdr 6)
  'eighth '(nthcdr 7) 'ninth '(nthcdr 8) 'tenth '(nthcdr 9))

(define-list-places 'cdr
  'cdar '(car) 'cddr '(cdr) 'cdaar '(caar) 'cdadr '(cadr) 'cddar '(cdar) 'cdddr '(cddr)
  'cdaaar '(caaar) 'cdaadr '(caadr) 'cdadar '(cadar) 'cdaddr '(caddr)
  'cddaar '(cdaar) 'cddadr '(cdadr) 'cdddar '(cddar) 'cddddr '(cdddr)
  'rest2 '(cdr) 'rest3 '(cddr) 'rest4 '(cdddr))

(define-same-place nth (n list) `(car (nthcdr ,n ,list)))
(define-same-place nthcdr (n list) (if (eql n 0) list `(cdr (nthcdr (1- ,n) ,list))))

(define-setf-method list (&rest places)
  (let ((store (gensym))
        (index -1))
    (values nil nil (list store)
            `(progn ,@(mapcar #'(lambda (place) `(setf ,place (nth ,(incf index) ,store))) places)
                    ,store)
            `(list ,@places))))

(define-setf-method cons (head tail)
  (let ((store (gensym)))
    (values nil nil (list store) `(progn (setf ,head (car ,store) ,tail (cdr ,store)) ,store) `(cons ,head ,tail))))

(define-same-place list* (head &rest tail) (if tail `(cons ,head (list* ,@tail)) head))

;; A backquoted list of variables is a place too.
(define-place-aliases 'cons 'xr-bq-cons)
(define-place-aliases 'list 'xr-bq-list)
(define-place-aliases 'list* 'xr-bq-list*)

;;; Arrays and sequences

(defun set-aref (array &rest subscripts-and-value)
  "Stores the last argument in ARRAY at the subscripts before it, and returns it."
  (apply #'aset (car (last subscripts-and-value)) array (butlast subscripts-and-value)))

(defsetf aref (array &rest subscripts) (value) `(aset ,value ,array ,@subscripts))
(deflocf aref aloc)
(define-place-aliases 'aref 'ar-1 'ar-2 'ar-3 'svref 'bit 'sbit 'char 'schar 'cli:aref)
(define-same-place ar-2-reverse (array x y) `(aref ,array ,y ,x))
(defsetf ar-1-force (array index) (value) `(as-1-force ,value ,array ,index))
(deflocf ar-1-force ap-1-force)
(defsetf plane-aref (plane &rest subscripts) (value) `(plane-aset ,value ,plane ,@subscripts))
(defsetf plane-ref (plane subscripts) (value) `(plane-store ,value ,plane ,subscripts))
(defsetf array-leader (array index) (value) `(store-array-leader ,value ,array ,index))
(deflocf array-leader ap-leader)
(define-same-place fill-pointer (array) `(array-leader ,array 0))

(defsetf elt set-elt)
(deflocf elt elt-location)
(defsetf subseq (sequence start &optional end) (value)
  `(progn (replace ,sequence ,value :start1 ,start :end1 ,end) ,value))

(define-setf-method apply (function &rest arguments)
  (unless (member function '(#'aref 'aref))
    (unknown-place 'setf `(apply ,function ,@arguments)))
  (function-setf-method `(apply 'aref ,@arguments)
                        #'(lambda (value ignore &rest arguments) `(apply #'aset ,value ,@arguments))))

;;; Symbols and definitions

(defsetf symeval set)
(deflocf symeval value-cell-location)
(define-place-aliases 'symeval 'symbol-value)
(defsetf symeval-globally (symbol) (value) `(set-globally ,symbol ,value))
(define-place-aliases 'symeval-globally 'symbol-value-globally)
(defsetf function-spec-get (spec property) (value) `(function-spec-putprop ,spec ,value ,property))
(defsetf fsymeval (symbol) (value) `(progn (fset ,symbol ,value) ,value))
(deflocf fsymeval function-cell-location)
(define-place-aliases 'fsymeval 'symbol-function)
(defsetf plist (symbol) (value) `(setplist ,symbol ,value))
(deflocf plist property-cell-location)
(define-place-aliases 'plist 'symbol-plist)
(defsetf symbol-package (symbol) (value) `(setcdr (package-cell-location ,symbol) ,value))
(deflocf symbol-package package-cell-location)
(defsetf fdefinition (spec) (value) `(progn (fdefine ,spec ,value) ,value))
(deflocf fdefinition fdefinition-location)
(define-same-place function (spec) `(fdefinition ',spec))
(defsetf macro-function (symbol) (value) `(progn (fdefine ,symbol (cons 'macro ,value)) ,value))
(defsetf documentation (name &optional (type ''function)) (value)
  `(progn (set-documentation ,name ,type ,value) ,value))
(defsetf arg (index) (value) `(progn (setarg ,index ,value) ,value))

(defsetf symeval-in-closure (closure symbol) (value) `(progn (set-in-closure ,closure ,symbol ,value) ,value))
(deflocf symeval-in-closure locate-in-closure)
(defsetf symeval-in-instance (instance symbol) (value) `(progn (set-in-instance ,instance ,symbol ,value) ,value))
(deflocf symeval-in-instance locate-in-instance)

;;; Tables

(defsetf get (plist property &optional default) (value) `(progn ,default (putprop ,plist ,value ,property)))
(defsetf gethash (key table &optional default) (value) `(progn ,default (puthash ,key ,value ,table)))

(deflocf get get-location)
(deflocf getf (place &rest arguments) `(get-location (locf ,place) ,@arguments))

;;; Parts of what another place holds

(defun part-setf-method (place position make-whole environment)
  "The five values for PLACE, which reads a part of the place that is its argument number POSITION.
MAKE-WHOLE takes the new part and PLACE's arguments, and returns a form for the new whole."
  (let ((whole (open-place (nth position (cdr place)) environment))
        (store (gensym))
        (bindings nil)
        (arguments nil))
    (dolist (form (cdr place))
      (cond ((= (length arguments) position)
             (setq bindings (revappend (first whole) bindings))
             (push (fourth whole) arguments))
            (t (push (gensym) arguments)
               (push (list (car arguments) form) bindings))))
    (setq bindings (nreverse bindings)
          arguments (nreverse arguments))
    (values (mapcar #'first bindings)
            (mapcar #'second bindings)
            (list store)
            `(let ((,(second whole) ,(apply make-whole store arguments))) ,(third whole) ,store)
            `(,(car place) ,@arguments))))

(defmacro define-part-place (name position lambda-list form)
  `(define-place ',name #'(lambda (place environment)
                            (part-setf-method place ,position #'(lambda ,lambda-list ,form) environment))))

(defun plist-with (plist property value)
  (let ((holder (cons nil plist)))
    (putprop holder value property)
    (cdr holder)))

(define-part-place getf 0 (value plist property &optional ignore) `(plist-with ,plist ,property ,value))
(define-part-place ldb 1 (value byte number) `(dpb ,value ,byte ,number))
(define-part-place %logldb 1 (value byte number) `(%logdpb ,value ,byte ,number))
(define-part-place ldb-test 1 (value byte number) `(dpb (if ,value -1 0) ,byte ,number))
(define-part-place mask-field 1 (value byte number) `(deposit-field ,value ,byte ,number))
(define-part-place load-byte 0 (value number position size) `(deposit-byte ,number ,position ,size ,value))
(define-part-place char-bit 0 (value character name) `(set-char-bit ,character ,name ,value))

;;; Messages

(defsetf send (object operation &rest arguments) (value)
  `(progn (send ,object :set ,operation ,@arguments ,value) ,value))
(define-place-aliases 'send 'funcall)

;;; Forms that end in a place

(define-same-place the (ignore place) place)

(define-setf-method progn (&rest forms &environment environment)
  (multiple-value-bind (variables subforms stores store-form access-form)
      (get-setf-method (car (last forms)) environment)
    (when (cdr forms)
      (push (gensym) variables)
      (push `(progn ,@(butlast forms)) subforms))
    (values variables subforms stores store-form access-form)))

(deflocf progn (&rest forms) `(progn ,@(butlast forms) (locf ,(car (last forms)))))
