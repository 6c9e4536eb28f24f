;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; The operations that reach into a window's rubout handler while it runs.

;;; For the parser

(defmethod (stream-mixin :read-bp) ()
  (input-editor-scan *input-editor*))

(defmethod (stream-mixin :force-rescan) ()
  (input-editor-rescan *input-editor*))

(defmethod (stream-mixin :rescanning-p) ()
  (and (eq rubout-handler self) (input-editor-unread-p *input-editor*)))

;;; For programs that interrupt it

(defmethod (stream-mixin :move-past-input) ()
  (when input-editor
    (input-editor-move-past input-editor)))

(defmethod (stream-mixin :hide-input) ()
  (when input-editor
    (input-editor-hide input-editor)))

(defmethod (stream-mixin :refresh-rubout-handler) (&optional discard-last-character)
  (when input-editor
    (let ((length (input-editor-length input-editor)))
      (when (and discard-last-character (plusp length))
        (setf (input-editor-scan input-editor) (min (input-editor-scan input-editor) (1- length)))
        (input-editor-splice input-editor (1- length) length "")))
    ;; The prompt may need the bindings of the process that is reading.
    (if (eq input-editor *input-editor*)
        (input-editor-refresh input-editor)
        (io-buffer-push io-buffer '(refresh-input)))))

(defmethod (stream-mixin :after :refresh) (&optional type)
  (when (and input-editor
             (plusp (input-editor-length input-editor))
             (or (not restored-bits-p) (eq type :size-changed)))
    (io-buffer-push io-buffer '(refresh-input))))

(defmethod (stream-mixin :save-rubout-handler-buffer) ()
  (cond (input-editor
         (multiple-value-prog1
           (values (string-append (input-editor-text input-editor)) (input-editor-point input-editor))
           (input-editor-move-past input-editor)
           (input-editor-splice input-editor 0 (input-editor-length input-editor) "")
           (setf (input-editor-start-place input-editor) nil)))
        (t (values-list (or (shiftf saved-input nil) '("" 0))))))

(defmethod (stream-mixin :restore-rubout-handler-buffer) (string index)
  (cond (input-editor
         (input-editor-splice input-editor 0 (input-editor-length input-editor) string)
         (setf (input-editor-point input-editor) (or index (string-length string)))
         (send self :refresh-rubout-handler))
        (t (setq saved-input (list string index)))))

(defflavor preemptable-read-any-tyi-mixin () ()
  (:required-flavors stream-mixin)
  (:documentation "Provides :PREEMPTABLE-READ, a rubout handler that a blip interrupts without losing the text."))

(defmethod (preemptable-read-any-tyi-mixin :preemptable-read) (options function &rest arguments)
  (lexpr-send self :rubout-handler (cons '(:preemptable :mouse-char) options) function arguments))
