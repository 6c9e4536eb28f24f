;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Modes.  A buffer has one major mode and any number of minor ones.

(defvariable *default-major-mode* :lisp :keyword
  "The major mode of a new buffer. NIL means that of the buffer before.")
(defvariable *major-mode-translations* '((:scribe . :text) (:zetalisp . :lisp) (:common-lisp . :lisp)) :anything
  "An alist from the Mode attributes of files to the major modes to use for them.")
(defvariable *initial-minor-modes* nil :anything
  "The minor modes that choosing a major mode turns on.")
(defvariable *unsticky-minor-modes* '(electric-shift-lock-mode electric-font-lock-mode return-indents-mode) :anything
  "The minor modes that choosing a major mode turns off.")
(defvariable *transfer-minor-modes* '(atom-word-mode word-abbrev-mode emacs-mode) :anything
  "The minor modes that a new buffer takes over from the current one.")

(defvar *major-modes* nil "An alist from keywords such as :LISP to the major modes.")

(defun mode-symbol (format-string mode)
  (intern (format nil format-string (get-pname mode)) (symbol-package mode)))

(defmacro defmajor (mode label documentation &rest properties)
  "Defines a major mode, the command that selects it, and its hook variable. LABEL is for the mode line.
The PROPERTIES are not evaluated:
 :KEYS and :COMMANDS are as for SET-COMTAB; :PARENT names a mode whose keys it also has.
 :VARIABLES has editor variables and forms in turn; the buffer gets those values as its own.
 :BEFORE-INSERT and :AFTER-INSERT name functions to call with each typed character.
 :AFTER-COMMAND names one to call after each command.
 :FILTER-INSERT names a function that gives the character to insert in place of the typed one."
  `(progn (defvar ,(mode-symbol "~A-HOOK" mode) nil "A function, or a list of them, to call on entering the mode.")
          (defcom ,(mode-symbol "COM-~A" mode) ,documentation ()
            (set-major-mode ',mode)
            dis-text)
          (record-major-mode ',mode ,label ',properties
                             #'(lambda ()
                                 (list ,@(loop for (variable form) on (getf properties :variables) by 'cddr
                                               collect `(cons ',variable ,form)))))))

(defmacro defminor (mode label documentation &rest properties)
  "Defines a minor mode and the command that turns it on and off.
The PROPERTIES are as for DEFMAJOR, but no :VARIABLES."
  `(progn (defcom ,(mode-symbol "COM-~A" mode)
                  ,(format nil "~A~%A positive argument turns the mode on, any other off, and none toggles it."
                           documentation)
                  (km)
            (set-minor-mode ',mode (if *numeric-arg-p* (plusp *numeric-arg*) (not (mode-on-p ',mode))))
            dis-none)
          (record-mode ',mode ,label ',properties)))

(defun record-mode (mode label properties)
  (let ((comtab (make-comtab :parent (get (getf properties :parent) 'mode-comtab)
                             :fold-case (getf properties :fold-case))))
    (putprop mode label 'mode-label)
    (putprop mode properties 'mode-properties)
    (putprop mode (set-comtab comtab (getf properties :keys) (getf properties :commands)) 'mode-comtab)
    mode))

(defun record-major-mode (mode label properties settings-function)
  (let ((name (get-pname mode)))
    (pushnew (cons (intern (substring name 0 (- (string-length name) 5)) "KEYWORD") mode) *major-modes* :test #'equal))
  (putprop mode settings-function 'mode-settings)
  (record-mode mode label properties))

(defun major-mode-named (keyword)
  "The major mode that a keyword such as :LISP stands for, or NIL."
  (cdr (assq (or (cdr (assq keyword *major-mode-translations*)) keyword) *major-modes*)))

(defun interval-modes (interval)
  "All the modes of INTERVAL, in the order in which their keys count."
  (append (send interval :minor-modes) (list (send interval :major-mode))))

(defun mode-on-p (mode &optional (interval *interval*))
  (memq mode (interval-modes interval)))

(defun active-modes (interval)
  "The modes of INTERVAL that count now. Those of other styles stay on, but do nothing."
  (unless-styled (:active-modes interval)
    (subset-not #'(lambda (mode) (get mode 'style-minor-mode)) (interval-modes interval))))

(defun mode-label (mode)
  (unless-styled (:mode-label mode) (get mode 'mode-label)))

(defun mode-comtabs (interval)
  (loop for mode in (active-modes interval)
        nconc (comtab-chain (unless-styled (:mode-comtab mode) (get mode 'mode-comtab)))))

(defun mode-functions (property)
  "The functions that the current modes have under PROPERTY."
  (loop for mode in (active-modes *interval*)
        when (getf (get mode 'mode-properties) property) collect it))

(defun mode-names (&optional (interval *interval*))
  "The major and minor modes, as the mode line shows them."
  (format nil "~{~A~^ ~}" (mapcar #'mode-label (reverse (active-modes interval)))))

(defun set-minor-mode (mode on-p &optional (interval *interval*))
  "Turns a minor mode of INTERVAL on or off."
  (let ((others (remq mode (send interval :minor-modes))))
    (send interval :set-minor-modes (if on-p (cons mode others) others))))

(defun install-mode-variables (interval)
  (with-interval (interval)
    (dolist (variable (send interval :get 'mode-variables))
      (kill-local-variable variable))
    (let ((settings (funcall (get (send interval :major-mode) 'mode-settings))))
      (loop for (variable . value) in settings
            do (set-local-variable variable value))
      (send interval :putprop (mapcar #'car settings) 'mode-variables)))
  (when (eq interval *interval*)
    (make-interval-current interval)))

(defun set-major-mode (mode &optional (interval *interval*))
  "Puts INTERVAL in a major mode, such as LISP-MODE, and runs the mode's hook."
  (send interval :set-major-mode mode)
  (dolist (minor *unsticky-minor-modes*)
    (set-minor-mode minor nil interval))
  (dolist (minor *initial-minor-modes*)
    (set-minor-mode minor t interval))
  (install-mode-variables interval)
  (%forget-sections interval)
  (let ((hook (symeval (mode-symbol "~A-HOOK" mode))))
    (with-interval (interval)
      (mapc #'funcall (if (or (null hook) (and (consp hook) (neq (car hook) 'lambda))) hook (list hook))))))
