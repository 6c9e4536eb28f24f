;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; Windows as input streams.

(defflavor stream-mixin
        ((io-buffer nil)
         (input-editor nil)                     ;That of the innermost :RUBOUT-HANDLER.
         (saved-input nil)                      ;(string index), for the next :RUBOUT-HANDLER to start with.
         (input-history nil))
        ()
  (:required-flavors essential-window)
  (:gettable-instance-variables io-buffer)
  (:settable-instance-variables saved-input input-history)
  (:inittable-instance-variables io-buffer)
  (:init-keywords :asynchronous-characters)
  (:documentation "Lets a window be read from, with input editing, and gives it the simplest graphics."))

(defmethod (stream-mixin :before :init) (plist)
  (setq io-buffer (cond ((null io-buffer) (make-default-io-buffer))
                        ((numberp io-buffer) (make-io-buffer io-buffer nil 'kbd-default-output-function))
                        ((consp io-buffer)
                         (make-io-buffer (first io-buffer) (second io-buffer)
                                         (or (third io-buffer) 'kbd-default-output-function)))
                        (t io-buffer)))
  (check-type io-buffer io-buffer)
  (let ((given (getl plist '(:asynchronous-characters))))
    (when given
      (set-asynchronous-characters io-buffer (second given)))))

(defmethod (stream-mixin :set-io-buffer) (buffer)
  (check-type buffer io-buffer)
  (setq io-buffer buffer))

(defmethod (stream-mixin :direction) ()
  :bidirectional)

(defvar *input-editor* nil "The input editor of the innermost :RUBOUT-HANDLER in this process.")

(defmethod (stream-mixin :any-tyi) (&optional ignore)
  (cond ((eq rubout-handler self) (input-editor-tyi *input-editor*))
        (t (unless (kbd-input-source io-buffer)
             (send self :notice :input-wait)
             (when (and (eq deexposed-typein-action :notify) (not exposed-p))
               (send self :notice :input)))
           (prog1 (kbd-io-buffer-get io-buffer)
                  (sheet-reset-more self)))))

(defmethod (stream-mixin :any-tyi-no-hang) (&optional ignore)
  (if (and (eq rubout-handler self) (input-editor-unread-p *input-editor*))
      (input-editor-tyi *input-editor*)
      (kbd-io-buffer-get io-buffer t)))

(defun read-wanted-input (window operation predicate)
  "Reads WINDOW with OPERATION until there is no input, or some that satisfies PREDICATE."
  (loop for input = (send window operation)
        when (or (null input) (funcall predicate input))
          return input))

(defmethod (stream-mixin :tyi) (&optional ignore)
  (read-wanted-input self :any-tyi #'numberp))

;;; Nobody meant the next character of a paste as the answer to **MORE**.
(defmethod (stream-mixin :more-tyi) ()
  (if (kbd-paste-waiting-p io-buffer) #\space (send self :tyi)))

(defmethod (stream-mixin :tyi-no-hang) (&optional ignore)
  (read-wanted-input self :any-tyi-no-hang #'numberp))

(defmethod (stream-mixin :list-tyi) ()
  (read-wanted-input self :any-tyi #'consp))

(defun read-key-or-click (window operation)
  "The next character or :MOUSE-BUTTON blip that OPERATION reads: the character, and for a click the blip."
  (let ((input (read-wanted-input window operation
                                  #'(lambda (input) (or (atom input) (eq (first input) :mouse-button))))))
    (if (consp input)
        (values (second input) input)
        input)))

(defmethod (stream-mixin :mouse-or-kbd-tyi) ()
  (read-key-or-click self :any-tyi))

(defmethod (stream-mixin :mouse-or-kbd-tyi-no-hang) ()
  (read-key-or-click self :any-tyi-no-hang))

(defmethod (stream-mixin :untyi) (char)
  (if (eq rubout-handler self)
      (input-editor-untyi *input-editor* char)
      (io-buffer-unget io-buffer (if (characterp char) (char-int char) char)))
  char)

(defmethod (stream-mixin :tyipeek) (&optional ignore)
  (send self :untyi (send self :tyi)))

(defmethod (stream-mixin :line-in) (&optional ignore)
  (values (readline self) nil))

(defmethod (stream-mixin :listen) ()
  (or (and (eq rubout-handler self) (input-editor-unread-p *input-editor*))
      (not (null (kbd-input-source io-buffer)))))

(defmethod (stream-mixin :wait-for-input-with-timeout) (timeout)
  (or (send self :listen)
      (kbd-wait-for-input-with-timeout io-buffer timeout)))

(defmethod (stream-mixin :clear-input) ()
  (without-interrupts
    (setq saved-input nil)
    (io-buffer-clear io-buffer)
    (when (eq io-buffer (selected-io-buffer))
      (io-buffer-clear kbd-io-buffer))
    nil))

(defmethod (stream-mixin :force-kbd-input) (input &optional ignore)
  (if (stringp input)
      (without-interrupts
        (dotimes (index (string-length input))
          (io-buffer-force io-buffer (aref input index))))
      (io-buffer-force io-buffer (if (characterp input) (char-int input) input)))
  t)

(defmethod (stream-mixin :playback) ()
  (io-buffer-record io-buffer))

;;; Asynchronous characters

(defun asynchronous-characters (buffer)
  "The alist of characters that act at once while a window that reads BUFFER is selected."
  (getf (io-buffer-plist buffer) :asynchronous-characters kbd-standard-asynchronous-characters))

(defun set-asynchronous-characters (buffer alist)
  "Changes the ASYNCHRONOUS-CHARACTERS of BUFFER."
  (let ((plist (copylist (io-buffer-plist buffer))))
    (setf (getf plist :asynchronous-characters) alist
          (io-buffer-plist buffer) plist)))

(defmethod (stream-mixin :asynchronous-character-p) (char)
  (assq (char-int char) (asynchronous-characters io-buffer)))

(defmethod (stream-mixin :handle-asynchronous-character) (char)
  (let ((entry (send self :asynchronous-character-p char)))
    (when entry
      (call-character-handler entry self))))

(defmethod (stream-mixin :remove-asynchronous-character) (char)
  (set-asynchronous-characters io-buffer
                               (remq (send self :asynchronous-character-p char) (asynchronous-characters io-buffer))))

(defmethod (stream-mixin :add-asynchronous-character) (char function &rest arguments)
  (send self :remove-asynchronous-character char)
  (set-asynchronous-characters io-buffer (cons (list* (char-int char) function (copylist arguments))
                                               (asynchronous-characters io-buffer))))

;;; Graphics. The positions count from the inside corner, and drawing is clipped to the inside.

(defmethod (stream-mixin :draw-rectangle) (rectangle-width rectangle-height x y &optional alu)
  (prepare-sheet (self)
    (draw-rectangle-inside-clipped rectangle-width rectangle-height (+ x left-margin-size) (+ y top-margin-size)
                                   (or alu char-aluf) self)))

(defmethod (stream-mixin :bitblt) (alu part-width part-height from-array from-x from-y to-x to-y)
  (prepare-sheet (self)
    (%transfer-pixels alu part-width part-height from-array from-x from-y self to-x to-y t)))

(defmethod (stream-mixin :bitblt-from-sheet) (alu part-width part-height from-x from-y to-array to-x to-y)
  (prepare-sheet (self)
    (%transfer-pixels alu part-width part-height self from-x from-y to-array to-x to-y t)))

(defmethod (stream-mixin :bitblt-within-sheet) (alu part-width part-height from-x from-y to-x to-y)
  (prepare-sheet (self)
    (%transfer-pixels alu part-width part-height self from-x from-y self to-x to-y t)))
