;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; An error in the editor's own process is shown in the echo area, and debugged only if the user asks.

(defun hemlock-choose-restart (condition)
  "Asks how to proceed from CONDITION, and throws the proceed type and its arguments to HEMLOCK-PROCEED."
  (let ((types (send condition :user-proceed-types (send condition :proceed-types))))
    (with-hemlock-pop-up (hemlock-print-restarts condition types))
    (let ((number (hemlock-prompt-integer "Restart number:")))
      (if (< -1 number (length types))
          (send condition :proceed-asking-user (nth number types)
                #'(lambda (&rest answer) (throw 'hemlock-proceed (copylist answer)))
                #'prompt-and-read)
        (beep)))))

(defun hemlock-debug-internal-error (condition)
  (do-forever
    (selectq (hemlock-ask "Debug:" '(((#/d) :debugger "Enter the debugger. Resume comes back here.")
                                     ((#/e) :error "Show the error.")
                                     ((#/b) :backtrace "Show a backtrace.")
                                     ((#/r) :restart "Choose a restart.")
                                     ((#/q #\altmode) :quit "Go back to the command loop.")))
      (:debugger (eh:enter-debugger-from-keyboard "~A" condition))
      (:error (with-hemlock-pop-up (format t "~A~%" condition)))
      (:backtrace (let ((frames (subset #'eh:interesting-frame-p (eh:signaling-frames current-stack-group))))
                    (with-hemlock-pop-up (eh:show-frames frames 10 nil))))
      (:restart (hemlock-choose-restart condition))
      (:quit (return nil)))))

(defun hemlock-report-internal-error (condition)
  (beep)
  (typein-line "Internal error: ~A" (eh:report-safely condition))
  (redisplay)
  (let ((input (read-input)))
    (if (eq input #/?) (hemlock-debug-internal-error condition) (unread-input input))))

(defun hemlock-trap-error (condition)
  "Stands in for the debugger during a command. Returns a proceed type and its arguments, or aborts."
  (let ((eh:*debugger-hook* 'eh:debug-condition))
    (if (or (not (errorp condition)) eh:*condition*)
        (eh:debug-condition condition)
      (values-list (or (catch 'hemlock-proceed
                         (with-editor-streams
                           (let ((*macro-input* nil))
                             (hemlock-report-internal-error condition)
                             nil)))
                       (signal-condition eh:abort-object))))))

(defmethod (hemlock-style :around :run-command) (continuation mapping-table arguments ignore)
  (let ((eh:*debugger-hook* 'hemlock-trap-error))
    (lexpr-funcall-with-mapping-table continuation mapping-table arguments)))
