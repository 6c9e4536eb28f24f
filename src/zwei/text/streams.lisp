;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Reading and writing the text of an interval as a stream.

(defflavor interval-stream (bp end (keep-fonts nil)) (si:bidirectional-stream)
  :initable-instance-variables
  (:gettable-instance-variables bp)
  (:documentation "Reads from a place in an interval, and inserts there."))

(defun interval-stream (interval-or-bp &optional to-bp in-order-p hack-fonts)
  "A stream over a whole interval, or over the text between two bps. Input and output share one pointer.
If HACK-FONTS is :TYO, characters are read with their fonts."
  (multiple-value-bind (start end)
      (cond ((not (bp-p interval-or-bp)) (values (first-bp interval-or-bp) (last-bp interval-or-bp)))
            ((null to-bp) (values interval-or-bp (last-bp (bp-interval interval-or-bp))))
            (in-order-p (values interval-or-bp to-bp))
            (t (values (earlier-bp interval-or-bp to-bp) (later-bp interval-or-bp to-bp))))
    (make-instance 'interval-stream :bp (copy-bp start) :end (copy-bp end) :keep-fonts (eq hack-fonts :tyo))))

(defmethod (interval-stream :tyi) (&optional eof-message)
  (cond ((bp-< bp end)
         (prog1 (if keep-fonts (dpb (bp-font bp) %%ch-font (bp-char bp)) (bp-char bp))
                (setq bp (forward-char bp))))
        (eof-message (ferror 'sys:end-of-file "The text has ended."))))

(defmethod (interval-stream :untyi) (ignore)
  (setq bp (forward-char bp -1)))

(defmethod (interval-stream :tyo) (character)
  (send self :string-out (string character)))

(defmethod (interval-stream :string-out) (string &optional (start 0) stop)
  (let ((unread (- (bp-index end) (bp-index bp))))
    (setq bp (insert bp (substring string (or start 0) stop))
          end (make-bp (bp-interval bp) (+ (bp-index bp) unread)))))

(defmethod (interval-stream :fresh-line) ()
  (unless (beg-line-p bp)
    (send self :tyo #\return)
    t))

(defmethod (interval-stream :read-cursorpos) (&optional (units :pixel))
  (let ((column (bp-column bp)))
    (values (if (eq units :pixel) column (floor column (space-width (bp-interval bp))))
            0)))

(defun read-at (bp &optional end)
  "Reads the Lisp expression at BP. Returns it and a bp after it."
  (let ((limit (or end (forward-sexp bp) (barf "There is no whole expression here."))))
    (multiple-value-bind (object index) (read-from-string (string-interval bp limit))
      (values object (make-bp (bp-interval bp) (min (+ (bp-index bp) index) (bp-index limit)))))))
