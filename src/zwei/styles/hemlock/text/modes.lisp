;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; The modes that others build on, and what Hemlock's modes have in common.

(share-mode 'hemlock 'text-mode "Text")
(share-mode 'hemlock 'lisp-mode "Lisp")

(share-commands hemlock
  ("Text Mode" com-text-mode :help "Puts this buffer in Text mode.")
  ("Lisp Mode" com-lisp-mode :help "Puts this buffer in Lisp mode, for Lisp's indentation, comments and parentheses."))

(defstylemode hemlock-fill-mode "Fill" "Space, Return and Linefeed break a line that has passed Fill Column."
  :precedence 2)

(defstylemode hemlock-view-mode "View" "A file that is only read. Space goes on, Delete goes back, and q quits."
  :major t)

(defun hemlock-choose-mode (mode)
  (set-major-mode mode)
  dis-text)

;;; Several modes on one key

(defmethod (hemlock-style :around :active-modes) (continuation mapping-table arguments ignore)
  "The keys of modes with a higher :PRECEDENCE count first, whichever mode was turned on last."
  (stable-sort (copylist (lexpr-funcall-with-mapping-table continuation mapping-table arguments)) #'>
               :key #'(lambda (mode) (getf (get mode 'mode-properties) :precedence 0))))

(defun hemlock-pass-key (command)
  "If a key invoked COMMAND, also runs the command that it hides on that key. True if there is one."
  (let* ((bindings (loop for comtab in (active-comtabs) collect (key-binding *last-command-char* (list comtab))))
         (hidden (find-if #'identity (remq command (memq command bindings)))))
    (when (and hidden (symbolp hidden))
      (execute-command hidden)
      t)))

(defun hemlock-bind-characters (label characters command)
  "Connects each of the list CHARACTERS to COMMAND, in the mode with that LABEL."
  (dolist (character characters)
    (send (style-of 'hemlock) :bind (list (string-append label ": ") character) command)))

(defun hemlock-typed-character ()
  (if (printing-key-p *last-command-char*) *last-command-char* (barf "That key has no character.")))

(defconst hemlock-word-delimiters
          (list* #\space #\tab #\return #\line (listarray "!/"#$%&()*+,-.//:;<=>?@[\]^`{|}~"))
  "The keys that end a word.")

;;; The modes of listings

(defun hemlock-describe-mode-keys (mode)
  "Shows what MODE is for, and what its keys do."
  (with-hemlock-pop-up
    (format t "~A mode.  ~A~2%" (mode-label mode) (get mode 'mode-documentation))
    (loop for (command . keys) in (all-bindings (list (send *style* :mode-comtab mode)))
          do (format t "~16A~A~%" (style-keys-string keys) (command-name command)))))

(defun hemlock-clicked-entry ()
  "Moves point to the line of a listing that was clicked on, and returns its entry."
  (move-point (apply #'window-bp-at (or *mouse-click* (barf "This command is for a mouse button."))))
  (current-entry))
