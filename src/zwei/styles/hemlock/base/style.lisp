;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Hemlock: its mode line, its keys and arguments, and what it does around each command.

(defvar *hemlock-status-fields* '(hemlock-recursion-status hemlock-macro-status)
  "Functions that each give a string for the status line, or NIL.")
(defvar *hemlock-package-name-function* nil "A function that names a buffer's package for the mode line, or NIL.")
(defvar *hemlock-recursion-depth* 0)

(defflavor hemlock-style () (editor-style)
  (:documentation "Hemlock M3.2, the editor of CMU Common Lisp."))

(defmethod (hemlock-style :short-name) (pathname)
  (buffer-name-for pathname))

(defmethod (hemlock-style :run-command) (command)
  (let ((tv:beep (hemlock-beep-setting)))
    (prog1 (hemlock-minding-marks #'(lambda () (hemlock-minding-macros command)))
           (unless *mini-buffer*
             (hemlock-maybe-checkpoint *interval*)
             (hemlock-dress-windows)))))

(defmethod (hemlock-style :report-failure) (message)
  (setf (window-mark-p *window*) nil)
  (let ((tv:beep (hemlock-beep-setting)))
    (beep))
  (typein-line "~A" message))

(defmethod (hemlock-style :undefined-keys) (keys)
  (barf "~A is not bound." (style-keys-string keys)))

(defmethod (hemlock-style :keys-string) (keys)
  (format nil "~{~A~^ ~}" (mapcar #'hemlock-key-name keys)))

(defmethod (hemlock-style :prefix-string) (keys)
  (style-keys-string keys))

(defmethod (hemlock-style :prompt-delay) ()
  (hemlock-echo-delay))

(defmethod (hemlock-style :argument-key-command) (key)
  (cond ((and *plain-digits-p* (≤ #/0 key #/9)) 'hemlock-argument-digit)
        ((and (eq *plain-digits-p* :first) (eq key #/-)) 'hemlock-negative-argument)))

(defmethod (hemlock-style :window-label) (window)
  (hemlock-modeline (window-interval window)))

(defmethod (hemlock-style :mode-line) ()
  (hemlock-bottom-line))

(defmethod (hemlock-style :after :adopted) ()
  (name-first-buffer "Main")
  (dolist (buffer *zmacs-buffer-list*)
    (send self :new-buffer buffer)))

(defmethod (hemlock-style :abandoned) ()
  (hemlock-dress-windows nil nil))

(defmethod (hemlock-style :start) ()
  (let ((file (existing-file "HEMLOCK-INIT.LISP" (fs:user-homedir))))
    (when file
      (load-extension file "HEMLOCK"))))

(defstyle hemlock-style "Hemlock" hemlock)

(share-variables hemlock
  (nil *auto-push-point-option* 0 :fixed)
  (nil *discard-undo-info-on-saving* nil :fixed)
  (nil *goal-column* nil :fixed)
  (nil *history-rotate-if-numeric-arg* nil :fixed))

;;; The mode lines

(defstylevariable *hemlock-maximum-modeline-pathname-length* nil :fixnum-or-nil
  "A longer pathname loses its first directories in a modeline. NIL means that none does.")
(defstylevariable *hemlock-default-modeline-fields* '(:hemlock-literal :package :modes :modifiedp :buffer-pathname)
  :anything "What a modeline shows: these keywords, :BUFFER-NAME, strings, or functions from a buffer to a string.")

(defun hemlock-short-pathname (pathname)
  (loop with whole = (file-title pathname)
        with limit = *hemlock-maximum-modeline-pathname-length*
        for start = 0 then (1+ next)
        for text = (if (zerop start) whole (string-append "..." (substring whole start)))
        for next = (string-search-set '(#/: #/. #/; #//) whole start (- (string-length whole)
                                                                      (string-length (name-and-type pathname))))
        when (or (null limit) (null next) (< (string-length text) limit)) return text))

(defun hemlock-field-string (field buffer)
  (let ((pathname (send-if-handles buffer :pathname)))
    (selectq field
      (:hemlock-literal "Hemlock")
      (:package (let ((name (if *hemlock-package-name-function*
                                (funcall *hemlock-package-name-function* buffer)
                              (or (send buffer :get-attribute :package) "USER"))))
                  (and name (format nil "~A:" name))))
      (:modes (format nil "(~A)" (mode-names buffer)))
      (:modifiedp (and (send buffer :modified-p) "*"))
      (:buffer-name (format nil "~A:" (send buffer :name)))
      (:buffer-pathname (if pathname (hemlock-short-pathname pathname) (hemlock-field-string :buffer-name buffer)))
      (otherwise (if (stringp field) field (funcall field buffer))))))

(defun hemlock-modeline (buffer)
  (format nil "~{~A~^ ~}" (remq nil (loop for field in *hemlock-default-modeline-fields*
                                          collect (hemlock-field-string field buffer)))))

(defun hemlock-bottom-line ()
  "The status line. With only one window, its modeline comes first."
  (format nil "~{~A~^  ~}" (remq nil (cons (and (null (rest (shown-windows))) (hemlock-modeline *interval*))
                                           (mapcar #'funcall *hemlock-status-fields*)))))

(defun hemlock-recursion-status ()
  (and (plusp *hemlock-recursion-depth*) (format nil "Edit Level: ~D" *hemlock-recursion-depth*)))

(defun hemlock-macro-status ()
  (and *macro-definitions* "[Defining a keyboard macro]"))

;;; Keys

(defstylevariable *hemlock-key-echo-delay* 1.0 :anything
  "After how many seconds the first keys of a command are shown. NIL means never.")
(defstylevariable *hemlock-bell-style* :border-flash :keyword
  "What a beep does: :FEEP, :FLASH, :FLASH-AND-FEEP, or with NIL nothing. A :BORDER-FLASH is a flash.")

(defun hemlock-echo-delay ()
  (if (numberp *hemlock-key-echo-delay*) (round (* 60 *hemlock-key-echo-delay*)) most-positive-fixnum))

(defun hemlock-beep-setting ()
  (selectq *hemlock-bell-style*
    ((nil) nil)
    (:feep :beep)
    ((:flash :border-flash) :flash)
    (otherwise t)))

(defconst hemlock-key-names
          '((#\altmode . "Escape") (#\rubout . "Delete") (#\overstrike . "Backspace") (#\line . "Linefeed")
            (#\hand-up . "Uparrow") (#\hand-down . "Downarrow") (#\hand-left . "Leftarrow")
            (#\hand-right . "Rightarrow") (#\mouse-l-1 . "Leftdown") (#\mouse-m-1 . "Middledown")
            (#\mouse-r-1 . "Rightdown")))

(defun hemlock-key-name (key)
  "KEY as Hemlock writes it. With Control or Meta, a letter is in lower case unless Shift is down too."
  (let* ((bits (ldb %%kbd-control-meta key))
         (code (dpb 0 %%kbd-control-meta key)))
    (format nil "~{~A-~}~A"
            (loop for (bit name) in '((8 "H") (4 "S") (1 "C") (2 "M")) when (bit-test bit bits) collect name)
            (cond ((cdr (assq code hemlock-key-names)))
                  ((or (eq code #\space) (not (printing-key-p code))) (format nil "~:C" code))
                  (t (string (if (zerop bits) code (char-flipcase code))))))))

(defstylecom hemlock-control-prefix ("C-^" "C-X C-^") "Adds Control to the next key." (km (:shifts 1))
  (execute-with-shifts 1))

(defstylecom hemlock-meta-prefix ("Altmode" "C-X Altmode") "Adds Meta to the next key." (km (:shifts 2))
  (execute-with-shifts 2))

(defstylecom hemlock-control-meta-prefix ("C-Z") "Adds Control and Meta to the next key." (km (:shifts 3))
  (execute-with-shifts 3))

(defstylecom hemlock-hyper-prefix ("C-C") "Adds Hyper to the next key." (km (:shifts 8))
  (execute-with-shifts 8))

(defstylecom hemlock-illegal ("C-G") "Beeps, which ends the region and cancels an argument." ()
  (barf))

(defstylecom hemlock-extended-command ("M-X") "Runs a command by its name, passing on any argument." (km)
  (execute-command (read-style-command "Extended Command:")))

;;; The prefix argument.  After C-u, *PLAIN-DIGITS-P* is :FIRST until a plain digit or sign has replaced it.

(defstylevariable *hemlock-universal-argument-default* 4 :fixnum "What Universal Argument multiplies the argument by.")

(defstylecom hemlock-universal-argument ("C-U") "Multiplies the argument. Digits typed next give it instead." (km)
  (setq *numeric-arg* (* *numeric-arg* *hemlock-universal-argument-default*)
        *numeric-arg-p* :digits
        *plain-digits-p* :first)
  :argument)

(defun hemlock-go-on-with-argument (command)
  (let ((plain-p (printing-key-p *last-command-char*)))
    (when (and plain-p (eq *plain-digits-p* :first))
      (setq *numeric-arg-p* nil))
    (setq *plain-digits-p* plain-p)
    (funcall command)))

(defstylecom hemlock-argument-digit () "Adds this digit to the argument." (km)
  (hemlock-go-on-with-argument 'com-numbers))

(defstylecom hemlock-negative-argument ("M--" "C--" "C-M--") "Negates the argument, or makes it minus one." (km)
  (hemlock-go-on-with-argument 'com-negate-numeric-arg))

(loop for bits from 1 to 3
      do (loop for digit from #/0 to #/9
               do (send (style-of 'hemlock) :bind (dpb bits %%kbd-control-meta digit) 'hemlock-argument-digit)))

;;; Modes

(defstylevariable *hemlock-fill-mode-hook* nil :anything
  "Functions to call with the buffer and T or NIL when Fill mode is turned on or off.")
(defstylevariable *hemlock-fundamental-mode-hook* nil :anything
  "Functions to call with the buffer and T when it is put in Fundamental mode.")

(defun hemlock-run-mode-hook (mode on-p)
  (let ((variable (send *style* :variable-named (format nil "~A Mode Hook" (mode-label mode)))))
    (dolist (function (and variable (symeval variable)) dis-text)
      (funcall function *interval* on-p))))

(defun hemlock-toggle-mode (mode)
  (toggle-mode mode)
  (hemlock-run-mode-hook mode (and (mode-on-p mode) t)))

(share-mode 'hemlock 'fundamental-mode "Fundamental")

(defstylecom hemlock-fundamental-mode () "Puts this buffer in the plainest major mode." ()
  (set-major-mode 'fundamental-mode)
  (hemlock-run-mode-hook 'fundamental-mode t))

;;; Leaving

(share-commands hemlock
  ("Exit Hemlock" com-quit "C-X C-Z")
  ("Pause Hemlock" com-quit :help "Selects the window that was selected before, which stands for the shell."))

(defun hemlock-recursive-edit ()
  "Lets the user edit until Exit Recursive Edit."
  (let ((*hemlock-recursion-depth* (1+ *hemlock-recursion-depth*)))
    (when (eq (recursive-edit :mode-line-list '((:call hemlock-bottom-line))) :abort)
      (barf "The recursive edit was aborted."))))

(defun hemlock-leave-recursive-edit (how)
  (cond ((not *overlay-comtab*) (barf "Not in a recursive edit."))
        ((and (eq how :abort) (zerop *hemlock-recursion-depth*)) (abort-to-top-level))
        (t (throw 'exit-recursive-edit how))))

(defstylecom hemlock-exit-recursive-edit ("C-M-Z") "Goes on with the command that began this recursive edit." ()
  (hemlock-leave-recursive-edit t))

(defstylecom hemlock-abort-recursive-edit ("C-]") "Makes the command that began this recursive edit fail." ()
  (hemlock-leave-recursive-edit :abort))
