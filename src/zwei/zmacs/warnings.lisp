;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Going through the compiler's warnings.  An entry is (file name messages...), for one definition.

(defvar *warnings-being-edited* nil)
(defvar *warning-position* 0 "The place in *WARNINGS-BEING-EDITED* of the one being shown.")

(defun warnings-about (files)
  (loop for file in files
        append (mapcar #'(lambda (warnings) (cons file warnings)) (si:file-warnings file))))

(defun read-file-warnings (prompt)
  (warnings-about (list (send (read-file-name prompt) :generic-pathname))))

(defun warned-source (file)
  "The source file that the compiler knows as FILE; or the name of a buffer, if FILE is one."
  (if (stringp file) file (newest (send file :source-pathname))))

(defun warning-string (entry)
  (destructuring-bind (file name . messages) entry
    (format nil "<< In ~:[a top-level form~;~:*~S~], in ~A >>~%~{  ~A~%~}" name (warned-source file) messages)))

(defun warnings-string (warnings)
  (format nil "~{~A~}" (mapcar #'warning-string (or warnings (barf "There are no warnings.")))))

(defcom com-insert-warnings "Inserts all the compiler's warnings." ()
  (let ((warnings (warnings-about (si:warnings-pathnames))))
    (insert-with-mark (if warnings (warnings-string warnings) (format nil "There are no warnings.~%")))))

(defcom com-insert-file-warnings "Inserts the compiler's warnings about one file." ()
  (insert-with-mark (warnings-string (read-file-warnings "Insert the warnings about:"))))

(defun warnings-buffer ()
  (let ((buffer (special-buffer "*Warnings*")))
    (send buffer :putprop t 'warnings-p)
    buffer))

(defun warned-place (entry)
  (destructuring-bind (file name &rest ignore) entry
    (let* ((source (warned-source file))
           (buffer (if (stringp source)
                       (or (find-buffer-named source) (barf "The buffer ~A is gone." source))
                     (file-buffer source)))
           (section (and name (first (sections-named buffer (prin1-to-string name))))))
      (if section (section-start section) (first-bp buffer)))))

(defun show-warning (position)
  (unless (< -1 position (length *warnings-being-edited*))
    (barf "There are no more warnings."))
  (let* ((entry (nth (setq *warning-position* position) *warnings-being-edited*))
         (start (line-bp (warnings-buffer)
                         (loop for earlier in (firstn position *warnings-being-edited*)
                               sum (count #\return (warning-string earlier)))))
         (place (warned-place entry)))
    (show-above start (line-bp (warnings-buffer)
                               (+ (bp-line-number start) (count #\return (warning-string entry)) -1)))
    (show-definition-at place)))

(defun edit-warnings (warnings)
  (send (warnings-buffer) :set-string (warnings-string warnings))
  (setq *warnings-being-edited* warnings)
  (show-warning 0))

(defcom com-edit-warnings "Shows the first of the compiler's warnings above its definition. Asks which files count." ()
  (edit-warnings (warnings-about (loop for file in (si:warnings-pathnames)
                                       when (ask-y-or-n "Edit the warnings about ~A?" (warned-source file))
                                         collect file))))

(defcom com-edit-file-warnings "Shows the first of the compiler's warnings about a file above its definition." ()
  (edit-warnings (read-file-warnings "Edit the warnings about:")))

(defcom com-edit-system-warnings "Shows the first of the compiler's warnings about a system above its definition." ()
  (edit-warnings (warnings-about (mapcar #'(lambda (file) (send file :generic-pathname))
                                         (system-files (read-system-name "Edit the warnings about system:"))))))

(defcom com-edit-next-warning "Shows the next definition that has warnings." ()
  (if *warnings-being-edited*
      (show-warning (+ *warning-position* *numeric-arg*))
    (edit-warnings (warnings-about (si:warnings-pathnames)))))

(defcom com-edit-previous-warning "Shows the definition with warnings that came before." ()
  (show-warning (- *warning-position* *numeric-arg*)))

(set-comtab *zmacs-comtab*
            '("C-Sh-W" com-edit-next-warning
              "M-Sh-W" com-edit-previous-warning)
            '(com-insert-warnings com-insert-file-warnings com-edit-warnings com-edit-file-warnings
              com-edit-system-warnings))
