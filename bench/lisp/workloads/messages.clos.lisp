;;; messages.lisp, in Common Lisp.

(defclass account () ((balance :initform 0 :accessor balance)))
(defclass audited-mixin () ((entries :initform 0 :accessor entries)))
(defclass peak-mixin () ((peak :initform 0 :accessor peak)))
(defclass checked-account (audited-mixin peak-mixin account) ())

(defgeneric deposit (account amount))

(defmethod deposit ((self account) amount)
  (incf (slot-value self 'balance) amount))

(defmethod deposit :before ((self audited-mixin) amount)
  (declare (ignore amount))
  (incf (slot-value self 'entries)))

(defmethod deposit :after ((self peak-mixin) amount)
  (declare (ignore amount))
  (setf (slot-value self 'peak) (max (slot-value self 'peak) (balance self))))

(defun run-messages ()
  (let ((plain (make-instance 'account))
        (checked (make-instance 'checked-account)))
    (dotimes (i 1000000)
      (dolist (account (list plain checked))
        (deposit account (- (mod i 7) 2))))
    (+ (balance plain) (entries checked) (peak checked))))
