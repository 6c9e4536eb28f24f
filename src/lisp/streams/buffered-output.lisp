;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Output streams whose data leave a block at a time.

(defflavor buffered-output-stream ((stream-output-buffer nil) (stream-output-index 0) (stream-output-limit 0)
                                   (stream-output-lower-limit 0))
           (output-stream)
  (:required-methods :new-output-buffer :send-output-buffer :discard-output-buffer)
  (:documentation "Supplies the output operations, given :NEW-, :SEND- and :DISCARD-OUTPUT-BUFFER."))

(declare-operations :new-output-buffer :send-output-buffer :discard-output-buffer)

(defmethod (buffered-output-stream :take-output-buffer) ()
  (prog1 stream-output-buffer
         (setq stream-output-buffer nil stream-output-lower-limit 0 stream-output-index 0 stream-output-limit 0)))

(defmethod (buffered-output-stream :setup-new-output-buffer) ()
  (send self :force-output)
  (multiple-value (stream-output-buffer stream-output-lower-limit stream-output-limit) (send self :new-output-buffer))
  (setq stream-output-index stream-output-lower-limit))

(defmethod (buffered-output-stream :tyo) (char)
  (or (< stream-output-index stream-output-limit)
      (send self :setup-new-output-buffer))
  (aset char stream-output-buffer stream-output-index)
  (incf stream-output-index)
  char)

(defmethod (buffered-output-stream :force-output) ()
  (let* ((end stream-output-index)
         (buffer (send self :take-output-buffer)))
    (and buffer (send self :send-output-buffer buffer end))))

(defmethod (buffered-output-stream :clear-output) ()
  (let ((buffer (send self :take-output-buffer)))
    (and buffer (send self :discard-output-buffer buffer))))

(defmethod (buffered-output-stream :before :close) (&optional abort-p)
  (send self (if abort-p :clear-output :eof)))

(defflavor buffered-output-character-stream () (character-stream-mixin buffered-output-stream)
  (:documentation "A buffered output stream of characters."))

(defflavor buffered-stream () (buffered-input-stream buffered-output-stream)
  (:documentation "A stream with a buffer in each direction."))

(defflavor buffered-character-stream () (buffered-input-character-stream buffered-output-stream)
  (:documentation "A stream of characters with a buffer in each direction."))

(defflavor output-pointer-remembering-mixin ((output-pointer-base 0)) ()
  (:required-flavors buffered-output-stream)
  (:documentation "Supplies :READ-POINTER, and :SET-POINTER too, given :SET-BUFFER-POINTER and :GET-OLD-DATA."))

(defmethod (output-pointer-remembering-mixin :read-pointer) ()
  (+ output-pointer-base (- stream-output-index stream-output-lower-limit)))

(defmethod (output-pointer-remembering-mixin :before :force-output) ()
  (setq output-pointer-base (send self :read-pointer)))

(defmethod (output-pointer-remembering-mixin :set-pointer) (position)
  (send self :force-output)
  (setq output-pointer-base (send self :set-buffer-pointer position))
  (send self :setup-new-output-buffer)
  (send self :get-old-data stream-output-buffer stream-output-lower-limit)
  (incf stream-output-index (- position output-pointer-base))
  position)
