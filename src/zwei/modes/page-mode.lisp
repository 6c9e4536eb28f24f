;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Page mode, in which the text is a grid: typing overwrites, and lines grow to wherever point goes.

(defun point-column ()
  "The column of point, in characters."
  (values (floor (bp-column (point)) (spaces 1))))

(defun force-column (bp column)
  "The place in BP's line at COLUMN, in pixels. Spaces are put in if that is beyond its end, or within a tab."
  (let ((place (bp-at-column bp column))
        (*indent-with-tabs* nil))
    (if (and (memq (bp-char place) '(nil #\return #\tab)) (not (send *interval* :read-only-p)))
        (insert place (whitespace-between *interval* (bp-column place) column))
      place)))

(defun overwrite-character (character &optional keep-tabs-p)
  "Types CHARACTER over the one after point, leaving the rest of the line in its columns.
A tab is turned into spaces; with KEEP-TABS-P it only gets narrower, until it would be no width at all."
  (let ((*numeric-arg* 1))
    (unless (end-line-p (point))
      (let* ((next (forward-char (point)))
             (spare (if (eq (bp-char (point)) #\tab)
                        (1- (floor (- (bp-column next) (bp-column (point))) (spaces 1)))
                      0)))
        (unless (and keep-tabs-p (plusp spare))
          (replace-interval (point) next (repeated #\space (max spare 0))))))
    (type-character character)))

(defun overwrite-repeatedly (character &optional keep-tabs-p)
  (dotimes (ignore (string-length (repeated character)) dis-text)
    (overwrite-character character keep-tabs-p)))

(defcom com-page-overwrite "Types the character over the one after point, or adds it at the end of a line." ()
  (overwrite-repeatedly (unshifted *last-command-char*)))

(defcom com-page-forward "Moves right a column, making the line longer if need be." (km)
  (move-point (force-column (point) (max 0 (+ (bp-column (point)) (spaces *numeric-arg*))))))

(defcom com-page-backward "Moves left a column, but never to another line." (km)
  (move-point (force-column (point) (max 0 (- (bp-column (point)) (spaces *numeric-arg*))))))

(defun nearest-line (bp count)
  "The start of the line COUNT below BP's, or of the nearest that there is."
  (or (beg-line bp count) (beg-line (forward-buffer bp count))))

(defcom com-page-down "Moves straight down, making the line there longer if need be." (km)
  (move-point (force-column (nearest-line (point) *numeric-arg*) (bp-column (point)))))

(defcom com-page-up "Moves straight up, making the line there longer if need be." (km)
  (move-point (force-column (nearest-line (point) (- *numeric-arg*)) (bp-column (point)))))

(defcom com-page-end-of-line "Moves to just after the last character of the line that is not blank." (km)
  (move-point (backward-over *blanks* (end-line (point)))))

(defcom com-page-rubout "Moves left a column, and changes the character there to a space." ()
  (dotimes (ignore (min *numeric-arg* (point-column)) dis-text)
    (let ((place (force-column (point) (- (bp-column (point)) (spaces 1)))))
      (unless (memq (bp-char place) *blanks*)
        (replace-interval place (forward-char place) #\space))
      (move-point place))))

(defminor page-mode "Page" "Treats the text as a grid: typing overwrites, and point can move beyond the ends of lines."
  :keys (:graphic com-page-overwrite
         "C-F" com-page-forward "Right" com-page-forward
         "C-B" com-page-backward "Left" com-page-backward
         "C-N" com-page-down "Down" com-page-down
         "C-P" com-page-up "Up" com-page-up
         "C-A" com-back-to-indentation
         "C-E" com-page-end-of-line
         "Overstrike" com-page-rubout))

(set-comtab *standard-comtab* nil '(com-page-mode))
