;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Making processes, and the flavors of process besides the standard one.

(defun make-process (name &rest options &key flavor simple-p &allow-other-keys)
  "Makes a process, which runs once it has been preset and given a run reason. OPTIONS are its init options."
  (apply #'make-instance (or flavor (if simple-p 'simple-process 'process)) :name name options))

(defflavor temporary-process ((restart-after-reset nil)) (process)
  :inittable-instance-variables
  (:documentation "A process that exists for one call of its function, as PROCESS-RUN-FUNCTION makes."))

(defmethod (temporary-process :top-level) ()
  (catch-error-restart ((sys:abort error) "Kill process ~A." name)
    (error-restart ((error) "Restart process ~A." name)
      (catch-error-restart-if restart-after-reset ((sys:abort) "Restart process ~A." name)
        (apply (car initial-form) (cdr initial-form))
        (send self :kill))
      (send self :restart nil)))
  (send self :kill))

(defmethod (temporary-process :reset) (&optional no-unwind kill)
  (if (or kill (not restart-after-reset))
      (send self :kill)
    (send self :restart (eq no-unwind t))))

(defun run-in-process (function arguments
                       &key (name "Anonymous") restart-after-reset restart-after-boot warm-boot-action
                       (priority 0) (quantum 60))
  (let ((process (make-process name :flavor 'temporary-process
                                    :restart-after-reset restart-after-reset
                                    :warm-boot-action (or warm-boot-action
                                                          (if restart-after-boot
                                                              'process-warm-boot-delayed-restart
                                                            'process-warm-boot-reset))
                                    :priority priority
                                    :quantum quantum)))
    (lexpr-send process :preset function arguments)
    (process-enable process)
    process))

(defun process-options (name-or-options)
  (cond ((consp name-or-options) name-or-options)
        (name-or-options (list :name (string name-or-options)))))

(defun process-run-function (name-or-options function &rest arguments)
  "Applies FUNCTION to ARGUMENTS in a new process, which is returned, and dies when the function returns.
The options are :NAME, :PRIORITY, :QUANTUM, :RESTART-AFTER-RESET, :RESTART-AFTER-BOOT and :WARM-BOOT-ACTION."
  (apply #'run-in-process function arguments (process-options name-or-options)))

(defun process-run-restartable-function (name-or-options function &rest arguments)
  "Like PROCESS-RUN-FUNCTION, but resetting the process starts it over."
  (apply #'run-in-process function arguments
         (append (process-options name-or-options) '(:restart-after-reset t :restart-after-boot t))))

(defflavor simple-process ((wait-function #'true) (wait-argument-list nil)) (process)
  :gettable-instance-variables
  (:documentation "A process whose function is called anew, without interrupts, each time its wait function is true."))

(defmethod (simple-process :simple-p) ()
  t)

(defmethod (simple-process :stack-group) ()
  (car initial-form))

(defmethod (simple-process :top-level) ()
  (catch-error-restart ((sys:abort error) "Stop process ~A." name)
    (do-forever
      (process-wait "Wait" #'(lambda () (apply wait-function wait-argument-list)))
      (without-interrupts (apply (car initial-form) (cdr initial-form)))
      (process-allow-schedule))))

(defun set-process-wait (simple-process wait-function wait-argument-list)
  "Says what SIMPLE-PROCESS waits for before its function is called again."
  (without-interrupts
    (set-in-instance simple-process 'wait-function wait-function)
    (set-in-instance simple-process 'wait-argument-list wait-argument-list)))

(defun process-enable (process)
  "Lets PROCESS run: its only reason becomes the run reason :ENABLE."
  (send process :set-reasons (list :enable) nil))

(defun process-disable (process)
  "Stops PROCESS by revoking all its run and arrest reasons."
  (send process :set-reasons nil nil))

(defun process-reset-and-enable (process)
  "Starts PROCESS over and lets it run."
  (without-interrupts
    (process-enable process)
    (send process :reset)))

(defun process-preset (process function &rest arguments)
  "Makes PROCESS start over by applying FUNCTION to ARGUMENTS."
  (lexpr-send process :preset function arguments))

(defun process-reset (process)
  "Makes PROCESS start over."
  (send process :reset))

(defun process-stack-group (process)
  "The stack group that PROCESS is running."
  (send process :stack-group))

(defun process-initial-stack-group (process)
  "The stack group in which PROCESS starts."
  (send process :initial-stack-group))

(defun process-wait-function (process)
  "The function that must become true for PROCESS to run."
  (send process :wait-function))

(defun process-wait-argument-list (process)
  "The arguments of the wait function of PROCESS."
  (send process :wait-argument-list))

(defun process-whostate (process)
  "A word for what PROCESS is waiting for, or /"Run/"."
  (send process :whostate))

(defun process-warm-boot-restart (process)
  "A warm boot action: starts PROCESS over."
  (send process :restart t))

(defun process-warm-boot-delayed-restart (process)
  "The default warm boot action: starts PROCESS over."
  (send process :restart t))

(defun process-warm-boot-reset (process)
  "A warm boot action: kills PROCESS."
  (send process :kill))

(defun call-with-timeout (interval body on-timeout)
  "Does the work of WITH-TIMEOUT."
  (let ((runner (%current-process))
        (finished nil)
        (tag (list nil)))
    (process-run-function '(:name "Timeout" :priority 1)
      #'(lambda ()
          (unless (process-wait-with-timeout "Timeout" interval #'(lambda () finished))
            (%process-interrupt runner #'(lambda () (unless finished (throw tag tag))) nil))))
    (let ((results (catch tag
                     (unwind-protect (multiple-value-list (funcall body))
                       (setq finished t)))))
      (if (eq results tag)
          (funcall on-timeout)
        (values-list results)))))

(defmacro with-timeout ((interval . timeout-forms) &body body)
  "Runs BODY, but after INTERVAL sixtieths of a second throws out of it and runs TIMEOUT-FORMS instead."
  `(call-with-timeout ,interval #'(lambda () . ,body) #'(lambda () . ,timeout-forms)))
