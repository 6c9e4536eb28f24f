;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; Windows that run a read-eval-print loop.

(defflavor listener-mixin-internal
           ((evaluating-p nil)
            (package-location (list nil)))      ;Its contents are the loop's *PACKAGE*.
           (process-mixin)
  (:required-flavors stream-mixin)
  (:settable-instance-variables evaluating-p)
  (:default-init-plist :process '(si:lisp-top-level1))
  (:documentation "Gives a window a process that reads, evaluates and prints on it."))

(defmethod (listener-mixin-internal :package) ()
  (contents package-location))

(defmethod (listener-mixin-internal :set-package) (new-package)
  (setf (contents package-location) (pkg-find-package new-package)))

(defmethod (listener-mixin-internal :attach-package) (location)
  "Sent by the loop as it starts, with the place of its binding of *PACKAGE*."
  (when (contents package-location)
    (setf (contents location) (contents package-location)))
  (setq package-location location))

(defflavor listener-mixin () (listener-mixin-internal)
  (:documentation "Makes a window a Lisp listener, which System L can select."))

(defmethod (listener-mixin :lisp-listener-p) ()
  (if evaluating-p :busy :idle))

(defflavor lisp-interactor () (notification-mixin listener-mixin-internal full-screen-hack-mixin window)
  (:default-init-plist :save-bits t)
  (:documentation "A window with a read-eval-print loop, which System L passes over."))

(defflavor lisp-listener () (notification-mixin listener-mixin full-screen-hack-mixin window)
  (:default-init-plist :save-bits t)
  (:documentation "A window in which you type forms and see their values."))

(defflavor lisp-listener-pane () (lisp-listener)
  (:documentation "A Lisp listener for use in a frame."))

(defvar initial-lisp-listener nil
  "The listener that is selected when the machine boots.")

(defun idle-lisp-listener (&optional (screen default-screen))
  "A listener as large as SCREEN that is waiting for a form. One is made if there is none."
  (let ((size (multiple-value-list (send screen :inside-size))))
    (or (loop for window in (send screen :inferiors)
              when (and (typep window 'listener-mixin)
                        (eq (send window :lisp-listener-p) :idle)
                        (equal (multiple-value-list (send window :size)) size))
                return window)
        (make-instance 'lisp-listener :superior screen :activate-p t))))

(defun start-initial-listener ()
  "Makes the first listener, greets the user in it and selects it."
  (setq initial-lisp-listener (make-instance 'lisp-listener)
        si:initial-process (send initial-lisp-listener :process))
  (without-interrupts
    (send initial-lisp-listener :select)
    (print-herald initial-lisp-listener)))

(setq *idle-listener-function* 'idle-lisp-listener)

(add-system-key #/L 'listener-mixin "Lisp" 'lisp-listener)

(add-initialization "Initial Lisp listener" '(start-initial-listener) '(:cold))
