;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; What every command can see, and how a command fails.

(defvar *editor* nil "The frame whose command loop this process is running.")
(defvar *window* nil "The editor window that has the keyboard.")
(defvar *interval* nil "The text being edited: normally that of *WINDOW*.")

(defvar *numeric-arg* 1 "The command's numeric argument, or 1 without one.")
(defvar *numeric-arg-p* nil "How the numeric argument was given: :DIGITS, :SIGN or :CONTROL-U. NIL if it was not.")
(defvar *last-command-char* nil "The key that invoked the command.")
(defvar *current-command* nil "The command that is running.")
(defvar *current-command-type* nil "A command sets this to tell the next one what it did, such as KILL or YANK.")
(defvar *last-command-type* nil "What the previous command left in *CURRENT-COMMAND-TYPE*.")
(defvar *mouse-click* nil "If a click invoked the command, the list (window x y).")

(defconst dis-none 0 "A command's value when it changed nothing on the screen.")
(defconst dis-mark-goes 1 "A command's value when it only ended the region.")
(defconst dis-bps 2 "A command's value when it moved point or the mark.")
(defconst dis-line 3 "A command's value when it changed one line.")
(defconst dis-text 4 "A command's value when it changed text. Redisplay finds out for itself which.")
(defconst dis-all 5 "A command's value when the whole window must be drawn anew.")

(defvar *style* nil "The style of this editor, an instance of EDITOR-STYLE. NIL is ZWEI's own.")

(defun style-handles-p (operation)
  (and *style* (operation-handled-p *style* operation)))

(defun tell-style (operation &rest args)
  "Sends a message to the editor's style, if there is one that handles it."
  (and (style-handles-p operation) (apply *style* operation args)))

(defmacro unless-styled ((operation . args) &body body)
  "Runs BODY, unless the editor's style handles OPERATION: then that is sent instead."
  `(if (style-handles-p ,operation) (tell-style ,operation . ,args) ,@body))

(defsignal barf ferror ()
  "A command cannot do what was asked. The command loop beeps and shows the message.")

(defun barf (&optional (format-string "") &rest format-args)
  "Gives up the command with a beep, and with a message if one is given."
  (apply #'ferror 'barf format-string format-args))

(defun abort-to-top-level ()
  "Gives up the command, and every minibuffer and recursive edit around it."
  (throw 'top-level nil))
