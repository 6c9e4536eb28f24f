;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Reading and running commands.

(defvar *plain-digits-p* nil "True after C-U, when digits need no shift key to be part of the argument.")
(defvar *command-arguments* nil "What the minibuffer has read for the command so far, newest first.")
(defvar *repeated-arguments* nil "What the minibuffer is to start with each time, when a command is repeated.")
(defvar *outer-command* nil "The command that the keys invoked: M-X, when *CURRENT-COMMAND* is the one it named.")
(defvar *pasted-text* nil "The text that the user is pasting.")

(defvar *key-taker* nil "A function that sees each key before it starts a command, and may throw with it; or NIL.")

(defconst prompt-delay 60 "How many sixtieths of a second the editor waits before it echoes half a command.")

(defun command-loop ()
  "Reads and runs commands, until something throws."
  (do-forever
    (catch-error-restart ((sys:abort error) "Return to the editor's command loop.")
      (condition-case (condition)
          (with-interval ((window-interval *window*))
            (await-command)
            (read-and-execute-command))
        ((barf fs:file-error fs:pathname-error sys:parse-error sys:read-error)
         (let ((message (send condition :report-string)))
           (unless-styled (:report-failure message) (report-failure message))))))))

(defun report-failure (message)
  (beep)
  (typein-line "~A" message)
  ;; What was typed ahead took for granted that the command would work.
  (unless (or *mini-buffer* (equal message ""))
    (send *window* :clear-input)))

(defun await-command ()
  "Updates the screen and waits for input. A Space that comes after typeout only removes it."
  (do-forever
    (redisplay-unless-input)
    (let ((typeout (and (not *mini-buffer*) (send-if-handles *terminal-io* :incomplete-p)))
          (input (read-command-input)))
      (typein-line "")
      (when typeout
        (send *terminal-io* :make-complete))
      (unless (and typeout (eq input #\space))
        (when (and *key-taker* (not *mini-buffer*))
          (funcall *key-taker* input))
        (return (unread-input input))))))

(defun read-and-execute-command ()
  "Reads one command, with its numeric argument, and runs it."
  (let ((*numeric-arg* 1)
        (*numeric-arg-p* nil)
        (*plain-digits-p* nil)
        (*current-command-type* nil)
        (*command-arguments* nil)
        (*repeated-arguments* nil))
    (dolist (definition (recording-definitions))
      (setf (definition-whole-commands definition) (definition-input definition)))
    (%end-undo-command *interval*)
    (unwind-protect
        (loop while (eq (execute-input (read-command-input)) :argument)
              do (prompt-after-pause (argument-string)))
      (setq *last-command-type* *current-command-type*))
    (mapc #'funcall (mode-functions :after-command))))

(defun argument-string ()
  (if *numeric-arg-p* (unless-styled (:argument-string) (format nil "Argument ~D" *numeric-arg*)) ""))

(defun prompt-after-pause (prompt)
  (unless (input-pending-p)
    (redisplay)
    (send *window* :wait-for-input-with-timeout (unless-styled (:prompt-delay) prompt-delay))
    (unless (input-pending-p)
      (typein-line "~A" prompt)
      (redisplay-mode-line)
      (unread-input (read-input))
      (typein-line ""))))

(defun execute-input (input)
  (cond ((fixp input) (execute-key input))
        ((and (mouse-blip-p input) (typep (third input) 'basic-editor-window))
         (destructuring-bind (click window x y) (rest input)
           (when (and (eq click #\mouse-l-1) (pointing-p) (neq window *mini-buffer*))
             (use-name-at (window-bp-at window x y)))
           (let ((*mouse-click* (list window x y)))
             (make-window-current window)
             (execute-key click))))
        ((eq (first input) :paste)
         (let ((*pasted-text* (second input)))
           (unless-styled (:run-command 'com-paste) (execute-command 'com-paste))))
        ((memq (first input) '(:execute :typeout-execute))
         (execute-request (second input) (cddr input)))
        (t (send *editor* :process-blip input)
           dis-text)))

(defun execute-request (function arguments)
  "Calls a function for another process or for a click on typeout. One that is not for the minibuffer ends it first."
  (cond ((and *mini-buffer* (not (and (symbolp function) (get function 'mini-buffer-request))))
         (send *window* :force-kbd-input (list* :execute function arguments))
         (abort-to-top-level))
        (t (typein-line "")
           (apply function arguments)
           dis-text)))

(defun read-key-after (keys)
  (prompt-after-pause (unless-styled (:prefix-string keys)
                        (string-trim " " (format nil "~A ~A" (argument-string) (keys-string keys)))))
  (read-key))

(defun read-command (key)
  "Reads the rest of the key sequence that starts with KEY. Returns its command, or NIL, and the keys.
A command with a SHIFT-BITS property is not one yet: its key stands for those shift keys on the next."
  (loop with comtabs = (active-comtabs)
        with before = nil
        for keys = (append before (list key))
        for binding = (key-binding key comtabs)
        do (cond ((consp binding) (setq key (read-key-after keys) comtabs binding before keys))
                 ((get binding 'shift-bits)
                  (setq key (tell-style :shifted-key (read-key-after keys) (get binding 'shift-bits))))
                 (t (return (values binding keys))))))

(defun argument-key-command (key)
  "The command that KEY runs if it is part of a numeric argument that has been begun."
  (cond ((and *plain-digits-p* (≤ #/0 key #/9)) 'com-numbers)
        ((and (eq *numeric-arg-p* :control-u) (eq key #/-)) 'com-negate-numeric-arg)))

(defun execute-key (key)
  (multiple-value-bind (command keys)
      (let ((command (unless-styled (:argument-key-command key) (argument-key-command key))))
        (if command (values command (list key)) (read-command key)))
    (unless command
      (unless-styled (:undefined-keys keys) (barf "~A is not a command." (keys-string keys))))
    (let ((*last-command-char* (car (last keys)))
          (*outer-command* command))
      (unless-styled (:run-command command) (execute-command command)))))

(defun execute-command (command)
  "Calls COMMAND, and does to the region what its DEFCOM says."
  (let* ((*current-command* command)
         (result (funcall command))
         (effect (get command 'region-effect)))
    (unless (and effect (string-equal effect "KM"))
      (setf (window-mark-p *window*) (and effect (string-equal effect "SM"))))
    (when (eql result dis-all)
      (%invalidate-view (window-view *window*)))
    result))

;;; Numeric arguments

(defcom com-numbers "Adds this digit to the numeric argument of the next command." (km)
  (let ((digit (- (unshifted *last-command-char*) #/0)))
    (setq *numeric-arg* (selectq *numeric-arg-p*
                          (:digits (+ (* *numeric-arg* 10) (if (minusp *numeric-arg*) (- digit) digit)))
                          (:sign (- digit))
                          (otherwise digit))
          *numeric-arg-p* :digits))
  :argument)

(defcom com-negate-numeric-arg "Makes the numeric argument of the next command negative." (km)
  (if (eq *numeric-arg-p* :digits)
      (setq *numeric-arg* (- *numeric-arg*))
    (setq *numeric-arg* -1
          *numeric-arg-p* :sign))
  :argument)

(defcom com-universal-argument "Multiplies the argument of the next command by four.
Digits or a minus sign typed next give the argument instead." (km)
  (setq *numeric-arg* (* *numeric-arg* 4)
        *plain-digits-p* (memq *numeric-arg-p* '(nil :control-u))
        *numeric-arg-p* (or *numeric-arg-p* :control-u))
  :argument)

(defun bind-argument-keys (comtab)
  (loop for bits from 1 to 15
        do (loop for digit from #/0 to #/9
                 do (bind-keys comtab (list (dpb bits %%kbd-control-meta digit)) 'com-numbers))
           (bind-keys comtab (list (dpb bits %%kbd-control-meta #/-)) 'com-negate-numeric-arg)))

(bind-argument-keys *standard-comtab*)

;;; Recursive edits and getting out

(defvar *recursive-edit-comtab*
        (set-comtab (make-comtab) '("End" com-exit-control-r "Abort" com-recursive-edit-abort))
  "The keys that leave a recursive edit.")

(defun recursive-edit (&key comtab mode-line-list)
  "Runs commands inside the present one, until one throws to EXIT-RECURSIVE-EDIT. Returns what was thrown.
Without a COMTAB the keys are the usual ones, and End exits."
  (let ((*recursive-comtab* (or comtab *recursive-comtab*))
        (*overlay-comtab* (and (not comtab) *recursive-edit-comtab*))
        (*mode-line-list* (or mode-line-list
                              `("[" ,(command-name *current-command*) ": edit, then type End to go on]")))
        (*last-command-type* nil))
    (unwind-protect (catch 'exit-recursive-edit (command-loop))
      (make-window-current *window*))))

(defun edit-temporary-text (string prompt)
  "Lets the user edit STRING in the current window until End is typed. Returns the text."
  (let ((window *window*)
        (original *interval*)
        (scratch (make-interval string)))
    (unwind-protect
        (progn (send window :set-interval scratch)
               (recursive-edit :mode-line-list `("[" ,prompt ": End finishes, Abort cancels]"))
               (send scratch :string))
      (send window :set-interval original))))

(defcom com-exit-control-r "Leaves the recursive edit, and goes on with the command that began it." ()
  (throw 'exit-recursive-edit t))

(defcom com-recursive-edit-abort "Leaves every minibuffer and recursive edit, and gives up their commands." ()
  (abort-to-top-level))

(defcom com-abort-at-top-level "Cancels whatever is half done." ()
  (abort-to-top-level))

(defcom com-beep "Cancels one thing: a numeric argument, or else the region, or else a recursive edit." (km)
  (cond (*numeric-arg-p*)
        ((window-mark-p *window*) (setf (window-mark-p *window*) nil))
        (*overlay-comtab* (abort-to-top-level)))
  (barf))

(defcom com-quit "Leaves the editor, and selects the window that was selected before." (km)
  (tv:deselect-and-maybe-bury-window (send *editor* :alias-for-selected-windows) :first)
  dis-none)

(set-comtab *standard-comtab*
            '("C-U" com-universal-argument
              "C-G" com-beep
              "Abort" com-abort-at-top-level))
