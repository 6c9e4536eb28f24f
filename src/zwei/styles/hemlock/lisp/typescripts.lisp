;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; The commands of Typescript mode and Eval mode.

(defstylevariable *hemlock-unwedge-interactive-input-confirm* t :boolean
  "Whether Return before the start of the input offers to start afresh. If not, it only fails.")

(defstylemode hemlock-eval-mode "Eval" "Return evaluates what has been typed at the end, in the editor's own process."
  :precedence 5)

(defstylemode hemlock-editor-mode "Editor" "The Lisp commands use the editor's own process, and not a slave.")

(defstylecom hemlock-toggle-editor-mode () "Turns Editor mode on or off." (km (:name "Editor Mode"))
  (hemlock-toggle-mode 'hemlock-editor-mode))

(defun hemlock-this-typescript ()
  (hemlock-deliver-events)
  (or (send *interval* :get 'hemlock-typescript) (barf "This is not an interactive buffer.")))

(defun hemlock-input-start ()
  (send (hemlock-this-typescript) :input-bp))

(defun hemlock-typescript-slave ()
  (hemlock-checked-slave (or (send (hemlock-this-typescript) :server) (barf "This buffer has no slave."))))

(defun hemlock-unwedge ()
  "Offers to put the input area right, and otherwise fails."
  (unless (and *hemlock-unwedge-interactive-input-confirm*
               (ask-y-or-n "Point is before the input.  Drop the input and go to top level?"))
    (barf "Point is not in the input area."))
  (if (send (hemlock-this-typescript) :server)
      (let ((slave (hemlock-typescript-slave)))
        (send slave :abort-operations)
        (hemlock-typescript-slave-to-top-level))
    (hemlock-abort-eval-input)))

(defstylecom hemlock-confirm-typescript-input ("Typescript: Return") "Sends the slave the input at the end." ()
  (hemlock-typescript-slave)
  (if (bp-< (point) (hemlock-input-start))
      (hemlock-unwedge)
    (send (hemlock-this-typescript) :confirm)
    (move-point (last-bp)))
  dis-text)

;;; Editing the input

(defstylecom hemlock-kill-interactive-input ("Typescript: M-I" "Eval: M-I") "Kills the input that is not confirmed." ()
  (let ((start (copy-bp (hemlock-input-start))))
    (move-point (last-bp))
    (unless (bp-= start (point))
      (kill-interval start (point))))
  dis-text)

(defstylecom hemlock-interactive-beginning-of-line ("Typescript: C-A" "Eval: C-A")
        "Moves to the start of the line, or on the prompt's line to the start of the input."
        (km (:name "Interactive Beginning of Line"))
  (if (and (not *numeric-arg-p*) (bp-= (beg-line (hemlock-input-start)) (beg-line (point))))
      (move-point (hemlock-input-start))
    (hemlock-beginning-of-line)))

(defstylecom hemlock-reenter-interactive-input ("Typescript: C-Return" "Eval: C-Return")
        "Copies the active region, or else the form before point, to the end of the input." ()
  (hemlock-this-typescript)
  (move-point (insert (last-bp) (if (region-p)
                                    (region-string)
                                  (string-interval (or (forward-sexp (point) -1) (barf "No form comes before point."))
                                                   (point)))))
  dis-text)

(defun hemlock-recall-input (choose)
  "Replaces the input with an earlier one. CHOOSE gives its position from the present one, the draft and the history.
The draft, which was the input before a run of these commands, is at position -1."
  (let* ((typescript (hemlock-this-typescript))
         (history (send typescript :history)))
    (setq *current-command-type*
          (if (and (consp *last-command-type*) (eq (first *last-command-type*) 'interactive-history))
              *last-command-type*
            (list 'interactive-history -1 (send typescript :input))))
    (destructuring-bind (old draft) (rest *current-command-type*)
      (let ((new (funcall choose old draft history)))
        (unless (and new (< -2 new (length history)))
          (barf "There is no such input in the history."))
        (setq *current-command-type* (list 'interactive-history new draft))
        (delete-interval (copy-bp (send typescript :input-bp)) (last-bp))
        (move-point (insert (last-bp) (if (minusp new) draft (nth new history)))))))
  dis-text)

(defstylecom hemlock-previous-interactive-input ("Typescript: M-P" "Eval: M-P") "Brings back the input before." ()
  (hemlock-recall-input #'(lambda (old ignore ignore) (+ old *numeric-arg*))))

(defstylecom hemlock-next-interactive-input ("Typescript: M-N" "Eval: M-N") "Brings back the input after." ()
  (hemlock-recall-input #'(lambda (old ignore ignore) (- old *numeric-arg*))))

(defstylecom hemlock-search-previous-interactive-input ("Typescript: M-Sh-P" "Eval: M-Sh-P")
        "Brings back the last input that contains what has been typed. Repeating it looks further back." ()
  (hemlock-recall-input #'(lambda (old draft history)
                            (position-if #'(lambda (input) (string-search draft input)) history :start (1+ old)))))

;;; Controlling the slave

(defstylecom hemlock-typescript-slave-break ("Typescript: H-B") "Puts this buffer's slave in the debugger."
        (km (:name "Typescript Slave BREAK"))
  (send (hemlock-typescript-slave) :break)
  dis-none)

(defstylecom hemlock-typescript-slave-to-top-level ("Typescript: H-G")
        "Makes this buffer's slave give up what it is doing, and any input that it has not read."
        ((:name "Typescript Slave to Top Level"))
  (let ((slave (hemlock-typescript-slave)))
    (send (hemlock-this-typescript) :start-afresh)
    (move-point (last-bp))
    (send slave :to-top-level))
  dis-text)

(defstylecom hemlock-typescript-slave-status ("Typescript: H-S")
        "Prints how long this buffer's slave has run, and which function it is in." (km)
  (let* ((process (send (hemlock-typescript-slave) :process))
         (seconds (floor (send process :total-run-time) 60))
         (frame (find-if #'eh:interesting-frame-p (si:%backtrace (send process :stack-group)))))
    (format (hemlock-this-typescript) "~&; Used ~D:~2,'0D:~2,'0D, ~A.~@[  In: ~S~]~%"
            (floor seconds 3600) (mod (floor seconds 60) 60) (mod seconds 60) (send process :whostate)
            (and frame (si:%frame-name frame))))
  dis-text)

;;; Eval mode

(defun hemlock-prompt-in (typescript)
  (let ((*standard-output* typescript))
    (hemlock-print-prompt)))

(defstylecom hemlock-select-eval-buffer () "Selects the buffer that is a listener in the editor's own process." ()
  (let ((buffer (hemlock-interactive-buffer "Eval" 'hemlock-eval-mode 'hemlock-editor-mode)))
    (unless (send buffer :get 'hemlock-typescript)
      (hemlock-prompt-in (make-instance 'hemlock-typescript :buffer buffer)))
    (hemlock-select-typescript (send buffer :get 'hemlock-typescript))))

(defstylecom hemlock-abort-eval-input ("Eval: C-M-I") "Ignores what has been typed, and prompts anew." ()
  (send (hemlock-this-typescript) :start-afresh)
  (hemlock-prompt-in (hemlock-this-typescript))
  (move-point (last-bp))
  dis-text)

(defun hemlock-whole-forms-p (text)
  (let ((*read-suppress* t))
    (with-input-from-string (stream text)
      (condition-case () (loop until (eq (read stream stream) stream) finally (return t))
        (sys:end-of-file nil)))))

(defun hemlock-refuse-input (operation &rest ignore)
  "The stream that *STANDARD-INPUT* is in Eval mode."
  (unless (memq operation '(:which-operations :operation-handled-p :send-if-handles))
    (ferror nil "A program cannot read input in Eval mode; run it in a slave.")))

(defun hemlock-evaluate-input (typescript)
  (let ((before (hemlock-editor-package)))
    (send typescript :confirm)
    (move-point (last-bp))
    (let ((*standard-output* typescript)
          (*standard-input* 'hemlock-refuse-input)
          (*package* before))
      (unwind-protect (with-input-from-string (stream (send typescript :next-input))
                        (evaluate-forms stream 'si:eval-and-print nil nil))
        (hemlock-print-prompt)
        (unless (eq *package* before)
          (hemlock-set-package (package-name *package*) (send typescript :buffer)))))))

(defstylecom hemlock-confirm-eval-input ("Eval: Return") "Evaluates the input, and prints the values." ()
  (let ((typescript (hemlock-this-typescript)))
    (cond ((send typescript :server) (hemlock-confirm-typescript-input))
          ((bp-< (point) (hemlock-input-start)) (hemlock-unwedge))
          ((hemlock-whole-forms-p (send typescript :input)) (hemlock-evaluate-input typescript))
          (t (barf "The form is not complete.  Linefeed goes on to another line."))))
  dis-text)
