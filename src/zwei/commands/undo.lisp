;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Undoing and redoing.

(defun undo-change ()
  (multiple-value-bind (kind start)
      (if (region-p) (%undo-within (point) (mark)) (%reverse-change *interval* nil))
    (selectq kind
      ((nil) (barf "There is nothing to undo~:[~; in the region~]." (region-p)))
      (:blocked (barf "A later change lies partly outside the region.")))
    (unless (region-p)
      (move-point start))
    (typein-line "~A undone." kind))
  dis-text)

(defun redo-change ()
  (multiple-value-bind (kind ignore end) (%reverse-change *interval* t)
    (move-point end)
    (typein-line "~A redone." kind))
  dis-text)

(defun next-redo ()
  (multiple-value-bind (kind edited-p) (%next-reversal *interval* t)
    (values (or kind (barf "There is nothing to redo.")) edited-p)))

(defcom com-quick-undo "Undoes the last change, or the last one inside the region if there is one." (km)
  (dotimes (ignore *numeric-arg* dis-text)
    (undo-change)))

(defcom com-quick-redo "Makes the change last undone again. Asks first if there has been other editing since." ()
  (dotimes (ignore *numeric-arg* dis-text)
    (multiple-value-bind (kind edited-p) (next-redo)
      (when (or (not edited-p) (ask-y-or-n "The text has changed since that was undone.  Redo ~A anyway?" kind))
        (redo-change)))))

(defcom com-undo "Says what the last change was, and offers to undo it." (km)
  (if (ask-y-or-n "Undo ~A?" (or (%next-reversal *interval* nil) (barf "There is nothing to undo.")))
      (undo-change)
    dis-none))

(defcom com-redo "Says what was last undone, and offers to redo it." ()
  (if (ask-y-or-n "Redo ~A?" (next-redo))
      (redo-change)
    dis-none))

(defcom com-discard-undo-information "Forgets how to undo the changes made to this buffer so far." (km)
  (discard-undo-information *interval*)
  dis-none)

(set-comtab *standard-comtab*
            '("C-Sh-U" com-quick-undo "C-H-U" com-quick-undo
              "C-Sh-R" com-quick-redo "C-H-R" com-quick-redo)
            '(com-undo com-redo com-discard-undo-information))
