;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Evaluating and compiling the text of buffers.
;;; The machine compiles whatever it evaluates, so compiling differs only in that it warns.

(defun reinitializing (form)
  "FORM, with any DEFVAR that it is or expands into made to set its variable even if that has a value."
  (cond ((atom form) form)
        ((eq (first form) 'defvar)
         (if (and (cddr form) (neq (third form) :unbound)) (cons 'defparameter (rest form)) form))
        ((eq (first form) 'progn) (cons 'progn (mapcar #'reinitializing (rest form))))
        ((and (symbolp (first form)) (string-equal (first form) "DEFVAR" :end1 6))
         (let ((expansion (macroexpand-1 form)))
           (if (eq expansion form) form (reinitializing expansion))))
        (t (multiple-value-bind (expansion expanded-p) (macroexpand-1 form)
             (if (and expanded-p (consp expansion) (eq (first expansion) 'defvar)) (reinitializing expansion) form)))))

(defun warnings-key (buffer)
  "What the compiler files BUFFER's warnings under: its file, or else its name."
  (let ((pathname (send-if-handles buffer :pathname)))
    (if pathname (send pathname :generic-pathname) (send buffer :name))))

(defun evaluate-forms (stream evaluator reinitialize-p print-p)
  (loop with values = nil
        for form = (read stream stream)
        until (eq form stream)
        do (setq values (multiple-value-list (funcall evaluator (if reinitialize-p (reinitializing form) form))))
           (when print-p
             (format t "~{~&~S~%~}" values))
        finally (return values)))

(defun evaluate-interval (start end &key compile-p reinitialize-p print-p)
  "Evaluates the forms from START to END, in the package, base and readtable of their buffer. Returns the last values."
  (let* ((buffer (bp-interval start))
         (pathname (send-if-handles buffer :pathname))
         (whole-p (and (bp-= start (first-bp buffer)) (bp-= end (last-bp buffer))))
         (stream (interval-stream start end)))
    (condition-case (problem) (si:attribute-bindings (send buffer :attributes))
      (error (barf "~A" (send problem :report-string))))
    (prog1 (with-interval (buffer)
             (let ((sys:fdefine-file-pathname (and pathname (send pathname :generic-pathname)))
                   (inhibit-fdefine-warnings (if (send buffer :get-attribute :patch-file) t :just-warn)))
               (when pathname
                 (send sys:fdefine-file-pathname :putprop (send pathname :type) :source-type))
               (if compile-p
                   (sys:file-operation-with-warnings ((warnings-key buffer) :compile whole-p)
                     (evaluate-forms stream 'compiler:compile-form reinitialize-p print-p))
                 (evaluate-forms stream 'eval reinitialize-p print-p))))
           (record-sections buffer '(:compiled) start end))))

(defun values-string (values)
  (let ((*print-length* 20) (*print-level* 6))
    (summarize (format nil "~{~S~^, ~}" values) 300)))

(defun evaluate-region-or-defun (&rest options)
  (multiple-value-bind (start end) (if (region-p) (region-bounds) (current-defun))
    (let ((values (apply #'evaluate-interval start end (append options (list :reinitialize-p (not (region-p)))))))
      (typein-line "~:[Evaluated~;Compiled~]: ~A" (getf options :compile-p) (values-string values))))
  dis-text)

(defcom com-evaluate-region
        "Evaluates the region, or else this defun, in which case a DEFVAR sets its variable anew." ()
  (evaluate-region-or-defun))

(defcom com-evaluate-region-verbose "Like C-Sh-E, but prints each form's values in full." ()
  (evaluate-region-or-defun :print-p t))

(defcom com-evaluate-region-hack "Like C-Sh-E, but a DEFVAR sets its variable anew even in a region." ()
  (evaluate-region-or-defun :reinitialize-p t))

(defcom com-compile-region "Compiles the region, or else this defun, and warns of likely mistakes." ()
  (evaluate-region-or-defun :compile-p t))

(defcom com-microcompile-region "The same as C-Sh-C. All compiled code becomes the processor's own here." ()
  (com-compile-region))

(defun evaluate-buffer (compile-p)
  (let ((name (send *interval* :name)))
    (report-progress "~:[Evaluating~;Compiling~] ~A..." compile-p name)
    (evaluate-interval (first-bp) (last-bp) :compile-p compile-p)
    (typein-line "~:[Evaluated~;Compiled~]: ~A" compile-p name))
  dis-text)

(defcom com-evaluate-buffer "Evaluates this whole buffer." ()
  (evaluate-buffer nil))

(defcom com-compile-buffer "Compiles this whole buffer, and warns of likely mistakes." ()
  (evaluate-buffer t))

(defcom com-evaluate-and-exit "Evaluates this whole buffer, and leaves the editor." ()
  (evaluate-buffer nil)
  (com-quit))

(defcom com-compile-and-exit "Compiles this whole buffer, and leaves the editor." ()
  (evaluate-buffer t)
  (com-quit))

(defun evaluate-changed-sections (buffers compile-p)
  (let ((sections (subset #'(lambda (section)
                              (and (section-name section)
                                   (or (not *numeric-arg-p*)
                                       (ask-y-or-n "~:[Evaluate~;Compile~] ~A?" compile-p (section-name section)))))
                          (changed-lisp-sections buffers :compiled))))
    (dolist (section sections)
      (evaluate-interval (section-start section) (section-end section) :compile-p compile-p))
    (typein-line "~:[Evaluated~;Compiled~]: ~D changed definition~:P" compile-p (length sections)))
  dis-text)

(defcom com-evaluate-buffer-changed-sections
        "Evaluates this buffer's definitions that have changed since they last were.
With an argument, asks about each." ()
  (evaluate-changed-sections (list *interval*) nil))

(defcom com-compile-buffer-changed-sections "Compiles this buffer's definitions that have changed since they last were.
With an argument, asks about each." ()
  (evaluate-changed-sections (list *interval*) t))

(defcom com-evaluate-changed-sections "Like Evaluate Buffer Changed Sections, for all buffers." ()
  (evaluate-changed-sections *zmacs-buffer-list* nil))

(defcom com-compile-changed-sections "Like Compile Buffer Changed Sections, for all buffers." ()
  (evaluate-changed-sections *zmacs-buffer-list* t))

;;; Single expressions

(defun read-expression ()
  (parse-expression (read-multi-line-string "Evaluate:")))

(defcom com-evaluate-mini-buffer "Reads an expression, ended by End, and shows its values." (km)
  (typein-line "~A" (values-string (multiple-value-list (eval (read-expression)))))
  dis-text)

(defcom com-evaluate-into-buffer
        "Reads an expression, and inserts its values. With an argument, also what it prints." ()
  (let ((form (read-expression))
        (typeout *standard-output*))
    (with-output-at-point
      (format t "~{~%~S~}" (let ((*standard-output* (if *numeric-arg-p* *standard-output* typeout)))
                             (multiple-value-list (eval form)))))))

(defcom com-evaluate-and-replace-into-buffer "Replaces the expression after point with its value." ()
  (let* ((start (skip-to-sexp (point)))
         (text (prin1-to-string (eval (read-at start)))))
    (begin-undo-batch *interval* "Evaluate and replace")
    (move-point (replace-interval start (forward-sexp start) text)))
  dis-text)

(defcom com-break "Starts a Lisp listener over the text. Resume or Abort comes back." (km)
  (unwind-protect (break "ZMACS")
    (send-if-handles *terminal-io* :make-complete))
  dis-text)

(set-comtab *standard-comtab*
            '("C-Sh-E" com-evaluate-region "C-H-E" com-evaluate-region
              "M-Sh-E" com-evaluate-region-verbose "M-H-E" com-evaluate-region-verbose
              "C-M-Sh-E" com-evaluate-region-hack "C-M-H-E" com-evaluate-region-hack
              "C-Sh-C" com-compile-region "C-H-C" com-compile-region
              "C-M-Sh-C" com-microcompile-region
              "M-Altmode" com-evaluate-mini-buffer
              "Break" com-break)
            '(com-evaluate-buffer com-compile-buffer com-evaluate-into-buffer com-evaluate-and-replace-into-buffer))

(set-comtab *zmacs-comtab*
            '("M-Z" com-compile-and-exit
              "C-M-Z" com-evaluate-and-exit)
            '(com-evaluate-buffer-changed-sections com-compile-buffer-changed-sections
              com-evaluate-changed-sections com-compile-changed-sections))
