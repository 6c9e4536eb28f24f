;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; The terminal of a process that has no window. It gets one when it first uses the terminal.

(defflavor background-lisp-interactor (process) (notification-mixin window)
  :settable-instance-variables
  (:default-init-plist :save-bits t :deexposed-typeout-action :notify :deexposed-typein-action :notify)
  (:documentation "The window of a background process. It stays hidden, and notifies the user when it is wanted."))

(defmethod (background-lisp-interactor :background-p) ()
  t)

(defflavor background-stream (process (window nil)) ()
  :no-vanilla-flavor
  (:inittable-instance-variables process)
  (:documentation "Passes every message on to a window, which it makes when the first one comes."))

(defmethod (background-stream :background-window) ()
  (unless window
    (setq window (make-instance 'background-lisp-interactor
                                :name (format nil "~A Background" (send process :name))
                                :process process)))
  (unless (send window :active-p)
    (send window :activate))
  window)

(defmethod (background-stream :unclaimed-message) (operation &rest arguments)
  (lexpr-send (send self :background-window) operation arguments))

(defmethod (background-stream :beep) (&optional type)
  (beep type default-screen))

(defmethod (background-stream :print-self) (stream &rest ignore)
  (si:printing-random-object (self stream :typep)
    (princ (send process :name) stream)))

(defun make-background-stream (process)
  (make-instance 'background-stream :process process))

(setq si:*background-stream-function* 'make-background-stream)
