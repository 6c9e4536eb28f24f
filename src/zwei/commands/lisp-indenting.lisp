;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Indenting Lisp.  A macro with &BODY needs no entry in these variables.

(defvariable *lisp-indent-lone-function-offset* 1 :fixnum
  "How far beyond the function's name the first argument goes when it starts a line.")
(defvariable *lisp-indent-offset* nil :fixnum-or-nil
  "If not NIL, the second line of every ordinary call goes this far beyond its parenthesis.")
(defvariable *lisp-defun-indentation* 1 :fixnum
  "How far beyond the name of a form that starts with DEF its lines go.")
(defvariable *lisp-indent-offset-alist*
             '((lambda 1 1) (named-lambda 2 1) (let 1 1) (let* 1 1) (let-if 2 1) (flet 1 1) (labels 1 1) (macrolet 1 1)
               (do 2 1) (do* 2 1) (do-named 3 1) (do-forever 0 1) (dolist 1 1) (dotimes 1 1) (when 1 1) (unless 1 1)
               (if 2 1) (block 1 1) (catch 1 1) (*catch 1 1) (progv 2 1) (unwind-protect 0 3 1 1) (eval-when 1 1)
               (selectq 1 1) (select 1 1) (selector 2 1) (case 1 1) (ecase 1 1) (typecase 1 1) (etypecase 1 1)
               (multiple-value-bind 1 3 2 1) (destructuring-bind 1 3 2 1) (condition-case 1 3 2 1)
               (condition-bind 1 1) (local-declare 1 1) (without-interrupts 0 1) (printing-random-object 1 1)
               (prog . indent-prog) (prog* . indent-prog) (tagbody . indent-prog) (loop . indent-loop))
             :anything
  "Each entry is (operator argument-number offset ...), where arguments count from zero and an offset is in spaces
beyond the operator's name; or (operator . function), where the function is called like INDENT-PROG.")
(defvariable *cond-clause-superiors* '(cond selectq select selector case ecase typecase etypecase condition-case)
             :anything
  "The operators whose arguments are clauses, rather than expressions.")
(defvariable *indent-not-function-superiors*
             '(let let* lambda prog prog* multiple-value-bind destructuring-bind (do 0 t 1 t) (do* 0 t 1 t)
               (defun 1 t) (defmacro 1 t) (defsubst 1 t) (defmethod 1 t) (defflavor 1 t 2 t))
             :anything
  "The operators that have arguments that are not expressions. An entry is an operator, for its first argument,
or (operator argument-number offset ...); T stands for every argument, or for no particular offset.")

(defun indent-prog (ignore line open ignore space-width operator)
  "Puts the statements of a PROG under its variables, and its tags to the left of them.
An indenting function returns a bp to indent under, or as its second value a column in spaces,
or as its third an offset."
  (values nil (+ (floor (bp-column open) space-width)
                 (cond ((neq (bp-char (back-to-indentation line)) #/() (if (line-blank-p line) 6 1))
                       ((eq operator 'tagbody) 3)
                       (t (+ (string-length operator) 2))))))

(defun indent-loop (ignore line open &rest ignore)
  "Puts the clauses of a LOOP under one another, and the forms after a DO under the first of them."
  (let* ((starts (loop for bp = (forward-element (forward-char open)) then (forward-element bp)
                       for start = (and bp (skip-to-sexp bp))
                       while (and start (bp-< start line))
                       collect start))
         (words (subset-not #'(lambda (start) (looking-at start "(")) starts))
         (last-word (car (last words))))
    (cond ((not (and words (eq (first words) (first starts)))) nil)
          ((not (looking-at (back-to-indentation line) "("))
           (or (find-if #'(lambda (word) (bp-= word (back-to-indentation word))) words :from-end t) (first words)))
          ((mem #'string-equal (string-interval last-word (or (forward-element last-word) last-word))
                '("do" "doing" "initially" "finally"))
           (second (memq last-word starts))))))

(defun lisp-indentation (line)
  "The column in pixels for the line of that bp, or NIL if it is to be left alone."
  (multiple-value-bind (answer defun open last-element) (%lisp-indentation line t)
    (if (atom answer)
        answer
      (multiple-value-bind (under column offset)
          (funcall (cdr answer) defun (beg-line line) open last-element (spaces 1) (car answer))
        (cond (under (bp-column under))
              (column (spaces column))
              (offset (+ (bp-column open) (spaces (1+ offset))))
              (t (%lisp-indentation line nil)))))))

(defun indent-for-lisp (line)
  (let ((column (lisp-indentation line))
        (text (back-to-indentation line)))
    (cond ((null column))
          ((and (looking-at text ";") (not (looking-at text ";;")))
           (unless (beg-line-p text)
             (indent-line line *comment-column*)))
          (t (indent-line line column)))))

(defun indent-lisp-lines (start end)
  (do-lines (line start end)
    (unless (line-blank-p line)
      (indent-for-lisp line))))

(defcom com-indent-for-lisp "Indents this line by its depth in parentheses.
With an argument, indents that many lines and moves past them." ()
  (if *numeric-arg-p*
      (move-point (indent-lisp-lines (point) *numeric-arg*))
    (indent-for-lisp (point)))
  dis-text)

(defun indent-sexp (start)
  (indent-lisp-lines (next-line-bp start) (or (forward-sexp start) (barf "There is no whole expression here."))))

(defcom com-indent-sexp "Indents the lines of the next expression, all but its first." ()
  (begin-undo-batch *interval* "Indent")
  (indent-sexp (skip-to-sexp (point)))
  dis-text)

(defcom com-indent-differently "Indents this line to another likely place. Repeat it to try them all." ()
  (let* ((columns (or (earlier-lines-find (point) #'indentation-points) (barf)))
         (choices (sort (remove-duplicates (list* (or (lisp-indentation (point)) 0)
                                                  (+ (first columns) (spaces 2))
                                                  (butlast columns)))
                        #'<)))
    (indent-line (point) (or (find (line-indentation (point)) choices :test #'<) (first choices))))
  dis-text)

(defcom com-stack-list-vertically "Puts each element of the next list on a line of its own, and indents them." ()
  (let ((open (next-list)))
    (begin-undo-batch *interval* "Stack list")
    (loop for (start) in (reverse (rest (list-elements open)))
          unless (beg-line-p (backward-over *blanks* start))
            do (replace-interval (backward-over *blanks* start) start #\return))
    (indent-sexp open))
  dis-text)

(defun indent-lisp-string (string)
  "STRING, which is Lisp text, with each line indented as Tab would. It uses no tabs."
  (let ((interval (make-interval string)))
    (set-major-mode 'lisp-mode interval)
    (with-interval (interval)
      (let ((*indent-with-tabs* nil))
        (indent-lisp-lines (first-bp) (last-bp))))
    (send interval :string)))

(set-comtab *standard-comtab*
            '("C-M-Tab" com-indent-for-lisp
              "C-Tab" com-indent-differently
              "C-M-Q" com-indent-sexp)
            '(com-stack-list-vertically))
