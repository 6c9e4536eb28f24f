;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Input streams whose data come a block at a time.

(defflavor buffered-input-stream ((stream-input-buffer nil) (stream-input-index 0) (stream-input-limit 0)
                                  (stream-input-lower-limit 0))
           (input-stream)
  (:required-methods :next-input-buffer :discard-input-buffer)
  (:documentation "Supplies the input operations, given :NEXT-INPUT-BUFFER and :DISCARD-INPUT-BUFFER."))

(defmethod (buffered-input-stream :discard-current-input-buffer) ()
  (let ((buffer stream-input-buffer))
    (setq stream-input-buffer nil stream-input-lower-limit 0 stream-input-index 0 stream-input-limit 0)
    (and buffer (send self :discard-input-buffer buffer))))

(defmethod (buffered-input-stream :read-input-buffer) (&optional eof-error-p)
  (do () ((< stream-input-index stream-input-limit)
          (values stream-input-buffer stream-input-index stream-input-limit))
    (send self :discard-current-input-buffer)
    (multiple-value-bind (buffer start end) (send self :next-input-buffer)
      (or buffer (return (and eof-error-p (signal-end-of-file self))))
      (setq stream-input-buffer buffer
            stream-input-lower-limit start
            stream-input-index start
            stream-input-limit end))))

(defmethod (buffered-input-stream :get-input-buffer) (&optional eof-error-p)
  (multiple-value-bind (buffer start end) (send self :read-input-buffer eof-error-p)
    (and buffer (values buffer start (- end start)))))

(defmethod (buffered-input-stream :advance-input-buffer) (&optional new-index)
  (setq stream-input-index (or new-index stream-input-limit)))

(defmethod (buffered-input-stream :tyi) (&optional eof-error-p)
  (and (or (< stream-input-index stream-input-limit)
           (send self :read-input-buffer eof-error-p))
       (prog1 (aref stream-input-buffer stream-input-index)
              (incf stream-input-index))))

(defmethod (buffered-input-stream :untyi) (char)
  (when char
    (or (> stream-input-index stream-input-lower-limit)
        (ferror nil "~S has just read nothing that can be put back." self))
    (decf stream-input-index))
  char)

(defmethod (buffered-input-stream :after :close) (&optional ignore)
  (send self :discard-current-input-buffer))

(defflavor buffered-input-character-stream () (character-stream-mixin buffered-input-stream)
  (:documentation "A buffered input stream of characters."))

(defmethod (buffered-input-character-stream :line-in) (&optional leader)
  (do ((line (make-text-output))
       (end nil))
      ((or end (not (send self :read-input-buffer)))
       (values (line-with-leader (send line :contents) leader) (null end)))
    (setq end (position #\return stream-input-buffer :start stream-input-index :end stream-input-limit))
    (send line :string-out stream-input-buffer stream-input-index (or end stream-input-limit))
    (setq stream-input-index (if end (1+ end) stream-input-limit))))

(defflavor input-pointer-remembering-mixin ((input-pointer-base 0)) ()
  (:required-flavors buffered-input-stream)
  (:documentation "Supplies :READ-POINTER, and :SET-POINTER too, given :SET-BUFFER-POINTER."))

(declare-operations :set-buffer-pointer :get-old-data :next-input-buffer :discard-input-buffer)

(defmethod (input-pointer-remembering-mixin :before :discard-current-input-buffer) ()
  (incf input-pointer-base (- stream-input-limit stream-input-lower-limit)))

(defmethod (input-pointer-remembering-mixin :read-pointer) ()
  (+ input-pointer-base (- stream-input-index stream-input-lower-limit)))

(defmethod (input-pointer-remembering-mixin :set-pointer) (position)
  (unless (≤ 0 (- position input-pointer-base) (- stream-input-limit stream-input-lower-limit))
    (send self :discard-current-input-buffer)
    (setq input-pointer-base (send self :set-buffer-pointer position))
    (send self :read-input-buffer))
  (setq stream-input-index (min stream-input-limit (+ stream-input-lower-limit (- position input-pointer-base))))
  position)

(defmethod (input-pointer-remembering-mixin :rewind) ()
  (send self :set-pointer 0))
