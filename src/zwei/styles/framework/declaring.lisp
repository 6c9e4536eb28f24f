;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Declaring a style's commands, keys, variables and modes.

(defun option-value (keyword options)
  (loop for option in options
        when (and (consp option) (eq (first option) keyword)) return (second option)))

(defun install-style-command (style name command keys)
  "Makes the function COMMAND a command of STYLE called NAME, and connects each of KEYS to it."
  (putprop command name 'command-name)
  (send style :add-command name command)
  (dolist (each keys command)
    (send style :bind each command)))

(defmacro defstylecom (name keys documentation options &body body)
  "Like DEFCOM, for a command of the style whose prefix NAME begins with. The rest of NAME is what users call it.
Each of KEYS is as for SET-COMTAB, or /"label: keys/" or (/"label: /" :GRAPHIC) for a key of one of its modes.
The option (:SHIFTS bits) makes it a prefix that stands for Control (1), Meta (2), Super (4) or Hyper (8)."
  `(progn (defun ,name () ,documentation ,@body)
          (record-style-command ',name ',keys ',options)))

(defun record-style-command (command keys options)
  (multiple-value-bind (style words) (style-of command)
    (putprop command (find-if #'atom options) 'region-effect)
    (putprop command (option-value :shifts options) 'shift-bits)
    (install-style-command style (or (option-value :name options) (send style :spell words)) command keys)))

(defmacro defabsentcom (name keys reason)
  "Defines a command of the original that cannot work on this machine. All it does is to give the REASON."
  `(progn (defstylecom ,name ,keys ,reason (km) (barf "~A" ,reason))
          (putprop ',name t 'absent-p)))

(defun share-command (style name shared &optional keys help)
  "Gives STYLE the command SHARED under NAME, on KEYS. HELP replaces its documentation."
  (unless (fboundp shared)
    (ferror nil "~A of ~A is to be ~S, which is not defined." name (send style :name) shared))
  (let ((command (intern (string-upcase (format nil "~A-~A" (send style :prefix) (string-subst-char #/- #\space name)))
                         (symbol-package shared))))
    (fset command #'(lambda () (funcall shared)))
    (putprop command (shared-command shared) 'shared-command)
    (putprop command (or help (get shared 'command-help)) 'command-help)
    (dolist (property '(region-effect shift-bits unrepeatable))
      (putprop command (get shared property) property))
    (install-style-command style name command keys)))

(defmacro share-commands (prefix &body rows)
  "Gives the style of that PREFIX commands that exist already. Each row is (name command keys... [:HELP string])."
  `(record-shared-commands ',prefix ',rows))

(defun record-shared-commands (prefix rows)
  (loop with style = (style-of prefix)
        for (name shared . keys) in rows
        for help = (memq :help keys)
        do (share-command style name shared (ldiff keys help) (second help))))

(defmacro bind-style-keys (prefix &body rows)
  "Connects more keys to commands of the style of that PREFIX. Each row is (name keys...); NIL for a name unbinds."
  `(record-style-keys ',prefix ',rows))

(defun record-style-keys (prefix rows)
  (loop with style = (style-of prefix)
        for (name . keys) in rows
        for command = (cond ((null name) :undefined)
                            ((send style :command-named name))
                            (t (ferror nil "~A has no command called ~A." (send style :name) name)))
        do (dolist (each keys)
             (send style :bind each command))))

;;; Variables

(defmacro defstylevariable (name value type documentation &optional title)
  "Like DEFVARIABLE, for a variable of the style whose prefix NAME begins with. TITLE is what users call it."
  `(progn (defvar ,name ,value ,documentation)
          (record-style-variable ',name ,type ,title)))

(defun record-style-variable (variable type title)
  (multiple-value-bind (style words) (style-of variable)
    (putprop variable type 'variable-type)
    (send style :add-variable (or title (send style :spell words)) variable)
    variable))

(defmacro share-variables (prefix &body rows)
  "Gives the style of that PREFIX variables of ZMACS. Each row is (title variable [form [:FIXED]]).
With a FORM the style has a value of its own. A buffer's own value comes before that, unless it is :FIXED.
A variable whose TITLE is NIL is not for users to see."
  `(let ((style (style-of ',prefix)))
     ,@(loop for (title variable . setting) in rows
             when title collect `(send style :add-variable ,title ',variable)
             when setting collect `(send style :set-setting ',variable ,(first setting) ,(second setting)))))

;;; Modes

(defun share-mode (prefix mode label &key inherit fold-case parent)
  "Gives the style of that PREFIX an existing MODE, under LABEL. Modes that a style lacks do nothing in it.
Its keys there are those that the style gives it, and ZMACS's with INHERIT, or else those of the mode PARENT."
  (let ((style (style-of prefix)))
    (send style :add-mode mode label
          (make-comtab :fold-case fold-case
                       :parent (if inherit (get mode 'mode-comtab) (send style :mode-comtab parent))))))

(defmacro defstylemode (mode label documentation &rest properties)
  "Defines a mode of the style whose prefix MODE begins with, but no command for it. It is minor without :MAJOR T.
The other PROPERTIES are as for DEFMAJOR, except that keys are given with the commands."
  `(progn ,@(and (getf properties :major)
                 `((defvar ,(mode-symbol "~A-HOOK" mode) nil "A function, or a list of them, to call on entering it.")))
          (record-style-mode ',mode ,label ,documentation ',properties
                             #'(lambda ()
                                 (list ,@(loop for (variable form) on (getf properties :variables) by 'cddr
                                               collect `(cons ',variable ,form)))))))

(defun record-style-mode (mode label documentation properties settings-function)
  (record-mode mode label properties)
  (putprop mode documentation 'mode-documentation)
  (putprop mode settings-function 'mode-settings)
  (putprop mode (not (getf properties :major)) 'style-minor-mode)
  (share-mode mode mode label :fold-case (getf properties :fold-case) :parent (getf properties :parent)))

;;; What every style's own commands need

(defun read-style-command (prompt)
  "Reads the name of one of the present style's commands, and returns the command."
  (read-command-name prompt (send *style* :commands)))

(defun toggled (on-p)
  "What a switch that is ON-P becomes: the opposite without an argument, and with one whether that is positive."
  (if *numeric-arg-p* (plusp *numeric-arg*) (not on-p)))

(defun toggle-mode (mode)
  (set-minor-mode mode (toggled (mode-on-p mode)))
  dis-none)

(defcom com-style-menu "Offers a menu of commands." (km)
  (let ((command (tv:menu-choose (loop with commands = (send *style* :commands)
                                       for shared in (cons 'com-set-editor-style *editor-menu-commands*)
                                       for entry = (find shared commands :key #'(lambda (entry)
                                                                                  (shared-command (cdr entry))))
                                       when entry collect (command-menu-item (cdr entry))))))
    (if command (execute-command command) dis-none)))
