;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; The database of warnings, by file and by object within the file.

(defvar *warnings* nil
  "A list of (file operation objects...). An object is (name warnings...), and a warning (type severity text).")

(defvar *file-warnings* nil
  "The element of *WARNINGS* for the operation in progress.")

(defvar *object-warnings* nil
  "The part of *FILE-WARNINGS* for the object being processed.")

(defvar *objects-processed* nil
  "The names of the objects that the operation in progress has come to.")

(defvar *last-object-announced* nil
  "The object whose heading was printed last.")

(defprop :compile "compilation" name-as-action)
(defprop :compile "compiling" name-as-present-participle)
(defprop :compile "compiled" name-as-past-participle)
(defprop :compile "compiler" name-as-agent)

(defun warnings-key (file)
  "How the database names FILE: by its generic pathname, unless it is the name of something else that has warnings."
  (if (or (null file) (and (stringp file) (assoc file *warnings*)))
      file
    (send (send (fs:merge-pathname-defaults file) :translated-pathname) :generic-pathname)))

(defun file-warnings-entry (file operation)
  (without-interrupts
    (or (car (some *warnings* #'(lambda (entry) (and (equal (first entry) file) (eq (second entry) operation)))))
        (car (last (setq *warnings* (append *warnings* (list (list file operation)))))))))

(defun call-with-file-warnings (file operation whole-file-p function)
  (let ((*file-warnings* (file-warnings-entry (if (pathnamep file) (warnings-key file) file) operation))
        (*object-warnings* nil)
        (*objects-processed* (make-equal-hash-table))
        (*last-object-announced* nil))
    (multiple-value-prog1 (compiler:call-in-compilation function)
      (setf (cddr *file-warnings*)
            (subset #'(lambda (object)
                        (and (cdr object) (or (not whole-file-p) (gethash (car object) *objects-processed*))))
                    (cddr *file-warnings*))))))

(defmacro sys:file-operation-with-warnings ((file operation &optional (whole-file-p t)) &body body)
  "Runs BODY, recording its warnings about FILE. With WHOLE-FILE-P, those of objects that it does not meet are dropped."
  `(call-with-file-warnings ,file ,operation ,whole-file-p #'(lambda () . ,body)))

(defun object-warnings-entry (name)
  (or (assoc name (cddr *file-warnings*))
      (car (last (nconc *file-warnings* (list (list name)))))))

(defun call-with-object-warnings (name function)
  (if (null *file-warnings*)
      (call-with-file-warnings nil :compile nil #'(lambda () (call-with-object-warnings name function)))
    (let ((*object-warnings* (or (assoc name (cddr *file-warnings*)) (list name))))
      (unless (gethash name *objects-processed*)
        (puthash name t *objects-processed*)
        (setf (cdr *object-warnings*) nil))
      (funcall function))))

(defmacro sys:object-operation-with-warnings ((name &optional location-function) &body body)
  "Runs BODY, whose warnings replace those recorded for the object called NAME. The editor finds objects by name."
  `(progn ,location-function
          (call-with-object-warnings ,name #'(lambda () . ,body))))

(defun add-warning (object type severity text)
  (unless (rassoc (list severity text) (cdr object))
    (nconc object (list (list type severity text)))))

(defun sys:record-warning (type severity location-info format-string &rest args)
  "Records a warning about the object being processed. True unless it has that warning already."
  (declare (ignore location-info))
  (if (null *object-warnings*)
      (sys:object-operation-with-warnings (nil)
        (apply #'sys:record-warning type severity nil format-string args))
    (let ((*print-length* 10) (*print-level* 4))
      (not (null (add-warning (object-warnings-entry (car *object-warnings*)) type severity
                              (apply #'format nil format-string args)))))))

(defun print-object-heading (operation name stream)
  (format stream "~&<< While ~A ~:[a top-level form~;~:*~S~] >>~%"
          (or (get operation 'name-as-present-participle) "processing") name))

(defun sys:record-and-print-warning (type severity location-info format-string &rest args)
  "Like SYS:RECORD-WARNING, and prints the warning under the name of its object."
  (when (apply #'sys:record-warning type severity location-info format-string args)
    (unless (and *object-warnings* (equal (list (car *object-warnings*)) *last-object-announced*))
      (setq *last-object-announced* (list (car *object-warnings*)))
      (print-object-heading (second *file-warnings*) (car *object-warnings*) *standard-output*))
    (let ((*print-length* 10) (*print-level* 4))
      (format t " ~?~%" format-string args))))

(defun entries-for-file (file)
  (let ((key (warnings-key file)))
    (subset #'(lambda (entry) (equal (car entry) key)) *warnings*)))

(defun file-warnings (file)
  "A list of (name messages...) for the objects in FILE that have warnings. NIL names its other top-level forms."
  (loop for (nil nil . objects) in (entries-for-file file)
        append (loop for (name . warnings) in objects
                     when warnings
                       collect (cons name (mapcar #'third warnings)))))

(defun warnings-pathnames ()
  "The files that have warnings."
  (remove-duplicates (loop for (file nil . objects) in *warnings*
                           when (and file (some objects #'cdr))
                             collect file)))

(defun print-file-warnings (file &optional (stream *standard-output*))
  "Prints the warnings recorded for FILE."
  (loop for (key operation . objects) in (entries-for-file file)
        when (some objects #'cdr)
          do (format stream "~&Warnings for ~A~%" key)
             (loop for (name . warnings) in objects
                   when warnings
                     do (print-object-heading operation name stream)
                        (format stream "~{ ~A~%~}" (mapcar #'third warnings)))))

(defun reload-warnings (file pathname-p operation objects)
  "What the files of DUMP-WARNINGS call."
  (setf (cddr (file-warnings-entry (if pathname-p (warnings-key (pathname file)) file) operation)) (copytree objects)))

(defun dump-warnings (output-file &rest files)
  "Writes the warnings of FILES, or of all files, into OUTPUT-FILE, from which LOAD brings them back."
  (with-open-file (stream output-file :direction :output)
    (let ((*package* (pkg-find-package "USER")) (*readtable* standard-readtable)
          (*print-base* 10) (*print-length* nil) (*print-level* nil))
      (format stream ";;; -*- Mode: Lisp; Package: USER; Base: 10; Readtable: T -*-~%")
      (dolist (file (or files (warnings-pathnames)))
        (loop for (key operation . objects) in (entries-for-file file)
              do (print `(reload-warnings ,(string key) ,(pathnamep key) ',operation ',objects) stream))))
    (terpri stream)
    (send stream :pathname)))
