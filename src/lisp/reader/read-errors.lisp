;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; The conditions of reading and printing.

(defflavor read-failure ((file nil) (line nil)) (sys:no-action-mixin error)
  (:documentation "The flavor of the errors that the reader finds."))

(defun line-of-position (file position)
  (let ((text (open file)))
    (unwind-protect (1+ (loop repeat position count (eql (send text :tyi) #\return)))
      (send text :close))))

;; LOAD and the compiler keep count of lines.  For any other file stream, they are counted now.
(defmethod (read-failure :after :init) (ignore)
  (let ((stream (send self :get :stream)))
    (when (instancep stream)
      (ignore-errors
        (setq file (send stream :truename)
              line (line-of-position file (1- (send stream :read-pointer))))))))

(defmethod (read-failure :after :report) (stream)
  (when line
    (format stream " The reader had reached line ~D of ~A." line file)))

(defmethod (read-failure :trap-proceed-types) ()
  '(:no-action))

(defsignal sys:read-error (read-failure sys:read-error sys:parse-error) ()
  "Text is not the printed representation of an object.")

(defsignal sys:read-end-of-file (read-failure sys:read-end-of-file sys:read-error sys:parse-error sys:end-of-file)
           (stream)
  "The input ended where the reader needed more.")

(defmacro define-read-end-of-file (name property documentation)
  `(defsignal ,name (read-failure ,name sys:read-end-of-file sys:read-error sys:parse-error sys:end-of-file)
              (stream ,property)
     ,documentation))

(define-read-end-of-file sys:read-list-end-of-file list "The input ended inside a list.")
(define-read-end-of-file sys:read-string-end-of-file string "The input ended inside a string.")
(define-read-end-of-file sys:read-symbol-end-of-file string "The input ended between the vertical bars of a symbol.")

(defsignal sys:missing-closeparen sys:warning ()
  "An open parenthesis in column zero lies inside a list.")

(defun signal-missing-closeparen (operator)
  (signal-condition (make-condition 'sys:missing-closeparen
                                    "A close parenthesis is missing from the form that begins (~S." operator)
                    '(:no-action)))

(dolist (operator '(progn eval-when local-declare comment compiler-let))
  (putprop operator t 'may-surround-defun))

(defsignal sys:print-not-readable error (object)
  "An object that cannot be read back was printed while SI:PRINT-READABLY was true.")


