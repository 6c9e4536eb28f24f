;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; Abort and Break: the plain keys act when they are read, and with Control they act at once.

(defconst kbd-standard-intercepted-characters
  '((#\abort kbd-intercept-abort) (#\m-abort kbd-intercept-abort-all)
    (#\break kbd-intercept-break) (#\m-break kbd-intercept-error-break))
  "The initial value of KBD-INTERCEPTED-CHARACTERS.")

(defvar kbd-intercepted-characters kbd-standard-intercepted-characters
  "An alist of (character function) for characters that act when read.
The function gets the character, and returns one to read instead and whether to read none at all.")

(defvar kbd-tyi-hook nil "NIL, or a function that sees each character read and returns true to swallow it.")

(defconst kbd-standard-asynchronous-characters
  '((#\c-abort kbd-asynchronous-intercept-character (:name "Abort" :priority 50) kbd-intercept-abort)
    (#\c-m-abort kbd-asynchronous-intercept-character (:name "Abort All" :priority 50) kbd-intercept-abort-all)
    (#\c-break kbd-asynchronous-intercept-character (:name "Break" :priority 40) kbd-intercept-break)
    (#\c-m-break kbd-asynchronous-intercept-character (:name "Error Break" :priority 40) kbd-intercept-error-break))
  "The characters that act at once in a window that does not say otherwise.")

(defvar *error-break-function* nil "NIL, or the function with which Meta-Break enters the debugger.")

(defun kbd-default-output-function (buffer char)
  "The output function of a window's input buffer. Obeys KBD-TYI-HOOK and KBD-INTERCEPTED-CHARACTERS."
  (declare (ignore buffer))
  (let ((entry (and (numberp char) (assq char kbd-intercepted-characters)))
        (inhibit-scheduling-flag nil))
    (cond ((and kbd-tyi-hook (numberp char) (funcall kbd-tyi-hook char)) (values char t))
          (entry (funcall (second entry) char))
          (t (values char nil)))))

(defun make-default-io-buffer ()
  "An I//O buffer of the kind that windows read from."
  (make-io-buffer 512 nil 'kbd-default-output-function))

(defun kbd-asynchronous-intercept-character (char window process-options subhandler &rest arguments)
  "Calls SUBHANDLER with CHAR, WINDOW and ARGUMENTS in a new process."
  (apply #'process-run-function process-options subhandler char window arguments))

(defun intercept-in-process-of (window char function)
  "Calls FUNCTION in WINDOW's process, or in this one if WINDOW is NIL. Returns what an interceptor should."
  (let ((process (if window (send window :process) current-process)))
    (if process
        (send process :interrupt #'(lambda ()
                                     (let ((inhibit-scheduling-flag nil))
                                       (funcall function))))
        (beep nil window)))
  (values char t))

(defun announce-interception (text)
  "Types TEXT on a line of TERMINAL-IO, if that is a window that can show it at once."
  (when (and (typep terminal-io 'sheet)
             (sheet-can-draw-p terminal-io)
             (not (send-if-handles terminal-io :inhibit-output-for-abort-p)))
    (let ((more-processing-global-enable nil))
      (send-if-handles terminal-io :move-past-input)
      (send terminal-io :line-out text)
      (sheet-reset-more terminal-io))))

(si:declare-operations :inhibit-output-for-abort-p)

(defun kbd-intercept-abort (char &optional window &rest ignore)
  "What Abort does: returns to the innermost command loop. Acts on WINDOW's process if WINDOW is given."
  (intercept-in-process-of window char #'(lambda ()
                                           (announce-interception "[Abort]")
                                           (signal-condition eh:abort-object))))

(defun kbd-intercept-abort-all (char &optional window &rest ignore)
  "What Meta-Abort does: starts the process again. Acts on WINDOW's process if WINDOW is given."
  (intercept-in-process-of window char #'(lambda ()
                                           (announce-interception "[Abort all]")
                                           (send current-process :reset :always))))

(defun call-outside-input-editing (function &rest arguments)
  "Calls FUNCTION, which talks to the user, in the middle of whatever this process was reading."
  (let ((rubout-handler nil)
        (*whole-paste-p* nil)
        (kbd-intercepted-characters kbd-standard-intercepted-characters))
    (sheet-release-locks)
    (apply function arguments)))

(defun kbd-intercept-break (char &optional window &rest ignore)
  "What Break does: enters a read-eval-print loop. Acts on WINDOW's process if WINDOW is given."
  (intercept-in-process-of window char #'(lambda () (call-outside-input-editing 'break "Break"))))

(defun kbd-intercept-error-break (char &optional window &rest ignore)
  "What Meta-Break does: enters the debugger. Acts on WINDOW's process if WINDOW is given."
  (intercept-in-process-of window char #'(lambda () (call-outside-input-editing (or *error-break-function* #'beep)))))
