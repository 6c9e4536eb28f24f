;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; What the editors for ASCII terminals have in common: their variables and their keys.

(defflavor terminal-style () (editor-style)
  (:required-methods :echo-keys :echo-prompt :replacement-keys :short-name)
  (:documentation "A style that knows only the keys of ASCII, and asks its questions in the echo line."))

(defmethod (terminal-style :after :init) (ignore)
  (send self :set-setting '*auto-push-point-option* nil t)
  (send self :set-setting '*discard-undo-info-on-saving* nil t)
  (send self :set-setting '*flash-matching-paren* nil t)
  (send self :set-setting '*comment-start* nil t)
  (send self :set-setting '*space-indent-flag* nil t)
  (send self :set-setting '*fill-prefix* "" t)
  (send self :set-setting '*goal-column* nil t)
  (send self :set-setting '*page-delimiter-list* nil t)
  (send self :set-setting '*one-space-ends-sentence* t t)
  (send self :set-setting '*next-screen-context-lines* 2 t))

(defun plain-word-syntax (&optional (more ""))
  "A word syntax table for letters, digits and the characters of the string MORE."
  (changed-syntax (make-word-syntax-table) word-delimiter "$%." word-alphabetic more))

(defun impose-tab-width (width interval)
  "These editors have one tab WIDTH for all their buffers. NIL leaves INTERVAL its own."
  (when (and width (not (eql width (send interval :get-attribute :tab-width))))
    (send interval :set-attribute :tab-width width)))

(defun checked-tab-width (width least)
  "Gives the buffers that show this tab WIDTH, and returns it."
  (unless (≤ least width 100)
    (barf "Tab stops can be from ~D to 100 columns apart." least))
  (dolist (window (shown-windows) width)
    (impose-tab-width width (window-interval window))))

;;; Keys

(defconst ascii-twins '((#/M . #\return) (#/I . #\tab) (#/J . #\line) (#/H . #\overstrike) (#/[ . #\altmode))
  "The keys that send the same code as Control and a character.")

(defun control-p (key)
  (ldb-test %%kbd-control key))

(defun meta-p (key)
  (ldb-test %%kbd-meta key))

(defun with-code (code key)
  (dpb code %%kbd-char key))

(defmethod (terminal-style :canonical-key) (key)
  "In ASCII, Control-M is Return and so on, and a shifted letter has no case."
  (if (or (ldb-test %%kbd-mouse key) (not (ldb-test %%kbd-control-meta key)))
      key
    (let* ((code (if (≤ #/a (unshifted key) #/z) (char-upcase (unshifted key)) (unshifted key)))
           (twin (cdr (assq code ascii-twins))))
      (cond ((not (control-p key)) (with-code code key))
            (twin (dpb 0 %%kbd-control (with-code twin key)))
            (t (with-code (if (eq code #\space) #/@ code) key))))))

(defun ascii-key (code)
  "The key that sends CODE, a number of ASCII or Unicode."
  (cond ((= code 127) #\rubout)
        ((< code 32) (send *style* :canonical-key (dpb 1 %%kbd-control (+ code 64))))
        (t (unicode-character code))))

(defun quoted-ascii (key)
  "The character that KEY inserts when it is quoted, or NIL if ASCII has no such key."
  (let ((letter (if (control-p key) (unshifted key) (car (rassq key ascii-twins)))))
    (cond ((printing-key-p key) key)
          ((eq key #\rubout) (unicode-character 127))
          ((and letter (≤ #/@ letter #/_) (not (meta-p key))) (unicode-character (- letter 64))))))

(defun read-quoted-ascii (&optional (key (read-input)))
  "The character for the next key, even if that is C-G."
  (or (and (fixp key) (quoted-ascii key)) (barf "That key has no character.")))

(defconst plain-key-names
          '((#\hand-up . "Up") (#\hand-down . "Down") (#\hand-left . "Left") (#\hand-right . "Right")
            (#\page . "Clear-Screen") (#\altmode . "Escape")))

(defun ascii-key-name (key names &optional (case-function #'identity))
  "KEY in the manner of M-C-V. NAMES is an alist for the keys that are not written as their characters."
  (let* ((code (unshifted key))
         (name (cdr (or (assq code names) (assq code plain-key-names)))))
    (format nil "~:[~;M-~]~:[~;C-~]~A" (meta-p key) (control-p key)
            (cond ((ldb-test %%kbd-mouse key) (format nil "~:C" key))
                  (name)
                  ((printing-key-p code) (string (funcall case-function code)))
                  (t (format nil "~:C" code))))))

(defmethod (terminal-style :keys-string) (keys)
  (format nil "~{~A~^ ~}" (loop for key in keys
                                collect (ascii-key-name key '((#\space . "Space") (#\line . "C-J")
                                                              (#\overstrike . "C-H"))))))

(defun style-keys-string (keys)
  (send *style* :keys-string keys))

(defun style-bindings ()
  "A list of (keys-string command) for the keys that are in force, except those of the mouse."
  (loop for (command . keys) in (all-bindings (active-comtabs))
        unless (ldb-test %%kbd-mouse (first keys)) collect (list (style-keys-string keys) command)))
