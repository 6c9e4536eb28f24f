;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Maclisp's way to ask about *FEATURES*, and to change it.

(defun status (&quote item &optional (feature nil feature-p))
  "(STATUS FEATURE name) and (STATUS NOFEATURE name) test *FEATURES*; (STATUS FEATURES) returns it."
  (selector item string-equal
    (("FEATURE" "FEATURES") (if feature-p (feature-p feature) *features*))
    ("NOFEATURE" (not (feature-p feature)))
    (otherwise (ferror nil "STATUS knows FEATURE, FEATURES and NOFEATURE, but not ~S." item))))

(defun sstatus (&quote item feature)
  "(SSTATUS FEATURE name) adds to *FEATURES*, and (SSTATUS NOFEATURE name) takes away."
  (let ((others (rem #'string-equal feature *features*)))
    (setq *features* (selector item string-equal
                       ("FEATURE" (cons (intern (string feature) pkg-keyword-package) others))
                       ("NOFEATURE" others)
                       (otherwise (ferror nil "SSTATUS knows FEATURE and NOFEATURE, but not ~S." item))))
    feature))
