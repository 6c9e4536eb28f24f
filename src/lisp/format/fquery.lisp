;;; -*- Mode: Lisp; Package: FORMAT; Base: 10 -*-
;;; Questions with a fixed set of answers.

(defconst y-or-n-p-choices '(((t "Yes.") #/Y #/T #\space #\hand-up) ((nil "No.") #/N #\rubout #\hand-down))
  "The choices of Y-OR-N-P.")

(defconst yes-or-no-p-choices '((t "Yes") (nil "No"))
  "The choices of YES-OR-NO-P.")

(defconst y-or-n-p-options '(:fresh-line t)
  "The options that make FQUERY behave like Y-OR-N-P.")

(defconst yes-or-no-p-options `(:type :readline :choices ,yes-or-no-p-choices :beep t :clear-input t)
  "The options that make FQUERY behave like YES-OR-NO-P.")

(defflavor fquery-condition () (sys:proceed-with-value-mixin condition)
  (:documentation "The flavor of the condition that lets a handler answer in the user's place."))

(defsignal-explicit :fquery (fquery-condition :fquery fquery) (options format-string &rest format-args)
  "FQUERY is about to ask a question."
  :format-string format-string :format-args format-args :property-list (list :options options))

(defun answer-text (answer)
  (if (stringp answer) answer (format nil "~:C" (char-upcase answer))))

(defun list-choices (stream choices)
  (format stream "(~{~A~#[~; or ~:;, ~]~}) "
          (mapcar #'(lambda (choice) (if (eq choice :any) "anything else" (answer-text (second choice)))) choices)))

(defun explain-choices (stream choices ignore)
  (format stream "~&The answers are:")
  (dolist (choice choices)
    (if (eq choice :any)
        (format stream "~%  Anything else")
      (format stream "~%  ~{~A~^, ~}~@[: ~A~]"
              (mapcar #'answer-text (cdr choice)) (and (consp (car choice)) (cadar choice))))))

(defun find-choice (answer choices)
  (flet ((matches-p (input)
           (if (stringp answer)
               (string-equal answer input)
             (= (char-upcase answer) (char-upcase input)))))
    (loop for choice in choices
          when (or (eq choice :any) (some (cdr choice) #'matches-p))
            return choice)))

(defun read-answer (stream type prompt help-p)
  "Prompts and reads a character or a line; but gives the Help character if the user asks for help."
  (cond ((eq type :tyi)
         (funcall prompt stream nil)
         (send stream :tyi t))
        (t (or (si:stream-handles-p stream :rubout-handler) (funcall prompt stream nil))
           (let ((line (read-line stream t nil nil `((:prompt ,prompt) (:no-input-save t)
                                                     ,@(and help-p '((:command eq #\help)))))))
             (if (stringp line) (si:trim-blanks line) #\help)))))

(defun ask-until-answered (question &key (type :tyi) (choices y-or-n-p-choices) ((:list-choices list-p) t)
                           (help-function #'explain-choices) ((:fresh-line fresh-p) t) ((:beep beep-p))
                           ((:clear-input clear-p)) (make-complete t) ((:stream place) *query-io*) &allow-other-keys)
  (let ((stream (if (streamp place) place (eval place))))
    (flet ((prompt (stream ignore)
             (princ question stream)
             (and list-p (list-choices stream choices))))
      (do-forever
        (and fresh-p (send stream :fresh-line))
        (and beep-p (send stream :send-if-handles :beep 'fquery))
        (and clear-p (send stream :clear-input))
        (let* ((answer (read-answer stream type #'prompt help-function))
               (help-p (and help-function (eq answer #\help)))
               (choice (and (not help-p) (find-choice answer choices))))
          (when choice
            (and (consp choice) (consp (car choice)) (princ (cadar choice) stream))
            (and make-complete (send stream :send-if-handles :make-complete))
            (return (cond ((eq choice :any) answer) ((consp (car choice)) (caar choice)) (t (car choice)))))
          (cond (help-p (funcall help-function stream choices type))
                ((eq answer #\clear-screen) (send stream :send-if-handles :clear-screen)))
          (setq beep-p (not (or help-p (eq answer #\clear-screen)))
                clear-p beep-p
                list-p t
                fresh-p t))))))

(defun fquery (options format-string &rest format-args)
  "Asks a question on *QUERY-IO* until it gets one of a set of answers, and returns that answer's value.
The OPTIONS are :TYPE (:TYI or :READLINE), :CHOICES, :LIST-CHOICES, :HELP-FUNCTION, :CONDITION, :FRESH-LINE, :BEEP,
:STREAM, :CLEAR-INPUT and :MAKE-COMPLETE. A choice is (value input...), ((value echo) input...) or :ANY."
  (let ((signal-name (getf options :condition :fquery)))
    (multiple-value-bind (proceed-type value)
        (and signal-name
             (signal-condition (apply #'make-condition signal-name options format-string format-args)
                               '(:new-value) nil))
      (if (eq proceed-type :new-value)
          value
        (apply #'ask-until-answered (if format-string (apply #'format nil format-string format-args) "") options)))))

(defun y-or-n-p (&optional format-string &rest format-args)
  "Asks a question that one key answers, and returns T for yes. Use it where the user expects the question."
  (apply #'fquery y-or-n-p-options format-string format-args))

(defun yes-or-no-p (&optional format-string &rest format-args)
  "Beeps and asks a question to which the user must type Yes or No and Return. Returns T for yes."
  (apply #'fquery yes-or-no-p-options format-string format-args))
