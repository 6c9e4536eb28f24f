;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Rewriting Lisp forms as others that mean the same.

(defun element-strings (open)
  "The text of each element of the list whose parenthesis is after OPEN."
  (mapcar #'(lambda (ends) (apply #'string-interval ends)) (list-elements open)))

(defun innermost-form (operators)
  "The start of the smallest list around point that begins with one of OPERATORS, and which one that is."
  (loop for open = (forward-up-list (point) -1) then (forward-up-list open -1)
        while open
        for operator = (and (eq (bp-char open) #/()
                            (first (mem #'string-equal (or (first (element-strings open)) "") operators)))
        when operator return (values open operator)
        finally (barf "Point is not inside ~{~A~^, ~}." operators)))

(defun rewrite-form (open text closers)
  "Puts TEXT in place of the list after OPEN and indents it. Point goes before its last CLOSERS parentheses."
  (begin-undo-batch *interval* "Rewrite")
  (let ((upper-case-p (upper-case-p (bp-char (skip-to-sexp (forward-char open))))))
    (with-bp (end (replace-interval open (forward-sexp open) text))
      (when upper-case-p
        (change-code-case open end t))
      (indent-sexp open)
      (move-point (forward-char end (- closers)))))
  dis-text)

(defun check-no-comments (open)
  (loop for (start end) in (cons (list nil (forward-char open)) (list-elements open))
        when (and start (looking-at start "("))
          do (check-no-comments start)
        when (looking-at (forward-over *whitespace-chars* end) ";")
          do (barf "Rewriting this would lose a comment.")))

(defun negation (test)
  (format nil "(not ~A)" test))

(defun conditional-as-cond (operator arguments)
  (if (eq operator 'if)
      (destructuring-bind (&optional (test (barf)) (then (barf)) &rest else) arguments
        (format nil "(cond (~A ~A)~@[~%(t ~{~A~^ ~})~])" test then else))
    (let* ((count (min (max *numeric-arg* 1) (1- (length arguments))))
           (tests (if (plusp count) (firstn (- (length arguments) count) arguments) (barf "There are too few forms.")))
           (test (if (rest tests) (format nil "(~(~A~) ~{~A~^ ~})" operator tests) (first tests))))
      (format nil "(cond (~A ~{~A~^ ~}))" (if (eq operator 'or) (negation test) test)
              (nthcdr (length tests) arguments)))))

(defun cond-as-conditional (open)
  (let* ((clauses (mapcar #'first (rest (list-elements open))))
         (parts (mapcar #'element-strings clauses))
         (body (rest (first parts))))
    (unless (and body (every clauses #'(lambda (clause) (looking-at clause "(")))
                 (or (null (rest parts)) (and (null (cddr parts)) (string-equal (first (second parts)) "t"))))
      (barf "Only a COND with one clause, or with a second that starts with T, can be rewritten."))
    (let* ((then (if (rest body) (format nil "(progn ~{~A~^ ~})" body) (first body)))
           (test-start (first (first (list-elements (first clauses)))))
           (test (and (looking-at test-start "(") (element-strings test-start))))
      (cond ((rest parts) (format nil "(if ~A~%~A~{~%~A~})" (caar parts) then (rest (second parts))))
            ((and (= (length test) 2) (string-equal (first test) "not")) (format nil "(or ~A ~A)" (second test) then))
            ((and test (string-equal (first test) "and")) (format nil "(and ~{~A ~}~A)" (rest test) then))
            (t (format nil "(and ~A ~A)" (caar parts) then))))))

(defcom com-frob-lisp-conditional "Rewrites the AND, OR or IF around point as a COND, or the other way.
An argument is how many forms of an AND or OR go after the test." ()
  (multiple-value-bind (open operator) (innermost-form '(cond and or if))
    (check-no-comments open)
    (if (eq operator 'cond)
        (rewrite-form open (cond-as-conditional open) 1)
      (rewrite-form open (conditional-as-cond operator (rest (element-strings open))) 2))))

(defcom com-frob-do "Rewrites the old-style DO around point as a new-style one, or the other way." ()
  (let* ((open (innermost-form '(do)))
         (elements (rest (list-elements open)))
         (strings (rest (element-strings open)))
         (new-style-p (and elements (looking-at (caar elements) "(")))
         (head-end (second (or (nth (if new-style-p 1 3) elements) (barf "The DO is incomplete."))))
         (body (string-interval head-end (forward-sexp open))))
    (rewrite-form
      open
      (if new-style-p
          (let* ((variables (list-elements (caar elements)))
                 (variable (and variables (looking-at (caar variables) "(") (element-strings (caar variables))))
                 (end (element-strings (first (second elements)))))
            (unless (and (= (length variables) 1) (= (length variable) 3) end
                         (loop for form in (rest end) always (string-equal form "nil")))
              (barf "An old-style DO has one stepped variable and no value."))
            (format nil "(do ~{~A ~}~A~A" variable (first end) body))
        (format nil "(do ((~{~A~^ ~}))~%(~A nil)~A" (firstn 3 strings) (fourth strings) body))
      1)))

(defcom com-query-replace-let-binding
        "Removes the LET binding around point, and offers to replace its variable with its value."
        ()
  (let* ((open (innermost-form '(let let*)))
         (binding (or (find-if #'(lambda (ends) (and (bp-< (first ends) (point)) (bp-< (point) (second ends))))
                               (list-elements (first (or (second (list-elements open)) (barf)))))
                      (barf "Point is not inside a binding.")))
         (parts (and (looking-at (first binding) "(") (element-strings (first binding))))
         (end (second binding)))
    (unless (= (length parts) 2)
      (barf "The binding has no value."))
    (let ((start (delete-interval (first binding) (forward-over *whitespace-chars* end)))
          (*case-replace-p* nil)
          (*word-syntax-table* (atom-word-table)))
      (query-replace (list parts) t start (forward-sexp open))))
  dis-text)

(defun atom-word-table ()
  "A word syntax table in which each Lisp atom is one word."
  (let ((table (make-word-syntax-table)))
    (dotimes (code 256 table)
      (when (= (aref *list-syntax-table* code) list-alphabetic)
        (setf (aref table code) word-alphabetic)))))

(set-comtab *standard-comtab*
            '("C-M-&" com-frob-lisp-conditional
              "C-M-$" com-frob-do)
            '(com-query-replace-let-binding))
