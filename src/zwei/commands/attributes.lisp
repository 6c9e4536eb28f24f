;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; A buffer's attributes, and the -*- line that they come from.

(defconst attribute-mark "-*-")

(defun attribute-line-bounds (interval)
  "The start and end of what lies between the -*- marks of the first line that is not blank. NIL if there are none."
  (let* ((line (forward-over *whitespace-chars* (first-bp interval)))
         (limit (earlier-bp (end-line line) (forward-char line 2000 t)))
         (start (search-text line attribute-mark nil limit))
         (end (and start (nth-value 1 (search-text start attribute-mark nil limit)))))
    (and end (values start end))))

(defun parse-attributes (string)
  (si:parse-attribute-list (string-append attribute-mark string attribute-mark)))

(defun text-attributes (interval)
  "The attributes that the text of INTERVAL gives."
  (multiple-value-bind (start end) (attribute-line-bounds interval)
    (and start (parse-attributes (string-interval start end)))))

(defun attribute-text (value)
  (let ((*print-base* 10))
    (if (consp value) (format nil "(~{~A~^ ~})" value) (princ-to-string value))))

(defun update-attribute-line (attribute value)
  "Makes the attribute line give VALUE for ATTRIBUTE, or not mention it if VALUE is NIL."
  (unless (attribute-line-bounds *interval*)
    (with-bp (original (point) :moves)
      (insert (first-bp) (format nil "~A~A ~A~@[ ~A~]~%"
                                 (cond ((equal *comment-start* ";") ";;; ")
                                       (*comment-start* (string-append *comment-start* " "))
                                       (t ""))
                                 attribute-mark attribute-mark *comment-end*))
      (move-point original)))
  (multiple-value-bind (start end) (attribute-line-bounds *interval*)
    (let* ((parts (remove "" (mapcar #'(lambda (part) (string-trim *blanks* part))
                                     (split-string (string-interval start end) '(#/;)))))
           (old (find attribute parts :key #'(lambda (part) (first (parse-attributes part)))))
           (new (and value (list (format nil "~:(~A~): ~A" attribute (attribute-text value))))))
      (replace-interval start end
                        (format nil " ~{~A~^; ~} "
                                (if old
                                    (loop for part in parts append (if (eq part old) new (list part)))
                                  (append parts new)))))))

(defun change-attribute (attribute value)
  "Sets an attribute of the buffer, and offers to change the attribute line too."
  (send *interval* :set-attribute attribute value)
  (obey-attributes *interval*)
  (when (ask-y-or-n "Change ~:(~A~) in the attribute line as well?" attribute)
    (update-attribute-line attribute value))
  dis-all)

(defun change-syntax-attribute (attribute value)
  "Like CHANGE-ATTRIBUTE, for one that bears on what the definitions in the buffer are called."
  (change-attribute attribute value)
  (when (ask-y-or-n "Resectionize the buffer?")
    (com-sectionize-buffer))
  dis-all)

(defun obey-attributes (interval)
  (install-mode-variables interval)
  (%forget-sections interval))

(defun read-attribute-value (attribute)
  (let* ((old (send *interval* :get-attribute attribute))
         (string (read-string (format nil "Set ~:(~A~) to:" attribute) :default (and old (attribute-text old))))
         (value (getf (parse-attributes (format nil "~A: ~A" attribute string)) attribute)))
    (and (neq value :nil) value)))

(defun set-attribute (attribute &optional lowest highest)
  (let ((value (read-attribute-value attribute)))
    (when (and lowest (not (and (fixp value) (≤ lowest value highest))))
      (barf "~:(~A~) must be a number from ~D to ~D." attribute lowest highest))
    (change-attribute attribute value)))

(defcom com-set-base "Sets the radix in which this buffer's numbers are read." (km)
  (set-attribute :base 2 36))

(defcom com-set-vsp "Sets how many pixels there are between this buffer's lines." (km)
  (set-attribute :vsp 0 100))

(defcom com-set-tab-width "Sets how many spaces apart this buffer's tab characters stop." (km)
  (set-attribute :tab-width 1 100))

(defcom com-set-backspace "Says with T that an Overstrike makes the next character print over the last." (km)
  (set-attribute :backspace))

(defcom com-set-lowercase "Says with T that this buffer's Lisp is in lower case, so Electric Shift Lock stays off." (km)
  (set-attribute :lowercase))

(defcom com-set-nofill "Says with T that this buffer's line breaks matter, so Auto Fill mode stays off." (km)
  (set-attribute :nofill))

(defcom com-set-patch-file "Says with T that this buffer is meant to redefine what other files define." (km)
  (set-attribute :patch-file))

(defcom com-set-package "Sets the package in which this buffer's symbols are read, offering to make a new one." (km)
  (multiple-value-bind (entry name)
      (completing-read "Set Package to:" (loop for each in (list-all-packages)
                                               append (cons (package-name each) (package-nicknames each)))
                       :mode :reluctant :default (package-name *package*))
    (unless entry
      (unless (ask-yes-or-no "There is no package ~A.  Make one?" name)
        (barf))
      (make-package (string-upcase name)))
    (change-syntax-attribute :package (intern (string-upcase name) "KEYWORD"))))

(defcom com-set-readtable "Sets the syntax of this buffer's Lisp: T for traditional, or CL for Common Lisp." (km)
  (let ((value (read-attribute-value :readtable)))
    (condition-case (problem) (si:attribute-bindings (list :readtable value))
      (error (barf "~A" (send problem :report-string))))
    (change-syntax-attribute :readtable value)))

(defcom com-set-common-lisp "Says whether this buffer is Common Lisp: NIL for no, anything else for yes." (km)
  (change-syntax-attribute :readtable (if (string-equal (read-string "Common Lisp (T or NIL):") "nil") :zl :cl)))

(defun mode-keyword (interval)
  (car (rassq (send interval :major-mode) *major-modes*)))

(defun reparse-attributes (interval &optional default-mode)
  "Takes INTERVAL's attributes and major mode from its text. Returns a complaint about them, or NIL."
  (let* ((attributes (text-attributes interval))
         (named (getf attributes :mode))
         (mode (major-mode-named named)))
    (send interval :set-attributes attributes)
    (set-major-mode (or mode default-mode (send interval :major-mode)) interval)
    (obey-attributes interval)
    (cond ((and named (not mode)) (format nil "There is no ~A mode." named))
          ((and (getf attributes :package) (not (attribute-binding interval :package)))
           (format nil "There is no package ~A yet." (getf attributes :package))))))

(defcom com-reparse-attribute-list "Makes the buffer obey its attribute line as that now reads." (km)
  (typein-line "~@[~A~]" (reparse-attributes *interval*))
  dis-all)

(defcom com-update-attribute-list "Makes the attribute line say what the buffer's attributes and mode now are." ()
  (let* ((written (text-attributes *interval*))
         (actual (list* :mode (mode-keyword *interval*) (send *interval* :attributes)))
         (names (loop for (name) on (append actual written) by 'cddr collect name)))
    (dolist (name (remove-duplicates names :from-end t) dis-text)
      (unless (equal (getf actual name) (getf written name))
        (update-attribute-line name (getf actual name))))))

(set-comtab *standard-comtab* nil
            '(com-set-base com-set-vsp com-set-tab-width com-set-backspace com-set-lowercase com-set-nofill
              com-set-patch-file com-set-package com-set-readtable com-set-common-lisp
              com-reparse-attribute-list com-update-attribute-list))
