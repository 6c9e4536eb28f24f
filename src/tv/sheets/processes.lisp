;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; The process that goes with a window.

(defflavor process-mixin ((process nil)) ()
  (:required-flavors essential-window)
  :settable-instance-variables
  (:documentation "Gives a window a process, which starts when the window is first exposed or selected.
The init option :PROCESS is a process, or a list of a function of the window and options for MAKE-PROCESS."))

(defmethod (process-mixin :after :init) (ignore)
  (when (and process (not (typep process 'si:process)))
    (let ((description (if (consp process) process (list process))))
      (setq process (apply #'make-process (string name) (rest description)))
      (send process :preset (first description) self))))

(defmethod (process-mixin :start-process) ()
  (when (typep process 'si:process)
    (when (eq (send process :wait-function) #'si:flushed-process)
      (send process :reset))
    (send process :run-reason self)))

(defmethod (process-mixin :after :expose) (&rest ignore)
  (when exposed-p
    (send self :start-process)))

(defmethod (process-mixin :after :select) (&rest ignore)
  (send self :start-process))

(defmethod (process-mixin :processes) ()
  (and process (list process)))

;;; Any other window's process is whichever last read from it, or else that of the nearest ancestor with one.

(defmethod (select-mixin :process) ()
  (let ((buffer (send-if-handles self :io-buffer)))
    (or (and buffer (io-buffer-last-output-process buffer))
        (do ((sheet superior (sheet-superior sheet)))
            ((null sheet))
          (when (typep sheet 'process-mixin)
            (return (send sheet :process)))))))

(defmethod (select-mixin :set-process) (process)
  (setf (io-buffer-last-output-process (send self :io-buffer)) process))

(defmethod (select-mixin :arrest) ()
  (let ((process (send self :process)))
    (when process
      (send process :arrest-reason))))

(defmethod (select-mixin :un-arrest) ()
  (let ((process (send self :process)))
    (when process
      (send process :revoke-arrest-reason))))

(defvar *idle-listener-function* nil "NIL, or a function that returns a Lisp listener that is waiting for input.")

(defmethod (select-mixin :call) ()
  (let ((listener (and *idle-listener-function* (funcall *idle-listener-function*)))
        (process (send self :process)))
    (when listener
      (when (and process (neq listener self))
        (send process :arrest-reason :call))
      (send listener :select))))

(defmethod (select-mixin :after :select) (&rest ignore)
  (let ((process (send self :process)))
    (when (and (typep process 'si:process) (memq :call (send process :arrest-reasons)))
      (send process :revoke-arrest-reason :call))))

(defflavor reset-on-output-hold-mixin () ()
  (:required-flavors essential-window)
  (:documentation "Resets a process that draws on the window when it is not exposed, instead of making it wait."))

(defmethod (reset-on-output-hold-mixin :before :output-hold-exception) ()
  (when (sheet-output-held-p self)
    (send current-process :reset :always)))
