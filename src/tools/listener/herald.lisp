;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; What the machine says about itself.

(defun lisp-implementation-type ()
  "The name of this dialect."
  "Zetalisp")

(defun lisp-implementation-version ()
  "The release of Hornet that is running."
  (hornet-version))

(defun machine-type ()
  "The kind of machine that this is."
  "Hornet")

(defun machine-version ()
  "The kind of machine that this is, and its release."
  (string-append (machine-type) " " (hornet-version)))

(defun machine-instance ()
  "The name of this machine."
  (send associated-machine :name))

(defun software-type ()
  "The name of the operating system."
  "Zetalisp")

(defun software-version ()
  "The release of the operating system."
  (hornet-version))

(defun print-herald (&optional (destination *standard-output*))
  "Prints the greeting that the machine boots with, and the versions of patchable systems. NIL returns it instead."
  (format destination "~&Hornet ~A, a Lisp Machine~%~{ ~A~%~}~%~{~A~%~}" (hornet-version) (loaded-version-texts)
          '("Type a form; it runs when its last parenthesis closes.  Try (green-hornet)."
            ""
            "  System E      edit in ZMACS              F1 is the System key"
            "  System M      read mail in ZMail         F5 is Help"
            "  System W      design a frame             PageUp is Abort"
            "  System L      come back to Lisp          Shift-PageUp is Control-Abort, which stops a program"
            "")))
