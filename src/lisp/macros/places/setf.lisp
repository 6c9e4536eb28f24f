;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; The macros that change places.

(defun temporaries-alist (variables forms)
  (mapcar #'cons variables forms))

(defun update-place-form (place environment make-value &optional first-alist)
  "A form that stores a new value in PLACE, evaluating the subforms of PLACE once.
MAKE-VALUE turns a form for the old value into one for the new.
FIRST-ALIST holds (variable . form) pairs to evaluate before anything else."
  (multiple-value-bind (variables forms stores store-form access-form) (get-setf-method place environment)
    (sublis-eval-once `(,@first-alist
                        ,@(temporaries-alist variables forms)
                        (,(car stores) . ,(funcall make-value access-form)))
                      store-form t t)))

(defun check-pairs (macro pairs)
  (when (oddp (length pairs))
    (ferror nil "~S needs a value for the place ~S." macro (car (last pairs)))))

(defun setf-form (place value environment)
  (cond ((and (symbolp place) (not (constant-form-p place))) `(setq ,place ,value))
        ((and (consp place) (eq (car place) 'values))
         `(setf (list ,@(cdr place)) (multiple-value-list ,value)))
        (t (update-place-form place environment #'(lambda (ignore) value)))))

(defmacro setf (&rest places-and-values &environment environment)
  "Stores each value in the place before it, one pair after another, and returns the last value."
  (check-pairs 'setf places-and-values)
  (do ((pairs places-and-values (cddr pairs))
       (forms nil (cons (setf-form (car pairs) (cadr pairs) environment) forms)))
      ((null pairs)
       (if (cdr forms) `(progn ,@(nreverse forms)) (car forms)))))

(defun open-place (place environment)
  "PLACE as a list: LET* bindings, the variable for a new value, the storing form and the reading form."
  (multiple-value-bind (variables forms stores store-form access-form) (get-setf-method place environment)
    (list (mapcar #'list variables forms) (car stores) store-form access-form)))

(defun open-places (places environment)
  (mapcar #'(lambda (place) (open-place place environment)) places))

(defmacro psetf (&rest places-and-values &environment environment)
  "Evaluates all the places' subforms and all the values, then stores each value in its place."
  (check-pairs 'psetf places-and-values)
  (do ((pairs places-and-values (cddr pairs))
       (bindings nil)
       (store-forms nil))
      ((null pairs) `(let* ,bindings ,@store-forms nil))
    (let ((place (open-place (car pairs) environment)))
      (setq bindings `(,@bindings ,@(first place) (,(second place) ,(cadr pairs)))
            store-forms `(,@store-forms ,(third place))))))

(defun shift-form (places last-value)
  "Moves each value of the opened PLACES one to the left, and returns the one that falls out."
  (let ((old (gensym)))
    `(let* (,@(apply #'append (mapcar #'first places))
            (,old ,(fourth (first places)))
            ,@(mapcar #'(lambda (place value) (list (second place) value))
                      places
                      `(,@(mapcar #'fourth (cdr places)) ,last-value)))
       ,@(mapcar #'third places)
       ,old)))

(defmacro shiftf (place &rest places-and-value &environment environment)
  "Sets each place from the form after it, and returns the old value of the first."
  (unless places-and-value
    (ferror nil "SHIFTF needs a value for the place ~S." place))
  (shift-form (open-places (cons place (butlast places-and-value)) environment)
              (car (last places-and-value))))

(defmacro rotatef (&rest places &environment environment)
  "Sets each place from the next one, and the last from the first."
  (when places
    (let ((opened (open-places places environment)))
      `(progn ,(shift-form opened (fourth (first opened))) nil))))

(defmacro swapf (place other-place)
  "Exchanges the contents of two places."
  `(rotatef ,place ,other-place))

(defun argument-list-form (lambda-list)
  "A form that lists the arguments which LAMBDA-LIST has received."
  (let ((rest (memq '&rest lambda-list)))
    `(list* ,@(mapcar #'(lambda (parameter) (if (consp parameter) (car parameter) parameter))
                      (remq '&optional (ldiff lambda-list rest)))
            ,(cadr rest))))

(defmacro define-modify-macro (name lambda-list function &optional documentation)
  "Defines a macro like INCF, which takes a place and the arguments of LAMBDA-LIST.
It stores what FUNCTION makes of the place's old value and those arguments."
  `(defmacro ,name (modified-place ,@lambda-list &environment environment)
     ,@(and documentation (list documentation))
     (update-place-form modified-place environment
                        #'(lambda (old-value) (list* ',function old-value ,(argument-list-form lambda-list))))))

(define-modify-macro incf (&optional (amount 1)) +
  "Adds AMOUNT to the number in a place, and returns the sum.")

(define-modify-macro decf (&optional (amount 1)) -
  "Subtracts AMOUNT from the number in a place, and returns the difference.")

(defun add-to-place-form (function item place options environment)
  (let ((variable (gensym)))
    (update-place-form place environment
                       #'(lambda (list) `(,function ,variable ,list ,@options))
                       (list (cons variable item)))))

(defmacro push (item place &environment environment)
  "Puts ITEM on the front of the list in PLACE, and returns the new list."
  (if (symbolp place)
      `(setf ,place (cons ,item ,place))
    (add-to-place-form 'cons item place nil environment)))

(defmacro pushnew (item place &rest options &environment environment)
  "Pushes ITEM on the list in PLACE unless it is there already. OPTIONS are those of ADJOIN."
  (add-to-place-form 'adjoin item place options environment))

(defmacro pop (place &optional into &environment environment)
  "Takes the first element off the list in PLACE and returns it. It is also stored in INTO, if given."
  (if into
      `(setf ,into (pop ,place))
    (let ((opened (open-place place environment))
          (list (gensym)))
      `(let* (,@(first opened) (,list ,(fourth opened)) (,(second opened) (cdr ,list)))
         ,(third opened)
         (car ,list)))))

(defmacro remf (place property &environment environment)
  "Removes PROPERTY from the property list in PLACE. True if it was there."
  (let ((opened (open-place place environment))
        (holder (gensym))
        (found (gensym)))
    `(let* (,@(first opened)
            (,holder (cons nil ,(fourth opened)))
            (,found (remprop ,holder ,property))
            (,(second opened) (cdr ,holder)))
       ,(third opened)
       (not (null ,found)))))
