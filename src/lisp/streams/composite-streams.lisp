;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Streams made of strings, or of other streams.

(defflavor string-filling-stream (string index) (line-output-stream-mixin output-stream)
  :inittable-instance-variables
  (:documentation "Writes into STRING, at INDEX or else at its fill pointer, and makes it longer when it is full."))

(defmethod (string-filling-stream :read-pointer) ()
  (or index (fill-pointer string)))

(defmethod (string-filling-stream :tyo) (char)
  (let ((position (send self :read-pointer)))
    (if (≥ position (array-length string))
        (setq string (adjust-array-size string (+ 16 (* 2 position)))))
    (aset char string position)
    (and index (incf index))
    (and (array-has-leader-p string) (store-array-leader (1+ position) string 0))
    char))

(defmethod (string-filling-stream :read-cursorpos) (&optional ignore)
  (let ((end (send self :read-pointer)))
    (values (- end 1 (or (string-reverse-search-char #\return string end) -1)) 0)))

(defmethod (string-filling-stream :take-contents) ()
  (prog1 (subseq string 0 (send self :read-pointer))
         (if index (setq index 0) (store-array-leader 0 string 0))))

(defun make-string-output-stream (&optional string index)
  "A stream that keeps its output in a string: at the end of STRING, or at INDEX in it, if they are given."
  (cond ((null string) (make-text-output))
        ((or index (array-has-leader-p string)) (make-instance 'string-filling-stream :string string :index index))
        (t (ferror nil "Output cannot be added to ~S, which has no fill pointer." string))))

(defun get-output-stream-string (stream)
  "What a string output stream has been given since the last time this was asked."
  (send stream :take-contents))

(defun make-broadcast-stream (&rest streams)
  "An output stream that passes each operation to all of STREAMS, and returns what the last one does."
  (if (null streams)
      'null-stream
    #'(named-lambda broadcast-stream (operation &rest arguments)
        (flet ((handled-p (operation)
                 (loop for stream in streams always (stream-handles-p stream operation))))
          (selectq operation
            (:which-operations (subset #'handled-p (send (car streams) :which-operations)))
            (:operation-handled-p (handled-p (car arguments)))
            (otherwise (dolist (stream (butlast streams))
                         (apply stream operation arguments))
                       (apply (car (last streams)) operation arguments)))))))

(defun make-concatenated-stream (&rest streams)
  "An input stream that reads each of STREAMS to its end in turn."
  (labels ((concatenated-stream (operation &optional argument &rest more)
             (selectq operation
               (:tyi (do () ((null streams) (and argument (signal-end-of-file #'concatenated-stream)))
                       (let ((char (send (car streams) :tyi)))
                         (if char (return char) (pop streams)))))
               (:untyi (and streams (send (car streams) :untyi argument)))
               (:which-operations '(:tyi :untyi))
               (otherwise (stream-default-handler #'concatenated-stream operation argument more)))))
    #'concatenated-stream))

(defconst input-operations
          '(:tyi :untyi :any-tyi :tyi-no-hang :any-tyi-no-hang :tyipeek :listen :line-in :string-in :string-line-in
            :read-until-eof :clear-input :read-input-buffer :get-input-buffer :advance-input-buffer :rubout-handler)
  "The operations that a two-way stream passes to its input side.")

(defun make-two-way-stream (input output)
  "A stream that passes input operations to INPUT, and all others to OUTPUT."
  (labels ((input-p (operation) (memq operation input-operations))
           (two-way-stream (operation &rest arguments)
             (selectq operation
               (:which-operations (append (subset #'input-p (send input :which-operations))
                                          (subset-not #'input-p (send output :which-operations))))
               ((:direction :operation-handled-p :send-if-handles)
                (stream-default-handler #'two-way-stream operation (car arguments) (cdr arguments)))
               (otherwise (apply (if (input-p operation) input output) operation arguments)))))
    #'two-way-stream))

(defun make-echo-stream (input output)
  "Like MAKE-TWO-WAY-STREAM, but each character read from INPUT is written to OUTPUT, once."
  (let ((echoed-p nil))
    (labels ((echoing-stream (operation &optional argument &rest more)
               (selectq operation
                 (:tyi (let ((char (send input :tyi argument)))
                         (and char (not echoed-p) (send output :tyo char))
                         (setq echoed-p nil)
                         char))
                 (:untyi (setq echoed-p t)
                         (send input :untyi argument))
                 (:which-operations '(:tyi :untyi))
                 (otherwise (stream-default-handler #'echoing-stream operation argument more)))))
      (make-two-way-stream #'echoing-stream output))))
