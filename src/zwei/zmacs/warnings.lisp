;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Going through the compiler's warnings.

(defvar *warnings-being-edited* nil)
(defvar *warning-position* 0 "The place in *WARNINGS-BEING-EDITED* of the one being shown.")

(defun buffer-warnings (buffer)
  (subset #'(lambda (entry) (eq (first entry) buffer)) *warnings*))

(defun file-warnings (prompt)
  (buffer-warnings (find-buffer-for (newest (read-file-name prompt)))))

(defun warnings-string (warnings)
  (apply #'string-append "" (mapcar #'warning-string (or warnings (barf "There are no warnings.")))))

(defcom com-insert-warnings "Inserts all the compiler's warnings." ()
  (insert-with-mark (format nil "~:[There are no warnings.~%~;~:*~{~A~}~]" (mapcar #'warning-string *warnings*))))

(defcom com-insert-file-warnings "Inserts the compiler's warnings about one file." ()
  (insert-with-mark (warnings-string (file-warnings "Insert the warnings about:"))))

(defun warnings-buffer ()
  (let ((buffer (special-buffer "*Warnings*")))
    (send buffer :putprop t 'warnings-p)
    buffer))

(defun show-warning (position)
  (unless (< -1 position (length *warnings-being-edited*))
    (barf "There are no more warnings."))
  (let* ((entry (nth (setq *warning-position* position) *warnings-being-edited*))
         (index (loop for earlier in *warnings-being-edited*
                      until (eq earlier entry)
                      sum (string-length (warning-string earlier))))
         (start (make-bp (warnings-buffer) index)))
    (show-above start (forward-char start (1- (string-length (warning-string entry))) t))
    (show-section (second entry))))

(defun edit-warnings (warnings)
  (send (warnings-buffer) :set-string (warnings-string warnings))
  (setq *warnings-being-edited* warnings)
  (show-warning 0))

(defcom com-edit-warnings
        "Shows the first of the compiler's warnings above its definition, asking which buffers count." ()
  (edit-warnings (loop for buffer in *zmacs-buffer-list*
                       when (and (buffer-warnings buffer)
                                 (ask-y-or-n "Edit the warnings about ~A?" (send buffer :name)))
                         append (buffer-warnings buffer))))

(defcom com-edit-file-warnings "Shows the first of the compiler's warnings about a file above its definition." ()
  (edit-warnings (file-warnings "Edit the warnings about:")))

(defcom com-edit-next-warning "Shows the next definition that has warnings." ()
  (if *warnings-being-edited*
      (show-warning (+ *warning-position* *numeric-arg*))
    (edit-warnings *warnings*)))

(defcom com-edit-previous-warning "Shows the definition with warnings that came before." ()
  (show-warning (- *warning-position* *numeric-arg*)))

(set-comtab *zmacs-comtab*
            '("C-Sh-W" com-edit-next-warning
              "M-Sh-W" com-edit-previous-warning)
            '(com-insert-warnings com-insert-file-warnings com-edit-warnings com-edit-file-warnings))
