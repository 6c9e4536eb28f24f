;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Keyboard macros.  One is a list of the keys that were typed.

(defvar *last-macro* nil "The keyboard macro that was defined last.")
(defvar *named-macros* nil "An alist of the keyboard macros that have names.")

(defun execute-macro (inputs &optional (count 1))
  "Runs the commands of a keyboard macro COUNT times. Zero means until one fails."
  (loop for done from 0
        while (and inputs (or (zerop count) (< done count)))
        do (let ((*macro-input* inputs)
                 (*macro-depth* (1+ *macro-depth*)))
             (catch 'skip-repetition
               (loop while *macro-input*
                     do (read-and-execute-command)))))
  dis-text)

(defun last-macro ()
  (or *last-macro* (barf "No keyboard macro has been defined.")))

(defun start-definition (&optional name)
  (first (push (make-definition name name depth *macro-depth*) *macro-definitions*)))

(defun name-macro (name inputs)
  (setq *named-macros* (cons (cons name inputs) (remove (ass #'string-equal name *named-macros*) *named-macros*))))

(defcom com-start-kbd-macro "Starts recording the keys typed, as a keyboard macro. C-X ) ends it.
With an argument, runs the last macro and goes on adding to it." (km)
  (let ((earlier (and *numeric-arg-p* (last-macro))))
    (setf (definition-input (start-definition)) (reverse earlier))
    (execute-macro earlier)))

(defcom com-end-kbd-macro "Ends the keyboard macro. An argument is how often to run it, counting this once." (km)
  (let* ((definition (or (pop *macro-definitions*) (barf "No keyboard macro is being defined.")))
         (inputs (reverse (definition-whole-commands definition))))
    (setq *last-macro* inputs)
    (when (definition-name definition)
      (name-macro (definition-name definition) inputs))
    (unless (= *numeric-arg* 1)
      (execute-macro inputs (max 0 (1- *numeric-arg*)))))
  dis-text)

(defcom com-call-last-kbd-macro
        "Runs the last keyboard macro, as often as the argument says. Zero means until it fails."
        (km)
  (execute-macro (last-macro) *numeric-arg*))

(defun read-macro (prompt)
  (multiple-value-bind (entry name) (completing-read prompt *named-macros* :mode :permissive)
    (cond (entry (cdr entry))
          ((equal name "") (last-macro))
          (t (barf "No keyboard macro is called ~A." name)))))

(defcom com-macro-key "Followed by C, calls a keyboard macro by name. Followed by M, starts defining a named one." (km)
  (if (eq (ask-choice "CM" "Call or Make a keyboard macro?") #/C)
      (execute-macro (read-macro "Call the macro:") *numeric-arg*)
    (start-definition (read-string "Name for the new macro:"))
    dis-none))

(defcom com-name-last-kbd-macro "Gives the last keyboard macro a name." (km)
  (let ((inputs (last-macro)))
    (name-macro (read-string "Name for the last macro:") inputs))
  dis-none)

(defcom com-view-kbd-macro "Lists the keys of a keyboard macro." (km)
  (format t "~&~A~%" (keys-string (subset #'fixp (read-macro "View the macro (or just Return for the last):"))))
  dis-none)

(defun install-macro (at-mouse-p)
  (let ((inputs (read-macro "Install the macro (or just Return for the last):"))
        (command (make-symbol "KEYBOARD-MACRO")))
    (fset command #'(lambda ()
                      "Runs a keyboard macro."
                      (when at-mouse-p
                        (move-point (clicked-bp)))
                      (execute-macro inputs *numeric-arg*)))
    (putprop command "a keyboard macro" 'command-name)
    (putprop command 'km 'region-effect)
    (putprop command inputs 'macro-inputs)
    (install-on-keys command)))

(defcom com-install-macro "Connects keys to a keyboard macro." (km)
  (install-macro nil))

(defcom com-install-mouse-macro
        "Connects keys or a click to a keyboard macro, which first moves point to the mouse." (km)
  (install-macro t))

(defcom com-deinstall-macro "Disconnects keys from a keyboard macro, so that they mean what they inherit." (km)
  (multiple-value-bind (command keys) (read-key-sequence "Type the keys of the macro:")
    (unless (and command (get command 'macro-inputs))
      (barf "~A does not run a keyboard macro." (keys-string keys)))
    (dolist (comtab (active-comtabs) dis-none)
      (when (member (cons command keys) (all-bindings (list comtab)))
        (bind-keys comtab keys nil)))))

(defcom com-kbd-macro-query "When the keyboard macro is run, asks here whether to go on.
Space goes on, Rubout skips to the next repetition, C-R lets you edit first, and any other key stops." (km)
  (when (and (plusp *macro-depth*) (null (recording-definitions)))
    (let ((*macro-input* nil)
          (*macro-depth* -1))
      (do-forever
        (show-prompt "Go on with the macro?  (Space, Rubout or C-R)")
        (let ((key (read-input)))
          (typein-line "")
          (selectq key
            (#\space (return))
            (#\rubout (throw 'skip-repetition nil))
            (#\c-r (recursive-edit))
            (#\page (com-complete-redisplay))
            (otherwise (unread-input key)
                       (abort-to-top-level)))))))
  dis-none)

(defun macro-level-string ()
  (and *macro-definitions* (format nil "  Macro-level: ~D" (length *macro-definitions*))))

(set-comtab *standard-comtab*
            '("C-X (" com-start-kbd-macro
              "C-X )" com-end-kbd-macro
              "C-X E" com-call-last-kbd-macro
              "C-X Q" com-kbd-macro-query
              "Macro" com-macro-key)
            '(com-name-last-kbd-macro com-view-kbd-macro com-install-macro com-install-mouse-macro com-deinstall-macro))
