;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Reading characters and lines.

(defun call-with-input-editing (stream options function)
  (if (and (or options (not rubout-handler))
           (stream-handles-p stream :rubout-handler))
      (send stream :rubout-handler options function)
    (funcall function)))

(defmacro with-input-editing ((&optional stream options) &body body)
  "Evaluates BODY, which reads from STREAM, letting the user edit the input if the stream allows that.
BODY starts again after each edit, so it should have no other effects. OPTIONS go to the rubout handler."
  `(call-with-input-editing (input-stream-of ,stream) ,options #'(lambda () . ,body)))

(defun value-at-eof (stream eof-error-p eof-value)
  (if eof-error-p (signal-end-of-file stream) eof-value))

(defun read-until-delimiter (stream delimiters)
  "The text up to one of DELIMITERS, whether the input ended first, and the delimiter."
  (do ((text (make-text-output))
       (char (send stream :tyi) (send stream :tyi)))
      ((or (null char) (memq char delimiters))
       (values (send text :contents) (null char) char))
    (send text :tyo char)))

(defun call-with-edited-line (stream options function)
  "Calls FUNCTION with a line from STREAM, whether the input ended, and the key that ended the line.
If FUNCTION signals SYS:PARSE-ERROR on an interactive stream, the user can mend the line."
  (cond ((not (stream-handles-p stream :rubout-handler))
         (multiple-value-bind (line eof-p) (send stream :line-in t)
           (funcall function line eof-p (and (not eof-p) #\return))))
        (t (let ((finished-p nil))
             (multiple-value-prog1
               (with-input-editing (stream (append options '((:do-not-echo #\return #\end))))
                 (multiple-value-prog1 (multiple-value-call function (read-until-delimiter stream '(#\return #\end)))
                                       (setq finished-p t)))
               (and finished-p (send stream :tyo #\return)))))))

(defun read-line (&optional stream (eof-error-p t) eof-value ignore options)
  "Reads a line, and returns it without its Return; the second value tells whether the input ended instead."
  (let ((stream (input-stream-of stream)))
    (call-with-edited-line stream options
                           #'(lambda (line eof-p ignore)
                               (values (if (and eof-p (zerop (length line)))
                                           (value-at-eof stream eof-error-p eof-value)
                                         line)
                                       eof-p)))))

(defun read-line-through (function arguments)
  "Reads a line as the Maclisp ARGUMENTS say, and returns what FUNCTION makes of it."
  (multiple-value-bind (stream eof-error-p eof-value options) (decode-read-arguments arguments)
    (multiple-value-bind (line eof-p) (read-line stream eof-error-p nil nil options)
      (values (cond (line (if (stringp line) (funcall function line) line))
                    (eof-p eof-value))
              eof-p))))

(defun trim-blanks (string)
  (string-trim '(#\space #\tab) string))

(defun nil-if-empty (string)
  (and (plusp (length string)) string))

(defun readline (&rest arguments)
  "Reads a line, and returns it without its Return. At the end of the input, returns EOF-OPTION if that is given."
  (declare (arglist &optional stream eof-option options))
  (read-line-through #'identity arguments))

(defun readline-trim (&rest arguments)
  "Like READLINE, but drops the spaces and tabs at each end."
  (declare (arglist &optional stream eof-option options))
  (read-line-through #'trim-blanks arguments))

(defun readline-or-nil (&rest arguments)
  "Like READLINE-TRIM, but returns NIL for a blank line."
  (declare (arglist &optional stream eof-option options))
  (read-line-through #'(lambda (line) (nil-if-empty (trim-blanks line))) arguments))

(defun read-delimited-string (&optional (delimiter #\end) stream eof-error-p options ignore)
  "Reads up to DELIMITER, a character or a list of them. Returns the text, whether the input ended, and the delimiter."
  (let ((stream (input-stream-of stream))
        (delimiters (mapcar #'(lambda (char) (+ char 0)) (if (cli:listp delimiter) delimiter (list delimiter)))))
    (with-input-editing (stream (append options `((:do-not-echo . ,delimiters))))
      (and eof-error-p (send stream :tyipeek t))
      (read-until-delimiter stream delimiters))))

(defun tyi-echoing (stream &optional (operation :tyi))
  "Reads a character, or NIL at the end, and shows it if STREAM is interactive and will not show it by itself."
  (let ((char (send stream operation)))
    (and char (≠ char #\rubout) (not rubout-handler) (stream-handles-p stream :rubout-handler)
         (format stream "~C" char))
    char))

(defun tyi (&rest arguments)
  "Reads a character, as an integer, echoing it at the keyboard. At the end, returns EOF-OPTION if that is given."
  (declare (arglist &optional stream eof-option))
  (multiple-value-bind (stream eof-error-p eof-value) (decode-read-arguments arguments)
    (or (tyi-echoing stream) (value-at-eof stream eof-error-p eof-value))))

(defun readch (&rest arguments)
  "Like TYI, but returns the symbol whose name is the character."
  (declare (arglist &optional stream eof-option))
  (multiple-value-bind (stream eof-error-p eof-value) (decode-read-arguments arguments)
    (let ((char (tyi-echoing stream)))
      (if char (values (intern (string char))) (value-at-eof stream eof-error-p eof-value)))))

(defun read-char (&optional stream (eof-error-p t) eof-value ignore)
  "Reads a character object. At the end of the input, returns EOF-VALUE if EOF-ERROR-P is NIL."
  (let* ((stream (input-stream-of stream))
         (char (tyi-echoing stream)))
    (if char (int-char char) (value-at-eof stream eof-error-p eof-value))))

(defun read-char-no-hang (&optional stream (eof-error-p t) eof-value ignore)
  "Like READ-CHAR, but returns NIL at once if nothing has been typed."
  (let* ((stream (input-stream-of stream))
         (char (tyi-echoing stream :tyi-no-hang)))
    (cond (char (int-char char))
          ((not (stream-handles-p stream :rubout-handler)) (value-at-eof stream eof-error-p eof-value)))))

(defun read-byte (stream &optional (eof-error-p t) eof-value)
  "Reads an integer from a binary stream. At the end of the input, returns EOF-VALUE if EOF-ERROR-P is NIL."
  (or (send stream :tyi) (value-at-eof stream eof-error-p eof-value)))

(defun unread-char (char &optional stream)
  "Puts back CHAR, the character that was read last."
  (send (input-stream-of stream) :untyi (char-int char))
  nil)

(defun peek-past (peek-type stream)
  "The next character, or NIL at the end. PEEK-TYPE T skips whitespace first; a character skips up to it."
  (do ((char (stream-tyipeek stream) (stream-tyipeek stream)))
      ((or (null char)
           (null peek-type)
           (if (eq peek-type t) (neq (character-syntax char) :whitespace) (= char peek-type)))
       char)
    (tyi-echoing stream)))

(defun peek-char (&optional peek-type stream (eof-error-p t) eof-value ignore)
  "The next character object, which stays to be read. PEEK-TYPE T skips whitespace first; a character skips up to it."
  (let* ((stream (input-stream-of stream))
         (char (peek-past peek-type stream)))
    (if char (int-char char) (value-at-eof stream eof-error-p eof-value))))

(defun tyipeek (&optional peek-type &rest arguments)
  "The next character, which stays to be read. PEEK-TYPE T skips to the next object; a character skips up to it."
  (declare (arglist &optional peek-type stream eof-option))
  (multiple-value-bind (stream eof-error-p eof-value) (decode-read-arguments arguments)
    (do ((char (peek-past peek-type stream) (peek-past peek-type stream)))
        ((not (and (eq peek-type t) char (eq (get-macro-character char) 'xr-comment-macro)))
         (or char (value-at-eof stream eof-error-p eof-value)))
      (peek-past #\return stream))))

(defun listen (&optional stream)
  "Whether input is waiting on STREAM."
  (and (send (input-stream-of stream) :listen) t))

(defun clear-input (&optional stream)
  "Discards what has been typed ahead on STREAM."
  (send (input-stream-of stream) :clear-input)
  nil)
