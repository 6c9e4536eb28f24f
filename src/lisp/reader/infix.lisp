;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; The reader's infix notation: #◊ x : y + car(a[i, j]) ◊ reads as (SETQ X (+ Y (CAR (AREF A I J)))).

(defconst infix-operators
  '(("^" expt 140 139) ("*" * 120) ("//" // 120) ("+" + 100) ("-" - 100) ("." cons 95 94) ("@" append 95 94)
    ("<" < 80) (">" > 80) ("=" = 80) ("≤" ≤ 80) ("≥" ≥ 80) ("≠" ≠ 80) ("≡" eq 80) ("AND" and 60) ("OR" or 50)
    (":" setf 180 20))
  "Each is (text function left-power right-power).  The right power is by default the same.")

(defconst infix-unary-operators '(("-" - 130) ("+" + 130) ("NOT" not 70) ("¬" not 70))
  "Each is (text function power).")

(defvar *infix-tokens* :unbound
  "What is left to parse.  A token is a string for an operator or a bracket, or else a list of one object.")

(defun infix-error (problem &rest arguments)
  (ferror 'sys:read-error "In #◊: ~?." problem arguments))

(defun read-infix-word (first stream)
  "Reads a symbol or a number.  A word's hyphens must be escaped, and a point belongs only to a number."
  (let* ((numeric (digit-char-p first))
         (text (with-output-to-string (word)
                 (do ((char first (send stream :tyi t)))
                     ((not (or (alphanumericp char) (string-search-char char "_%$&?\") (and numeric (= char #/.))))
                      (send stream :untyi char))
                   (when (= char #/\)
                     (tyo #// word)
                     (setq char (char-upcase (send stream :tyi t))))
                   (tyo char word)))))
    (if (mem #'string-equal text '("AND" "OR" "NOT" "IF" "THEN" "ELSE"))
        (string-upcase text)
      (let ((*readtable* initial-readtable))
        (list (read-from-string text))))))

(defun read-infix-tokens (stream)
  (loop for char = (send stream :tyi t)
        until (= char #/◊)
        unless (memq char '(#\space #\tab #\return #\page #\line))
          collect (cond ((= char #/!) (list (read-recursive stream)))
                        ((= char #/") (send stream :untyi char) (list (read-recursive stream)))
                        ((or (alphanumericp char) (string-search-char char "_%$&?\")) (read-infix-word char stream))
                        (t (string char)))))

(defun infix-accept (text)
  (when (equal (car *infix-tokens*) text)
    (pop *infix-tokens*)))

(defun infix-expect (text)
  (unless (infix-accept text)
    (infix-error "~A is missing" text)))

(defun parse-infix-list (closer)
  (unless (infix-accept closer)
    (loop collect (parse-infix 0)
          while (infix-accept ",")
          finally (infix-expect closer))))

(defun parse-infix-operand ()
  (let* ((token (pop *infix-tokens*))
         (unary (assoc token infix-unary-operators)))
    (cond ((consp token) (car token))
          (unary (list (second unary) (parse-infix (third unary))))
          ((equal token "'") (list 'quote (parse-infix-operand)))
          ((equal token "[") (cons 'list (parse-infix-list "]")))
          ((equal token "(") (let ((forms (parse-infix-list ")")))
                               (if (cdr forms) (cons 'progn forms) (car forms))))
          ((equal token "IF") `(if ,(prog1 (parse-infix 10) (infix-expect "THEN"))
                                   ,(parse-infix 10)
                                 ,@(and (infix-accept "ELSE") (list (parse-infix 10)))))
          (t (infix-error "an operand is missing~@[ before ~A~]" token)))))

(defun parse-infix (power)
  "Parses an expression whose operators all hold more tightly than POWER."
  (let ((left (parse-infix-operand)))
    (do-forever
      (destructuring-bind (&optional ignore function (left-power 0) (right-power left-power))
          (assoc (car *infix-tokens*) infix-operators)
        (setq left (cond ((infix-accept "(") (cons left (parse-infix-list ")")))
                         ((infix-accept "[") (list* 'aref left (parse-infix-list "]")))
                         ((<= left-power power) (return left))
                         (t (pop *infix-tokens*)
                            (list (if (and (eq function 'setf) (symbolp left)) 'setq function)
                                  left
                                  (parse-infix right-power)))))))))

(defun xr-infix-macro (stream ignore &optional ignore)
  "Reads an expression in infix notation, up to a ◊."
  (let ((*infix-tokens* (read-infix-tokens stream)))
    (unless *read-suppress*
      (prog1 (parse-infix 0)
             (when *infix-tokens*
               (infix-error "an operator is missing before ~A" (car *infix-tokens*)))))))
