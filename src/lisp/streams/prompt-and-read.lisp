;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Asking the user for an object of some kind.

(defmacro define-prompt-type (types (stream prompt &rest options) &body body)
  "Teaches PROMPT-AND-READ the keywords TYPES. BODY gets the stream, the prompt as a string, and the type's options."
  `(dolist (type ',types)
     (putprop type #'(named-lambda ,(car types) (,stream ,prompt . ,options) . ,body) 'prompt-and-read-function)))

(defmacro define-prompt-abbreviation (type &rest meaning)
  "Makes the keyword TYPE of PROMPT-AND-READ stand for another type with options."
  `(putprop ,type ',meaning 'prompt-and-read-abbreviation))

(defun prompt-and-read (type &optional format-string &rest format-args)
  "Prompts on *QUERY-IO* and reads an object of a TYPE: a keyword such as :EXPRESSION, :EVAL-FORM, :NUMBER, :STRING,
:CHARACTER, :DATE or :PATHNAME, or a list of one and its options."
  (destructuring-bind (name &rest options) (if (consp type) type (list type))
    (let ((meaning (or (get name 'prompt-and-read-abbreviation) (list name))))
      (apply (or (get (car meaning) 'prompt-and-read-function)
                 (ferror nil "~S is not a type that PROMPT-AND-READ knows." name))
             *query-io*
             (if format-string (apply #'format nil format-string format-args) "")
             (append options (cdr meaning))))))

(defun prompting-options (stream prompt)
  "The rubout handler's options that show PROMPT. A stream that has no rubout handler is shown it now."
  (if (stream-handles-p stream :rubout-handler)
      `((:prompt ,prompt))
    (princ prompt stream)
    ()))

(defun prompt-for-line (stream prompt function)
  "Returns what FUNCTION makes of a line of input and the key that ended it."
  (call-with-edited-line stream (prompting-options stream prompt)
                         #'(lambda (line eof-p key)
                             (and eof-p (zerop (length line)) (signal-end-of-file stream))
                             (funcall function line key))))

(defun prompt-for-trimmed-line (stream prompt function)
  (prompt-for-line stream prompt #'(lambda (line ignore) (funcall function (trim-blanks line)))))

(defun split-at-commas (line)
  "The trimmed pieces of LINE between its commas, without the empty ones."
  (loop for start = 0 then (1+ end)
        for end = (string-search-char #/, line start)
        when (nil-if-empty (trim-blanks (substring line start end))) collect it
        while end))

(defun prompt-for-list (stream prompt function)
  (prompt-for-trimmed-line stream prompt #'(lambda (line) (mapcar function (split-at-commas line)))))

(defun prompt-for-expression (stream prompt end-p default-p)
  "An object; or NIL and :END or :DEFAULT, for the End and Space keys where those are allowed."
  (with-input-editing (stream `(,@(prompting-options stream prompt) (:do-not-echo #\end)))
    (cond ((and default-p (eq (stream-tyipeek stream) #\space))
           (send stream :tyi)
           (values nil :default))
          (end-p (read-or-end stream))
          (t (read stream)))))

(define-prompt-type (:expression :read) (stream prompt &key or-end)
  (prompt-for-expression stream prompt or-end nil))

(define-prompt-type (:eval-form :eval-sexp) (stream prompt &key or-end (default nil default-p))
  (do-forever
    (multiple-value-bind (form key) (prompt-for-expression stream prompt or-end default-p)
      (and key (return (values (and (eq key :default) default) key)))
      (let ((value (eval form)))
        (and (or (constantp form) (y-or-n-p "The value is ~S.  Use it? " value))
             (return value))
        (send stream :fresh-line)))))

(define-prompt-abbreviation :expression-or-end :expression :or-end t)
(define-prompt-abbreviation :eval-form-or-end :eval-form :or-end t)
(define-prompt-abbreviation :eval-sexp-or-end :eval-form :or-end t)

(define-prompt-type (:number :integer) (stream prompt &key (input-radix *read-base*) or-nil)
  (prompt-for-trimmed-line stream prompt
                           #'(lambda (line)
                               (multiple-value-bind (number end)
                                   (let ((*read-base* input-radix)) (read-from-string line nil))
                                 (cond ((and (numberp number) (= end (length line))) number)
                                       ((and or-nil (zerop end)) nil)
                                       (t (sys:parse-ferror "That is not a number.")))))))

(define-prompt-abbreviation :decimal-number :number :input-radix 10)
(define-prompt-abbreviation :number-or-nil :number :or-nil t)
(define-prompt-abbreviation :decimal-number-or-nil :number :input-radix 10 :or-nil t)

(define-prompt-type (:date) (stream prompt &key never-p past-p)
  (prompt-for-trimmed-line stream prompt
                           #'(lambda (line)
                               (unless (and never-p (string-equal line "never"))
                                 (let ((date (time:parse-universal-time line 0 nil (not past-p) nil t)))
                                   (and past-p (> date (get-universal-time))
                                        (sys:parse-ferror "That date is not in the past."))
                                   date)))))

(define-prompt-abbreviation :date-or-never :date :never-p t)
(define-prompt-abbreviation :past-date :date :past-p t)
(define-prompt-abbreviation :past-date-or-never :date :never-p t :past-p t)

(define-prompt-type (:time-interval-or-never) (stream prompt)
  (prompt-for-trimmed-line stream prompt #'time:parse-interval-or-never))

(define-prompt-type (:character) (stream prompt)
  (princ prompt stream)
  (read-char stream))

(define-prompt-type (:string) (stream prompt)
  (prompt-for-line stream prompt #'(lambda (line ignore) line)))

(define-prompt-type (:string-trim) (stream prompt)
  (prompt-for-trimmed-line stream prompt #'identity))

(define-prompt-type (:string-or-nil) (stream prompt)
  (prompt-for-trimmed-line stream prompt #'nil-if-empty))

(define-prompt-type (:string-list) (stream prompt)
  (prompt-for-list stream prompt #'identity))

(define-prompt-type (:keyword-list) (stream prompt)
  (prompt-for-list stream prompt #'(lambda (name) (intern (string-upcase name) pkg-keyword-package))))

(define-prompt-type (:font-list) (stream prompt)
  (prompt-for-list stream prompt #'(lambda (name)
                                     (or (intern-soft (string-upcase name) "FONTS")
                                         (sys:parse-ferror "There is no font named ~A." name)))))

(define-prompt-type (:delimited-string) (stream prompt &key (delimiter #\end) buffer-size or-nil)
  (let ((string (read-delimited-string delimiter stream nil (prompting-options stream prompt) buffer-size)))
    (if or-nil (nil-if-empty string) string)))

(define-prompt-abbreviation :delimited-string-or-nil :delimited-string :or-nil t)

(define-prompt-type (:fquery) (stream prompt &rest options)
  (fquery `(,@options :stream ,stream) "~A" prompt))
