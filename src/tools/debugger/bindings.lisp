;;; -*- Mode: Lisp; Package: EH; Base: 10 -*-
;;; The special bindings of frames, and evaluating in a frame.

(defun frame-bindings (frame)
  "An alist of the special variables that FRAME binds, the first bound first, and locatives to their values."
  (multiple-value-bind (bindings start end) (%frame-bindings frame)
    (firstn (- end start) (nthcdr start bindings))))

(defun special-location-in-frame (symbol frame &optional on-entry-p)
  "A locative to the value that SYMBOL has in FRAME; with ON-ENTRY-P, to that which it had as FRAME was entered."
  (multiple-value-bind (bindings start end) (%frame-bindings frame)
    (%binding-location symbol (firstn (if on-entry-p start end) bindings))))

(defun frame-instance (frame)
  "The instance that FRAME is a method of, or NIL."
  (let ((receiver (cdr (or (assq 'self (frame-variables frame :argument))
                           (assq 'self (frame-variables frame :local))))))
    (and receiver (instancep (contents receiver)) (contents receiver))))

(defconst *debugger-variables*
          '(*terminal-io* - + ++ +++ * ** *** // //// ////// *values* condition-resume-handlers condition-proceed-types
            *condition* *proceed-types* *debugger-level* *entering-debugger* *trap-next-call-p*
            *stack-group* *frame* *frames* *all-frames*)
  "Besides SYS:*BREAK-BINDINGS*, the variables whose bindings in the debugger a form sees in place of the frame's.")

(defun bindings-to-restore (frame)
  "An alist of the special variables that FRAME saw otherwise than the innermost frame did, and their places in FRAME."
  (multiple-value-bind (bindings ignore end) (%frame-bindings frame)
    (let ((visible (firstn end bindings))
          (differing (if (eq *stack-group* current-stack-group)
                         (nthcdr end (firstn (nth-value 2 (%frame-bindings (car *all-frames*))) bindings))
                       bindings))
          (kept (loop for symbol in (append *debugger-variables* (mapcar #'car sys:*break-bindings*))
                      collect (%binding-location symbol nil))))
      (loop for (symbol) in differing
            as global = (%binding-location symbol nil)
            unless (memq global kept)
              collect (cons symbol (%binding-location symbol visible))
              and do (push global kept)))))

(defun eval-in-frame (form)
  "Evaluates FORM with the variables and special bindings of the current frame, and those of its SELF, in view."
  (if (null *frame*)
      (eval form)
    (let* ((own (mapcar #'car (frame-bindings *frame*)))
           (variables (subset-not #'(lambda (variable) (memq (car variable) own))
                                  (append (frame-variables *frame* :argument) (frame-variables *frame* :local))))
           (receiver (frame-instance *frame*)))
      (%call-with-variables (bindings-to-restore *frame*)
                            #'(lambda ()
                                (if receiver
                                    (si:apply-inside-instance receiver #'%call-with-variables
                                                              (list variables #'eval form))
                                  (%call-with-variables variables #'eval form)))))))
