;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; A slave Lisp is a process with two typescripts.  It does the editor's operations whenever it waits for input.

(defstruct (hemlock-operation :named (:conc-name hemlock-operation-))
  description
  job                                           ;A function of no arguments.
  background-p                                  ;Whether its terminal is the background buffer.
  (state :pending))                             ;Then :RUNNING, perhaps :ABORTED, and :DONE.

(defvar *hemlock-slave* nil "In the process of a slave, that slave.")
(defvar *hemlock-operation* nil "In the process of a slave, the operation in progress.")
(defvar *hemlock-at-prompt-p* nil "True while a slave's top level waits for the start of a form.")
(defvar *hemlock-throw-ready-p* nil "True while there is a catch for HEMLOCK-TOP-LEVEL.")

(defconst hemlock-lisp-prompt "* ")

(defflavor hemlock-slave
        (name
         interactive
         background
         (process nil)
         (alive-p t)
         (waiting-on nil)                       ;The typescript whose input it is waiting for.
         (operations nil)                       ;Those not finished, oldest first.
         (requests nil)                         ;Functions to call at the next wait, even within an operation.
         (flush-errors-p nil)
         (compiler-errors nil)                  ;Entries as for EDIT-WARNINGS.
         (error-position -1))
        ()
  (:initable-instance-variables name)
  (:gettable-instance-variables name interactive background process alive-p waiting-on operations)
  (:settable-instance-variables flush-errors-p compiler-errors error-position)
  (:documentation "An eval server. Each has its own stack, streams and package, but all share the machine's one heap."))

(defmethod (hemlock-slave :print-self) (stream &rest ignore)
  (si:printing-random-object (self stream :typep)
    (princ name stream)))

(defmethod (hemlock-slave :buffers) ()
  (list (send interactive :buffer) (send background :buffer)))

(defmethod (hemlock-slave :start) (interactive-buffer background-buffer first-form)
  "FIRST-FORM is NIL, or a function and its arguments."
  (setq interactive (make-instance 'hemlock-typescript :buffer interactive-buffer :server self)
        background (make-instance 'hemlock-typescript :buffer background-buffer :server self)
        process (process-run-function name self :run first-form)))

;;; In the slave's process

(defun hemlock-print-prompt ()
  (format t "~&~A" hemlock-lisp-prompt))

(defun hemlock-read-eval-print (typescript)
  (hemlock-post 'hemlock-note-slave-package *hemlock-slave* (package-name *package*))
  (hemlock-print-prompt)
  (let ((*hemlock-at-prompt-p* t))
    (loop while (memq (send typescript :tyipeek) '(#\space #\tab #\return #/)))
          do (when (and (eq (send typescript :tyi) #\return) (not (send typescript :listen)))
               (hemlock-print-prompt))))
  (let ((form (read typescript)))
    (send typescript :skip-blank-rest)
    (si:eval-and-print form)
    (send typescript :skip-blank-rest)))

(defun hemlock-slave-debugger (condition)
  (when (and (send *hemlock-slave* :flush-errors-p) eh:*condition* (errorp condition))
    (format *terminal-io* "~&Error flushed: ~A~%" condition)
    (signal-condition eh:abort-object))
  (eh:debug-condition condition))

(defmethod (hemlock-slave :run) (first-form)
  (let ((*hemlock-slave* self)
        (*terminal-io* interactive)
        (*package* (find-package "USER"))
        (*readtable* *readtable*)
        (*read-base* *read-base*)
        (*print-base* *print-base*)
        (eh:*debugger-hook* 'hemlock-slave-debugger))
    (unwind-protect
        (si:with-own-history
          (do-forever
            (catch 'hemlock-top-level
              (catch-error-restart ((sys:abort error) "Return to top level in ~A." name)
                (let ((*hemlock-throw-ready-p* t))
                  (when first-form
                    (apply #'funcall (shiftf first-form nil)))
                  (hemlock-read-eval-print interactive))))))
      (send self :died))))

(defmethod (hemlock-slave :died) ()
  (when (shiftf alive-p nil)
    (setq operations nil requests nil)
    (dolist (typescript (list interactive background))
      (format typescript "~&~A is dead.~%" name))
    (hemlock-say "~A is dead." name)))

(defmethod (hemlock-slave :next-operation) ()
  (and operations (eq (hemlock-operation-state (first operations)) :pending) (first operations)))

(defmethod (hemlock-slave :perform) (operation)
  (let ((*terminal-io* (if (hemlock-operation-background-p operation) background interactive))
        (*standard-input* si:syn-terminal-io)
        (*standard-output* si:syn-terminal-io)
        (*hemlock-at-prompt-p* nil)
        (finished-p nil))
    (unwind-protect
        (catch operation
          (catch-error-restart ((sys:abort error) "Give up ~A." (hemlock-operation-description operation))
            (let ((*hemlock-operation* operation))
              (when (without-interrupts
                      (and (eq (hemlock-operation-state operation) :pending)
                           (setf (hemlock-operation-state operation) :running)))
                (funcall (hemlock-operation-job operation))
                (setq finished-p t)))))
      (unless finished-p
        (hemlock-say "The ~A was aborted." (hemlock-operation-description operation)))
      (without-interrupts
        (setq operations (remq operation operations))
        (setf (hemlock-operation-state operation) :done)))))

(defmethod (hemlock-slave :has-work-p) (typescript)
  (or (send typescript :queue) requests (send self :next-operation)))

(defmethod (hemlock-slave :await-input) (typescript used-p)
  "Does operations and requests until TYPESCRIPT has input. USED-P is true if it has had some before."
  (unless (eq current-process process)
    (ferror nil "Only ~A itself can read from its typescript." name))
  (when (or used-p (not *hemlock-at-prompt-p*))
    (hemlock-post typescript :sound-alarm))
  (loop until (send typescript :queue)
        for printed = (send typescript :output-count)
        do (unwind-protect (progn (setq waiting-on typescript)
                                  (process-wait "Typescript" self :has-work-p typescript))
             (setq waiting-on nil))
           (cond (requests (let ((*hemlock-at-prompt-p* nil))
                             (funcall (without-interrupts (pop requests)))))
                 ((send self :next-operation) (send self :perform (send self :next-operation))))
           (cond ((= printed (send typescript :output-count)))
                 (*hemlock-at-prompt-p* (hemlock-print-prompt))
                 (eh:*condition* (format typescript "~&~V,,,'→A " eh:*debugger-level* "")))))

(setq eh:*uninteresting-functions*
      (append '(hemlock-read-eval-print (:method hemlock-slave :run) (:method hemlock-slave :perform)
                (:method hemlock-slave :await-input) hemlock-text-job evaluate-forms)
              eh:*uninteresting-functions*))

;;; In the editor's process

(defmethod (hemlock-slave :queue-operation) (description job &optional background-p)
  (let ((operation (make-hemlock-operation description description job job background-p background-p)))
    (without-interrupts
      (setq operations (append operations (list operation))))
    operation))

(defmethod (hemlock-slave :request) (function)
  (without-interrupts
    (setq requests (append requests (list function)))))

(defun hemlock-leave-operation (operation)
  (when (eq operation *hemlock-operation*)
    (throw operation nil)))

(defmethod (hemlock-slave :abort-operation) (operation)
  (without-interrupts
    (let ((state (shiftf (hemlock-operation-state operation) :aborted)))
      (if (eq state :running)
          (send process :interrupt 'hemlock-leave-operation operation)
        (setq operations (remq operation operations))))))

(defmethod (hemlock-slave :abort-operations) ()
  (dolist (operation (reverse operations))
    (send self :abort-operation operation)))

(defun hemlock-throw-to-top-level ()
  (when *hemlock-throw-ready-p*
    (throw 'hemlock-top-level nil)))

(defmethod (hemlock-slave :to-top-level) ()
  (send process :interrupt 'hemlock-throw-to-top-level))

(defmethod (hemlock-slave :break) ()
  (if waiting-on
      (send self :request 'eh:enter-debugger-from-keyboard)
    (send process :interrupt 'eh:enter-debugger-from-keyboard)))

(defmethod (hemlock-slave :kill) ()
  (send self :died)
  (send process :kill))
