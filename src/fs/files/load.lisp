;;; -*- Mode: Lisp; Package: FS; Base: 10 -*-

;;; Loading files.

(defvar *load-verbose* t "Whether LOAD says what it is loading.")

(defvar *source-being-loaded* nil "While a file loads, a list of its name and, unless it is compiled, its open source.")

(defun load-position ()
  "The name of the file that is being loaded and the line of its current form, or NIL."
  (destructuring-bind (&optional name source) *source-being-loaded*
    (values name (and source (%source-line source)))))

(defun announce-loading (name)
  (format t "~&Loading ~A into package ~A~%" name (package-name *package*)))

(defun load-one-form (function print-p)
  (catch-error-restart ((error) "Skip this form of ~A, and go on loading." (first *source-being-loaded*))
    (let ((value (funcall function)))
      (and print-p (print value)))))

(defun load-text (text name &key ((:package target-package)) print verbose)
  "Evaluate the forms in TEXT, as its attribute list directs. NAME is its pathname, or a string for messages."
  (let* ((source (%open-source text (string name)))
         (*source-being-loaded* (list name source)))
    (and (pathnamep name) (send (send name :generic-pathname) :putprop (send name :type) :source-type))
    (with-file-attributes (name (%text-attributes text) target-package)
      (and verbose (announce-loading name))
      (loop as form = (%read-source-form source)
            until (eq form source)
            do (load-one-form #'(lambda () (eval form)) print)))))

;;; Which version of a file is in this world

(defun file-identity (plist)
  (list (car plist) (get plist :stamp)))

(defun note-file-loaded (plist)
  (let* ((generic (send (car plist) :generic-pathname))
         (home (or (let ((name (send generic :get :package)))
                     (and name (find-package (if (consp name) (car name) name))))
                   *package*))
         (others (send generic :get :file-id-package-alist)))
    (send generic :putprop (file-identity plist) 'loaded-identity)
    (send generic :putprop (cons (list home (cons (car plist) (get plist :creation-date)))
                                 (remq (assq home others) others))
          :file-id-package-alist)))

(defun file-loaded-p (file)
  "Whether FILE, as it is now, is the member of its family that was loaded last."
  (let ((plist (file-properties (truename file))))
    (equal (send (send (car plist) :generic-pathname) :get 'loaded-identity) (file-identity plist))))

(defun file-changed-since-loaded-p (file)
  "Whether FILE was loaded, and is different now."
  (let ((loaded (car (send (send (truename file) :generic-pathname) :get 'loaded-identity))))
    (and loaded (equal (send loaded :type) (send (truename file) :type)) (not (file-loaded-p file)))))

;;; LOAD

(defun load-file (pathname compiled-p &rest options)
  "Load the file of PATHNAME, as a compiled one if it is that or if COMPILED-P. Returns its truename."
  (multiple-value-bind (contents plist) (read-file-contents pathname)
    (let* ((generic (send (car plist) :generic-pathname))
           (methods (and (send generic :get 'loaded-identity) (si:methods-from-file generic))))
      (if (or compiled-p (%compiled-file-kind contents))
          (apply #'load-compiled contents (car plist) options)
        (apply #'load-text (%decode-text contents) (car plist) options))
      (si:report-dropped-methods methods))
    (note-file-loaded plist)
    (car plist)))

(defun load (file &rest options)
  "Evaluate the forms in FILE, and return its truename. Without a type, FILE means the compiled file if there is one.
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
  (let ((options (list :package target-package :print print :verbose (and verbose (null target-package))))
        (stream-p (and (streamp file) (not (symbolp file)) (not (pathnamep file)))))
    (if (and stream-p (not (send-if-handles file :qfaslp)))
        (let ((name (or (send-if-handles file :truename) "a stream")))
          (apply #'load-text (with-output-to-string (copy) (stream-copy-until-eof file copy)) name options)
          name)
      (let ((pathname (if stream-p (send file :truename) (file-to-load file verbose))))
        (when (or if-does-not-exist (probef pathname))
          (and set-default-pathname (probef pathname) (set-default-pathname pathname))
          (apply #'load-file pathname nil options))))))

(defun source-to-load (file)
  "The pathname for FILE, which is of type LISP unless it has a type or a file with another is all there is."
  (let* ((merged (merge-pathname-defaults file))
         ;; On HOST: a name with no dot is whole as it stands, and yet may be short for a source file's.
         (given (if (and (typep merged 'mount-pathname) (eq (send merged :type) :unspecific))
                    (send merged :new-type nil)
                  file))
         (candidates (loop for type in '(:lisp "LSP" :unspecific) collect (merge-pathname-defaults given nil type))))
    (or (car (some candidates #'probef)) (car candidates))))

(defun file-to-load (file verbose)
  "The compiled file that FILE may mean, unless that is missing or is an original machine's; otherwise the source."
  (let ((source (source-to-load file))
        (binary (merge-pathname-defaults file nil :qfasl)))
    (cond ((or (eq source binary) (not (probef binary))) source)
          ((not (probef source)) binary)
          ((foreign-compiled-file-p binary) source)
          (t (when (and verbose (> (file-write-date source) (file-write-date binary)))
               (format t "~&~A has changed since it was compiled.~%" source))
             binary))))

(defun readfile (file &optional target-package no-message-p)
  "Evaluate the forms in the text file FILE."
  (load-file (source-to-load file) nil :package target-package :verbose (not (or no-message-p target-package))))
