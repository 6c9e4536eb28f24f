;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Filling, on request and while typing.

(defstylevariable *hemlock-fill-column* 75 :fixnum
  "The column that filled text does not go past.")
(defstylevariable *hemlock-auto-fill-space-indent* nil :boolean
  "Whether Fill mode breaks lines with Indent New Comment Line, rather than with New Line.")

(defmacro with-hemlock-margins (&body body)
  "Runs BODY, which uses ZWEI's filling functions, under Fill Column and Fill Prefix."
  `(let ((*fill-column* (spaces *hemlock-fill-column*))
         (*fill-prefix* (or *hemlock-fill-prefix* "")))
     ,@body))

(defstylecom hemlock-set-fill-column ("C-X F") "Sets Fill Column to the argument, or to the column of point." (km)
  (let ((*numeric-arg* (abs *numeric-arg*)))
    (typein-line "Fill Column = ~D" (setq *hemlock-fill-column* (column-argument))))
  dis-none)

(defstylecom hemlock-set-fill-prefix ("C-X .") "Sets Fill Prefix to the text before point on this line." (km)
  (setq *hemlock-fill-prefix* (and (not (beg-line-p (point))) (string-interval (beg-line (point)) (point))))
  (typein-line "Fill Prefix = ~S" *hemlock-fill-prefix*)
  dis-none)

(defun hemlock-fill-paragraphs (start end)
  "Fills each paragraph, so far as it lies between START and END."
  (begin-undo-batch *interval* "Fill")
  (with-hemlock-margins
    (with-bp (limit end :moves)
      (with-bp (done start :moves)
        (loop for (from to) = (and (bp-< done limit) (multiple-value-list (hemlock-paragraph-around done)))
              while (and from (bp-< from limit))
              do (setq from (later-bp from done))
                 (move-bp done (earlier-bp to limit))
                 (when (and (beg-line-p from) (not (looking-at from *fill-prefix*)))
                   (replace-interval from (forward-over *blanks* from) *fill-prefix*))
                 (fill-interval from done)))))
  dis-text)

(defstylecom hemlock-fill-paragraph ("M-Q") "Fills this or the next paragraph. Point keeps its place." ()
  (multiple-value-call #'hemlock-fill-paragraphs (hemlock-this-paragraph)))

(defstylecom hemlock-fill-region ("M-G") "Fills the paragraphs of the region, asking first if that is large." ()
  (with-region (start end)
    (hemlock-check-region-size start end)
    (hemlock-fill-paragraphs start end)))

(defstylecom hemlock-center-line () "Centers this line within Fill Column, or within the argument." ()
  (let ((*indent-with-tabs* nil))
    (center-line (beg-line (point)) (spaces (if *numeric-arg-p* (column-argument) *hemlock-fill-column*))))
  dis-text)

;;; Fill mode

(defstylecom hemlock-auto-fill-mode ()
  "Turns Fill mode on or off. With an argument, turns it on if that is positive." (km)
  (hemlock-toggle-mode 'hemlock-fill-mode))

(defun hemlock-break-line (place)
  (move-point (delete-around *blanks* place))
  (let ((*numeric-arg* 1)
        (*numeric-arg-p* nil))
    (if (and *hemlock-auto-fill-space-indent* (not *hemlock-fill-prefix*))
        (hemlock-indent-new-comment-line)
      (insert (point) (string-append #\return (or *hemlock-fill-prefix* ""))))))

(defun hemlock-fill-line ()
  "Breaks the line between words until the text before point is within Fill Column."
  (with-bp (original (point) :moves)
    (with-hemlock-margins
      (loop for end = (backward-over *blanks* original)
            for column = (bp-column end)
            for place = (and (> column *fill-column*) (line-break-place end))
            while place
            do (hemlock-break-line place)
            while (< (bp-column (backward-over *blanks* original)) column)))
    (move-point original))
  dis-text)

(defstylecom hemlock-auto-fill-space ("Fill: Space")
  "Inserts a space, and breaks the line if it is too long. An argument of zero only breaks; others only insert." ()
  (unless (and *numeric-arg-p* (plusp *numeric-arg*))
    (hemlock-fill-line))
  (or (hemlock-pass-key 'hemlock-auto-fill-space) (type-character #\space))
  dis-text)

(defstylecom hemlock-auto-fill-return ("Fill: Return") "Breaks the line if it is too long, and starts a new one." ()
  (hemlock-fill-line)
  (hemlock-new-line))

(defstylecom hemlock-auto-fill-linefeed ("Fill: Line")
  "Breaks the line if it is too long, and starts a new one with Fill Prefix." ()
  (hemlock-fill-line)
  (cond (*hemlock-fill-prefix* (hemlock-new-line) (insert-moving (point) *hemlock-fill-prefix*))
        (*hemlock-auto-fill-space-indent* (hemlock-indent-new-comment-line))
        (t (hemlock-new-line)))
  dis-text)
