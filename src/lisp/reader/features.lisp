;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Which dialect is read, and Maclisp's way to ask about the system and to change it.

(defun status (&quote item &optional (feature nil feature-p))
  "(STATUS FEATURE name) and (STATUS NOFEATURE name) test *FEATURES*; (STATUS FEATURES) returns it.
The other items are TABSIZE, OPSYS, SITE, USERID, DAYTIME and DATE."
  (declare (special user-id))
  (selector item string-equal
    (("FEATURE" "FEATURES") (if feature-p (feature-p feature) *features*))
    ("NOFEATURE" (not (feature-p feature)))
    ("TABSIZE" 8)
    ("OPSYS" :lispm)
    ("SITE" site-name)
    (("USERID" "UNAME") user-id)
    ("DAYTIME" (multiple-value-bind (seconds minutes hours) (get-decoded-time)
                 (list hours minutes seconds)))
    ("DATE" (multiple-value-bind (nil nil nil date month year) (get-decoded-time)
              (list (mod year 100) month date)))
    (otherwise (ferror nil "~S is not a question that STATUS answers." item))))

(defun sstatus (&quote item object &optional function kind)
  "(SSTATUS FEATURE name) adds to *FEATURES*, and (SSTATUS NOFEATURE name) takes away.
(SSTATUS MACRO character function) defines a macro character, as SETSYNTAX does."
  (selector item string-equal
    ("FEATURE" (setq *features* (cons (intern (string object) pkg-keyword-package)
                                      (rem #'string-equal object *features*))))
    ("NOFEATURE" (setq *features* (rem #'string-equal object *features*)))
    ("MACRO" (setsyntax object (if kind :splicing :macro) (eval function)))
    (otherwise (ferror nil "SSTATUS knows FEATURE, NOFEATURE and MACRO, but not ~S." item)))
  object)

(defun common-lisp (flag)
  "Makes this process read and print in Common Lisp's syntax from now on; or, if FLAG is NIL, in the traditional one."
  (setq *readtable* (if flag common-lisp-readtable standard-readtable))
  flag)
