;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; An interval is text with its modes and attributes.  A bp, or buffer pointer, is a place in one.

(defvariable *default-package* nil :anything
  "The package of a buffer whose attributes name none. NIL means USER.")
(defvariable *default-base* 10 :fixnum
  "The radix of a buffer whose attributes give none.")
(defvariable *default-readtable* nil :anything
  "The readtable of a buffer whose attributes name none. NIL means the traditional one.")

(defflavor interval
        ((name "Text")
         (attributes nil)                       ;A property list, as in a file's attribute line.
         (major-mode 'fundamental-mode)
         (minor-modes nil)
         (fonts nil)                            ;Names; NIL if the text has no fonts.
         (current-font 0)
         (saved-places nil)                     ;Point, the mark and the top, as a window last left them.
         text)
        (si:property-list-mixin)
  (:initable-instance-variables name)
  (:settable-instance-variables name major-mode minor-modes current-font)
  (:gettable-instance-variables attributes fonts saved-places)
  (:documentation "Text that can be edited, with its undo information, modes and local variables."))

(defmethod (interval :after :init) (ignore)
  (setq text (%make-text self))
  (setq saved-places (loop repeat 3 collect (copy-bp (interval-first-bp self) :normal)))
  (send self :set-attributes nil))

(defun make-interval (&optional string)
  "A new interval that holds STRING."
  (let ((interval (make-instance 'interval)))
    (when string
      (send interval :set-string string))
    interval))

(defmethod (interval :print-self) (stream &rest ignore)
  (si:printing-random-object (self stream :typep)
    (princ name stream)))

(defmethod (interval :string) ()
  (string-interval (interval-first-bp self) (interval-last-bp self)))

(defmethod (interval :set-string) (string)
  "Replaces the whole text. The change cannot be undone, and leaves the interval unmodified."
  (%reset-text self string))

(defmethod (interval :modified-p) ()
  (%modified-p self))

(defmethod (interval :not-modified) ()
  (%set-modified self nil))

(defmethod (interval :read-only-p) ()
  (%read-only-p self))

(defmethod (interval :set-read-only-p) (flag)
  (%set-read-only self flag))

;;; Attributes

(defmethod (interval :get-attribute) (attribute)
  (getf attributes attribute))

(defmethod (interval :set-attribute) (attribute value)
  (let ((changed (copylist attributes)))
    (if value
        (setf (getf changed attribute) value)
      (remf changed attribute))
    (send self :set-attributes changed)))

(defmethod (interval :set-attributes) (plist)
  (flet ((size (attribute default)
           (let ((value (getf plist attribute)))
             (if (and (fixp value) (≤ 0 value 100)) value default))))
    (let ((names (getf plist :fonts)))
      (setq attributes plist
            fonts (if (atom names) (and names (list names)) names))
      (%set-typography self (mapcar #'font-named (or fonts '(:cptfont)))
                       (if (send self :get 'shows-tabs-p) 0 (max (size :tab-width 8) 1))
                       (size :vsp 2)
                       (not (memq (getf plist :backspace) '(nil :nil)))))))

(defun find-font (name)
  "The font called NAME, or NIL."
  (let ((symbol (and (or (symbolp name) (stringp name)) (intern-soft (string-upcase name) "FONTS"))))
    (and symbol (boundp symbol) (symeval symbol))))

(defun font-named (name)
  "The font called NAME. Text in a font that the machine lacks is shown in the usual one."
  (or (find-font name) (find-font :cptfont)))

(defun attribute-binding (interval attribute)
  "What the reader needs for one attribute of INTERVAL, or NIL if it is absent or names nothing that exists."
  (let ((value (send interval :get-attribute attribute)))
    (and value
         (condition-case ()
             (first (nth-value 1 (si:attribute-bindings (list attribute value))))
           (error nil)))))

(defmethod (interval :establish-reader) ()
  "Sets the variables of the reader and the printer as the attributes say. What makes no sense is passed over."
  (setq *package* (or (attribute-binding self :package)
                      (and *default-package* (ignore-errors (find-package *default-package*)))
                      (find-package "USER"))
        *readtable* (or (attribute-binding self :readtable)
                        (attribute-binding self :syntax)
                        (if (readtablep *default-readtable*) *default-readtable* si:initial-readtable))
        *read-base* (or (attribute-binding self :base)
                        (if (and (fixp *default-base*) (≤ 2 *default-base* 36)) *default-base* 10))
        *print-base* *read-base*))

;;; Buffer pointers

(defmacro with-bp ((variable bp &optional (status :normal)) &body body)
  "Runs BODY with VARIABLE bound to a copy of BP that follows edits. STATUS is as for COPY-BP."
  `(let ((,variable (copy-bp ,bp ,status)))
     (unwind-protect (progn ,@body)
       (flush-bp ,variable))))

(defun first-bp (&optional (interval *interval*))
  (interval-first-bp interval))

(defun last-bp (&optional (interval *interval*))
  (interval-last-bp interval))

(defun earlier-bp (bp1 bp2)
  (copy-bp (if (bp-< bp2 bp1) bp2 bp1)))

(defun later-bp (bp1 bp2)
  (copy-bp (if (bp-< bp1 bp2) bp2 bp1)))

(defun insert-moving (bp text)
  "Inserts a string or a character at BP, and moves BP past it."
  (move-bp bp (insert bp text)))

(defun swap-intervals (start1 end1 start2 end2)
  "Exchanges two stretches of text, of which the first comes first. Returns bps after each in its new place."
  (when (bp-< start2 end1)
    (barf "The two overlap."))
  (let ((one (string-interval start1 end1 t))
        (other (string-interval start2 end2 t))
        (end (copy-bp end2)))
    (replace-interval start2 end2 one)
    (let ((middle (replace-interval start1 end1 other)))
      (values end middle))))

;;; Lines

(defun beg-line-p (bp)
  (memq (bp-char-before bp) '(nil #\return)))

(defun end-line-p (bp)
  (memq (bp-char bp) '(nil #\return)))

(defun back-to-indentation (bp)
  "The first place in BP's line that is not blank."
  (forward-over *blanks* (beg-line bp)))

(defun line-blank-p (bp)
  (end-line-p (back-to-indentation bp)))

(defun line-indentation (bp)
  "In pixels."
  (bp-column (back-to-indentation bp)))

(defun line-string (bp)
  (string-interval (beg-line bp) (end-line bp)))

(defun next-line-bp (bp)
  "The start of the line after BP's, or the end of the text."
  (or (beg-line bp 1) (end-line bp)))

(defun line-bp (interval number)
  "The start of the line that has NUMBER lines before it, or the end of the text."
  (or (beg-line (first-bp interval) number) (last-bp interval)))

(defmacro do-lines ((variable start limit) &body body)
  "Runs BODY with VARIABLE at the start of each line from that of START on. BODY may edit.
LIMIT is a number of lines, or a bp before which they begin. Returns a bp at the first line not done."
  `(map-lines #'(lambda (,variable) ,@body) ,start ,limit))

(defun map-lines (function start limit)
  (when (and (fixp limit) (minusp limit))
    (setq start (or (beg-line start limit) (barf))
          limit (- limit)))
  (with-bp (end (if (fixp limit) (line-bp (bp-interval start) (+ (bp-line-number start) limit)) limit))
    (with-bp (next (beg-line start) :moves)
      (loop for line = (copy-bp next)
            for done from 0
            for last-p = (null (beg-line line 1))
            while (or (bp-< line end) (and (zerop done) (eql limit 1)))
            do (move-bp next (next-line-bp line))
               (funcall function line)
            until last-p)
      (copy-bp next))))

(defun first-line-from (bp)
  "BP if it starts a line, and otherwise the start of the next."
  (if (beg-line-p bp) bp (next-line-bp bp)))
