;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Areas, cdr codes and data types.  The host collects the garbage, so advice about storage is accepted and ignored.

(defvar area-list nil
  "The names of the areas, in the order of their numbers.")

(defun make-area (&key name &allow-other-keys)
  "Sets the variable NAME to the number of a new area, and returns that.  Areas have no effect on storage."
  (unless (and name (symbolp name))
    (ferror nil "An area needs a symbol as its :NAME, not ~S." name))
  (unless (memq name area-list)
    (setq area-list (append area-list (list name))))
  (set name (find-position-in-list name area-list)))

(defun area-name (number)
  "The name of the area that has this NUMBER."
  (nth number area-list))

(defvar working-storage-area (make-area :name 'working-storage-area)
  "The area for ordinary data.")

(defvar permanent-storage-area (make-area :name 'permanent-storage-area)
  "The area for data that will never be garbage.")

(defvar default-cons-area working-storage-area
  "The area that a function is taken to mean when it is given none.")

(defvar background-cons-area working-storage-area
  "The area for what the system makes in passing.")

(defvar room '(working-storage-area)
  "The areas that the function ROOM describes if it is given none.")

(defun room (&rest areas)
  "Prints how much Lisp data there is.  Given T or any AREAS but NIL, also says what kinds; all of it is in one area."
  (multiple-value-bind (words conses symbols arrays instances) (%count-storage)
    (format t "~&Memory is the host's, and grows as needed.  The data that symbols lead to take ~:D words.~%" words)
    (dolist (area (cond ((null areas) room) ((equal areas '(t)) area-list) (t (remq nil areas))))
      (let ((name (if (numberp area) (area-name area) area)))
        (if (eq name 'working-storage-area)
            (format t "~30A~:D conses, ~:D symbols, ~:D arrays, ~:D instances~%" name conses symbols arrays instances)
          (format t "~30Aempty~%" name)))))
  (values))

(defun return-storage (object)
  "Says that OBJECT will not be used again.  Returns NIL, since only the garbage collector frees storage."
  (declare (ignore object))
  nil)

(deff return-array #'return-storage)

(defconstant cdr-normal 0 "The cdr code of a cons that holds its cdr.")
(defconstant cdr-error 1 "The cdr code of a word that is no car.")
(defconstant cdr-nil 2 "The cdr code of the last element of a compact list.")
(defconstant cdr-next 3 "The cdr code of any other element of a compact list.")

(defun %p-store-cdr-code (pointer code)
  "Returns CODE.  Lists are never compact here, so it has no effect."
  (declare (ignore pointer))
  code)

(defun follow-structure-forwarding (object)
  "Returns OBJECT, since an array that grows keeps its identity."
  object)

(defun follow-cell-forwarding (locative external-p)
  "Returns LOCATIVE, since a locative always points straight to its cell."
  (declare (ignore external-p))
  locative)

(defconst q-data-types
  '(dtp-symbol dtp-fix dtp-extended-number dtp-small-flonum dtp-character dtp-list dtp-locative dtp-array-pointer
    dtp-stack-group dtp-closure dtp-entity dtp-fef-pointer dtp-instance)
  "The names of the machine's data types.  The value of each is its code.")

(dolist (name q-data-types)
  (proclaim `(special ,name))
  (set-documentation name 'variable "The code of one of the machine's data types.")
  (set name (find-position-in-list name q-data-types)))

(defun q-data-types (code)
  "The name of the data type that has this CODE."
  (nth code q-data-types))

(defun data-type (object)
  "The name of the machine data type of OBJECT, such as DTP-LIST.  TYPE-OF tells more."
  (typecase object
    (symbol 'dtp-symbol)
    (fixnum 'dtp-fix)
    (short-float 'dtp-small-flonum)
    (number 'dtp-extended-number)
    (character 'dtp-character)
    (cons 'dtp-list)
    (locative 'dtp-locative)
    (array 'dtp-array-pointer)
    (stack-group 'dtp-stack-group)
    (entity 'dtp-entity)
    (closure 'dtp-closure)
    (compiled-function 'dtp-fef-pointer)
    (otherwise 'dtp-instance)))

(defun %data-type (object)
  "The code of the machine data type of OBJECT."
  (symeval (data-type object)))
