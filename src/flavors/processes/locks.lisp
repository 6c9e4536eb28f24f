;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Locks. A lock is a cell that holds NIL while it is free, and otherwise its owner.

(defsignal sys:lock-timeout error (locative lock-value)
  "PROCESS-LOCK has waited for longer than it was allowed.")

(defun store-conditional (location old-value new-value)
  "Stores NEW-VALUE in LOCATION if that holds OLD-VALUE, as one indivisible step. True if it did."
  (without-interrupts
    (when (eq (contents location) old-value)
      (setf (contents location) new-value)
      t)))

(deff %store-conditional #'store-conditional)

(defun lock-owner ()
  "What a lock holds while the running process has it. Outside of any process, T."
  (or current-process t))

(defun process-lock (locative &optional lock-value whostate timeout)
  "Waits until the lock at LOCATIVE is free, and seizes it for LOCK-VALUE, by default this process.
After TIMEOUT sixtieths of a second, signals SYS:LOCK-TIMEOUT."
  (let ((owner (or lock-value (lock-owner))))
    (do () ((store-conditional locative nil owner))
      (when (and (eq (contents locative) owner) (eq owner (lock-owner)) (null timeout))
        (ferror nil "This process holds the lock already, and would wait for it forever."))
      (unless (process-wait-with-timeout (or whostate "Lock") timeout #'(lambda () (null (contents locative))))
        (ferror 'sys:lock-timeout "The lock ~S did not come free in time for ~S." locative owner)))))

(defun process-unlock (locative &optional lock-value)
  "Frees the lock at LOCATIVE, which must be held for LOCK-VALUE, by default this process."
  (let ((owner (or lock-value (lock-owner))))
    (unless (store-conditional locative owner nil)
      (ferror nil "~S cannot unlock a lock that is ~:[free~;~:*held by ~S~]." owner (contents locative)))))

(defmacro with-lock ((lock &key norecursive (whostate "Lock")) &body body)
  "Runs BODY while this process holds the lock in the place LOCK.
The process may hold it already, unless NORECURSIVE is T."
  (let ((location (gensym))
        (held (gensym)))
    `(let* ((,location (locf ,lock))
            (,held (eq (contents ,location) (lock-owner))))
       (unwind-protect
           (progn (when (or (not ,held) ,norecursive)
                    (process-lock ,location nil ,whostate))
                  . ,body)
         (unless ,held
           (store-conditional ,location (lock-owner) nil))))))

(defflavor process-queue (name (waiting nil)) ()
  (:inittable-instance-variables name)
  (:outside-accessible-instance-variables waiting)
  (:documentation "A lock that is granted in the order it was asked for. The first of WAITING holds it."))

(defmethod (process-queue :print-self) (stream &rest ignore)
  (printing-random-object (self stream :typep)
    (princ name stream)))

(defun make-process-queue (name &optional ignore)
  "Makes a lock that remembers the order in which any number of processes asked for it."
  (declare (arglist name size))
  (make-instance 'process-queue :name name))

(defun process-queue-locker (queue)
  "What QUEUE is locked for, or NIL."
  (car (process-queue-waiting queue)))

(defun process-enqueue (queue &optional lock-value whostate)
  "Waits for the turn of LOCK-VALUE, by default this process, to hold QUEUE."
  (let ((owner (or lock-value (lock-owner))))
    (without-interrupts
      (setf (process-queue-waiting queue) (append (process-queue-waiting queue) (list owner))))
    (unwind-protect (process-wait (or whostate "Lock") #'(lambda () (eq (process-queue-locker queue) owner)))
      (without-interrupts
        (unless (eq (process-queue-locker queue) owner)
          (setf (process-queue-waiting queue) (remq owner (process-queue-waiting queue))))))))

(defun process-dequeue (queue &optional lock-value)
  "Passes QUEUE on from LOCK-VALUE, by default this process, to whoever asked next."
  (let ((owner (or lock-value (lock-owner))))
    (unless (eq (process-queue-locker queue) owner)
      (ferror nil "~S does not hold ~S." owner queue))
    (without-interrupts (pop (process-queue-waiting queue)))
    nil))

(defun reset-process-queue (queue)
  "Unlocks QUEUE, and forgets who was waiting for it."
  (setf (process-queue-waiting queue) nil))
