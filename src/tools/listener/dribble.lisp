;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Keeping a copy of a session in a file.

(defflavor dribble-stream (terminal file (typed nil) (editing-p nil)) ()
  :no-vanilla-flavor
  (:inittable-instance-variables terminal file)
  (:documentation "Acts as TERMINAL, and copies to FILE its output and the input that it echoes."))

(defmethod (dribble-stream :unclaimed-message) (operation &rest arguments)
  (when (memq operation '(:tyo :string-out :line-out :fresh-line))
    (lexpr-send file operation arguments))
  (multiple-value-bind (result second third) (lexpr-send terminal operation arguments)
    (cond ((not editing-p))
          ((and (memq operation '(:tyi :any-tyi)) (numberp result)) (push result typed))
          ((eq operation :untyi) (pop typed)))
    (values result second third)))

(defmethod (dribble-stream :which-operations) ()
  (send terminal :which-operations))

(defmethod (dribble-stream :operation-handled-p) (operation)
  (operation-handled-p terminal operation))

(defmethod (dribble-stream :send-if-handles) (operation &rest arguments)
  (and (operation-handled-p terminal operation) (lexpr-send self operation arguments)))

(defmethod (dribble-stream :print-self) (stream &rest ignore)
  (printing-random-object (self stream :typep)))

(defmethod (dribble-stream :rubout-handler) (options function &rest arguments)
  (if editing-p
      (lexpr-send terminal :rubout-handler options function arguments)
    (unwind-protect
        (send terminal :rubout-handler options
              ;; Each edit starts the reading over, so only the last reading is what the user meant.
              #'(lambda ()
                  (setq editing-p t typed nil)
                  (apply function arguments)))
      (dolist (char (nreverse typed))
        (and (or (graphic-char-p char) (memq char '(#\return #\tab))) (send file :tyo char)))
      (setq editing-p nil typed nil))))

(defvar *dribbling-p* nil
  "True inside DRIBBLE or DRIBBLE-ALL.")

(defun call-dribbling (filename variables)
  "Runs a listen loop with VARIABLES bound to a stream that copies to FILENAME. With NIL, ends the innermost."
  (cond (filename
         (let* ((file (open (fs:merge-pathname-defaults filename nil :text) :direction :output))
                (stream (make-instance 'dribble-stream :terminal *terminal-io* :file file))
                (*dribbling-p* t))
           (format t "~&Copying this session to ~A; (dribble) ends that.~%" (send file :pathname))
           (unwind-protect (progv variables (make-list (length variables) :initial-element stream)
                             (catch 'dribble (listen-loop "the dribble loop")))
             (send file :fresh-line)
             (close file))
           (send file :truename)))
        (*dribbling-p* (throw 'dribble nil))
        (t (format t "~&Nothing is being dribbled.~%"))))

(defun dribble (&optional filename)
  "Starts a listen loop whose standard input and output are copied to FILENAME. With no argument, ends it."
  (call-dribbling filename '(*standard-input* *standard-output*)))

(defun dribble-all (&optional filename)
  "Like DRIBBLE, for all that passes through *TERMINAL-IO*: questions, warnings and the debugger too."
  (call-dribbling filename '(*terminal-io*)))
