;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Matching brackets in text that is not Lisp.

(defconst bracket-pairs "()[]{}<>")

(defun bracket-partner (character)
  "The bracket that goes with CHARACTER, and 1 if that comes after it or -1 if before. NIL if it is no bracket."
  (let ((index (and character (string-search-char character bracket-pairs))))
    (and index (values (aref bracket-pairs (logxor index 1)) (if (evenp index) 1 -1)))))

(defun past-c-comment (bp direction)
  "If a C comment starts at BP, going in DIRECTION, the place of its last character. Otherwise BP."
  (or (and (eq (bp-char bp) #//)
           (if (plusp direction)
               (let ((end (and (looking-at bp "//*") (search-text (forward-char bp 2) "*//"))))
                 (and end (forward-char end -1)))
             (and (eq (bp-char-before bp) #/*) (search-text (forward-char bp -1) "//*" t))))
      bp))

(defun matching-bracket (bp &optional c-comments-p)
  "The place of the bracket that matches the one after BP, or NIL. With C-COMMENTS-P, none in //* *// counts."
  (multiple-value-bind (partner direction) (bracket-partner (bp-char bp))
    (loop with bracket = (bp-char bp)
          with depth = 0
          while (and partner bp)
          do (cond ((eq (bp-char bp) bracket) (incf depth))
                   ((and (eq (bp-char bp) partner) (zerop (decf depth))) (return bp))
                   (c-comments-p (setq bp (past-c-comment bp direction))))
             (setq bp (forward-char bp direction)))))

(defcom com-go-to-matching-bracket
        "Moves from one of ( ) [ ] { } < > to its partner, passing over nested pairs and C comments." (km)
  (unless (bracket-partner (bp-char (point)))
    (barf "There is no bracket here."))
  (move-point (or (matching-bracket (point) t) (barf "Nothing matches this bracket."))))

(set-comtab *standard-comtab* nil '(com-go-to-matching-bracket))
