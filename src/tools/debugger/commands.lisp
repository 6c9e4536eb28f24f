;;; -*- Mode: Lisp; Package: EH; Base: 10 -*-
;;; The debugger's commands that leave it, for the program or for another tool.

(defvar *edit-function-hook* nil
  "NIL, or the function that shows the source of a function spec in the editor.")

(defvar *window-debugger-hook* nil
  "NIL, or the function of no arguments that shows the present error in the window debugger.")

(defvar *bug-report-function* 'bug
  "The function that Control-M calls with a topic, a text and T.")

(define-command com-abort (#\abort #\c-z) ()
  "Give up, and return to the nearest command loop."
  (abort-debugger))

(define-command com-resume (#\resume #\c-c) ()
  "Proceed in the first way that is on offer."
  (if (resume-proceed-type)
      (proceed-asking-user (resume-proceed-type))
    (format t "There is no way to proceed from this error; Abort leaves the debugger.")))

(define-command com-store-and-resume (#\m-c) ()
  "Give the unbound variable or undefined function a value, and proceed."
  (if (memq :store-new-value *proceed-types*)
      (proceed-asking-user :store-new-value)
    (format t "This error has no place to store a value in.")))

(define-command com-resume-to-call (#\c-d) ()
  "Proceed, and enter the debugger at the next call."
  (let ((*trap-next-call-p* t))
    (com-resume nil)))

(define-command com-toggle-call-trap (#\m-d) ()
  "Toggle whether the next call, once the program goes on, enters the debugger."
  (format t "The next call ~:[will not~;will~] trap." (setq *trap-next-call-p* (not *trap-next-call-p*))))

(defun leave-frame (function &rest arguments)
  "Leaves the debugger by applying FUNCTION to the current frame and ARGUMENTS."
  (or (eq *stack-group* current-stack-group)
      (ferror nil "A stack group that is only being examined cannot be resumed."))
  (apply #'leave-debugger function (current-frame) arguments))

(define-command com-return-value (#\c-r) ()
  "Return values from the current frame."
  (let ((results (read-values "Form for the values to return from ~A (End for none): "
                              (brief-string (si:%frame-name (current-frame))))))
    (%set-exit-trap (current-frame) nil)
    (leave-frame #'si:%return-from-frame (if (eq results :end) nil results))))

(defun confirm-call (&optional (arguments nil arguments-p))
  (y-or-n-p "Call ~A again~:[~; on ~A~]? "
            (brief-string (si:%frame-name (current-frame))) arguments-p (brief-string arguments)))

(define-command com-reinvoke (#\c-m-r) ()
  "Start the current frame's call over, with the function's newest definition."
  (when (confirm-call)
    (%set-exit-trap (current-frame) nil)
    (leave-frame #'si:%retry-frame)))

(defun read-new-arguments (frame)
  (loop with least = (si:function-argument-counts (si:%frame-function frame))
        and most = (nth-value 1 (si:function-argument-counts (si:%frame-function frame)))
        for index from 0
        for old = (si:%frame-argument-list frame) then (cdr old)
        until (eql index most)
        as answer = (loop as answer = (progn (format t "~&Arg ~D~@[ (~A)~]~@[, Space for ~A~]~:[, End for no more~]: "
                                                     index (arg-name (si:%frame-function frame) index)
                                                     (and old (brief-string (car old))) (< index least))
                                             (if (and old (eql (send *standard-input* :tyipeek) #\space))
                                                 (progn (send *standard-input* :tyi) old)
                                               (read-values "")))
                          unless (and (eq answer :end) (< index least)) return answer)
        until (eq answer :end)
        collect (car answer)))

(define-command com-reinvoke-with-arguments (#\m-r) ()
  "Start the current frame's call over, with arguments that you supply."
  (let ((arguments (read-new-arguments (current-frame))))
    (when (confirm-call arguments)
      (%set-exit-trap (current-frame) nil)
      (leave-frame #'si:%retry-frame arguments))))

(define-command com-throw (#\c-t) ()
  "Throw a value to a tag."
  (let* ((tag (read-object :eval-read "~&Form for the tag: "))
         (value (read-object :eval-read "~&Form for the value: ")))
    (throw tag value)))

(define-command com-edit (#\c-e) ()
  "Edit the source of the current frame's function."
  (if *edit-function-hook*
      (funcall *edit-function-hook* (frame-owner (current-frame)))
    (format t "No editor is loaded.")))

(define-command com-window-debugger (#\c-m-w) ()
  "Look at this error in the window debugger."
  (if *window-debugger-hook*
      (funcall *window-debugger-hook*)
    (format t "The window debugger is not loaded.")))

(define-command com-bug-report (#\c-m) (count)
  "Compose a bug report with the error and a backtrace of some frames."
  (let ((text (with-output-to-string (stream) (send *condition* :bug-report-description stream count))))
    (if (fdefinedp *bug-report-function*)
        (funcall *bug-report-function* (send *condition* :bug-report-recipient-system) text t)
      (format t "No mailer is loaded. The report would say:~%~A" text))))

(define-command com-help (#\help #/?) ()
  "Show this list. P after it shows only the ways to proceed."
  (format t "Type a form to evaluate it; it sees the variables of the current frame.  Or type a command:~%")
  (loop for (command . keys) in *commands*
        do (format t "~&~{~:C~^, ~}~20T~A" (firstn (min 2 (length keys)) keys) (documentation command)))
  (format t "~%Control or Meta with digits gives a numeric argument.  The ways to proceed from here:")
  (show-proceed-types))
