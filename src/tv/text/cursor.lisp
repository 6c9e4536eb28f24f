;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; The cursor. CURSOR-X and CURSOR-Y count from the outside corner; everything else here counts from the inside.

(defsubst sheet-tab-nchars (&optional (sheet self))
  "The distance between SHEET's tab stops, in characters."
  (symeval-in-instance sheet 'tab-nchars))

(defsubst sheet-right-margin-character-flag (&optional (sheet self))
  "1 if SHEET marks a line that goes on in the next, else 0."
  (symeval-in-instance sheet 'right-margin-character-flag))

(defsubst sheet-cr-not-newline-flag (&optional (sheet self))
  "1 if SHEET shows a Return in a lozenge, 0 if it starts a new line."
  (symeval-in-instance sheet 'cr-not-newline-flag))

(defsubst sheet-backspace-not-overprinting-flag (&optional (sheet self))
  "1 if SHEET shows an Overstrike in a lozenge, 0 if it backs up."
  (symeval-in-instance sheet 'backspace-not-overprinting-flag))

(defun sheet-tab-width (&optional (sheet self))
  "The distance between SHEET's tab stops, in pixels."
  (* (sheet-tab-nchars sheet) (sheet-char-width sheet)))

(defun sheet-x (sheet)
  "How far SHEET's cursor is from the left of its inside."
  (- (sheet-cursor-x sheet) (sheet-left-margin-size sheet)))

(defun sheet-y (sheet)
  "How far SHEET's cursor is from the top of its inside."
  (- (sheet-cursor-y sheet) (sheet-top-margin-size sheet)))

(defun sheet-last-line-y (sheet)
  "Where SHEET's last whole line starts."
  (* (max 0 (1- (sheet-number-of-inside-lines sheet))) (sheet-line-height sheet)))

(defun sheet-line-end (sheet)
  "How far right characters may reach on SHEET before the line is full."
  (- (sheet-inside-width sheet) (* (sheet-right-margin-character-flag sheet) (sheet-char-width sheet))))

(defun sheet-note-cursor-moved (sheet)
  "Sets SHEET's end-of-page flag to suit its cursor, and has its blinker catch up."
  (setf (sheet-end-page-flag sheet)
        (if (and (plusp (sheet-y sheet))
                 (> (+ (sheet-cursor-y sheet) (sheet-line-height sheet)) (sheet-inside-bottom sheet)))
            1
            0))
  (dolist (blinker (sheet-blinker-list sheet))
    (when (blinker-follow-p blinker)
      (restart-blinker blinker))))

(defun sheet-put-cursor (sheet x y)
  "Moves SHEET's cursor, even off the end of the page."
  (without-interrupts
    (setf (sheet-cursor-x sheet) (+ x (sheet-left-margin-size sheet))
          (sheet-cursor-y sheet) (+ y (sheet-top-margin-size sheet)))
    (sheet-note-cursor-moved sheet)))

(defun sheet-read-cursorpos (sheet)
  "The position of SHEET's cursor, in pixels."
  (values (sheet-x sheet) (sheet-y sheet)))

(defun sheet-set-cursorpos (sheet x y)
  "Moves SHEET's cursor as near to (X, Y) as its inside allows. NIL leaves that coordinate alone."
  (check-type x (or null integer))
  (check-type y (or null integer))
  (setf (sheet-more-flag sheet) 0)
  (sheet-put-cursor sheet
                    (clamp 0 (or x (sheet-x sheet)) (sheet-inside-width sheet))
                    (clamp 0 (or y (sheet-y sheet)) (1- (sheet-inside-height sheet)))))

(defun sheet-home (sheet)
  "Moves SHEET's cursor to its top left corner."
  (sheet-set-cursorpos sheet 0 0)
  (sheet-reset-more sheet))

(defun sheet-increment-cursorpos (sheet dx dy)
  "Moves SHEET's cursor as output would, wrapping at the right and at the bottom."
  (sheet-handle-exceptions sheet)
  (unless (zerop dy)
    (sheet-advance-line sheet (sheet-x sheet) dy))
  (let ((x (max 0 (+ (sheet-x sheet) dx)))
        (end (max 1 (sheet-line-end sheet))))
    (loop while (> x end)
          do (let ((y (sheet-y sheet)))
               (sheet-put-cursor sheet end y)
               (send sheet :end-of-line-exception)
               (sheet-handle-exceptions sheet)
               (setq x (if (= (sheet-x sheet) end) end (- x end)))))
    (sheet-put-cursor sheet x (sheet-y sheet))))

(defun sheet-pixels (amount unit pixels-per-character)
  "AMOUNT, which counts in UNIT, as pixels. NIL stays NIL."
  (ecase unit
    (:pixel amount)
    (:character (and amount (* amount pixels-per-character)))))

(defmethod (sheet :read-cursorpos) (&optional (unit :pixel))
  (ecase unit
    (:pixel (sheet-read-cursorpos self))
    (:character (values (ceiling (sheet-x self) char-width) (floor (sheet-y self) line-height)))))

(defmethod (sheet :set-cursorpos) (x y &optional (unit :pixel))
  (sheet-set-cursorpos self (sheet-pixels x unit char-width) (sheet-pixels y unit line-height)))

(defmethod (sheet :increment-cursorpos) (x y &optional (unit :pixel))
  (sheet-increment-cursorpos self (sheet-pixels (or x 0) unit char-width) (sheet-pixels (or y 0) unit line-height)))

(defmethod (sheet :home-cursor) ()
  (sheet-home self))

(defmethod (sheet :home-down) ()
  (sheet-set-cursorpos self 0 (sheet-last-line-y self))
  (sheet-reset-more self))

(defmethod (sheet :forward-char) (&optional char)
  (let ((advance (if char (send self :character-width char) char-width)))
    (when (sheet-make-room self advance)
      (sheet-put-cursor self (max 0 (+ (sheet-x self) advance)) (sheet-y self)))))

(defmethod (sheet :backward-char) (&optional char)
  (sheet-increment-cursorpos self (- (if char (send self :character-width char) char-width)) 0))
