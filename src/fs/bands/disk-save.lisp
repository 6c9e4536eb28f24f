;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Saved bands. A band holds the user's changes to the world, as forms that make them again at boot.

(defvar *band-savers* nil
  "Functions that give what a program wants in a band, each as a list of (phase label form).
The forms are evaluated at boot: :BEFORE-DATA after the user's definitions, and :LAST after the variables too.")

(defvar *band-namers* nil
  "Functions that take an instance, a named structure or a function of the system's.
One that knows the object returns a form that finds it, or makes its like, in a newly booted world.")

(defvar *band-omissions* nil "While a band is being saved, a sentence for each thing that it will lack.")

(defun band-form (object)
  (loop for namer in *band-namers* thereis (funcall namer object)))

(defun note-band-omission (format-string &rest arguments)
  "Has DISK-SAVE tell the user of something that it leaves out."
  (pushnew (apply #'format nil format-string arguments) *band-omissions* :test #'equal))

(defun quoted-call (function &rest arguments)
  "A form that calls FUNCTION with exactly these ARGUMENTS."
  (cons function (mapcar #'(lambda (argument) `',argument) arguments)))

(defun journal-plain-calls (&rest function-names)
  "Has bands repeat the user's calls of these functions. Of two with the same first argument, the later will do."
  (dolist (name function-names)
    (let ((name name))
      (journal-calls name #'(lambda (&rest arguments)
                              (values (apply #'quoted-call name arguments) (list name (first arguments))))))))

(defun closure-made-by-p (object function-name)
  "True if OBJECT is an anonymous function that was written inside FUNCTION-NAME."
  (and (typep object 'compiled-function)
       (let ((name (function-name object)))
         (and (consp name) (eq (first name) :internal) (eq (second name) function-name)))))

(defun error-in-call (function)
  "Calls FUNCTION, asking nothing about redefinitions. Returns the report of the error that ends it, or NIL."
  (condition-case (problem)
      (let ((inhibit-fdefine-warnings t))
        (funcall function)
        nil)
    (error (send problem :report-string))))

(defun band-name (band)
  "The name that BAND stands for. A number N means LODN."
  (let ((name (cond ((and (fixp band) (≥ band 0)) (format nil "LOD~D" band))
                    ((or (stringp band) (and band (symbolp band))) (string-upcase (string-trim " " band)))
                    (t ""))))
    (unless (and (≤ 1 (string-length name) 40)
                 (loop for char being the array-elements of name
                       always (or (alphanumericp char) (memq char '(#/- #/_)))))
      (ferror nil "~S cannot name a band. A name has up to 40 letters, digits and hyphens." band))
    name))

(defun disk-save (band &optional no-query incremental)
  "Saves your definitions, variables, packages, keys, buffers and screen layout as the band called BAND.
It tells of whatever it cannot save, and returns the band's name and a list of those things.
The machine goes on running. An older band of that name stays as an older version of its file, so nothing is asked."
  (declare (ignore no-query incremental))
  (let ((name (band-name band))
        (*band-omissions* nil))
    (when (equal name shipped-band)
      (ferror nil "~A is the system as it was shipped. Give the band another name." name))
    (initializations 'before-cold-initialization-list t)
    (loop for (label object partial-p) in (%save-band name user-id (loop for saver in (reverse *band-savers*)
                                                                         append (funcall saver)))
          do (note-band-omission "~:[~;part of ~]~A: ~A" partial-p label (brief-description object)))
    (format t "~&Saved the band ~A.~%~{Not saved: ~A~%~}" name (reverse *band-omissions*))
    (values name (reverse *band-omissions*))))

(defun brief-description (object)
  (condition-case ()
      (let ((*print-level* 2) (*print-length* 4))
        (prin1-to-string object))
    (error (format nil "a ~S" (type-of object)))))

(defun check-disk-unit (unit)
  (unless (memq unit '(0 nil))
    (ferror nil "There is no disk unit ~S. This machine has only unit 0." unit)))

(defun print-disk-label (&optional (unit 0) (stream *standard-output*))
  "Lists the bands. A star marks the current one, which the machine boots."
  (check-disk-unit unit)
  (let ((current (current-band)))
    (format stream "~&The current band is ~A. This world was booted from ~A.~%" current *loaded-band*)
    (format stream "~:[ ~;*~] ~16A The system as it was shipped~%" (equal current shipped-band) shipped-band)
    (loop for (name version bytes date) in (%saved-bands)
          do (format stream "~:[ ~;*~] ~16A ~:D bytes in LM:BANDS;~A.BAND#~D~@[, saved ~A~]~%"
                     (equal name current) name bytes name version (and date (time:print-universal-time date nil))))))

(defun set-current-band (band &optional (unit 0))
  "Makes BAND the one that the machine boots from now on. /"HORNET/" is the system with no changes."
  (check-disk-unit unit)
  (%set-current-band (band-name band))
  t)

(defun disk-restore (&optional band)
  "Boots BAND, or else the current band, in place of this world. In a listener it asks first."
  (let ((name (if band (band-name band) (current-band))))
    (%boot-band name #'(lambda ()
                         (or (neq current-process (send-if-handles *terminal-io* :process))
                             (yes-or-no-p "Boot ~A, and lose the definitions that no band or file has? " name))))))
