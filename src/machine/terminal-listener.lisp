;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; The listener of "hornet repl". The terminal edits lines; a program that reads a single character gets a key.

(defvar *terminal-listener-process* nil "The process that listens on the terminal, or NIL.")

(defflavor host-terminal
        (writer                                 ;Writes a string, and returns the column reached.
         line-reader                            ;Given the start of a line, returns it all, or NIL at the end.
         key-reader                             ;Returns a key, or is NIL if the input is a file or a pipe.
         (line "") (index 0)
         (unread-key nil)
         (parsing-p nil)
         (return-echoed-p nil))                 ;The parser will echo its Return, as the terminal already has.
        (character-stream-mixin bidirectional-stream)
  (:inittable-instance-variables writer line-reader key-reader)
  (:gettable-instance-variables key-reader)
  (:documentation "The terminal from which the machine was started."))

(defmethod (host-terminal :string-out) (string &optional (start 0) end)
  (setq return-echoed-p nil)
  (funcall writer (substring string start end))
  nil)

(defmethod (host-terminal :tyo) (char)
  (unless (and (shiftf return-echoed-p nil) (eq char #\return) (zerop (funcall writer "")))
    (funcall writer (string char)))
  char)

(defmethod (host-terminal :read-cursorpos) (&optional ignore)
  (values (funcall writer "") 0))

(defmethod (host-terminal :fresh-line) ()
  (when (plusp (funcall writer ""))
    (send self :tyo #\return)
    t))

(defmethod (host-terminal :tyi) (&optional eof-error-p)
  (let ((char (cond ((< index (string-length line)) (aref line (1- (incf index))))
                    ((and key-reader (not parsing-p))
                     (setq line "" index 0)
                     (or (shiftf unread-key nil) (funcall key-reader)))
                    (t (send self :clear-line)
                       (setq line (or (funcall line-reader (and unread-key (string (shiftf unread-key nil)))) ""))
                       (and (plusp (string-length line)) (aref line (1- (incf index))))))))
    (cond ((eq char #\abort) (signal-condition eh:abort-object))
          (char)
          (eof-error-p (signal-end-of-file self)))))

(defmethod (host-terminal :untyi) (char)
  (if (plusp index) (decf index) (setq unread-key char))
  char)

(defmethod (host-terminal :clear-line) ()
  (setq line "" index 0))

(defmethod (host-terminal :clear-input) ()
  (setq unread-key nil)
  (send self :clear-line))

(defmethod (host-terminal :rubout-handler) (options function &rest arguments)
  (let ((nested-p (shiftf parsing-p t)))
    (unwind-protect (apply function arguments)
      (setq parsing-p nested-p
            return-echoed-p (memq #\return (assq :do-not-echo options)))
      ;; The end of the line that finished a form is not for the next reader.
      (unless (or nested-p (string-search-not-set '(#\space #\tab #\return) line index))
        (send self :clear-line)))))

(defun terminal-read-eval-print (terminal)
  "Reads, evaluates and prints one form. Returns true if instead the input has ended."
  (fresh-line)
  (when (send terminal :key-reader)
    (princ "> "))
  (let ((form (with-input-editing (terminal) (read-for-top-level terminal))))
    (or (eq form 'eof)
        (progn (eval-and-print form)
               nil))))

(defun report-error-and-go-on (condition)
  "Stands for the debugger where there is no keyboard to work it."
  (format *terminal-io* "~&>>ERROR: ~A~%" (eh:report-safely condition))
  (when (condition-typep condition 'sys:parse-error)
    (send *terminal-io* :clear-input))
  (throw 'terminal-error nil))

(defun terminal-top-level (terminal report)
  "Listens on TERMINAL until its input ends or the process is killed, and then calls REPORT."
  (unless (send terminal :key-reader)
    (send current-process :putprop 'report-error-and-go-on 'eh:debugger-hook))
  (unwind-protect
      (let ((*terminal-io* terminal)
            (*package* *package*)
            (*readtable* *readtable*)
            (*print-base* *print-base*)
            (*read-base* *read-base*))
        (with-own-history
          (loop until (catch 'terminal-error
                        (multiple-value-bind (ended-p aborted-p)
                            (catch-error-restart ((sys:abort error) "Return to top level in the terminal.")
                              (values (terminal-read-eval-print terminal) nil))
                          (when aborted-p
                            (send terminal :clear-input)
                            (format t "~&Back to top level."))
                          ended-p))))
        (fresh-line))
    (funcall report)))

(defun start-terminal-listener (writer line-reader key-reader report)
  "Starts a listener on the HOST-TERMINAL that has these functions. REPORT is called when it ends."
  (setq *terminal-listener-process*
        (process-run-function "Terminal Listener" #'terminal-top-level
                              (make-instance 'host-terminal :writer writer :line-reader line-reader
                                             :key-reader key-reader)
                              report)))

(defun abort-terminal-listener ()
  "Stops whatever the terminal's listener is doing."
  (when *terminal-listener-process*
    (send *terminal-listener-process* :interrupt #'(lambda () (signal-condition eh:abort-object)))))
