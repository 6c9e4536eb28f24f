;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Reading arguments in the minibuffer.

(defvar *mini-buffer-default* nil "The string that an empty argument stands for, or NIL.")
(defvar *mini-buffer-history* nil "A variable that lists earlier arguments of the kind being read, or NIL.")
(defvar *string-history* nil "Arguments of no particular kind, newest first.")
(defvar *search-history* nil "The strings searched for, newest first.")
(defvar *command-history* nil
  "The commands that used the minibuffer, newest first, each as (command numeric-arg-p numeric-arg . arguments).")
(defvar *mini-buffer-command* nil "The command that the minibuffer is reading for.")

(defvar *mini-buffer-comtab* (make-comtab :parent *standard-comtab*) "The keys of the minibuffer.")
(defvar *multi-line-comtab* (make-comtab :parent *mini-buffer-comtab*) "For arguments that only End ends.")

(defun remember (string history)
  "Puts STRING at the front of the list in the variable HISTORY."
  (unless (or (equal string "") (equal string (first (symeval history))))
    (set history (cons string (symeval history)))))

(defun edit-in-mini-buffer (comtab &optional initial-contents initial-position mode-line-list)
  "Lets the user edit in the minibuffer, with the keys of COMTAB. Returns the text."
  (when *mini-buffer*
    (barf "The minibuffer is already in use."))
  (let ((window (send *editor* :mini-buffer))
        (repeated (pop *repeated-arguments*)))
    (send window :set-editor *editor*)
    (send window :set-comtab comtab)
    (send window :set-interval-string (or repeated initial-contents ""))
    (move-bp (window-point window)
             (make-bp (window-interval window) (or (and (not repeated) initial-position) most-positive-fixnum)))
    (let ((string (or (run-mini-buffer window mode-line-list) (barf))))
      (when *mini-buffer-history*
        (remember string *mini-buffer-history*))
      (record-argument string)
      string)))

(defun run-mini-buffer (window mode-line-list)
  (unwind-protect
      (let ((*mini-buffer* window)
            (*mini-buffer-command* *current-command*)
            (*mode-line-list* mode-line-list)
            (*last-command-type* nil))
        (typein-line "")
        (send window :expose)
        (make-window-current window)
        (give-keyboard-to window)
        (catch 'exit-mini-buffer
          (command-loop)))
    (make-window-current (send *editor* :current-window))
    (give-keyboard-to *window*)
    (send window :deactivate)
    (when (send-if-handles *terminal-io* :active-p)
      (send *terminal-io* :make-complete)
      (remove-typeout *window*))))

(defun record-argument (string)
  (when (and *outer-command* (not (get *outer-command* 'unrepeatable)))
    (when *command-arguments*
      (pop *command-history*))
    (push string *command-arguments*)
    (push (list* *outer-command* *numeric-arg-p* *numeric-arg* (reverse *command-arguments*)) *command-history*)))

(defun prompt-with-default (prompt default)
  (if (and default (not (equal default "")))
      (format nil "~A (Default is ~A)" prompt default)
    prompt))

(defun read-string (prompt &key default initial position (history '*string-history*) (comtab *mini-buffer-comtab*) note)
  "Reads a string in the minibuffer, which starts with INITIAL. An empty one gives DEFAULT, if there is one."
  (let* ((*mini-buffer-default* default)
         (*mini-buffer-history* history)
         (*mode-line-note* note)
         (string (unless-styled (:read-string prompt default initial position comtab)
                   (edit-in-mini-buffer comtab initial position (list (prompt-with-default prompt default))))))
    (if (and default (equal string "")) default string)))

(defun typein-line-readline (format-string &rest format-args)
  "Reads a line of text in the minibuffer."
  (read-string (apply #'format nil format-string format-args)))

(defun read-multi-line-string (prompt &optional initial)
  (read-string prompt :initial initial :comtab *multi-line-comtab* :note "(End finishes)"))

(defun parse-expression (string)
  (when (equal (string-trim *whitespace-chars* string) "")
    (barf "Nothing was given."))
  (values (read-from-string string)))

(defun typein-line-read (format-string &rest format-args)
  "Reads a Lisp expression in the minibuffer."
  (parse-expression (apply #'typein-line-readline format-string format-args)))

(defun mini-buffer-string ()
  (send *mini-buffer* :interval-string))

(defun set-mini-buffer-string (string)
  (let ((interval (window-interval *mini-buffer*)))
    (move-bp (window-point *mini-buffer*) (replace-interval (first-bp interval) (last-bp interval) string))))

(defun exit-mini-buffer (&optional (string (mini-buffer-string)))
  (throw 'exit-mini-buffer string))

(putprop 'exit-mini-buffer t 'mini-buffer-request)

(defcom com-end-of-mini-buffer "Gives the text of the minibuffer, just as it is, to the command that asked." ()
  (exit-mini-buffer))

(defcom com-mini-buffer-beep "Cancels one thing: an argument, the region, the minibuffer's text, or the minibuffer." ()
  (cond ((or *numeric-arg-p* (window-mark-p *window*)) (com-beep))
        ((equal (mini-buffer-string) "") (exit-mini-buffer nil))
        (t (set-mini-buffer-string "")))
  dis-text)

(defcom com-yank-default-string "Inserts the default argument, so that it can be edited." ()
  (insert-moving (point) (or *mini-buffer-default* (barf "There is no default.")))
  dis-text)

(defcom com-yank-search-string "Inserts the string last searched for." ()
  (insert-moving (point) (or (first *search-history*) (barf "Nothing has been searched for.")))
  dis-text)

(defcom com-yank-previous-input "Inserts the last argument of the same kind. M-Y then gives earlier ones.
An argument says how far back to go, and zero lists them." ()
  (yank-from-history (or *mini-buffer-history* (barf "This kind of argument is not remembered."))))

(defcom com-document-mini-buffer "Tells how the minibuffer works, and what it is reading for." (km)
  (format t "~&You are typing in the minibuffer, where the usual editing keys work.
~:[Return or End~;End~] finishes.  Abort cancels the command.
Control-Shift-Y inserts the default, and Control-Meta-Y an earlier argument.~2%"
          (eq (key-command #\return) 'com-insert-crs))
  (when *mini-buffer-command*
    (describe-command *mini-buffer-command*))
  dis-none)

;;; Repeating

(defvar *repeat-position* nil "The place in *COMMAND-HISTORY* of the command that is being repeated.")

(defun repeat-command (entry)
  (destructuring-bind (command argument-p argument . strings) entry
    (let ((*repeat-position* (find-position-in-list entry *command-history*))
          (*numeric-arg-p* argument-p)
          (*numeric-arg* argument)
          (*repeated-arguments* strings)
          (*outer-command* command))
      (execute-command command))))

(tv:add-typeout-item-type *typeout-item-types* command-record "Repeat" repeat-command t "Run this command again.")

(defcom com-repeat-mini-buffer-command "Runs again the last command that used the minibuffer, offering its arguments.
An argument says how many commands back to go, and zero lists them." (km)
  (cond ((zerop *numeric-arg*)
         (loop for entry in *command-history*
               for number from 1
               do (print-item-line 'command-record entry "~3D  ~A~{  ~A~}"
                                   number (command-name (first entry)) (cdddr entry)))
         dis-none)
        (t (repeat-command (or (and (plusp *numeric-arg*) (nth (1- *numeric-arg*) *command-history*))
                               (barf "There is no such command to repeat."))))))

(defcom com-pop-mini-buffer-history "Starts over with the command before the one that is being repeated.
If none is, starts this one over, so that its earlier arguments can be changed." ()
  (let ((position (if *repeat-position* (+ *repeat-position* *numeric-arg*) 0)))
    (execute-request 'repeat-command
                     (list (or (and (≥ position 0) (nth position *command-history*))
                               (barf "There is no such command to repeat."))))))

(set-comtab *mini-buffer-comtab*
            '("Return" com-end-of-mini-buffer
              "C-Return" com-end-of-mini-buffer
              "End" com-end-of-mini-buffer
              "Mouse-L-2" com-end-of-mini-buffer
              "Abort" com-recursive-edit-abort
              "C-G" com-mini-buffer-beep
              "Help" com-document-mini-buffer
              "C-X O" com-other-window
              "C-Sh-Y" com-yank-default-string
              "C-Sh-S" com-yank-search-string
              "C-M-Y" com-yank-previous-input
              "M-Sh-Y" com-pop-mini-buffer-history))

(set-comtab *multi-line-comtab* '("Return" com-insert-crs))

(set-comtab *standard-comtab* '("C-X Altmode" com-repeat-mini-buffer-command))
