;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; The flavors that unbuffered streams are built on.

(defflavor stream () ()
  (:documentation "The base of all stream flavors."))

(defmethod (stream :default :direction) () (stream-direction self))
(defmethod (stream :default :characters) () nil)
(defmethod (stream :default :close) (&optional ignore) nil)

(defmethod (stream :default :element-type) ()
  (if (send self :characters) 'character 'unsigned-byte))

(defflavor input-stream () (stream)
  (:documentation "Supplies the standard input operations, given :TYI and :UNTYI."))

(defmethod (input-stream :any-tyi) (&optional eof-error-p) (send self :tyi eof-error-p))
(defmethod (input-stream :tyi-no-hang) (&optional eof-error-p) (send self :tyi eof-error-p))
(defmethod (input-stream :any-tyi-no-hang) (&optional eof-error-p) (send self :tyi-no-hang eof-error-p))
(defmethod (input-stream :tyipeek) (&optional eof-error-p) (stream-tyipeek self eof-error-p))
(defmethod (input-stream :listen) () (and (stream-tyipeek self) t))
(defmethod (input-stream :read-until-eof) () (stream-read-until-eof self))
(defmethod (input-stream :default :line-in) (&optional leader) (stream-line-in self leader))
(defmethod (input-stream :clear-input) () nil)

(defmethod (input-stream :string-in) (eof-error-p array &optional start end)
  (stream-string-in self eof-error-p array start end))

(defmethod (input-stream :string-line-in) (eof-error-p string &optional start end)
  (stream-string-line-in self eof-error-p string start end))

(defflavor output-stream () (stream)
  (:documentation "Supplies the standard output operations, given :TYO."))

(defmethod (output-stream :string-out) (string &optional start end) (stream-string-out self string start end))
(defmethod (output-stream :line-out) (string &optional start end) (stream-line-out self string start end))
(defmethod (output-stream :fresh-line) () (stream-fresh-line self))
(defmethod (output-stream :force-output) () nil)
(defmethod (output-stream :clear-output) () nil)
(defmethod (output-stream :finish) () (send self :force-output))
(defmethod (output-stream :eof) () (send self :force-output))

(defflavor bidirectional-stream () (input-stream output-stream)
  (:documentation "Supplies the standard operations in both directions, given :TYI, :UNTYI and :TYO."))

(defflavor character-stream-mixin () ()
  (:documentation "Says that the elements of a stream are characters."))

(defmethod (character-stream-mixin :characters) () t)

(defflavor character-stream () (character-stream-mixin)
  (:documentation "The name by which older programs know CHARACTER-STREAM-MIXIN."))

(defflavor unbuffered-line-input-stream () (character-stream-mixin input-stream)
  (:documentation "An input stream of characters, given :TYI and :UNTYI."))

(defflavor line-output-stream-mixin () (character-stream-mixin)
  (:required-flavors output-stream)
  (:documentation "Makes an output stream one of characters."))

(defun close (stream &optional option)
  "Closes STREAM. If OPTION is :ABORT, a file that was being written is discarded."
  (send stream :close option))

(defun cli:close (stream &key abort)
  "Closes STREAM. If ABORT, a file that was being written is discarded."
  (send stream :close (and abort :abort)))

(defun close-if-open (stream option)
  (and stream (not (errorp stream)) (send stream :close option)))

(defmacro with-open-stream ((variable form) &body body)
  "Evaluates BODY with VARIABLE bound to the stream that FORM opens, and then closes that: with :ABORT if BODY throws."
  (let ((stream (gensym))
        (option (gensym)))
    `(let ((,stream nil)
           (,option :abort))
       (unwind-protect
           (multiple-value-prog1 (let ((,variable (setq ,stream ,form)))
                                   . ,body)
                                 (setq ,option nil))
         (close-if-open ,stream ,option)))))

(defmacro with-open-stream-case ((variable form) &body clauses)
  "Like WITH-OPEN-STREAM, but has the clauses of CONDITION-CASE. The :NO-ERROR clause uses the stream."
  (let ((no-error (assq :no-error clauses)))
    `(condition-case (,variable) ,form
       ,@(remq no-error clauses)
       (:no-error (with-open-stream (,variable ,variable)
                    ,variable
                    . ,(cdr no-error))))))
