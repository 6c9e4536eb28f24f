;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; What a band keeps of the lower layers: systems loaded on use, initializations, hosts, pathnames and reader macros.

(defun loaded-system-steps ()
  (loop for name in (loaded-systems)
        collect `(:system ,(format nil "the system ~A" name) (require-system ,name))))

(defun shipped-initialization-p (entry)
  "The build records a source file as a string, where LOAD records a pathname."
  (stringp (fourth entry)))

(defun initialization-steps ()
  (loop for list-name in (remove-duplicates (mapcar #'second initialization-keywords))
        nconc (loop for entry in (symeval list-name)
                    unless (shipped-initialization-p entry)
                      collect `(:last ,(format nil "the initialization ~A" (first entry))
                                ,(quoted-call 'restore-initialization list-name
                                              (first entry) (second entry) (third entry))))))

(defconst *boot-initialization-lists* '(system-initialization-list cold-initialization-list warm-initialization-list))

(defun restore-initialization (list-name name form done-p)
  "Puts back an initialization that a band kept. Those for a boot are yet to be done."
  (add-initialization name form '(:normal) list-name)
  (setf (third (assoc name (symeval list-name))) (and done-p (not (memq list-name *boot-initialization-lists*)))))

(defun run-band-initializations ()
  "Runs the boot initializations that came with the band, in a process that can enter the debugger."
  (process-run-function "Band Initializations"
                        #'(lambda ()
                            (dolist (list-name *boot-initialization-lists*)
                              (dolist (entry (symeval list-name))
                                (unless (or (shipped-initialization-p entry) (third entry))
                                  (run-initialization entry t)))))))

(defun file-system-band-form (object)
  (and (typep object '(or pathname basic-host)) (send object :fasd-form)))

(defun loaded-file-steps ()
  "Which version of each file was loaded, so that MAKE-SYSTEM loads only what has changed since."
  (loop for file in (maphash-return #'(lambda (ignore each) each) fs:*pathname-hash-table*)
        when (get file 'fs:loaded-identity)
          collect `(:last ,(format nil "the record of loading ~A" file)
                    (progn ,@(loop for property in '(fs:loaded-identity :file-id-package-alist :source-type)
                                   collect (quoted-call 'putprop file (get file property) property))))))

(defun reader-macro-band-form (object)
  "The old ways to define a macro character wrap the user's function, so a band has them wrap it again."
  (flet ((captured (name) (cdr (assq name (captured-variables object)))))
    (cond ((closure-made-by-p object 'set-syntax-macro-char)
           `(let ((table (copy-readtable)))
              (set-syntax-macro-char #/! ',(captured 'function) table)
              (get-macro-character #/! table)))
          ((closure-made-by-p object 'set-syntax-#-macro-char)
           `(let ((table (copy-readtable)))
              (set-syntax-#-macro-char #/! ',(captured 'function) table)
              (get-dispatch-macro-character #/# #/! table)))
          ((closure-made-by-p object 'setsyntax)
           `(let ((*readtable* (copy-readtable)))
              (setsyntax #/! ',(if (captured 'splicing-p) 'splicing 'macro) ',(captured 'argument))
              (get-macro-character #/!))))))

(defun describe-logical-host (name physical-host translations)
  (values (quoted-call 'fs:add-logical-pathname-host name (string physical-host) translations)
          (list 'fs:logical-host (string-upcase name))))

(defun users-function-p (object)
  (let ((function (if (and object (symbolp object) (fboundp object)) (fsymeval object) object)))
    (and (typep function 'compiled-function) (function-source function))))

(defun note-running-programs ()
  "A band has no processes. This tells of those that are running the user's own functions."
  (dolist (process all-processes nil)
    (when (and (send process :run-reasons) (users-function-p (first (send process :initial-form))))
      (note-band-omission "the process ~A" (send process :name)))))

(setq *band-savers* (list 'note-running-programs 'initialization-steps 'loaded-system-steps 'loaded-file-steps)
      *band-namers* (list 'file-system-band-form 'reader-macro-band-form))

(journal-calls 'fs:add-logical-pathname-host 'describe-logical-host)
(journal-plain-calls 'forward-value-cell 'fs:add-file-host)
