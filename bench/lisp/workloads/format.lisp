;;; FORMAT into strings.

(defun run-format ()
  (let ((total 0))
    (dotimes (i 20000 total)
      (incf total (length (format nil "~A has ~D item~:P: ~{~S~^, ~}.~%" 'basket i '(egg 12 "jam"))))
      (incf total (length (format nil "~8D ~10A ~O ~:[odd~;even~]" (* i i) "label" i (evenp i)))))))
