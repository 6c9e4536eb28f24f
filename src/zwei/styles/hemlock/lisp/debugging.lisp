;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Driving the debugger of a slave.

(defun hemlock-ask-debugger (function)
  "Has the current eval server call FUNCTION inside its debugger."
  (let ((slave (hemlock-existing-server)))
    (send slave :request #'(lambda ()
                             (cond (eh:*condition* (fresh-line)
                                                   (funcall function))
                                   (t (hemlock-say "~A is not in the debugger." (send slave :name))))))
    (unless (send slave :waiting-on)
      (typein-line "~A will do that when it next waits for input." (send slave :name))))
  dis-none)

(defmacro define-hemlock-debug-command (name key documentation &body body)
  "BODY runs in the debugger of the current eval server. ARGUMENT is the prefix argument there, or NIL."
  `(defstylecom ,name ,(and key (list key)) ,documentation (km)
     (let ((argument (and *numeric-arg-p* *numeric-arg*)))
       (hemlock-ask-debugger #'(lambda () argument ,@body)))))

(defun hemlock-numbered (number list what)
  "The element of LIST with that NUMBER, from 0. If there is none, says so."
  (or (and (≥ number 0) (nth number list))
      (format t "There is no ~A ~D." what number)))

;;; Frames

(define-hemlock-debug-command hemlock-debug-down "C-M-H-D" "Moves to the frame of the caller."
  (eh:com-next-frame argument))

(define-hemlock-debug-command hemlock-debug-up "C-M-H-U" "Moves a frame back towards the error."
  (eh:com-previous-frame argument))

(define-hemlock-debug-command hemlock-debug-top "C-M-H-T" "Moves to the frame that got the error."
  (eh:com-innermost-frame nil))

(define-hemlock-debug-command hemlock-debug-bottom "C-M-H-B" "Moves to the oldest frame."
  (eh:com-outermost-frame nil))

(define-hemlock-debug-command hemlock-debug-frame "C-M-H-F" "Moves to the frame that the argument numbers from 0."
  (let ((frame (hemlock-numbered (or argument 0) eh:*frames* "frame")))
    (when frame
      (eh:move-to-frame frame))))

;;; Leaving

(defun hemlock-print-restarts (condition types)
  (loop for type in types
        for number from 0
        do (format t "~&~3D: " number)
           (send condition :document-proceed-type type *standard-output* eh:condition-resume-handlers))
  (fresh-line))

(define-hemlock-debug-command hemlock-debug-quit "C-M-H-Q" "Leaves every debugger, for the slave's top level."
  (hemlock-throw-to-top-level))

(define-hemlock-debug-command hemlock-debug-go "C-M-H-G" "Goes on from the error or the break, as Resume does."
  (eh:com-resume nil))

(define-hemlock-debug-command hemlock-debug-abort "C-M-H-A" "Leaves this debugger, as Abort does."
  (eh:abort-debugger))

(define-hemlock-debug-command hemlock-debug-restart "C-M-H-R"
  "Proceeds in the way that the argument numbers: 0 for Super-A, 1 for Super-B and so on."
  (let ((type (hemlock-numbered (or argument 0) eh:*proceed-types* "restart")))
    (when type
      (eh:proceed-asking-user type))))

;;; Looking

(defstylecom hemlock-debug-help ("C-M-H-H") "Prints the commands for the debugger." (km)
  (let ((rows (loop for (command . keys) in (all-bindings (list (send *style* :comtab)))
                    when (eql (string-search "Debug " (command-name command)) 0)
                      collect (list (style-keys-string keys) (first-line (command-documentation command))))))
    (hemlock-ask-debugger #'(lambda ()
                              (format t "A form typed here sees the variables of the current frame.~%~:{~10A~A~%~}"
                                      rows)))))

(define-hemlock-debug-command hemlock-debug-error "C-M-H-E" "Prints the error, and the restarts with their numbers."
  (send eh:*condition* :print-error-message current-stack-group nil *standard-output*)
  (hemlock-print-restarts eh:*condition* eh:*proceed-types*))

(define-hemlock-debug-command hemlock-debug-backtrace "C-M-H-Sh-B" "Prints the frames, from the current one down."
  (eh:com-backtrace argument))

(define-hemlock-debug-command hemlock-debug-print "C-M-H-P" "Prints the current frame."
  (eh:show-frame (eh:current-frame)))

(define-hemlock-debug-command hemlock-debug-verbose-print "C-M-H-Sh-P" "Prints the current frame's call in full."
  (let ((*print-length* nil) (*print-level* nil) (*print-circle* t))
    (prin1 (cons (si:%frame-name (eh:current-frame)) (si:%frame-argument-list (eh:current-frame))))))

(define-hemlock-debug-command hemlock-debug-list-locals "C-M-H-L" "Prints the current frame's variables."
  (eh:show-frame (eh:current-frame) t))

(defun hemlock-print-frame-source (depth)
  (let ((source (si:function-source (eh:eh-fun)))
        (*print-level* depth)
        (*print-length* nil))
    (cond ((null source) (format t "This function has not kept its source; try Debug Edit Source."))
          (depth (prin1 source))
          (t (pprint source)))))

(define-hemlock-debug-command hemlock-debug-source "C-M-H-S" "Prints an outline of the current frame's function."
  (hemlock-print-frame-source 3))

(define-hemlock-debug-command hemlock-debug-verbose-source nil "Prints the whole of the current frame's function."
  (hemlock-print-frame-source nil))

(define-hemlock-debug-command hemlock-debug-edit-source "C-M-H-Sh-S" "Goes to the source of the current frame."
  (call-in-zmacs 'hemlock-edit-source (eh:frame-owner (eh:current-frame))))

(defstylecom hemlock-debug-flush-errors ("C-M-H-Sh-F")
        "Toggles whether an error inside the debugger is only reported, or enters another debugger." (km)
  (let ((slave (hemlock-existing-server)))
    (send slave :set-flush-errors-p (not (send slave :flush-errors-p)))
    (typein-line "Errors in the debugger now ~:[enter another~;are flushed~]." (send slave :flush-errors-p)))
  dis-none)
