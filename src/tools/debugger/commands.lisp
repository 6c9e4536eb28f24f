;;; -*- Mode: Lisp; Package: EH; Base: 10 -*-
;;; The debugger's commands.

(defvar *edit-function-hook* nil
  "NIL, or the function that shows the source of a function spec in the editor.")

;;; Leaving

(define-command com-abort (#\abort #\c-z) ()
  "Give up, and return to the nearest command loop."
  (leave-debugger #'signal-condition abort-object))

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

(define-command com-return-value (#\c-r) ()
  "Return a value from the current frame."
  (format t "Form for the values to return from ~A: " (brief-string (si:%frame-name (current-frame))))
  (let ((results (multiple-value-list (eval-in-frame (si:read-typed-form)))))
    (leave-debugger #'si:%return-from-frame (current-frame) results)))

(define-command com-reinvoke (#\c-m-r) ()
  "Start the current frame's call over, with the function's newest definition."
  (when (y-or-n-p "Call ~A again? " (brief-string (si:%frame-name (current-frame))))
    (leave-debugger #'si:%retry-frame (current-frame))))

(define-command com-throw (#\c-t) ()
  "Throw a value to a tag."
  (let* ((tag (read-object :eval-read "~&Form for the tag: "))
         (value (read-object :eval-read "~&Form for the value: ")))
    (throw tag value)))

;;; Backtraces

(define-command com-brief-backtrace (#\c-b) (count)
  "List the functions on the stack."
  (show-brief-backtrace (nthcdr *frame-index* *frames*) (or count *backtrace-limit*)))

(define-command com-backtrace (#\m-b) (count)
  "List the frames with their arguments."
  (show-frames (nthcdr *frame-index* *frames*) (or count *backtrace-limit*) nil))

(define-command com-full-backtrace (#\c-m-b) (count)
  "List the frames with their arguments and local variables, the system's own included."
  (show-frames (memq (current-frame) *all-frames*) (or count *backtrace-limit*) t))

;;; Moving among frames

(defun move-to-frame (index &optional locals-p)
  (let ((last (1- (length *frames*))))
    (cond ((and (minusp index) (zerop *frame-index*)) (format t "This is the innermost frame."))
          ((and (> index last) (>= *frame-index* last)) (format t "This is the outermost frame."))
          (t (setq *frame-index* (max 0 (min index last)))
             (show-frame (current-frame) locals-p)))))

(define-command com-next-frame (#\c-n #\line #\c-m-n #\c-m-u) (count)
  "Go to the caller's frame."
  (move-to-frame (+ *frame-index* (or count 1))))

(define-command com-previous-frame (#\c-p #\return #\c-m-p) (count)
  "Go back towards the error."
  (move-to-frame (- *frame-index* (or count 1))))

(define-command com-next-frame-in-full (#\m-n) (count)
  "Go to the caller's frame, and show its local variables."
  (move-to-frame (+ *frame-index* (or count 1)) t))

(define-command com-previous-frame-in-full (#\m-p) (count)
  "Go back towards the error, and show that frame's local variables."
  (move-to-frame (- *frame-index* (or count 1)) t))

(define-command com-innermost-frame (#\m-<) ()
  "Go to the frame that got the error."
  (move-to-frame 0))

(define-command com-outermost-frame (#\m->) ()
  "Go to the oldest frame."
  (move-to-frame (1- (length *frames*))))

(define-command com-search (#\c-s) ()
  "Go to the next frame whose function's name contains a string."
  (let* ((part (read-object :string "Search for: "))
         (index (loop for frame in (nthcdr (1+ *frame-index*) *frames*)
                      for index from (1+ *frame-index*)
                      when (string-search part (prin1-to-string (si:%frame-name frame)))
                        return index)))
    (if index
        (move-to-frame index)
      (format t "~&No older frame has ~S in its name." part))))

;;; The current frame

(define-command com-redisplay (#\c-l #\clear-screen) ()
  "Clear the window, and show the error and the current frame again."
  (send-if-handles *terminal-io* :clear-window)
  (show-error))

(define-command com-show-frame (#\m-l) ()
  "Show the current frame with its local variables."
  (show-frame (current-frame) t))

(define-command com-arglist (#\c-a) ()
  "Show the lambda list of the current frame's function."
  (format t "~S takes ~:A." (si:%frame-name (current-frame)) (arglist (eh-fun))))

(defun examine (value &optional location)
  "Prints VALUE and makes it *. LOCATION becomes +."
  (si:note-values (list value))
  (setq + location)
  (prin1 value))

(defun examine-variable (kind number)
  (let ((location (cdr (nth number (frame-variables (current-frame) kind)))))
    (if (and location (location-boundp location))
        (examine (contents location) location)
      (format t "The current frame has no value for ~(~A~) ~D." kind number))))

(define-command com-argument (#\c-m-a) (number)
  "Set * to the argument with the given number."
  (examine-variable :argument (or number 0)))

(define-command com-local (#\c-m-l) (number)
  "Set * to the local variable with the given number."
  (examine-variable :local (or number 0)))

(define-command com-function (#\c-m-f) ()
  "Set * to the current frame's function."
  (examine (eh-fun)))

(define-command com-edit (#\c-e) ()
  "Edit the source of the current frame's function."
  (if *edit-function-hook*
      (funcall *edit-function-hook* (frame-owner (current-frame)))
    (format t "No editor is loaded.")))

(define-command com-help (#\help #/?) ()
  "Show this list."
  (format t "Type a form to evaluate it; it sees the variables of the current frame.  Or type a command:~%")
  (loop for (command . keys) in *commands*
        do (format t "~&~{~:C~^, ~}~20T~A" (firstn (min 2 (length keys)) keys) (documentation command)))
  (format t "~%Control or Meta with digits gives a numeric argument.  The ways to proceed from here:")
  (show-proceed-types))
