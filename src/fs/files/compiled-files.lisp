;;; -*- Mode: Lisp; Package: FS; Base: 10 -*-

;;; Compiled files. One is a dump whose first object is the header, (version attributes source-stamp).
;;; Each further object is a list of arguments for SI:%EVAL-RECORDED.

(defconst *compiled-file-version* 1 "The version of the layout of compiled files that this release writes.")

(defun write-compiled-file (pathname attributes entries &optional source-plist)
  "Store ENTRIES as a new compiled file, and return its truename. SOURCE-PLIST is the source's directory list element."
  (let ((writer (si:make-dump-writer "qfasl")))
    (si:dump-object writer (list *compiled-file-version* attributes (and source-plist (get source-plist :stamp))))
    (dolist (entry entries)
      (si:dump-object writer entry))
    (car (write-file-contents pathname (%encode-bytes (si:dump-bytes writer) 8) :binary t :byte-size 8))))

(defun open-compiled-file (contents truename)
  "The reader of a compiled file's CONTENTS, the number of its objects, and its header."
  (unless (eq (%compiled-file-kind contents) :native)
    (file-failure 'wrong-kind-of-file truename :fasload
                  "~A ~:[is not a compiled file of this machine~;holds machine code for an original Lisp Machine~]. ~
                   Compile its source with QC-FILE, or load that."
                  truename (%compiled-file-kind contents)))
  (multiple-value-bind (reader count)
      (condition-case (condition)
          (si:open-dump (%decode-bytes contents 8) "qfasl")
        (error (file-failure 'data-error truename :fasload "~A cannot be loaded. ~A" truename
                             (send condition :report-string))))
    (let ((header (si:undump-object reader 0)))
      (when (> (first header) *compiled-file-version*)
        (file-failure 'wrong-kind-of-file truename :fasload "~A was compiled by a later release of Hornet." truename))
      (values reader count header))))

(defun compiled-file-p (file)
  "Whether FILE was compiled by this machine or an original one."
  (not (null (%compiled-file-kind (read-file-contents file)))))

(defun foreign-compiled-file-p (file)
  "Whether FILE has the type of a compiled file, and is not one that this machine can load."
  (and (eq (send (pathname file) :canonical-type) :qfasl)
       (neq (%compiled-file-kind (read-file-contents file)) :native)))

(defun compiled-file-header (file)
  (multiple-value-bind (contents plist) (read-file-contents file)
    (and (eq (%compiled-file-kind contents) :native)
         (nth-value 2 (open-compiled-file contents (car plist))))))

(defun compiled-from-other-version-p (file source)
  "Whether FILE was compiled from a text that SOURCE does not have now."
  (let ((stamp (third (compiled-file-header file))))
    (and stamp
         (string-equal (send (truename file) :name) (send (truename source) :name))
         (not (equal stamp (get (file-properties source) :stamp))))))

(defun load-compiled (contents truename &key ((:package target-package)) print verbose)
  (multiple-value-bind (reader count header) (open-compiled-file contents truename)
    (let ((*source-being-loaded* (list truename nil)))
      (with-file-attributes (truename (second header) target-package)
        (and verbose (announce-loading truename))
        (loop for index from 1 below count
              do (load-one-form #'(lambda () (apply #'si:%eval-recorded (si:undump-object reader index))) print))))))

(defun fasload (file &optional target-package no-message-p)
  "Load the compiled FILE."
  (load-file (merge-pathname-defaults file nil :qfasl) t :package target-package :verbose (not no-message-p)))

(defun si:unfasl-print (file)
  "Print the attributes and forms of the compiled FILE. The packages that it makes must exist."
  (multiple-value-bind (contents plist) (read-file-contents (merge-pathname-defaults file nil :qfasl))
    (multiple-value-bind (reader count header) (open-compiled-file contents (car plist))
      (format t "~&;;; ~A ~S~%" (car plist) (second header))
      (let ((*print-circle* t))
        (loop for index from 1 below count
              do (print (car (si:undump-object reader index))))))))

(defun si:unfasl-file (input-file &optional output-file)
  "Write what SI:UNFASL-PRINT prints into OUTPUT-FILE, whose type is by default UNFASL."
  (let ((default (send (merge-pathname-defaults input-file) :new-pathname :type :unfasl :version :newest)))
    (with-open-file (*standard-output* (merge-pathname-defaults (or output-file default) default :unfasl)
                                       :direction :output)
      (si:unfasl-print input-file)
      (send *standard-output* :pathname))))
