;;; -*- Mode: Lisp; Package: EH; Base: 10 -*-
;;; Looking at the stack.

(defvar *all-frames* nil
  "The frames of the computation being debugged, from the one that signaled outwards.")

(defvar *frames* nil
  "Those of *ALL-FRAMES* that are interesting.")

(defvar *frame* nil
  "The current frame.")

(defvar *stack-group* nil
  "The stack group whose frames these are.")

(defvar *condition* nil
  "The condition being debugged.")

(defvar *signaling-functions*
        '(signal-condition si:signal-trap signal ferror cerror error cli:error fsignal warn err sys:parse-ferror
          replace-bad-argument signal-failed-assertion si:report-unclaimed-message enter-debugger-from-keyboard)
  "The functions that stand between an error and the debugger, and are left out of backtraces.")

(defvar *uninteresting-functions*
        '(symeval si:eval-and-print si:call-with-break-bindings si:call-traced si:call-broken
          (:method si:tracer :trace-call) si:listen-loop fs:load-one-form fs:call-with-file-attributes
          si:interpret si:interpret-unhooked si:interpret-operator si:interpret-call si:interpret-body
          si:interpret-application si:interpret-block si:interpret-with-bindings si:interpret-let
          si:step-evaluation si:step-application evalhook applyhook
          call-with-interactive-stream invoke-debugger debug-condition run-debugger execute-command eval-in-frame
          signal-condition si:signal-trap (:method condition :debugger-command-loop)
          tv:call-outside-input-editing tv:kbd-intercept-error-break tv:intercept-in-process-of
          (:method si:process :start) (:method si:process :restart) (:method si:process :top-level)
          (:method si:temporary-process :top-level))
  "The system's own machinery, whose frames only Control-Meta-B shows.")

(defun frame-owner (frame)
  "The function spec of the definition that contains the function of FRAME."
  (do ((name (si:%frame-name frame) (cadr name)))
      ((not (and (consp name) (eq (car name) :internal))) name)))

(defun interesting-frame-p (frame)
  (let ((owner (frame-owner frame)))
    ;; MEMQ matters after endless recursion, when there are a great many frames.
    (not (if (atom owner)
             (memq owner *uninteresting-functions*)
           (or (eq (car owner) :encapsulation) (eq (car (last owner)) 'si:interpreter)
               (member owner *uninteresting-functions*))))))

(defvar *backtrace-limit* 100
  "How many entries a backtrace shows unless it is given a numeric argument.")

(defun signaling-frames (stack-group)
  "The frames of STACK-GROUP, from the one that called SIGNAL-CONDITION or one of its friends outwards."
  (let ((frames (si:%backtrace stack-group)))
    (flet ((signaling-p (frame) (memq (si:%frame-name frame) *signaling-functions*)))
      (loop for rest on (or (some frames #'signaling-p) frames)
            unless (signaling-p (car rest))
              return rest))))

(defmethod (condition :find-current-frame) (stack-group)
  "The frame of the error, the first current frame and the innermost one to show, by their numbers."
  (let* ((frames (signaling-frames stack-group))
         (innermost (1- (length frames))))
    (values innermost (1- (length (or (some frames #'interesting-frame-p) frames))) innermost nil)))

(defun current-frame ()
  (or *frame* (ferror nil "There is no current frame; that only exists inside the debugger.")))

(defun select-frame (frame)
  "Makes FRAME the debugger's current one."
  (setq *frame* frame))

(defun si:%retry-frame (frame &optional (arguments (si:%frame-argument-list frame)))
  "Makes FRAME's call again, with the newest definition of its function."
  (let ((name (si:%frame-name frame)))
    (si:%replace-frame frame
                       (cond ((or (and (consp name) (neq (car name) :method)) (eq name 'lambda)
                                  (si:captured-variables (si:%frame-function frame))
                                  (not (fdefinedp name)) (not (functionp (fdefinition name))))
                              (si:%frame-function frame))
                             ((consp name) (si:%method-handler (fdefinition (si:unencapsulate-function-spec name))))
                             (t (fdefinition (si:unencapsulate-function-spec name))))
                       arguments)))

(defun brief-string (object)
  "OBJECT as PRIN1 prints it, but of bounded size even if it is circular or printing it gets an error."
  (tv:concise-string object 4 12))

(defun frame-variables (frame kind)
  "The (name . locative) pairs of FRAME whose KIND is :ARGUMENT or :LOCAL, without those that macros made up."
  (loop for (name variable-kind location) in (%frame-variables frame)
        when (and (eq variable-kind kind)
                  (or (null name)
                      (and (symbol-package name) (not (memq name '(si:.operation. si:.suboperation.))))))
          collect (cons name location)))

(defun location-string (location)
  (if (location-boundp location) (brief-string (contents location)) "void"))

(defun show-variables (frame kind label)
  (loop for (name . location) in (frame-variables frame kind)
        for i from 0
        do (format t "~&   ~A ~D~@[ (~A)~]: ~A" label i name (location-string location))))

(defun show-frame (frame &optional locals-p)
  "Prints the function and arguments of FRAME, and with LOCALS-P its local variables."
  (format t "~&~A:~:[~; (traps on exit)~]" (brief-string (si:%frame-name frame)) (%exit-trap-p frame))
  (show-variables frame :argument "Arg")
  (when locals-p
    (show-variables frame :local "Local"))
  (terpri))

(defun show-frames (frames count locals-p)
  (loop for frame in frames
        repeat count
        do (show-frame frame locals-p))
  (when (nthcdr count frames)
    (format t "... and ~D more." (- (length frames) count))))

(defun show-brief-backtrace (frames count)
  "Prints the names of FRAMES, at most COUNT times. A run of calls to one function counts once."
  (dotimes (i count)
    (when frames
      (let* ((name (si:%frame-name (car frames)))
             (calls (loop while (and frames (equal (si:%frame-name (car frames)) name))
                          count (pop frames))))
        (format t "~<~% ~1,90:;~:[ ← ~;~]~A~@[ (~D calls)~]~>"
                (zerop i) (brief-string name) (and (> calls 1) calls)))))
  (when frames
    (princ " ← ...")))

(defun variable-location-in-frame (kind number-or-name)
  (let ((variables (frame-variables (current-frame) kind)))
    (cdr (or (if (numberp number-or-name)
                 (nth number-or-name variables)
               (ass #'string-equal number-or-name variables))
             (ferror nil "The current frame has no ~(~A~) ~A." kind number-or-name)))))

(defsubst eh-arg (number-or-name)
  "In the debugger, an argument of the current frame. SETF and LOCF work on it."
  (contents (variable-location-in-frame :argument number-or-name)))

(defsubst eh-loc (number-or-name)
  "In the debugger, a local variable of the current frame. SETF and LOCF work on it."
  (contents (variable-location-in-frame :local number-or-name)))

(defsubst loc (number-or-name)
  "Another name for EH-LOC."
  (eh-loc number-or-name))

(defun eh-fun ()
  "In the debugger, the function of the current frame."
  (si:%frame-function (current-frame)))

(deff fun 'eh-fun)

(defun returning-values ()
  "The list of the values that the current frame is returning, in a trap on its exit."
  (and (eq (current-frame) (car *all-frames*)) (send *condition* :get :values)))

(defun value-location-in-frame (number-or-name)
  (let* ((names (nth-value 1 (arglist (eh-fun))))
         (number (if (numberp number-or-name) number-or-name (position number-or-name names :test #'string-equal))))
    (locf (car (or (and number (nthcdr number (returning-values)))
                   (ferror nil "The current frame is returning no value ~A." number-or-name))))))

(defun eh-val (&optional number-or-name)
  "In the debugger, a value that the current frame is returning, or a list of them all. SETF and LOCF work on it."
  (cond ((null number-or-name) (returning-values))
        ((or (not (numberp number-or-name)) (nthcdr number-or-name (returning-values)))
         (contents (value-location-in-frame number-or-name)))))

(defsetf eh-val (number-or-name) (value) `(setf (contents (value-location-in-frame ,number-or-name)) ,value))
(deflocf eh-val value-location-in-frame)

(defsubst val (&optional number-or-name)
  "Another name for EH-VAL."
  (eh-val number-or-name))
