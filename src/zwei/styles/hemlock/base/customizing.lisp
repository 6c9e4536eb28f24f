;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Hemlock's keyboard macros, key bindings, variables and init file.

(defstylevariable *hemlock-define-keyboard-macro-key-confirm* t :boolean
  "Whether Define Keyboard Macro Key asks before it takes a key that is bound.")

;;; Keyboard macros

(defvar *hemlock-macro-keys* nil "The keys to bind to the macro that is being defined, or NIL.")
(defvar *hemlock-macro-queries-p* t "False once the user has asked for all the remaining repetitions.")

(defun hemlock-minding-macros (command)
  "Runs COMMAND. Keyboard Macro Query can leave the one that the user typed."
  (if (plusp *macro-depth*)
      (execute-command command)
    (let ((*hemlock-macro-queries-p* t))
      (catch 'hemlock-leave-macro
        (execute-command command)))))

(defun hemlock-leave-macro ()
  (throw 'hemlock-leave-macro dis-text))

(share-commands hemlock
  ("Last Keyboard Macro" com-call-last-kbd-macro "C-X E"))

(defun hemlock-start-macro (keys)
  (when *macro-definitions*
    (barf "A keyboard macro is being defined already."))
  (setq *hemlock-macro-keys* keys)
  (start-definition)
  dis-none)

(defstylecom hemlock-define-keyboard-macro ("C-X (") "Starts recording the keys typed." (km)
  (hemlock-start-macro nil))

(defstylecom hemlock-define-keyboard-macro-key ("C-X M-(") "Reads a key, and records a macro to be bound to it." (km)
  (multiple-value-bind (command keys) (read-key-sequence "Key for the macro:")
    (when (and command *hemlock-define-keyboard-macro-key-confirm*
               (not (ask-y-or-n "~A runs ~A.  Take it?" (style-keys-string keys) (command-name command))))
      (barf))
    (hemlock-start-macro keys)))

(defstylecom hemlock-end-keyboard-macro ("C-X )") "Stops recording keys." (km)
  (com-end-kbd-macro)
  (when *hemlock-macro-keys*
    (bind-keys (send *style* :comtab) *hemlock-macro-keys*
               (macro-command (format nil "Keyboard Macro ~A" (style-keys-string *hemlock-macro-keys*)) *last-macro*)))
  dis-text)

(defstylecom hemlock-name-keyboard-macro () "Makes the last keyboard macro a command." (km)
  (let ((inputs (last-macro))
        (name (read-string "Macro name:")))
    (when (equal name "")
      (barf "A command needs a name."))
    (macro-command name inputs))
  dis-none)

(defun hemlock-query-macro ()
  (let ((*macro-input* nil)
        (*macro-depth* -1))
    (loop for answer = (hemlock-ask "Keyboard Macro Query:"
                                    `((,hemlock-yes-keys :go "Go on.")
                                      (,hemlock-no-keys :skip "Skip the rest of this repetition.")
                                      ((#\altmode) :exit "Stop.")
                                      ((#/!) :all "Do all the remaining repetitions.")
                                      ((#/.) :last "Finish this repetition, and stop.")
                                      ((#\c-r) :edit "Edit, until Exit Recursive Edit.")))
          while (eq answer :edit)
          do (hemlock-recursive-edit)
          finally (return answer))))

(defstylecom hemlock-keyboard-macro-query ("C-X Q") "When the macro is run, asks here whether to go on." (km)
  (when (and *hemlock-macro-queries-p* (plusp *macro-depth*) (null (recording-definitions)))
    (selectq (hemlock-query-macro)
      (:skip (throw 'skip-repetition nil))
      (:exit (hemlock-leave-macro))
      (:all (setq *hemlock-macro-queries-p* nil))
      (:last (setq *macro-input* (append *macro-input* '((:execute hemlock-leave-macro)))))))
  dis-none)

;;; Places: where a binding or a variable holds.

(defun hemlock-prompt-mode (prompt)
  (cdr (completing-read prompt (loop for (mode label) in (send *style* :modes) collect (cons label mode))
                        :default (mode-label (send *interval* :major-mode)))))

(defun hemlock-prompt-place ()
  "Returns :BUFFER and a buffer, :MODE and a mode, or :GLOBAL."
  (selectq (cdr (completing-read "Place:" '(("Buffer" . :buffer) ("Mode" . :mode) ("Global" . :global))
                                 :default "Global"))
    (:buffer (values :buffer (hemlock-prompt-buffer "Buffer:" :default *interval*)))
    (:mode (values :mode (hemlock-prompt-mode "Mode:")))
    (:global :global)))

(defun hemlock-comtab-of (kind &optional place)
  (let ((*style* (style-of 'hemlock)))
    (ecase kind
      (:global (send *style* :comtab))
      (:buffer (buffer-style-comtab place))
      (:mode (or (send *style* :mode-comtab (if (stringp place) (send *style* :mode-named place) place))
                 (barf "There is no ~A mode." place))))))

(defstylecom hemlock-bind-key () "Binds a key to a command: everywhere, in a mode, or in a buffer." (km)
  (let ((command (read-style-command "Command to bind:"))
        (keys (nth-value 1 (read-key-sequence "Bind to:"))))
    (bind-keys (multiple-value-call #'hemlock-comtab-of (hemlock-prompt-place)) keys command))
  dis-none)

(defstylecom hemlock-delete-key-binding () "Takes away the binding that a key has in one place." (km)
  (let ((keys (nth-value 1 (read-key-sequence "Key to unbind:"))))
    (bind-keys (multiple-value-call #'hemlock-comtab-of (hemlock-prompt-place)) keys nil))
  dis-none)

;;; Variables

(defun hemlock-mode-settings (mode)
  "An interval whose own variables are the values that MODE has been given."
  (or (get mode 'hemlock-settings) (putprop mode (make-interval) 'hemlock-settings)))

(defmethod (hemlock-style :after :use-variables) (interval)
  (let ((own (set-difference (mapcar #'car (local-variables interval)) (send interval :get 'mode-variables))))
    (dolist (mode (reverse (interval-modes interval)))
      (when (get mode 'hemlock-settings)
        (%use-variables (loop for (variable) in (local-variables (hemlock-mode-settings mode))
                              when (and (memq variable *bound-variables*) (not (memq variable own))) collect variable)
                        (hemlock-mode-settings mode)))))
  ;; ZWEI's own variables for these say the opposite.
  (setq *alphabetic-case-affects-search* (not *hemlock-string-search-ignore-case*)
        *region-marking-mode* (and *hemlock-highlight-active-region* :underline)))

(share-variables hemlock
  (nil *alphabetic-case-affects-search* nil :fixed)
  (nil *region-marking-mode* :underline :fixed))

(defun hemlock-prompt-variable (prompt)
  (cdr (completing-read prompt (send *style* :variables))))

(defun hemlock-prompt-value (variable)
  (let ((value (eval (hemlock-prompt-expression "Value:")))
        (type (get variable 'variable-type)))
    (cond ((eq type :boolean) (and value t))
          ((or (memq type '(nil :char-list)) (value-suits-p value type)) value)
          (t (barf "~S is not of the type ~A." value (title-of type))))))

(defstylecom hemlock-set-variable () "Sets a Hemlock variable, as it is seen here, to the value of an expression." (km)
  (let ((variable (hemlock-prompt-variable "Variable:")))
    (set variable (hemlock-prompt-value variable)))
  dis-all)

(defun hemlock-set-globally (variable value)
  (let ((style (style-of 'hemlock)))
    (if (memq variable *variables*)
        (send style :set-setting variable value nil)
      (set-globally variable value))))

(defun hemlock-new-variable (name)
  (let ((variable (intern (format nil "*HEMLOCK-~:@(~A~)*" (hyphenated name)) "ZWEI")))
    (proclaim `(special ,variable))
    (set-globally variable nil)
    (record-style-variable variable :anything name)))

(defstylecom hemlock-defhvar ()
  "Gives a variable, which may be new, a value: everywhere, in a mode, or in a buffer." (km)
  (multiple-value-bind (entry name) (completing-read "Variable:" (send *style* :variables) :mode :permissive)
    (when (equal name "")
      (barf "A variable needs a name."))
    (let ((value (hemlock-prompt-value (cdr entry))))
      (multiple-value-bind (kind place) (hemlock-prompt-place)
        (let ((variable (if entry (cdr entry) (hemlock-new-variable name))))
          (selectq kind
            (:buffer (set-local-variable variable value place))
            (:mode (%set-local (hemlock-mode-settings place) variable value))
            (:global (hemlock-set-globally variable value)))))))
  dis-all)

;;; The init file

(defpackage "HEMLOCK")

(defun hemlock-variable-called (name)
  (or (send (style-of 'hemlock) :variable-named (string-subst-char #\space #/- (string name)))
      (barf "There is no Hemlock variable ~A." name)))

(defmacro hemlock:value (name)
  "The value of a Hemlock variable, whose NAME has hyphens for its spaces."
  `(symeval (hemlock-variable-called ',name)))

(defmacro hemlock:setv (name value)
  "Sets a Hemlock variable, whose NAME has hyphens for its spaces."
  `(hemlock-set-globally (hemlock-variable-called ',name) ,value))

(defun hemlock-given-keys (key)
  (parse-keys (if (and (arrayp key) (not (stringp key))) (listarray key) key)))

(defun hemlock:bind-key (name key &optional (kind :global) place)
  "Binds KEY, a character or a vector of them, to the command called NAME. KIND is :GLOBAL, :MODE or :BUFFER."
  (bind-keys (hemlock-comtab-of kind place) (hemlock-given-keys key)
             (or (send (style-of 'hemlock) :command-named name) (barf "There is no command ~A." name))))

(defun hemlock:delete-key-binding (key &optional (kind :global) place)
  "Takes away the binding that KEY has in one place."
  (bind-keys (hemlock-comtab-of kind place) (hemlock-given-keys key) nil))

(defun hemlock:save-all-buffers ()
  "Offers to save each modified buffer. It works outside the editor."
  (save-all-files))
