;;; -*- Mode: Lisp; Package: EH; Base: 10 -*-
;;; The debugger's commands that move among frames and look at them.

;;; Backtraces

(defun frames-from-current (frames)
  "The current frame, and those of FRAMES that are older."
  (cons (current-frame) (frames-beyond frames (cdr (memq (current-frame) *all-frames*)))))

(defun frames-beyond (frames older)
  "The tail of FRAMES that starts with the first of the OLDER ones."
  (dolist (frame older)
    (when (or (eq frames *all-frames*) (interesting-frame-p frame))
      (return (memq frame frames)))))

(define-command com-brief-backtrace (#\c-b) (count)
  "List the functions on the stack."
  (show-brief-backtrace (frames-from-current *frames*) (or count *backtrace-limit*)))

(define-command com-backtrace (#\m-b) (count)
  "List the frames with their arguments."
  (show-frames (frames-from-current *frames*) (or count *backtrace-limit*) nil))

(define-command com-full-backtrace (#\c-m-b) (count)
  "List the frames with their arguments and local variables, the system's own included."
  (show-frames (memq (current-frame) *all-frames*) (or count *backtrace-limit*) t))

;;; Moving among frames

(defun move-to-frame (frame &optional locals-p)
  (show-frame (select-frame frame) locals-p))

(defun move-among (candidates count locals-p edge)
  "Goes to the COUNTth of CANDIDATES, or the last. EDGE names the end of the stack that lies that way."
  (if candidates
      (move-to-frame (or (nth (max 0 (1- (or count 1))) candidates) (car (last candidates))) locals-p)
    (format t "This is the ~A frame." edge)))

(defun move-outwards (frames count &optional locals-p)
  (move-among (cdr (frames-from-current frames)) count locals-p "outermost"))

(defun move-inwards (interesting-only-p count &optional locals-p)
  (let ((newer (nreverse (ldiff *all-frames* (memq (current-frame) *all-frames*)))))
    (move-among (if interesting-only-p (subset #'interesting-frame-p newer) newer) count locals-p "innermost")))

(define-command com-next-frame (#\c-n #\line #\c-m-u) (count)
  "Go to the caller's frame."
  (move-outwards *frames* count))

(define-command com-previous-frame (#\c-p #\return) (count)
  "Go back towards the error."
  (move-inwards t count))

(define-command com-next-frame-in-full (#\m-n) (count)
  "Go to the caller's frame, and show its local variables."
  (move-outwards *frames* count t))

(define-command com-previous-frame-in-full (#\m-p) (count)
  "Go back towards the error, and show that frame's local variables."
  (move-inwards t count t))

(define-command com-next-frame-of-all (#\c-m-n) (count)
  "Go to the caller's frame, even if it is the system's own."
  (move-outwards *all-frames* count))

(define-command com-previous-frame-of-all (#\c-m-p) (count)
  "Go back towards the error, even to a frame of the system's own."
  (move-inwards nil count))

(define-command com-innermost-frame (#\m-<) ()
  "Go to the frame that got the error."
  (move-to-frame (car *frames*)))

(define-command com-outermost-frame (#\m->) ()
  "Go to the oldest frame."
  (move-to-frame (car (last *frames*))))

(define-command com-search (#\c-s) ()
  "Go to the next frame whose function's name contains a string."
  (let* ((part (read-object :string "Search for: "))
         (found (some (cdr (frames-from-current *frames*))
                      #'(lambda (frame) (string-search part (prin1-to-string (si:%frame-name frame)))))))
    (if found
        (move-to-frame (car found))
      (format t "~&No older frame has ~S in its name." part))))

;;; The current frame

(define-command com-redisplay (#\c-l #\clear-screen) ()
  "Clear the window, and show the error and the current frame again."
  (send-if-handles *terminal-io* :clear-window)
  (show-error))

(define-command com-show-frame (#\m-l) (code-p)
  "Show the current frame with its local variables; with an argument, its JavaScript too."
  (show-frame (current-frame) t)
  (and code-p (disassemble (eh-fun))))

(define-command com-arglist (#\c-a) ()
  "Show the lambda list of the current frame's function."
  (format t "~S takes ~:A." (si:%frame-name (current-frame)) (arglist (eh-fun))))

(defun examine (value &optional location)
  "Prints VALUE and makes it *. LOCATION becomes +."
  (si:note-values (list value))
  (setq + location)
  (fresh-line)
  (prin1 value))

(defun examine-location (location what)
  (if (and location (location-boundp location))
      (examine (contents location) location)
    (format t "~&The current frame has no value for ~A." what)))

(defun examine-variable (kind number)
  (examine-location (cdr (nth number (frame-variables (current-frame) kind))) (format nil "~(~A~) ~D" kind number)))

(define-command com-argument (#\c-m-a) (number)
  "Set * to the argument with the given number."
  (examine-variable :argument (or number 0)))

(define-command com-local (#\c-m-l) (number)
  "Set * to the local variable with the given number."
  (examine-variable :local (or number 0)))

(define-command com-value (#\c-m-v) (number)
  "Set * to the value with the given number that the frame is returning."
  (let ((tail (nthcdr (or number 0) (returning-values))))
    (examine-location (and tail (locf (car tail))) (format nil "result ~D" (or number 0)))))

(define-command com-function (#\c-m-f) ()
  "Set * to the current frame's function."
  (examine (eh-fun)))

(define-command com-special-variable (#\m-s) ()
  "Set * to the value that a special or instance variable has in the current frame."
  (let ((name (read-object :read "Variable: "))
        (receiver (frame-instance (current-frame))))
    (check-type name symbol)
    (examine-location (if (and receiver (memq name (si:instance-variable-names receiver)))
                          (locate-in-instance receiver name)
                        (special-location-in-frame name (current-frame)))
                      name)))

(define-command com-bindings (#\c-m-s) ()
  "List the special variables that the current frame binds, and its instance's variables."
  (let* ((receiver (frame-instance (current-frame)))
         (bindings (append (frame-bindings (current-frame))
                           (loop for name in (and receiver (si:instance-variable-names receiver))
                                 collect (cons name (locate-in-instance receiver name))))))
    (or bindings (format t "The current frame binds no special variables."))
    (loop for (name . location) in bindings
          do (format t "~&   ~S: ~A" name (location-string location)))))

(defun entries-added (variable frame)
  "The elements that FRAME has put on the front of the list in VARIABLE."
  (let ((binding (assq variable (reverse (frame-bindings frame)))))
    (and binding (ldiff (contents (cdr binding)) (contents (special-location-in-frame variable frame t))))))

(define-command com-handlers (#\c-m-h) ()
  "List the condition handlers and resume handlers that the current frame has set up."
  (when (zerop (loop for (variable label) in '((condition-handlers "Handler")
                                               (condition-default-handlers "Default handler")
                                               (condition-resume-handlers "Resume handler"))
                     sum (loop for handler in (remq t (entries-added variable (current-frame)))
                               do (format t "~&   ~A for ~:[all conditions~;~:*~S~]: ~A"
                                          label (first handler) (brief-string (second handler)))
                               count t)))
    (format t "The current frame sets up no handlers.")))

;;; Traps

(define-command com-toggle-exit-trap (#\c-x) ()
  "Toggle whether leaving the current frame enters the debugger."
  (format t "Leaving this frame ~:[will not~;will~] trap."
          (%set-exit-trap (current-frame) (not (%exit-trap-p (current-frame))))))

(defun set-exit-traps (frames trap-p)
  (dolist (frame frames)
    (%set-exit-trap frame trap-p))
  (format t "Leaving this frame or an older one ~:[will not~;will~] trap." trap-p))

(define-command com-set-exit-traps (#\m-x) ()
  "Enter the debugger on leaving the current frame or any older one."
  (set-exit-traps (frames-from-current *frames*) t))

(define-command com-clear-exit-traps (#\c-m-x) ()
  "Do not enter the debugger on leaving the current frame or any older one."
  (set-exit-traps (memq (current-frame) *all-frames*) nil))
