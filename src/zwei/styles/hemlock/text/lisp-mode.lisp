;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Lisp mode: indenting, filling comments and strings, and matching parentheses.

(defstylevariable *hemlock-indent-defanything* 2 :fixnum-or-nil
  "How many special arguments an unknown operator has if its name begins with DEF. NIL means none.")
(defstylevariable *hemlock-fill-lisp-comment-paragraph-confirm* t :boolean
  "Whether Fill Lisp Comment Paragraph asks before it fills what is neither a comment nor a string.")
(defstylevariable *hemlock-paren-pause-period* 0.5 :anything
  "For how many seconds the cursor shows the bracket that has just been closed, or NIL.")

(share-variables hemlock
  ("Highlight Open Parens" *flash-matching-paren* t))

(defvar *hemlock-special-arguments*
        (loop for (count . operators)
                in '((0 progn tagbody do-forever without-interrupts)
                     (1 block case catch ccase ctypecase defconstant defflavor defparameter defstruct defvar dolist
                        dotimes ecase etypecase eval-when flet labels lambda let let* macrolet multiple-value-call
                        multiple-value-prog1 prog prog* prog1 select selectq typecase unless unwind-protect when
                        with-input-from-string with-open-file with-open-stream with-output-to-string)
                     (2 condition-case defmacro defmethod defun destructuring-bind do do* multiple-value-bind progv))
              nconc (loop for operator in operators collect (cons (get-pname operator) count)))
  "An alist from the names of operators to how many of their arguments come before the body.")

(defun hemlock-operator-name (start)
  (let* ((name (string-interval start (or (forward-element start) start)))
         (colon (string-reverse-search-char #/: name)))
    (if (and colon (plusp colon)) (substring name (1+ colon)) name)))

(defun hemlock-special-arguments (name)
  "How many arguments of the operator NAME come before its body, or NIL if it has no body."
  (let ((entry (ass #'string-equal name *hemlock-special-arguments*))
        (symbol (intern-soft (string-upcase name))))
    (cond (entry (cdr entry))
          ((string-equal name "def" :end1 (min 3 (string-length name))) *hemlock-indent-defanything*)
          ((and symbol (fboundp symbol) (macro-function symbol))
           (loop for rest on (arglist symbol)
                 for count from 0
                 when (eq (first rest) '&body) return count)))))

(defun hemlock-argument-column (open starts)
  "The column for the next element of the list at OPEN, whose elements so far begin at STARTS."
  (let* ((margin (hemlock-column open))
         (call-p (and starts (neq (bp-char (first starts)) #/()))
         (special (and call-p (hemlock-special-arguments (hemlock-operator-name (first starts)))))
         (beside (and call-p (rest starts) (bp-< (second starts) (end-line open)) (hemlock-column (second starts))))
         (previous (car (last starts))))
    (cond ((and special (≤ (length starts) special)) (or beside (+ margin 4)))
          ((and special (= (length starts) (1+ special))) (+ margin 2))
          ((and previous (bp-= previous (back-to-indentation previous))) (hemlock-column previous))
          (t (or beside (1+ margin))))))

(defun hemlock-code-column (line)
  (let ((open (forward-up-list line -1)))
    (if open
        (hemlock-argument-column open (loop for bp = (forward-char open) then (forward-element start)
                                            for start = (and bp (skip-to-sexp bp))
                                            while (and start (bp-< start line))
                                            collect start))
      0)))

(defun hemlock-lisp-indent (mark)
  "The Indent Function of Lisp mode."
  (let ((line (beg-line mark))
        (text (back-to-indentation mark)))
    (multiple-value-bind (context start) (lisp-context line)
      (cond ((eq context :string) (hemlock-set-indentation line (1+ (hemlock-column start))))
            ((looking-at text ";;;"))
            ((or (looking-at text ";;") (not (looking-at text ";")))
             (hemlock-set-indentation line (hemlock-code-column line)))
            ((not (beg-line-p text)) (hemlock-set-indentation line *hemlock-comment-column*))))))

(loop for (variable value) in '((*hemlock-indent-function* hemlock-lisp-indent) (*hemlock-comment-begin* "; ")
                                (*hemlock-auto-fill-space-indent* t) (*hemlock-paren-pause-period* nil))
      do (%set-local (hemlock-mode-settings 'lisp-mode) variable value))

(defstylecom hemlock-indent-form ("C-M-Q") "Indents the lines of the next form, after its first. Point stays." ()
  (let ((*hemlock-indent-function* (if (eq *hemlock-indent-function* 'tab-to-tab-stop)
                                       'hemlock-lisp-indent
                                     *hemlock-indent-function*)))
    (let ((end (hemlock-lisp-offset 'forward-sexp 1)))
      (when (bp-< (end-line (point)) end)
        (hemlock-indent-lines (next-line-bp (point)) end))))
  dis-text)

(defstylecom hemlock-defindent ("C-M-#") "Asks how many special arguments the operator of this list has." (km)
  (let* ((name (hemlock-operator-name (skip-to-sexp (forward-char (hemlock-current-list)))))
         (count (hemlock-prompt-integer (format nil "Number of special args for ~A:" name))))
    (when (minusp count)
      (barf "The number must not be negative."))
    (setq *hemlock-special-arguments* (with-entry name count *hemlock-special-arguments*)))
  dis-none)

;;; Filling

(defun hemlock-fill-alike-lines (prefix-function)
  "Fills the lines around point for which PREFIX-FUNCTION gives the same prefix, and that have more than that."
  (let ((prefix (funcall prefix-function (point))))
    (flet ((last-line (direction)
             (loop for line = (beg-line (point)) then next
                   for next = (beg-line line direction)
                   unless (and next (equal (funcall prefix-function next) prefix)
                               (not (equal (line-string next) prefix)))
                     return line)))
      (let ((*hemlock-fill-prefix* prefix))
        (hemlock-fill-paragraphs (last-line -1) (next-line-bp (last-line 1)))))))

(defun hemlock-fill-string (start)
  (let ((end (or (forward-sexp start) (barf "The string is not closed.")))
        (column (1+ (hemlock-column start)))
        (*hemlock-indent-with-tabs* nil))
    (begin-undo-batch *interval* "Fill")
    (with-bp (limit end :moves)
      (do-lines (line start limit)
        (when (and (bp-< start line) (not (line-blank-p line)))
          (hemlock-set-indentation line column)))
      (let ((*fill-column* (spaces *hemlock-fill-column*))
            (*fill-prefix* (repeated #\space column))
            (*paragraph-delimiter-list* nil)
            (*numeric-arg-p* nil))
        (fill-paragraphs start limit)))))

(defun hemlock-leading-blanks (line)
  (string-interval (beg-line line) (back-to-indentation line)))

(defstylecom hemlock-fill-lisp-comment-paragraph ("Lisp: M-Q")
  "Fills this comment or string; or else, after asking, the lines around point that are indented alike." ()
  (multiple-value-bind (context start) (lisp-context (point))
    (cond ((eq context :string) (hemlock-fill-string start))
          ((comment-line-p (point)) (hemlock-fill-alike-lines 'comment-prefix))
          ((beg-line-p (back-to-indentation (point))) (barf "This is not a comment, a string or an indented line."))
          ((or (not *hemlock-fill-lisp-comment-paragraph-confirm*)
               (ask-y-or-n "This is not a comment or a string.  Fill the lines that are indented like this one?"))
           (hemlock-fill-alike-lines 'hemlock-leading-blanks))))
  dis-text)

;;; Matching

(defun hemlock-show-opening (bp)
  "Shows for Paren Pause Period the bracket at BP, or beeps if BP is NIL."
  (cond ((null bp) (beep))
        (*hemlock-paren-pause-period* (show-opening-bracket bp (round (* 60 *hemlock-paren-pause-period*))))
        ((not (input-pending-p))
         (show-opening-bracket bp 0)))
  dis-text)

(defstylecom hemlock-lisp-insert-parenthesis ("Lisp: )") "Inserts a closing parenthesis, and shows the one it matches."
  ((:name "Lisp Insert )"))
  (let ((quoted-p (lisp-context (point))))
    (type-character #/))
    (unless (or quoted-p (zerop *numeric-arg*))
      (hemlock-show-opening (forward-up-list (forward-char (point) -1) -1))))
  dis-text)
