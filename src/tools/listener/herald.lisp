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

(defun software-type ()
  "The name of the operating system."
  "Hornet")

(defun software-version ()
  "The release of the operating system."
  (hornet-version))

(defun print-herald (&optional (destination *standard-output*))
  "Prints the greeting that the machine boots with."
  (format destination "~&Hornet ~A, a Lisp Machine~2%" (hornet-version))
  (dolist (line '("Type a form; it runs when its last parenthesis closes.  Try (green-hornet)."
                  ""
                  "  System E      edit in ZMACS              F1 is the System key"
                  "  System M      read mail in ZMail         F5 is Help"
                  "  System W      design a frame             PageUp is Abort"
                  "  System L      come back to Lisp          Shift-PageUp is Control-Abort, which stops a program"
                  ""))
    (format destination "~A~%" line)))
