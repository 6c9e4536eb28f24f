;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Forms, lists and defuns.

(defstylevariable *hemlock-defun-parse-goal* 2 :fixnum
  "How many defuns on each side of point the Lisp commands look at.")
(defstylevariable *hemlock-minimum-lines-parsed* 50 :fixnum
  "How many lines on each side of point the Lisp commands look at, at the least.")
(defstylevariable *hemlock-maximum-lines-parsed* 500 :fixnum
  "How many lines on each side of point the Lisp commands look at, at the most.")
(defstylevariable *hemlock-parse-start-function* 'start-of-parse-block :anything
  "A function that moves a mark back to the first place that the Lisp commands look at.")
(defstylevariable *hemlock-parse-end-function* 'end-of-parse-block :anything
  "A function that moves a mark on to the last place that the Lisp commands look at.")

(defun hemlock-parse-limit (bp direction)
  (loop with defuns = 0
        with farthest = nil
        for lines from 1
        for line = (beg-line bp direction) then (beg-line line direction)
        unless line return (forward-buffer bp direction)
        when (eq (bp-char line) #/()
          do (setq farthest line)
             (when (and (≥ (incf defuns) *hemlock-defun-parse-goal*) (≥ lines *hemlock-minimum-lines-parsed*))
               (return line))
        when (≥ lines *hemlock-maximum-lines-parsed*) return (or farthest line)))

(defun start-of-parse-block (mark)
  "Moves MARK back as far as Defun Parse Goal and the limits on lines say."
  (move-bp mark (hemlock-parse-limit mark -1)))

(defun end-of-parse-block (mark)
  "Moves MARK on as far as Defun Parse Goal and the limits on lines say."
  (move-bp mark (hemlock-parse-limit mark 1)))

(defun hemlock-parsed (bp)
  "BP, which a Lisp motion has found from point. The command fails if it is NIL, or beyond what is to be parsed."
  (let ((limit (copy-bp (point)))
        (back-p (bp-< (or bp (barf)) (point))))
    (funcall (if back-p *hemlock-parse-start-function* *hemlock-parse-end-function*) limit)
    (when (if back-p (bp-< bp limit) (bp-< limit bp))
      (barf "That is too far away; see Maximum Lines Parsed."))
    bp))

(defun hemlock-lisp-offset (motion count)
  "The place COUNT steps of MOTION from point. A comment counts as blank space, and a string as one atom."
  (let ((bp (copy-bp (point))))
    (multiple-value-bind (context start) (lisp-context bp)
      (when (and (memq context '(:string :comment)) (not (zerop count)))
        (setq bp (if (and (eq context :string) (minusp count)) (or (forward-sexp start) start) start))))
    (hemlock-parsed (funcall motion bp count))))

(defstylecom hemlock-forward-form ("C-M-F") "Moves to the end of this or the next form." (km)
  (move-point (hemlock-lisp-offset 'forward-sexp *numeric-arg*)))

(defstylecom hemlock-backward-form ("C-M-B") "Moves to the start of this or the previous form." (km)
  (move-point (hemlock-lisp-offset 'forward-sexp (- *numeric-arg*))))

(defstylecom hemlock-forward-kill-form ("C-M-K") "Kills to the end of the form, or a closing parenthesis." ()
  (kill-interval (point) (hemlock-lisp-offset 'forward-sexp *numeric-arg*)))

(defstylecom hemlock-backward-kill-form ("C-M-Rubout" "C-M-Overstrike")
  "Kills back to the start of the form, or an opening parenthesis." ()
  (kill-interval (point) (hemlock-lisp-offset 'forward-sexp (- *numeric-arg*))))

(defstylecom hemlock-mark-form ("C-M-@") "Sets the mark at the end of this or the next form." (sm)
  (set-region (point) (hemlock-lisp-offset 'forward-sexp *numeric-arg*)))

(defstylecom hemlock-forward-list ("C-M-N") "Moves past the next list, or else out of this one." (km)
  (move-point (hemlock-lisp-offset 'forward-list *numeric-arg*)))

(defstylecom hemlock-backward-list ("C-M-P") "Moves back over a list, or else out of this one." (km)
  (move-point (hemlock-lisp-offset 'forward-list (- *numeric-arg*))))

(defstylecom hemlock-forward-up-list ("C-M-)") "Moves past the end of the list around point." (km)
  (move-point (hemlock-lisp-offset 'forward-up-list *numeric-arg*)))

(defstylecom hemlock-backward-up-list ("C-M-(" "C-M-U") "Moves to the start of the list around point." (km)
  (move-point (hemlock-lisp-offset 'forward-up-list (- *numeric-arg*))))

(defstylecom hemlock-down-list ("C-M-D") "Moves just inside the next list." (km)
  (move-point (hemlock-lisp-offset 'forward-down-list *numeric-arg*)))

(share-commands hemlock
  ("Transpose Forms" com-exchange-sexps "C-M-T")
  ("Insert ()" com-make-parentheses "M-(")
  ("Move Over )" com-move-over-parenthesis "M-)"))

(defstylecom hemlock-end-of-defun ("C-M-E" "C-M-]") "Moves past this or the next defun." (km (:name "End of Defun"))
  (move-point (forward-defun (point) *numeric-arg*)))

(defstylecom hemlock-beginning-of-defun ("C-M-A" "C-M-[") "Moves to the start of this or the previous defun."
  (km (:name "Beginning of Defun"))
  (move-point (forward-defun (point) (- *numeric-arg*))))

(defstylecom hemlock-mark-defun ("C-M-H") "Puts point before this or the next defun, and the mark after it." (sm)
  (multiple-value-bind (start end) (current-defun)
    (set-region start (first-line-from end))))

;;; Extracting

(defun hemlock-extract (start)
  "Puts the form at START in place of the list that is as many levels out as the argument says, and kills that."
  (unless (plusp *numeric-arg*)
    (barf "The argument must be positive."))
  (let ((form (string-interval start (or (forward-element start) (barf "There is no form here.")) t)))
    (multiple-value-bind (open close) (enclosing-list start *numeric-arg*)
      (begin-undo-batch *interval* "Extract")
      (kill-interval open (forward-char close))
      (insert open form)
      (move-point open)))
  dis-text)

(defstylecom hemlock-extract-form ()
  "Replaces the list around point, or as many levels as the argument says, with the next form. The list is killed." ()
  (hemlock-extract (skip-to-sexp (point))))

(defun hemlock-current-list ()
  (if (and (eq (bp-char (point)) #/() (not (lisp-context (point))))
      (copy-bp (point))
    (hemlock-lisp-offset 'forward-up-list -1)))

(defstylecom hemlock-extract-list ("C-M-X")
  "Replaces the list around this one, or as many levels as the argument says, with this one. The outer is killed." ()
  (hemlock-extract (hemlock-current-list)))
