;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Writing characters and lines, and asking about streams.

(defun write-char (char &optional stream)
  "Writes CHAR, and returns it."
  (tyo char stream)
  char)

(defun write-byte (number &optional stream)
  "Writes the integer NUMBER to a binary stream."
  (tyo number stream))

(defun write-string (string &optional stream &key (start 0) end)
  "Writes STRING from START to END, and returns it."
  (send (output-stream-of stream) :string-out string start end)
  string)

(defun write-line (string &optional stream &key (start 0) end)
  "Like WRITE-STRING, followed by a Return."
  (send (output-stream-of stream) :line-out string start end)
  string)

(defun fresh-line (&optional stream)
  "Writes a Return unless STREAM is at the start of a line, and tells whether it did."
  (and (send (output-stream-of stream) :fresh-line) t))

(defun force-output (&optional stream)
  "Sends on the output that STREAM has buffered."
  (send (output-stream-of stream) :force-output)
  nil)

(defun finish-output (&optional stream)
  "Sends on the output that STREAM has buffered, and waits until it has arrived."
  (send (output-stream-of stream) :finish)
  nil)

(defun clear-output (&optional stream)
  "Discards the output that STREAM has buffered."
  (send (output-stream-of stream) :clear-output)
  nil)

(defun stream-copy-until-eof (from-stream to-stream &optional leader-size)
  "Writes all the input of FROM-STREAM to TO-STREAM. LEADER-SIZE is passed to :LINE-IN."
  (if (and (stream-handles-p from-stream :line-in) (send from-stream :characters)
           (stream-handles-p to-stream :line-out))
      (do-forever
        (multiple-value-bind (line eof-p) (send from-stream :line-in leader-size)
          (send to-stream (if eof-p :string-out :line-out) line)
          (and eof-p (return nil))))
    (do ((char (send from-stream :tyi) (send from-stream :tyi)))
        ((null char))
      (send to-stream :tyo char))))

(defun input-stream-p (stream)
  "Whether STREAM can be read."
  (stream-handles-p stream :tyi))

(defun output-stream-p (stream)
  "Whether STREAM can be written."
  (stream-handles-p stream :tyo))

(defun stream-element-type (stream)
  "The type of what STREAM carries: a kind of character, or of integer."
  (if (stream-handles-p stream :element-type) (send stream :element-type) 'character))

(defun cursor-operation (letter stream)
  "Performs one of the lettered operations of CURSORPOS."
  (multiple-value-bind (column line) (send stream :read-cursorpos :character)
    (flet ((move (column line) (send stream :set-cursorpos (max column 0) (max line 0) :character)))
      (selectq (char-upcase letter)
        (#/F (move (1+ column) line))
        (#/B (move (1- column) line))
        (#/D (move column (1+ line)))
        (#/U (move column (1- line)))
        (#/T (move 0 0))
        (#/Z (send stream :home-down))
        (#/A (send stream :fresh-line))
        (#/C (send stream :clear-screen))
        (#/E (send stream :clear-eof))
        (#/L (send stream :clear-eol))
        (#/K (send stream :clear-char))
        (#/X (move (1- column) line)
             (send stream :clear-char))
        (otherwise (ferror nil "~C is not an operation of CURSORPOS." letter))))))

(defun cursorpos (&rest arguments)
  "Maclisp's cursor control. With no arguments returns (line . column); with two numbers moves there; with a letter
moves or erases. A last argument may give the stream. Returns NIL if the stream has no cursor to move."
  (let* ((last (car (last arguments)))
         (stream-p (or (eq last t)
                       (not (or (null last) (numberp last)
                                (and (or (symbolp last) (stringp last)) (= (string-length last) 1))))))
         (stream (output-stream-of (and stream-p last)))
         (operands (if stream-p (butlast arguments) arguments)))
    (when (stream-handles-p stream (if operands :set-cursorpos :read-cursorpos))
      (multiple-value-bind (column line) (send stream :read-cursorpos :character)
        (cond ((null operands) (cons line column))
              ((cdr operands)
               (send stream :set-cursorpos (or (second operands) column) (or (first operands) line) :character)
               t)
              (t (cursor-operation (aref (string (car operands)) 0) stream)
                 t))))))
