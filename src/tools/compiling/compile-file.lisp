;;; -*- Mode: Lisp; Package: COMPILER; Base: 10 -*-
;;; Compiling files, and putting data in compiled files.

(defvar qc-file-check-indentation t
  "If true, the compiler takes an open parenthesis in column zero to begin a new form, and warns if one was open.")

(defprop declare-flavor-instance-variables t si:may-surround-defun)

(defflavor load-time-value (form) ()
  :inittable-instance-variables
  (:documentation "What #,FORM reads as in a file that is being compiled."))

(defmethod (load-time-value :fasd-form) ()
  form)

(defun read-for-compiling (stream end)
  "The next form on STREAM, or END. What cannot be read is skipped with a warning."
  (condition-bind-if warn-on-errors
                     (((sys:missing-closeparen sys:read-list-end-of-file)
                       #'(lambda (condition)
                           (sys:object-operation-with-warnings (nil)
                             (complain 'read-error :error "Before line ~D: ~A" (fs:%stream-line stream) condition))
                           :no-action)))
    (do-forever
      (sys:object-operation-with-warnings (nil)
        (warning-of-errors ("reading")
          (return (if qc-file-check-indentation (read-check-indentation stream end) (read stream end)))))
      (skip-to-next-definition stream))))

(defun skip-to-next-definition (stream)
  (loop until (or (nth-value 1 (send stream :line-in))
                  (eql (send stream :tyipeek) #/())))

(defun map-source-forms (function text name target-package whole-file-p)
  "Calls FUNCTION on each form of TEXT, which is read as its attribute list directs. Returns the attributes."
  (let ((attributes (fs:%text-attributes text))
        (stream (fs:%source-stream (fs:%open-source text (string name)))))
    (fs:with-file-attributes (name attributes target-package)
      (sys:file-operation-with-warnings (name :compile whole-file-p)
        (loop as form = (read-for-compiling stream stream)
              until (eq form stream)
              do (funcall function form))))
    attributes))

(defun compile-text (text name &key ((:package target-package)) whole-file-p)
  "Like FS:LOAD-TEXT, with the compiler's warnings."
  (map-source-forms #'compile-form text name target-package whole-file-p)
  name)

(defun compile-file (input-file &key output-file (set-default-pathname t) ((:package target-package))
                     ((:load load-p)) declarations)
  "Writes a compiled file that does what the source INPUT-FILE does, and returns its truename."
  (let* ((input (fs:source-to-load input-file))
         (output (fs:merge-pathname-defaults (or output-file (send input :new-pathname :type :qfasl :version :newest))
                                             (send input :new-pathname :type :qfasl :version :newest)
                                             :qfasl))
         (source (fs:file-properties input))
         (entries nil)
         (attributes
           (let ((si:*compiling-file-p* t)
                 (*undo-functions* nil)
                 (sys:file-local-declarations declarations)
                 (si:*sharp-comma-function* #'(lambda (form) (make-instance 'load-time-value :form form))))
             (unwind-protect
                 (map-source-forms #'(lambda (form) (push (prepare-form form) entries))
                                   (fs:read-file-text (car source)) (car source) target-package t)
               (let ((si:*change-cause* t))
                 (mapc #'funcall *undo-functions*))))))
    (and target-package (setf (getf attributes :package) (package-name (pkg-find-package target-package))))
    (and set-default-pathname (fs:set-default-pathname input))
    (let ((truename (fs:write-compiled-file output attributes (delq nil (nreverse entries)) source)))
      (and load-p (fasload truename))
      truename)))

(defun qc-file (filename &optional output-file load-flag in-core-flag target-package declarations
                dont-set-default-p read-then-process-flag)
  "The older way to call COMPILE-FILE."
  (declare (ignore in-core-flag read-then-process-flag))
  (compile-file filename :output-file output-file :load load-flag :package target-package
                         :declarations declarations :set-default-pathname (not dont-set-default-p)))

(defun qc-file-load (filename &optional output-file load-flag in-core-flag target-package functions-defined
                     &rest more-options)
  "Compiles a file as QC-FILE does, and loads the result."
  (declare (ignore load-flag functions-defined))
  (apply #'qc-file filename output-file t in-core-flag target-package more-options))

;;; Data

(defun dump-forms-to-file (filename forms &optional attribute-list)
  "Writes a compiled file whose loading evaluates FORMS. Their constants keep their sharing."
  (fs:write-compiled-file (fs:merge-pathname-defaults filename nil :qfasl) attribute-list (mapcar #'list forms)))

(defun fasd-symbol-value (filename symbol)
  "Writes a compiled file whose loading gives SYMBOL the value that it has now."
  (dump-forms-to-file filename `((set ',symbol ',(symeval symbol))) '(:package :user)))

(defun fasd-font (name)
  "Writes the font called NAME, without its characters above code 255, into the compiled file SYS:FONTS;name."
  (let* ((file (make-pathname :host "SYS" :directory "FONTS" :name name :type :qfasl))
         (symbol (intern (string name) "FONTS"))
         (font (symeval symbol))
         (copy (make-array (array-length font) :type (array-type font) :named-structure-symbol 'font
                           :leader-list (loop for slot in (list-array-leader font)
                                              collect (and (neq (type-of slot) 'tv:font-extension) slot)))))
    (copy-array-contents font copy)
    (fs:create-directory file)
    (dump-forms-to-file file `((set ',symbol ',copy)) '(:package :user))))

(defvar *symbols-to-dump* nil
  "The symbols that FASD-FILE-SYMBOLS-PROPERTIES has been asked for, in order.")

(defun fasd-symbol-push (symbol)
  "Adds SYMBOL to those that FASD-FILE-SYMBOLS-PROPERTIES is dumping."
  (or (memq symbol *symbols-to-dump*)
      (setq *symbols-to-dump* (nconc *symbols-to-dump* (list symbol))))
  symbol)

(defun symbol-dump-forms (symbol properties value-p function-p)
  (append (and value-p (boundp symbol) `((set ',symbol ',(symeval symbol))))
          (and function-p (fboundp symbol) `((fdefine ',symbol ',(fsymeval symbol) t)))
          (loop for property in properties
                when (getl symbol (list property))
                  collect `(putprop ',symbol ',(get symbol property) ',property))))

(defun fasd-file-symbols-properties (filename symbols properties dump-values-p dump-functions-p new-symbol-function)
  "Writes a compiled file that restores the PROPERTIES of SYMBOLS, and perhaps their values and definitions.
NEW-SYMBOL-FUNCTION is called once on each symbol in those, and may call FASD-SYMBOL-PUSH."
  (let ((*symbols-to-dump* (copylist symbols))
        (seen (make-hash-table)))
    (dump-forms-to-file
      filename
      (loop for rest = *symbols-to-dump* then (cdr rest)
            while rest
            as forms = (symbol-dump-forms (car rest) properties dump-values-p dump-functions-p)
            do (dolist (found (si:symbols-in (mapcar #'(lambda (form) (cadr (third form))) forms)))
                 (when (and new-symbol-function (not (swaphash found t seen)))
                   (funcall new-symbol-function found)))
            append forms)
      '(:package :user))))
