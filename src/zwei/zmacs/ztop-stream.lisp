;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; The stream that a program gets as its terminal in a Ztop buffer.

(defvar *ztop-history* nil "The units of input that Ztop has read, newest first.")
(defvar *ztop-reader* nil "The buffer from which a running program is waiting for input.")
(defvar *stop-at-full-rubout-p* nil "Whether that program wants to know when all its input has been rubbed out.")

(defun io-pointer (&optional (buffer *interval*))
  "The place that divides BUFFER's typescript from the input that has not been read yet."
  (or (send buffer :get 'io-pointer)
      (let ((bp (copy-bp (last-bp buffer) :normal)))
        (send buffer :putprop bp 'io-pointer)
        bp)))

(defflavor ztop-stream
        (buffer
         (editor *editor*)
         (parsing-p nil)                        ;True inside :RUBOUT-HANDLER.
         (last-key nil)                         ;The last character read, if it was a key that is not in the buffer.
         (unread-key nil)
         (shown-time (time)))
        (si:bidirectional-stream)
  (:initable-instance-variables buffer)
  (:documentation "Reads what is typed at the end of a Ztop buffer, and prints into it."))

(defmacro with-editor-streams (&body body)
  `(let ((*terminal-io* (send (send *editor* :current-window) :typeout-window))
         (*standard-input* si:syn-terminal-io)
         (*standard-output* si:syn-terminal-io)
         (si:rubout-handler nil))
     ,@body))

(defmethod (ztop-stream :tyo) (character)
  (send self :string-out (string character)))

(defmethod (ztop-stream :string-out) (string &optional (start 0) end)
  (let ((point (buffer-point buffer))
        (pointer (io-pointer buffer)))
    (with-bp (after point :moves)
      (insert-moving pointer (substring string (or start 0) end))
      (move-bp point after)))
  (when (> (time-difference (time) shown-time) 6)
    (setq shown-time (time))
    (if (eq editor *editor*) (with-editor-streams (redisplay)) (send editor :request-redisplay))))

(defmethod (ztop-stream :fresh-line) ()
  (unless (beg-line-p (io-pointer buffer))
    (send self :tyo #\return)
    t))

(defmethod (ztop-stream :read-cursorpos) (&optional (units :pixel))
  (let ((column (bp-column (io-pointer buffer))))
    (values (if (eq units :pixel) column (floor column (space-width buffer))) 0)))

(defmethod (ztop-stream :await-input) (&optional key-taker full-rubout-p)
  "Lets the user edit until input is activated, or KEY-TAKER throws a key. Returns what ended the wait."
  (unless (eq editor *editor*)
    (ferror nil "Only the editor's own process can read from Ztop."))
  (let ((outcome (with-editor-streams
                   (let ((*ztop-reader* buffer)
                         (*key-taker* key-taker)
                         (*stop-at-full-rubout-p* full-rubout-p))
                     (recursive-edit :comtab (send editor :comtab)
                                     :mode-line-list (send editor :mode-line-list))))))
    (if (eq outcome :abort) (signal-condition eh:abort-object) outcome)))

(defun take-program-key (input)
  "At the end of the buffer, a program that reads single keys gets those that are text, and the debugger its commands."
  (when (and (fixp input) (eq *interval* *ztop-reader*) (not (bp-char (point))) (neq input #\abort)
             (or (printing-key-p input)
                 (memq input '(#\return #\rubout #\tab #\help))
                 (and eh:*condition* (or (rass #'memq input eh:*commands*) (ldb-test %%kbd-super input)))))
    (throw 'exit-recursive-edit input)))

(defmethod (ztop-stream :tyi) (&optional ignore)
  (let ((pointer (io-pointer buffer)))
    (loop until (or unread-key (bp-char pointer))
          do (when parsing-p
               (throw 'ztop-input-ended nil))
             (let ((outcome (send self :await-input #'take-program-key)))
               (setq unread-key (and (fixp outcome) outcome))))
    (or (setq last-key (shiftf unread-key nil))
        (prog1 (bp-char pointer)
               (move-bp pointer (forward-char pointer))))))

(defmethod (ztop-stream :untyi) (character)
  (if last-key
      (setq unread-key character)
    (move-bp (io-pointer buffer) (forward-char (io-pointer buffer) -1))))

(defmethod (ztop-stream :listen) ()
  (and (or unread-key (bp-char (io-pointer buffer))) t))

(defmethod (ztop-stream :tyi-no-hang) (&optional ignore)
  (and (send self :listen) (send self :tyi)))

(defmethod (ztop-stream :start-unit) (options)
  (let ((prompt (second (assq :prompt options))))
    (cond ((stringp prompt) (princ prompt self))
          (prompt (funcall prompt self nil))))
  (when unread-key
    (with-bp (after (buffer-point buffer) :moves)
      (insert (io-pointer buffer) (shiftf unread-key nil))
      (move-bp (buffer-point buffer) after))))

(defmethod (ztop-stream :end-unit) (start options)
  (let ((end (io-pointer buffer)))
    (remember (string-trim *whitespace-chars* (string-interval start end)) '*ztop-history*)
    (when (and (bp-< start end) (memq (bp-char-before end) (rest (assq :do-not-echo options))))
      (delete-interval (forward-char end -1) (copy-bp end)))))

(defmethod (ztop-stream :rubout-handler) (options function &rest arguments)
  "Calls FUNCTION anew each time that input is activated, until there is enough for it to return."
  (if parsing-p
      (apply function arguments)
    (send self :start-unit options)
    (block parsing
      (do-forever
        (let ((start (copy-bp (io-pointer buffer))))
          (catch 'ztop-input-ended
            (return-from parsing
              (multiple-value-prog1 (let ((si:rubout-handler self))
                                      (setq parsing-p t)
                                      (unwind-protect (apply function arguments)
                                        (setq parsing-p nil)))
                                    (send self :end-unit start options))))
          (move-bp (io-pointer buffer) start))
        (when (eq (send self :await-input nil (assq :full-rubout options)) :full-rubout)
          (return-from parsing (values nil (second (assq :full-rubout options)))))))))
