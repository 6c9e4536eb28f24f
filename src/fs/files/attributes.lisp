;;; -*- Mode: Lisp; Package: FS; Base: 10 -*-

;;; Attribute lists, and the bindings that they ask for.

(defun file-attribute-list (file)
  "The attributes on the -*- line of FILE, or of the source of a compiled FILE, as a property list."
  (if (compiled-file-p file)
      (second (compiled-file-header file))
    (%text-attributes (read-file-text file))))

(defun first-line-of-text (stream)
  (loop as (line eof-p) = (multiple-value-list (send stream :line-in t))
        until (or eof-p (string-search-not-set '(#\space #\tab #\page) line))
        finally (return (or line ""))))

(defun extract-attribute-list (stream)
  "The attributes on the -*- line of the text on STREAM, which is left at its start."
  (prog1 (if (send-if-handles stream :qfaslp)
             (file-attribute-list (send stream :truename))
           (%text-attributes (first-line-of-text stream)))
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

(defvar this-is-a-patch-file nil "True while a file with the attribute Patch-File is being read.")

(defvar si:file-in-cold-load nil "The Cold-Load attribute of the file that is being read.")

(defun (:patch-file file-attribute-bindings) (ignore ignore value)
  (and value
       (values '(this-is-a-patch-file inhibit-fdefine-warnings si:*reinitialize-variables*) (list value t t))))

(defun (:cold-load file-attribute-bindings) (ignore ignore value)
  (values '(si:file-in-cold-load) (list value)))

(defun call-with-file-attributes (name attributes target-package function)
  (let ((generic (and (pathnamep name) (send name :generic-pathname)))
        (attributes (copylist attributes)))
    (and generic (record-attribute-list generic (copylist attributes)))
    (and target-package (remf attributes :package))
    (let ((*package* (if target-package (pkg-find-package target-package) *package*))
          (*readtable* *readtable*)
          (sys:fdefine-file-pathname generic)
          (this-is-a-patch-file nil))
      (multiple-value-bind (variables values) (attribute-list-bindings name attributes)
        (progv variables values
          (funcall function))))))

(defmacro with-file-attributes ((name attributes target-package) &body body)
  "Run BODY as the code of the file NAME is run, with the bindings for ATTRIBUTES. TARGET-PACKAGE overrules its own."
  `(call-with-file-attributes ,name ,attributes ,target-package #'(lambda () . ,body)))
