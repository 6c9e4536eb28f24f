;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; The Help key.

(defun command-documentation (command)
  (or (get command 'command-help) (documentation (shared-command command) 'function) "It has no documentation."))

(defun where-string (command &optional (bindings (all-bindings (active-comtabs))))
  "A phrase for the keys that run COMMAND now."
  (let ((keys (loop for (other . keys) in bindings
                    when (eq other command) collect (keys-string keys))))
    (cond (keys (format nil "~{~A~^ or ~}~:[~; ...~]" (firstn (min 3 (length keys)) keys) (nthcdr 3 keys)))
          ((loop for comtab in (active-comtabs) thereis (memq command (comtab-named-commands comtab))) "Meta-X")
          (t "Control-Meta-X"))))

(defun describe-command (command)
  (format t "~&~A, which is the function ~S, is on ~A:~%~A~%"
          (command-name command) command (where-string command) (command-documentation command))
  dis-none)

(defun read-key-sequence (prompt)
  "Reads the keys of one command. Returns the command, or NIL, and the keys."
  (show-prompt prompt)
  (let ((input (read-input)))
    (typein-line "")
    (read-command (cond ((fixp input) input)
                        ((mouse-blip-p input) (second input))
                        (t (barf))))))

(defun read-command-by-keys (prompt)
  "Reads keys, and after M-X a name too. Returns the command."
  (multiple-value-bind (command keys) (read-key-sequence prompt)
    (selectq command
      ((nil) (barf "~A is not a command." (keys-string keys)))
      (com-extended-command (read-extended-command))
      (com-any-extended-command (read-extended-command (all-commands)))
      (otherwise command))))

(defcom com-self-document "Tells what the next keys typed do." (km)
  (describe-command (read-command-by-keys "Type the keys to describe:")))

(defcom com-describe-command "Reads the name of a command, and tells what it does." (km)
  (describe-command (read-command-name "Describe command:")))

(defcom com-where-is "Reads the name of a command, and tells which keys run it." (km)
  (let ((command (read-command-name "Where is?")))
    (typein-line "~A is on ~A." (command-name command) (where-string command)))
  dis-none)

(tv:add-typeout-item-type *typeout-item-types* command "Describe" describe-command t "Tell what this command does.")

(defun list-commands (commands)
  (let ((bindings (all-bindings (active-comtabs))))
    (dolist (command (sort (copylist commands) #'string-lessp :key #'command-name) dis-none)
      (fresh-line)
      (print-item 'command command "~A" (command-name command))
      (format t "  (~A)~%    ~A~%" (where-string command bindings) (first-line (command-documentation command))))))

(defcom com-apropos "Lists the commands whose names contain a string, with their keys." (km)
  (let ((pattern (read-pattern "List the commands whose names contain:")))
    (list-commands (or (loop for (name . command) in *commands*
                             when (string-matches-p pattern name) collect command)
                       (barf "No command has that in its name.")))))

(defcom com-what-lossage "Lists the last sixty keys typed." (km)
  (format t "~&The last keys typed:~%~{~10@{~:C~^ ~}~%~}" (reverse *recent-keys*))
  dis-none)

(defun list-bindings (comtabs)
  (loop for (command . keys) in (all-bindings comtabs)
        unless (memq command '(com-numbers com-negate-numeric-arg))
          do (format t "~&~32A~A~%" (keys-string keys) (command-name command))))

(defcom com-describe-mode "Tells about the major mode, and lists the keys that the modes define." (km)
  (format t "~&~A~2%" (command-documentation (mode-symbol "COM-~A" (send *interval* :major-mode))))
  (list-bindings (mode-comtabs *interval*))
  dis-none)

(defcom com-document-control-x "Lists the keys that can follow C-X." (km)
  (format t "~&After Control-X you can type:~%")
  (list-bindings (key-command #\c-x))
  dis-none)

(defcom com-generate-wallchart "Lists every key that is a command, in a buffer of its own." ()
  (let ((chart (with-output-to-string (*standard-output*)
                 (list-bindings (active-comtabs))))
        (buffer (special-buffer "*Wallchart*")))
    (send buffer :set-string chart)
    (select-buffer buffer)))

(defconst *help-options*
          '((#/C com-self-document "What do these keys do?")
            (#/D com-describe-command "What does the command of this name do?")
            (#/L com-what-lossage "What have I been typing?")
            (#/A com-apropos "Which commands have this in their names?")
            (#/U com-undo "Undo the last change, after asking.")
            (#/V com-variable-apropos "Which variables have this in their names?")
            (#/W com-where-is "Which keys run this command?")
            (#/M com-describe-mode "What is special about this buffer's mode?")))

(defvar *last-help-command* nil)

(defcom com-documentation "Helps. The next key says how; Help again lists the choices." (km)
  (do-forever
    (let* ((key (ask-key "Help.  Options are ~{~C,~}<Space>,<Help>:" (mapcar #'first *help-options*)))
           (command (if (eq key #\space) *last-help-command* (second (assq key *help-options*)))))
      (cond (command
             (send-if-handles *terminal-io* :make-complete)
             (return (execute-command (setq *last-help-command* command))))
            ((memq key '(#\help #/?))
             (format t "~&Type one of these:~%~:{  ~C      ~*~A~%~}  Space  The same kind of help as last time.~%"
                     *help-options*))
            (t (beep))))))

(set-comtab *standard-comtab*
            '("Help" com-documentation "C-M-?" com-documentation "C-X Help" com-document-control-x)
            '(com-self-document com-describe-command com-where-is com-apropos com-what-lossage com-describe-mode))

(set-comtab *zmacs-comtab* nil '(com-generate-wallchart))
