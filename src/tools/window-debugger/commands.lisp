;;; -*- Mode: Lisp; Package: EH; Base: 10 -*-
;;; The window debugger's commands. It runs inside the ordinary debugger, whose keys work here too.

(defun ask-for-value (window prompt)
  "The value of a form that is typed, evaluated in the current frame, or else the object that is clicked on."
  (tv:ask-for-object window (format nil "~A (type a form, or click):" prompt) #'eval-in-frame))

(defun ask-for-function (window)
  "A function, or its name, typed or clicked on. For an instance or an entity, the handler of an operation."
  (let ((function (tv:ask-for-object window "Function (type its name, or click):" #'identity)))
    (cond ((or (instancep function) (entityp function))
           (let ((operation (tv:ask-for-object window "Operation:" #'identity)))
             (or (get-handler-for function operation)
                 (ferror nil "~S does not handle ~S." function operation))))
          ((and (consp function) (not (ignore-errors (fdefinedp function)))) (first function))
          (t function))))

(defun window-what-error (ignore)
  "Prints the error message."
  (send *condition* :print-error-message current-stack-group nil *standard-output*))

(defun window-exit (ignore)
  "Goes back to the ordinary debugger."
  (throw 'window-debugger nil))

(defun window-abort (ignore)
  "Aborts the program."
  (leave-debugger #'signal-condition abort-object))

(defun window-arglist (window)
  "Prints the lambda list of a function. A click to the left of a stack frame gives the values too."
  (format t "~&Click on a function or to the left of a frame, or type a name.")
  (let ((input (send *standard-input* :any-tyi)))
    (cond ((and (consp input) (eq (first input) :line-area)) (show-frame (second input)))
          (t (send *standard-input* :untyi input)
             (let ((function (ask-for-function window)))
               (format t "~&~A: ~:A" (brief-string function) (arglist function)))))))

(defun window-edit (window)
  "Edits the source of a function."
  (let ((function (ask-for-function window)))
    (funcall (or *edit-function-hook* (ferror nil "No editor is loaded."))
             (if (compiled-function-p function) (function-name function) function))))

(defun window-retry (ignore)
  "Calls the current frame's function again."
  (com-reinvoke nil))

(defun window-return-value (window)
  "Returns a value from the current frame."
  (let* ((name (brief-string (si:%frame-name (current-frame))))
         (value (ask-for-value window (format nil "Value to return from ~A" name))))
    (%set-exit-trap (current-frame) nil)
    (leave-frame #'si:%return-from-frame (list value))))

(defun window-proceed (window &optional (proceed-type (resume-proceed-type)))
  "Proceeds in the first way that is on offer."
  (unless proceed-type
    (ferror nil "There is no way to proceed from this error."))
  (send *condition* :proceed-asking-user proceed-type
        #'(lambda (&rest type-and-arguments)
            (leave-debugger #'values-list type-and-arguments))
        #'(lambda (type &rest prompt)
            (if (memq type '(:eval-read :eval-form :eval-sexp))
                (tv:ask-for-object window (string-trim '(#\return #\space) (apply #'format nil prompt))
                                   #'eval-in-frame)
              (apply #'read-object type prompt)))))

(defun window-choose-way-to-proceed (window)
  "Offers a menu of the ways to proceed."
  (let ((type (tv:menu-choose (loop for type in *proceed-types*
                                    collect (list (with-output-to-string (stream)
                                                    (send *condition* :document-proceed-type type stream
                                                          condition-resume-handlers))
                                                  :value type))
                              "Proceed how?")))
    (when type
      (window-proceed window type))))

(defun window-set-variable (window)
  "Changes an argument or a local variable."
  (tv:modify-slot window (tv:ask-for-slot window "Click on an argument or a local variable.") #'eval-in-frame))

(defun window-search (window)
  "Selects the next frame whose function's name contains a string."
  (let* ((object (tv:ask-for-object window "Search for (type a name, or click):" #'identity))
         (part (if (or (symbolp object) (stringp object)) (string object) (brief-string object))))
    (select-frame (or (loop for frame in (rest (memq (current-frame) *frames*))
                            when (string-search part (prin1-to-string (si:%frame-name frame)))
                              return frame)
                      (ferror nil "No older frame has ~S in its name." part)))))

(defun window-throw (window)
  "Throws a value to a tag."
  (let* ((tag (ask-for-value window "Tag"))
         (value (ask-for-value window "Value")))
    (throw tag value)))

(defun window-inspect (window)
  "Inspects an object."
  (inspect (ask-for-value window "Object to inspect")))

(defun print-picked-value (value)
  "Prints VALUE, and makes it *."
  (si:note-values (list value))
  (princ (brief-string value)))

(defun window-true (ignore)
  "Prints T."
  (print-picked-value t))

(defun window-false (ignore)
  "Prints NIL."
  (print-picked-value nil))

(defun window-help (ignore)
  "Explains the window debugger."
  (tv:with-pop-up-text (stream "Window Debugger Help")
    (format stream "From the top, the panes show the current frame's code, its variables, and the stack.~@
                    Click to the left of a line of the stack to select that frame.~@
                    Click on any object to print it and make it *, or to answer a question with it.~@
                    Type a form to evaluate it in the current frame. The ordinary debugger's keys work too.~@
                    End or Control-Meta-W goes back to the ordinary debugger.~2%")
    (dolist (item window-debugger-menu-items)
      (format stream "  ~A~20T~A~%" (first item) (tv:menu-item-modifier item :documentation)))))

(defun window-debugger-blip (window blip)
  "Acts on what the mouse has done in WINDOW."
  (send window :take-keyboard)
  (selectq (first blip)
    (:menu (funcall (send (fourth blip) :execute (second blip)) window))
    (:line-area (select-frame (second blip)))
    ((:value :slot)
     (when (eq (first blip) :slot)
       (format t "~A: " (tv:inspect-slot-name (second blip))))
     (multiple-value-bind (value bound-p) (tv:blip-object blip)
       (if bound-p (print-picked-value value) (princ "unbound"))))))

(defun debugger-key-p (key)
  "True if KEY is a command rather than the start of a form."
  (or (ldb-test %%kbd-control-meta key) (memq key '(#\resume #\line #\help #\end #\clear-screen))))

(defun window-debugger-command (window)
  "Reads a command in WINDOW and obeys it."
  (send window :show-frame *frame*)
  (send window :set-sensitivity '(:value :slot) "Any button: Print this, and make it the value of *.")
  (fresh-line)
  (multiple-value-bind (input kind) (tv:read-form-or-click #'debugger-key-p)
    (ecase kind
      (:form (si:eval-and-print input #'eval-in-frame))
      (:blip (window-debugger-blip window input))
      (:key (selectq input
              ((#\end #\c-m-w) (window-exit window))
              (#\help (window-help window))
              (#\resume (window-proceed window))
              (otherwise (execute-command input nil)))))))

(defun run-window-debugger (window)
  "Shows the error being debugged in WINDOW, which this process has seized, until the user leaves it."
  (let ((*terminal-io* (send window :get-pane 'lisp))
        (condition-resume-handlers (cons t condition-resume-handlers)))
    (send *terminal-io* :clear-screen)
    (send window :show-stack *frames*)
    (window-what-error window)
    (catch 'window-debugger
      (do-forever
        (tv:with-command-errors-printed ("the window debugger")
          (window-debugger-command window))))))

(defun seize-visible-debugger ()
  "A window debugger that is in sight and idle, now taken for this process; or NIL."
  (tv:map-over-exposed-sheets #'(lambda (sheet)
                                  (when (and (typep sheet 'window-debugger-frame) (send sheet :seize))
                                    (return-from seize-visible-debugger sheet))))
  nil)

(defun window-debugger ()
  "Debugs the current error in a frame of panes, and returns when the user goes back to the ordinary debugger."
  (flet ((run (window &rest exit-message)
           (unwind-protect
               (progn (tv:io-buffer-clear (send window :io-buffer))
                      (send window :lay-out-panes)
                      (apply #'tv:call-with-window-selected window :select
                             #'(lambda () (run-window-debugger window)) exit-message))
             (send window :release))))
    (let ((visible (seize-visible-debugger)))
      (if visible
          (run visible)
        (using-resource (window window-debugger-frame tv:default-screen)
          (send window :seize)
          (run window :deactivate))))))

(setq *window-debugger-hook* 'window-debugger)
