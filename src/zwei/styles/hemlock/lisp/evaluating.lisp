;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Evaluating and compiling text, in a slave or in the editor's own process.

(defvar *hemlock-in-editor-p* nil "True within the commands that use the editor's own process in place of a slave.")

(defmacro define-hemlock-lisp-command (name keys documentation &body body)
  "Defines a command that uses a slave, and its twin whose name starts with Editor, on the same KEYS in Editor mode."
  (let* ((words (substring (get-pname name) (string-length "HEMLOCK-")))
         (title (if (string-equal words "RE-EVALUATE-DEFVAR") "Re-evaluate Defvar" (string-capitalize-words words))))
    `(progn (defstylecom ,name ,keys ,documentation ((:name ,title))
              ,@body
              dis-text)
            (defstylecom ,(intern (string-append "HEMLOCK-EDITOR-" words) "ZWEI")
                         ,(loop for key in keys collect (string-append "Editor: " key))
                         ,(format nil "Like ~A, in the editor's own process." title)
                         ((:name ,(string-append "Editor " title)))
              (let ((*hemlock-in-editor-p* t))
                (,name))))))

(defun hemlock-with-reader (function)
  "A function that calls FUNCTION with this buffer's package, readtable and base, in whatever process."
  (let ((name (hemlock-package-name))
        (known (and *hemlock-in-editor-p* (hemlock-editor-package)))
        (syntax *readtable*)
        (radix *read-base*))
    #'(lambda ()
        (let ((*package* (or known (hemlock-package-named name)))
              (*readtable* syntax)
              (*read-base* radix)
              (*print-base* radix))
          (funcall function)))))

(defun hemlock-submit (description job &key background-p (server 'hemlock-eval-server))
  "Queues JOB for the slave that the function SERVER gives; or calls it now, if the editor is to do it."
  (if *hemlock-in-editor-p*
      (funcall job)
    (let ((slave (funcall server)))
      (typein-line "Queued the ~A for ~A." description (send slave :name))
      (send slave :queue-operation description job background-p))))

(defun hemlock-answer (description function)
  "The value of FUNCTION, called with this buffer's reader by the slave or by the editor."
  (let ((job (hemlock-with-reader function)))
    (if *hemlock-in-editor-p* (funcall job) (hemlock-call-in-slave (hemlock-eval-server) description job))))

(defun hemlock-evaluate-aloud (form)
  (hemlock-say "~A" (values-string (multiple-value-list (eval form)))))

(defun hemlock-text-job (text source key description compile-p)
  "A function that evaluates or compiles TEXT, of the file SOURCE or of none. Its warnings are filed under KEY."
  #'(lambda ()
      (let ((sys:fdefine-file-pathname source)
            (inhibit-fdefine-warnings :just-warn)
            (names nil))
        (with-input-from-string (stream text)
          (cond (compile-p (sys:file-operation-with-warnings (key :compile nil)
                             (setq names si:*objects-processed*)
                             (evaluate-forms stream 'compiler:compile-form nil nil))
                           (hemlock-finish-compilation description key names))
                (t (evaluate-forms stream 'hemlock-evaluate-aloud nil nil)))))))

(defun hemlock-submit-text (what start end &optional compile-p)
  (let* ((pathname (send-if-handles *interval* :pathname))
         (source (and pathname (send pathname :generic-pathname)))
         (description (format nil "~:[evaluation~;compilation~] of ~A ~A" compile-p what (send *interval* :name))))
    (when source
      (send source :putprop (send pathname :type) :source-type))
    (hemlock-submit description
                    (hemlock-with-reader (hemlock-text-job (string-interval start end) source (warnings-key *interval*)
                                                           description compile-p))
                    :background-p compile-p)))

(defun hemlock-submit-region (compile-p)
  (with-region (start end)
    (hemlock-submit-text "a region of" start end compile-p)))

(defun hemlock-submit-defun (compile-p)
  (if (region-p)
      (hemlock-submit-region compile-p)
    (multiple-value-bind (start end) (current-defun)
      (hemlock-submit-text "a defun of" start end compile-p))))

(define-hemlock-lisp-command hemlock-evaluate-defun ("C-X C-E")
  "Has the eval server evaluate this top-level form, or the active region."
  (hemlock-submit-defun nil))

(define-hemlock-lisp-command hemlock-evaluate-region () "Has the eval server evaluate the region."
  (hemlock-submit-region nil))

(define-hemlock-lisp-command hemlock-evaluate-buffer () "Has the eval server evaluate this buffer."
  (hemlock-submit-text "the buffer" (first-bp) (last-bp)))

(define-hemlock-lisp-command hemlock-compile-defun ("C-X C-C")
  "Has the eval server compile this top-level form, or the active region. Warnings go to its background buffer."
  (hemlock-submit-defun t))

(define-hemlock-lisp-command hemlock-compile-region () "Has the eval server compile the region."
  (hemlock-submit-region t))

(define-hemlock-lisp-command hemlock-re-evaluate-defvar () "Has the eval server give this DEFVAR its value anew."
  (let ((text (multiple-value-call #'string-interval (current-defun))))
    (unless (eql (string-search "(defvar" text) 0)
      (barf "This form is not a DEFVAR."))
    (hemlock-submit "evaluation of a DEFVAR"
                    (hemlock-with-reader #'(lambda ()
                                             (let ((form (read-from-string text)))
                                               (makunbound (second form))
                                               (hemlock-evaluate-aloud form)))))))

(define-hemlock-lisp-command hemlock-evaluate-expression ("M-Altmode")
  "Reads an expression, waits for the eval server to evaluate it, and shows its values. Control-Abort gives up."
  (let ((text (read-string "Expression:")))
    (typein-line "=> ~A" (hemlock-answer "evaluation"
                                         #'(lambda ()
                                             (values-string (multiple-value-list (eval (parse-expression text)))))))))

(bind-style-keys hemlock
  ("Editor Evaluate Expression" "C-M-Altmode"))

(define-hemlock-lisp-command hemlock-macroexpand-expression ("C-Sh-M")
  "Shows what the next expression expands into: once, or with an argument until it is no macro call."
  (let* ((start (skip-to-sexp (point)))
         (text (string-interval start (or (forward-sexp start) (barf "There is no whole expression here."))))
         (expander (if *numeric-arg-p* #'macroexpand #'macroexpand-1)))
    (hemlock-pop-up (hemlock-answer "macro expansion"
                                    #'(lambda ()
                                        (with-output-to-string (*standard-output*)
                                          (pprint (values (funcall expander (values (read-from-string text)))))
                                          (terpri)))))))

;;; Loading

(defstylevariable *hemlock-load-pathname-defaults* nil :anything "The file that Load File last loaded, or NIL.")

(defun hemlock-load-pathname (pathname)
  (hemlock-submit (format nil "loading of ~A" (file-title pathname))
                  #'(lambda ()
                      (load pathname)
                      (hemlock-say "Loaded ~A." (file-title pathname)))))

(setq *hemlock-slave-load-function* 'hemlock-load-pathname)

(define-hemlock-lisp-command hemlock-load-file () "Has the eval server load a file."
  (hemlock-load-pathname (setq *hemlock-load-pathname-defaults*
                               (hemlock-prompt-file "Load File:" :default *hemlock-load-pathname-defaults*))))

;;; Describing

(defun hemlock-describe-name (name)
  (let ((job (hemlock-with-reader #'(lambda () (with-output-to-string (*standard-output*) (describe name))))))
    (hemlock-pop-up (if *hemlock-in-editor-p* (funcall job) (hemlock-inquire "description" job)))))

(define-hemlock-lisp-command hemlock-describe-function-call ("C-M-Sh-A") "Describes the symbol that begins this list."
  (let ((*package* (hemlock-editor-package)))
    (hemlock-describe-name (or (surrounding-operator) (barf "Point is not inside a call.")))))

(define-hemlock-lisp-command hemlock-describe-symbol ("C-M-Sh-S") "Describes the symbol at or before point."
  (let* ((*package* (hemlock-editor-package))
         (start (or (name-bounds (point)) (forward-atom (point) -1))))
    (hemlock-describe-name (or (and start (read-name-at start)) (barf "There is no symbol here.")))))

(defstylecom hemlock-editor-describe () "Describes the value of a Lisp expression." (km)
  (let ((object (eval (hemlock-prompt-expression "Object to describe:"))))
    (with-hemlock-pop-up (describe object))))

(set-comtab *hemlock-help-comtab* '(#/t hemlock-editor-describe))

(defstylecom hemlock-room () "Tells how much storage is in use." (km)
  (with-hemlock-pop-up (room)))
