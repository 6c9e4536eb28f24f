;;; Messages with daemons. messages.clos.lisp does the same in Common Lisp.

(defflavor account ((balance 0)) () :gettable-instance-variables)
(defflavor audited-mixin ((entries 0)) () :gettable-instance-variables)
(defflavor peak-mixin ((peak 0)) () :gettable-instance-variables)
(defflavor checked-account () (audited-mixin peak-mixin account))

(defmethod (account :deposit) (amount)
  (incf balance amount))

(defmethod (audited-mixin :before :deposit) (ignore)
  (incf entries))

(defmethod (peak-mixin :after :deposit) (ignore)
  (setq peak (max peak (send self :balance))))

(defun run-messages ()
  (let ((plain (make-instance 'account))
        (checked (make-instance 'checked-account)))
    (dotimes (i 1000000)
      (dolist (account (list plain checked))
        (send account :deposit (- (mod i 7) 2))))
    (+ (send plain :balance) (send checked :entries) (send checked :peak))))
