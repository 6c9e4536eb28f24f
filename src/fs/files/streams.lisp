;;; -*- Mode: Lisp; Package: FS; Base: 10 -*-

;;; File streams. A file is read whole when it is opened, and stored whole when it is closed.

(defvar *file-stream-hooks* () "Functions to call with a file stream and T when it opens, or NIL when it closes.")

(defun note-file-stream (stream open-p)
  (setq *open-streams* (if open-p (cons stream *open-streams*) (remq stream *open-streams*)))
  (dolist (hook *file-stream-hooks*)
    (funcall hook stream open-p)))

(defflavor si:file-stream-mixin (pathname) ()
  :gettable-instance-variables
  :inittable-instance-variables
  (:required-methods :plist :truename)
  (:documentation "What any stream can say about its file."))

(defmethod (si:file-stream-mixin :get) (property &optional default)
  (getf (send self :plist) property default))

(defmethod (si:file-stream-mixin :creation-date) ()
  (send self :get :creation-date))

(defmethod (si:file-stream-mixin :info) ()
  (cons (send self :truename) (send self :creation-date)))

(defmethod (si:file-stream-mixin :generic-pathname) ()
  (send pathname :generic-pathname))

(defmethod (si:file-stream-mixin :qfaslp) () nil)

(defmethod (si:file-stream-mixin :print-self) (stream &rest ignore)
  (si:printing-random-object (self stream :typep)
    (prin1 (send pathname :string-for-printing) stream)))

(defflavor open-file-mixin () ()
  (:documentation "Keeps the stream on *OPEN-STREAMS* while it is open."))

(defmethod (open-file-mixin :after :init) (ignore)
  (note-file-stream self t))

(defmethod (open-file-mixin :after :close) (&optional ignore)
  (if (memq self *open-streams*)
      (note-file-stream self nil)))

(defflavor si:input-file-stream-mixin () (open-file-mixin si:input-pointer-remembering-mixin si:file-stream-mixin))

(defflavor si:output-file-stream-mixin () (open-file-mixin si:file-stream-mixin))

(defflavor lm-stream-mixin (file (byte-size nil)) ()
  :inittable-instance-variables
  (:gettable-instance-variables byte-size)
  (:documentation "FILE is the directory list element of the stream's file. BYTE-SIZE is NIL for characters."))

(defmethod (lm-stream-mixin :truename) () (car file))

(defmethod (lm-stream-mixin :plist) () (cdr file))

(defmethod (lm-stream-mixin :qfaslp) ()
  (and (get file :stamp) (compiled-file-p (car file))))

(defmethod (lm-stream-mixin :characters) () (null byte-size))

(defmethod (lm-stream-mixin :element-type) ()
  (if byte-size `(unsigned-byte ,byte-size) 'string-char))

(defmethod (lm-stream-mixin :length) ()
  (get file :length-in-bytes))

(defmethod (lm-stream-mixin :properties) (&optional ignore)
  (values file (mapcar #'car *settable-properties*)))

(defmethod (lm-stream-mixin :delete) (&optional (error-p t))
  (send (car file) :delete error-p))

(defmethod (lm-stream-mixin :undelete) (&optional (error-p t))
  (send (car file) :undelete error-p))

(defmethod (lm-stream-mixin :rename) (new-name &optional (error-p t))
  (returning-file-errors-unless error-p
    (car (setq file (find-file-plist (send (car file) :rename new-name) :rename)))))

(defun check-file-position (stream position limit)
  (or (and (integerp position) (≤ 0 position limit))
      (file-failure 'filepos-out-of-range (send stream :pathname) :set-pointer
                    "~S is not a position in ~A, which has ~D." position (send stream :pathname) limit)))

(defflavor lm-probe-stream () (lm-stream-mixin si:file-stream-mixin si:stream))

(defmethod (lm-probe-stream :direction) () nil)

(defflavor lm-input-stream (contents (delivered-p nil))
           (lm-stream-mixin si:input-file-stream-mixin si:buffered-input-character-stream)
  (:inittable-instance-variables contents))

(defmethod (lm-input-stream :next-input-buffer) (&optional ignore)
  (unless delivered-p
    (setq delivered-p t)
    (and (plusp (array-length contents))
         (values contents 0 (array-length contents)))))

(defmethod (lm-input-stream :discard-input-buffer) (ignore) nil)

(defmethod (lm-input-stream :set-buffer-pointer) (ignore)
  (setq delivered-p nil)
  0)

(defmethod (lm-input-stream :before :set-pointer) (position)
  (check-file-position self position (array-length contents)))

(defun check-new-byte-size (stream size)
  (or (and (send stream :byte-size) (integerp size) (≤ 1 size 16))
      (file-failure 'invalid-byte-size (send stream :pathname) :set-byte-size
                    "Only a binary stream's byte size can be set, and only to between 1 and 16.")))

(defmethod (lm-input-stream :set-byte-size) (size)
  (check-new-byte-size self size)
  (let ((octet (* (send self :read-pointer) (octets-per-byte byte-size))))
    (send self :discard-current-input-buffer)
    (setq contents (%decode-bytes (%encode-bytes contents byte-size) size)
          byte-size size)
    (send self :set-pointer (ceiling octet (octets-per-byte size)))
    size))

(defun octets-per-byte (size)
  (cond ((≤ size 8) 1) ((≤ size 16) 2) (t 4)))

(defmethod (lm-input-stream :length) ()
  (array-length contents))

;;; MODE says how the contents are stored: :CREATE, :REPLACE or :APPEND. Once they are, it is NIL.
(defflavor lm-output-stream (mode (text-format nil) (properties ()) (superseded nil) contents (position 0) (stored 0))
           (lm-stream-mixin si:output-file-stream-mixin si:line-output-stream-mixin si:output-stream)
  (:inittable-instance-variables mode text-format properties superseded))

(defmethod (lm-output-stream :before :init) (ignore)
  (setq contents (make-array 256 :type (if byte-size 'art-q 'art-string) :fill-pointer 0)))

(defmethod (lm-output-stream :tyo) (element)
  (or mode (ferror nil "~S is closed." self))
  (if (< position (fill-pointer contents))
      (aset element contents position)
    (array-push-extend contents element))
  (incf position)
  element)

(defmethod (lm-output-stream :fresh-line) ()
  (when (and (plusp position) (≠ (aref contents (1- position)) #\return))
    (send self :tyo #\return)
    t))

(defmethod (lm-output-stream :read-pointer) () position)

(defmethod (lm-output-stream :set-pointer) (new-position)
  (check-file-position self new-position (fill-pointer contents))
  (setq position new-position))

(defmethod (lm-output-stream :length) ()
  (fill-pointer contents))

(defmethod (lm-output-stream :set-byte-size) (size)
  (check-new-byte-size self size)
  (let ((bytes (%decode-bytes (%encode-bytes contents byte-size) size)))
    (flet ((rescaled (index) (ceiling (* index (octets-per-byte byte-size)) (octets-per-byte size))))
      (setq position (rescaled position)
            stored (rescaled stored)
            contents (fillarray (make-array (length bytes) :fill-pointer (length bytes)) bytes)
            byte-size size))))

(defmethod (lm-output-stream :finish) ()
  (when mode
    (let* ((part (if (eq mode :append) (subseq contents stored) contents))
           (data (if byte-size (%encode-bytes part byte-size) (%encode-text part text-format))))
      (setq file (entry-plist (selectq mode
                                (:create (access-file (car file) :close #'%create-file data properties))
                                (:replace (access-file (car file) :close #'%replace-file data (get file :stamp)))
                                (:append (access-file (car file) :close #'%append-to-file data))))
            stored (fill-pointer contents)))
    (if (eq mode :create) (setq mode :replace))))

(defmethod (lm-output-stream :close) (&optional abort-p)
  (when (and mode (not abort-p))
    (send self :finish)
    (and superseded (neq superseded (car file)) (send superseded :delete)))
  (setq mode nil))

(defmethod (lm-output-stream :delete) (&optional (error-p t))
  (prog1 (or (eq mode :create) (send (car file) :delete error-p))
         (setq mode nil)))

(defmethod (lm-output-stream :before :rename) (&rest ignore)
  (send self :finish))

(defun file-length (stream)
  "The length of the file open on STREAM, in the stream's own elements."
  (send stream :length))

(defun file-position (stream &optional new-position)
  "Where STREAM is in its file. With NEW-POSITION, which may be :START or :END, move there and return T if it can."
  (cond ((null new-position) (send-if-handles stream :read-pointer))
        ((operation-handled-p stream :set-pointer)
         (send stream :set-pointer (selectq new-position
                                     (:start 0)
                                     (:end (send stream :length))
                                     (otherwise new-position)))
         t)))

(defun close-all-files ()
  "Close every file stream, discarding what was being written."
  (loop for host in (pathname-hosts) append (send host :close-all-files)))
