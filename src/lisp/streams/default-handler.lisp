;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; The standard operations, in terms of :TYI, :UNTYI and :TYO. Function streams and flavor streams share them.

(defsignal sys:end-of-file error (stream)
  "A stream has no more input.")

(defsignal sys:end-of-file-1 (error sys:end-of-file) (stream)
  "How the streams of older programs signal SYS:END-OF-FILE.")

(declare-operations :read :print :read-bp :force-rescan :rescanning-p :untyo :untyo-mark :get-string-index
                    :contents :take-contents :rubout-handler)

(defun signal-end-of-file (stream)
  (ferror 'sys:end-of-file "The end of ~S was reached." stream))

(defun stream-handles-p (stream operation)
  "Whether STREAM has its own way to perform OPERATION."
  (and (memq operation (send stream :which-operations)) t))

(defun stream-direction (stream)
  (let ((input-p (stream-handles-p stream :tyi)))
    (cond ((stream-handles-p stream :tyo) (if input-p :bidirectional :output))
          (input-p :input))))

(defun stream-tyipeek (stream &optional eof-error-p)
  (let ((char (send stream :tyi eof-error-p)))
    (and char (send stream :untyi char))
    char))

(defun stream-fill-array (stream eof-error-p array start end delimiter)
  "Stores input in ARRAY until it is full or DELIMITER is read.
Returns the next index, whether the input ended, and whether DELIMITER was not seen."
  (do ((index (or start 0) (1+ index))
       (limit (or end (array-length array)))
       (char t))
      ((or (≥ index limit)
           (null (setq char (send stream :tyi eof-error-p)))
           (eq char delimiter))
       (if (array-has-leader-p array)
           (store-array-leader index array 0))
       (values index (null char) (not (and char (eq char delimiter)))))
    (aset char array index)))

(defun stream-string-in (stream eof-error-p array &optional start end)
  (multiple-value-bind (index eof-p) (stream-fill-array stream eof-error-p array start end nil)
    (values index eof-p)))

(defun stream-string-line-in (stream eof-error-p string &optional start end)
  (stream-fill-array stream eof-error-p string start end #\return))

(defun line-with-leader (line leader)
  "LINE as :LINE-IN returns it: with an array leader, if LEADER is the size of one."
  (if (and (numberp leader) (plusp leader))
      (replace (make-array (length line) :type 'art-string :leader-length leader :fill-pointer (length line)) line)
    line))

(defun stream-line-in (stream &optional leader)
  (do ((line (make-text-output))
       (char (send stream :tyi) (send stream :tyi)))
      ((or (null char) (eq char #\return))
       (values (line-with-leader (send line :contents) leader) (null char)))
    (send line :tyo char)))

(defun stream-read-until-eof (stream)
  (do () ((null (send stream :tyi)))))

(defun stream-string-out (stream string &optional start end)
  (let ((array (if (arrayp string) string (string string))))
    (loop for index from (or start 0) below (or end (array-active-length array))
          do (send stream :tyo (aref array index)))))

(defun stream-line-out (stream string &optional start end)
  (send stream :string-out string (or start 0) end)
  (send stream :tyo #\return))

(defun stream-fresh-line (stream)
  (unless (and (stream-handles-p stream :read-cursorpos)
               (zerop (send stream :read-cursorpos)))
    (send stream :tyo #\return)
    t))

(defun stream-default-handler (stream operation argument more-arguments)
  "Performs a standard OPERATION that STREAM lacks, by means of those that it has."
  (flet ((perform (function) (apply function stream argument more-arguments)))
    (selectq operation
      ((:any-tyi :tyi-no-hang :any-tyi-no-hang) (send stream :tyi argument))
      (:tyipeek (stream-tyipeek stream argument))
      (:listen (and (stream-tyipeek stream) t))
      (:string-in (perform #'stream-string-in))
      (:string-line-in (perform #'stream-string-line-in))
      (:line-in (stream-line-in stream argument))
      (:read-until-eof (stream-read-until-eof stream))
      (:rewind (send stream :set-pointer 0))
      (:string-out (perform #'stream-string-out))
      (:line-out (perform #'stream-line-out))
      (:fresh-line (stream-fresh-line stream))
      ((:close :eof :finish :force-output :clear-input :clear-output) nil)
      (:direction (stream-direction stream))
      (:characters t)
      (:element-type 'character)
      (:operation-handled-p (or (eq argument :which-operations) (stream-handles-p stream argument)))
      (:send-if-handles (and (stream-handles-p stream argument)
                             (apply stream argument more-arguments)))
      (otherwise (ferror 'sys:unclaimed-message "The stream ~S does not handle ~S."
                         stream operation (cons argument more-arguments))))))
