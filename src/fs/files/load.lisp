;;; -*- Mode: Lisp; Package: FS; Base: 10 -*-

;;; Attribute lists, and loading source files.

(defun file-attribute-list (file)
  "The attributes on the -*- line of FILE, as a property list."
  (%text-attributes (read-file-text file)))

(defun extract-attribute-list (stream)
  "The attributes on the -*- line of the text on STREAM, which is left at its start."
  (prog1 (%text-attributes (loop with eof-p
                                 as line = (multiple-value-bind (text end-p) (send stream :line-in t)
                                             (setq eof-p end-p)
                                             (or text ""))
                                 until (or eof-p (string-search-not-set '(#\space #\tab #\page) line))
                                 finally (return line)))
         (send stream :set-pointer 0)))

(defun record-attribute-list (pathname attributes)
  (loop for (name) on (send pathname :get 'attributes) by #'cddr
        do (send pathname :remprop name))
  (loop for (name value) on attributes by #'cddr
        do (send pathname :putprop value name))
  (send pathname :putprop attributes 'attributes)
  attributes)

(defun read-attribute-list (pathname stream)
  "Return the attributes of the text on STREAM, and make them properties of PATHNAME."
  (let ((attributes (extract-attribute-list stream)))
    (if pathname (record-attribute-list pathname attributes) attributes)))

(defun attribute-list-bindings (pathname attributes)
  (multiple-value-bind (variables values) (si:attribute-bindings attributes)
    (loop for (name value) on attributes by #'cddr
          as function = (get name 'file-attribute-bindings)
          when function
            do (multiple-value-bind (more-variables more-values) (funcall function pathname name value)
                 (setq variables (append variables more-variables)
                       values (append values more-values))))
    (values variables values)))

(defun file-attribute-bindings (pathname)
  "The variables to bind while reading a file whose attributes are properties of PATHNAME, and their values.
An attribute's name adds to these if its FS:FILE-ATTRIBUTE-BINDINGS property is a function."
  (attribute-list-bindings pathname (if (listp pathname) (cdr pathname) (plist pathname))))

(defun extract-attribute-bindings (stream)
  "The variables to bind while reading the text on STREAM, and their values."
  (attribute-list-bindings (send-if-handles stream :pathname) (extract-attribute-list stream)))

(defvar *load-verbose* t "Whether LOAD says what it is loading.")

(defvar *source-being-loaded* nil "While a file loads, a list of its name and its open source.")

(defun load-position ()
  "The name of the file that is being loaded and the line of its current form, or NIL."
  (and *source-being-loaded*
       (values (first *source-being-loaded*) (%source-line (second *source-being-loaded*)))))

(defun load-text (text name &key ((:package target-package)) print verbose)
  "Evaluate the forms in TEXT, as its attribute list directs. NAME is its pathname, or a string for messages."
  (let ((attributes (%text-attributes text))
        (source (%open-source text (string name)))
        (generic (and (pathnamep name) (send name :generic-pathname))))
    (when generic
      (record-attribute-list generic (copylist attributes))
      (send generic :putprop (send name :type) :source-type))
    (and target-package (remf attributes :package))
    (let ((*package* (if target-package (pkg-find-package target-package) *package*))
          (*readtable* *readtable*)
          (sys:fdefine-file-pathname generic)
          (*source-being-loaded* (list name source)))
      (multiple-value-bind (variables values) (attribute-list-bindings name attributes)
        (progv variables values
          (and verbose (format t "~&Loading ~A into package ~A~%" name (package-name *package*)))
          (loop as form = (%read-source-form source)
                until (eq form source)
                do (let ((value (eval form)))
                     (and print (print value)))))))))

(defun load (file &rest options)
  "Evaluate the forms in FILE, and return its truename.
The options are :VERBOSE, :PRINT, :PACKAGE, :IF-DOES-NOT-EXIST and :SET-DEFAULT-PATHNAME."
  (declare (arglist file &key verbose print (if-does-not-exist t) (set-default-pathname t) package))
  (apply #'load-with-keywords file (if (or (null options) (and (cdr options) (keywordp (car options))))
                                       options
                                     (apply #'positional-load-options options))))

(defun positional-load-options (target-package &optional nonexistent-ok dont-set-default no-message)
  (list :package target-package :if-does-not-exist (not nonexistent-ok)
        :set-default-pathname (not dont-set-default) :verbose (and *load-verbose* (not no-message))))

(defun load-with-keywords (file &key (verbose *load-verbose*) print (if-does-not-exist t) (set-default-pathname t)
                           ((:package target-package)))
  (flet ((load-from (text name)
           (load-text text name :package target-package :print print :verbose (and verbose (null target-package)))
           name))
    (if (and (streamp file) (not (symbolp file)) (not (pathnamep file)))
        (load-from (with-output-to-string (copy) (stream-copy-until-eof file copy))
                   (or (send-if-handles file :truename) "a stream"))
      (let ((pathname (source-to-load file)))
        (when (or if-does-not-exist (probef pathname))
          (multiple-value-bind (text ignore truename) (read-file-text pathname)
            (and set-default-pathname (set-default-pathname pathname))
            (load-from text truename)))))))

(defun source-to-load (file)
  "The pathname for FILE, which is of type LISP unless it has a type or a file with another is all there is."
  (let ((candidates (loop for type in '(:lisp "LSP" :unspecific) collect (merge-pathname-defaults file nil type))))
    (or (car (some candidates #'probef)) (car candidates))))

(defun readfile (file &optional target-package no-message-p)
  "Evaluate the forms in the text file FILE."
  (load-with-keywords file :package target-package :verbose (not no-message-p) :set-default-pathname nil))
