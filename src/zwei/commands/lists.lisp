;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Expressions, lists and defuns.

(defcom com-forward-sexp "Moves forward over an expression, or as many as the argument says." (km)
  (move-point (forward-sexp (point) *numeric-arg*)))

(defcom com-backward-sexp "Moves backward over an expression, or as many as the argument says." (km)
  (move-point (forward-sexp (point) (- *numeric-arg*))))

(defcom com-forward-list "Moves forward over a list, or as many as the argument says." (km)
  (move-point (forward-list (point) *numeric-arg*)))

(defcom com-backward-list "Moves backward over a list, or as many as the argument says." (km)
  (move-point (forward-list (point) (- *numeric-arg*))))

(defcom com-forward-up-list "Moves past the end of the list or string around point." (km)
  (move-point (forward-up-list (point) *numeric-arg*)))

(defcom com-backward-up-list "Moves to the start of the list or string around point." (km)
  (move-point (forward-up-list (point) (- *numeric-arg*))))

(defcom com-down-list "Moves into the next list, or with a negative argument into the last." (km)
  (move-point (forward-down-list (point) *numeric-arg*)))

(defcom com-kill-sexp "Kills the next expression, or as many as the argument says." ()
  (kill-interval (point) (forward-sexp (point) *numeric-arg*)))

(defcom com-backward-kill-sexp "Kills the expression before point, or as many as the argument says." ()
  (kill-interval (point) (forward-sexp (point) (- *numeric-arg*))))

(defcom com-mark-sexp "Sets the mark where C-M-F would move to." (sm)
  (set-region (point) (forward-sexp (point) *numeric-arg*)))

(defcom com-exchange-sexps "Exchanges the expressions on each side of point.
An argument drags the first over that many; zero exchanges the expressions at point and the mark." ()
  (exchange-units 'forward-element *numeric-arg*))

(defun move-by-defuns (count)
  (let ((bp (or (forward-defun (point) count) (barf))))
    (push-point)
    (move-point bp)))

(defcom com-beginning-of-defun "Moves back to the start of a top-level form." (km)
  (move-by-defuns (- *numeric-arg*)))

(defcom com-end-of-defun "Moves forward to the line after a top-level form." (km)
  (move-by-defuns *numeric-arg*))

(defun current-defun ()
  "The start and end of the top-level form around or after point."
  (multiple-value-bind (start end) (defun-around (point))
    (values (or start (barf "There is no defun here.")) end)))

(defcom com-mark-defun "Makes this or the next top-level form the region." (sm)
  (multiple-value-bind (start end) (current-defun)
    (push-point)
    (set-region start (first-line-from end))))

;;; Changing the structure

(defun enclosing-list (bp &optional (levels 1))
  "The places before the opening and the closing parenthesis of the list around BP."
  (multiple-value-bind (context start) (lisp-context bp)
    (let* ((open (or (forward-up-list (if context start bp) (- levels)) (barf "Point is not inside a list.")))
           (end (or (forward-sexp open) (barf "The list is not closed."))))
      (values open (forward-char end -1)))))

(defun list-elements (open)
  "A list of (start end) for each element of the list whose parenthesis is after OPEN."
  (loop for bp = (forward-char open) then end
        for end = (forward-element bp)
        while end
        collect (list (skip-to-sexp bp) end)))

(defun next-list ()
  "The place before the opening parenthesis of the next list."
  (forward-char (or (forward-down-list (point)) (barf "There is no list after point.")) -1))

(defcom com-make-parentheses "Inserts a pair of parentheses, around as many expressions as the argument says."
        ((:name "Make ()"))
  (let* ((other (if *numeric-arg-p* (or (forward-element (point) *numeric-arg*) (barf)) (point)))
         (start (earlier-bp (point) other)))
    (insert (later-bp (point) other) #/))
    (move-point (insert start #/()))
  dis-text)

(defcom com-move-over-parenthesis "Moves past the end of this list, and starts a new line there."
        ((:name "Move Over )"))
  (let* ((close (nth-value 1 (enclosing-list (point))))
         (space (backward-over *whitespace-chars* close)))
    (move-point (forward-char (if (lisp-context space) close (delete-interval space close)))))
  (let ((*numeric-arg* 1))
    (com-indent-new-line)))

(defcom com-delete-parentheses "Deletes the parentheses around point, or those as many levels out as the argument says."
        ((:name "Delete ()"))
  (multiple-value-bind (open close) (enclosing-list (point) *numeric-arg*)
    (delete-interval close (forward-char close))
    (delete-interval open (forward-char open)))
  dis-text)

(defun move-parenthesis (from to)
  "Moves the character after FROM to TO, and puts the mark after it."
  (with-bp (target (or to (barf)))
    (let ((parenthesis (bp-char from)))
      (delete-interval from (forward-char from))
      (move-bp (mark) (insert target parenthesis))))
  dis-text)

(defcom com-grow-list-forward
        "Moves the end of the list around point forward over expressions, or back if negative." (sm)
  (multiple-value-bind (open close) (enclosing-list (point))
    (move-parenthesis close
                      (if (minusp *numeric-arg*)
                          (let ((kept (+ (length (list-elements open)) *numeric-arg*)))
                            (and (≥ kept 0) (forward-element (forward-char open) kept)))
                        (forward-element (forward-char close) *numeric-arg*)))))

(defcom com-grow-list-backward "Moves the start of the list around point back over expressions, or on if negative." (sm)
  (let ((open (enclosing-list (point))))
    (move-parenthesis open
                      (if (minusp *numeric-arg*)
                          (let ((end (forward-element (forward-char open) (- *numeric-arg*))))
                            (and end (skip-to-sexp end)))
                        (forward-element open (- *numeric-arg*))))))

(defcom com-reverse-following-list "Reverses the order of the elements of the next list." ()
  (let ((open (next-list)))
    (reverse-units 'forward-element (forward-char open) (length (list-elements open)))))

(defcom com-show-list-start "Shows in the echo area how the list before point begins." (km)
  (let ((start (or (forward-list (point) -1) (barf "There is no list before point."))))
    (typein-line "~A" (summarize (string-interval start (earlier-bp (end-line start) (point))) 100)))
  dis-none)

(defcom com-find-unbalanced-parentheses "Moves to the first parenthesis or quote in the buffer that has no partner." ()
  (multiple-value-bind (bp problem) (first-imbalance *interval*)
    (when bp
      (jump-to-bp bp))
    (typein-line "~A" (or problem "All the parentheses are balanced.")))
  dis-bps)

(defun change-region-code-case (upcase-p)
  (with-region (start end)
    (begin-undo-batch *interval* "Case change")
    (change-code-case start end upcase-p))
  dis-text)

(defcom com-uppercase-lisp-code-in-region "Puts the region in upper case, but not its strings and comments." ()
  (change-region-code-case t))

(defcom com-lowercase-lisp-code-in-region "Puts the region in lower case, but not its strings and comments." ()
  (change-region-code-case nil))

(set-comtab *standard-comtab*
            '("C-M-F" com-forward-sexp
              "C-M-B" com-backward-sexp
              "C-M-N" com-forward-list
              "C-M-P" com-backward-list
              "C-M-)" com-forward-up-list
              "C-M-U" com-backward-up-list "C-M-(" com-backward-up-list
              "C-M-D" com-down-list
              "C-M-K" com-kill-sexp
              "C-M-Rubout" com-backward-kill-sexp
              "C-M-@" com-mark-sexp
              "C-M-T" com-exchange-sexps
              "C-M-A" com-beginning-of-defun "C-M-[" com-beginning-of-defun
              "C-M-E" com-end-of-defun "C-M-]" com-end-of-defun
              "C-M-H" com-mark-defun
              "M-(" com-make-parentheses
              "M-)" com-move-over-parenthesis
              "C-M-Sh-K" com-delete-parentheses
              "C-M-Sh-F" com-grow-list-forward
              "C-M-Sh-B" com-grow-list-backward
              "C-)" com-show-list-start)
            '(com-reverse-following-list com-find-unbalanced-parentheses
              com-uppercase-lisp-code-in-region com-lowercase-lisp-code-in-region))
