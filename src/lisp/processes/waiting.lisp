;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Waiting, sleeping and the sixtieth-of-a-second clock.

(defmacro without-interrupts (&body body)
  "Runs BODY with no other process running, unless BODY itself waits."
  `(let ((inhibit-scheduling-flag t))
     ,@body))

(defun process-wait-until (deadline whostate function &rest arguments)
  "Waits until FUNCTION is true of ARGUMENTS and returns T, or returns NIL at DEADLINE.
DEADLINE is in the units of MILLISECONDS; NIL means never."
  (do-forever
    (cond ((apply function arguments) (return t))
          ((and deadline (>= (milliseconds) deadline)) (return nil))
          ((%wait whostate deadline function arguments) (return t)))))

(defun deadline-after (sixtieths)
  (+ (milliseconds) (ceiling (* sixtieths 1000) 60)))

(defun process-wait (whostate function &rest arguments)
  "Waits until FUNCTION is true of ARGUMENTS, showing WHOSTATE in the who line.
The scheduler calls FUNCTION, so it sees only the global values of special variables."
  (apply #'process-wait-until nil whostate function arguments)
  nil)

(defun process-wait-with-timeout (whostate interval function &rest arguments)
  "Like PROCESS-WAIT, but returns NIL after INTERVAL sixtieths of a second, unless that is NIL."
  (apply #'process-wait-until (and interval (deadline-after interval)) whostate function arguments))

(defun process-sleep (interval &optional (whostate "Sleep"))
  "Waits for INTERVAL sixtieths of a second."
  (process-wait-until (deadline-after interval) whostate #'false))

(defun sleep (seconds &optional (whostate "Sleep"))
  "Waits for SECONDS, which need not be whole."
  (process-sleep (* seconds 60) whostate))

(defconstant time-modulus 8388608
  "Where the clock that TIME reads wraps around to zero.")

(defun sixtieths ()
  (mod (floor (* (milliseconds) 60) 1000) time-modulus))

(defun time (&quote &optional (form nil form-p))
  "The time in sixtieths of a second, which wraps around about every 39 hours.
Given FORM, evaluates it instead, and prints how long that took."
  (if form-p
      (let ((start (milliseconds)))
        (multiple-value-prog1 (eval form)
          (format trace-output "~&Evaluation took ~D milliseconds.~%" (- (milliseconds) start))))
    (sixtieths)))

(defun time-difference (later earlier)
  "The sixtieths of a second from one value of TIME to a later one, allowing for wrap-around."
  (mod (- later earlier) time-modulus))

(defun time-lessp (time1 time2)
  "True if TIME1 came before TIME2, allowing for wrap-around."
  (>= (time-difference time1 time2) (// time-modulus 2)))

(defun time-increment (time interval)
  "The value that TIME will have INTERVAL sixtieths of a second after it had the value TIME."
  (mod (+ time interval) time-modulus))
