;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Noticing that one file defines what another defined first.

(defvar inhibit-fdefine-warnings :just-warn
  "What happens when a file redefines what another file defined: NIL asks, :JUST-WARN prints a line, T does nothing.")

(defvar *warned-redefinitions* nil
  "The (new-file . old-file) pairs that have been warned about, since one warning for each is enough.")

(defsignal redefinition warning (definition-type name old-pathname new-pathname)
  "Signaled when a name is defined again from elsewhere.  Proceed with :PROCEED or :INHIBIT-DEFINITION.")

(defun defining-pathname (file)
  "The generic pathname for FILE.  The system's own definitions are credited to namestrings."
  (if (stringp file) (send (fs:parse-pathname file) :generic-pathname) file))

(defun report-redefinition (condition files)
  (cond ((null inhibit-fdefine-warnings)
         (y-or-n-p "~A Go ahead? " (send condition :report-string)))
        ((or (eq inhibit-fdefine-warnings t) (null (car files)) (member files *warned-redefinitions*)))
        (t (push files *warned-redefinitions*)
           (format *error-output* "~&Warning: ~A~%" (send condition :report-string))
           t)))

(defun redefinition-allowed-p (name type old-file)
  "True if NAME, which OLD-FILE defined as a TYPE, may be defined by the file being loaded, or by the user."
  (or (stringp fdefine-file-pathname)
      (let ((old (defining-pathname old-file))
            (new fdefine-file-pathname))
        (or (eq old new)
            (let ((condition (make-condition 'redefinition "The ~A of ~S in ~2*~A is being replaced~@[ by ~A~]."
                                             type name old new
                                             (send old :source-pathname) (and new (send new :source-pathname)))))
              (selectq (signal-condition condition '(:proceed :inhibit-definition) nil)
                (:proceed t)
                (:inhibit-definition nil)
                (otherwise (report-redefinition condition (cons new old)))))))))

(setq *redefinition-hook* 'redefinition-allowed-p)

;;; Methods that a file has stopped defining

(defun method-identity (spec)
  (and (fdefinedp spec) (%method-handler (fdefinition (unencapsulate-function-spec spec)))))

(defun methods-from-file (generic-pathname)
  "An alist of the specs and identities of the methods that the file last defined for the user's flavors."
  (loop for flavor in *all-flavor-names*
        when (and (pathnamep (get-source-file-name flavor 'defflavor)) (flavor-defined-p flavor))
          append (loop for spec in (flavor-method-specs flavor)
                       when (eq (get-source-file-name spec) generic-pathname)
                         collect (cons spec (method-identity spec)))))

(defun report-dropped-methods (methods)
  "Tells of those of METHODS that have not been defined again, or offers to remove them."
  (loop for (spec . identity) in methods
        when (and (not (symbolp identity)) (eq identity (method-identity spec)))
          do (cond ((null inhibit-fdefine-warnings)
                    (and (y-or-n-p "~S is no longer in its file. Remove it? " spec) (fundefine spec)))
                   ((neq inhibit-fdefine-warnings t)
                    (format *error-output* "~&Warning: ~S is no longer in its file. UNDEFMETHOD removes it.~%" spec)))))
