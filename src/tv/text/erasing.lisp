;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; Erasing text, and opening and closing gaps in it.

(defun sheet-erase (sheet x y width height)
  "Erases a rectangle of SHEET's inside."
  (prepare-sheet (sheet)
    (draw-rectangle-inside-clipped width height (+ x (sheet-inside-left sheet)) (+ y (sheet-inside-top sheet))
                                   (sheet-erase-aluf sheet) sheet))
  (when (and (plusp height) (>= (+ x width) (sheet-inside-width sheet)))
    (let ((top (+ y (sheet-inside-top sheet))))
      (send sheet :erased (+ x (sheet-inside-left sheet)) top (+ top height)))))

;;; For daemons: lines have been erased from LEFT to their ends. The edges count from the outside corner.
(defmethod (sheet :erased) (left top bottom)
  (declare (ignore left top bottom))
  nil)

(defun sheet-erase-ahead (sheet width)
  "Erases WIDTH pixels of the cursor's line, from the cursor on."
  (prepare-sheet (sheet)
    (sheet-erase sheet (sheet-x sheet) (sheet-y sheet) width (sheet-line-height sheet))))

(defun sheet-clear-char (sheet &optional char)
  "Erases the character at SHEET's cursor, which is as wide as CHAR if that is given."
  (sheet-erase-ahead sheet (if char (send sheet :character-width char) (sheet-char-width sheet))))

(defun sheet-clear-eol (sheet)
  "Erases from SHEET's cursor to the end of its line."
  (sheet-erase-ahead sheet (sheet-inside-width sheet)))

(defun sheet-clear-eof (sheet)
  "Erases from SHEET's cursor to its bottom."
  (sheet-clear-eol sheet)
  (sheet-erase sheet 0 (+ (sheet-y sheet) (sheet-line-height sheet))
               (sheet-inside-width sheet) (sheet-inside-height sheet)))

(defun sheet-clear (sheet &optional margins-p)
  "Erases SHEET's inside, and its margins too if MARGINS-P, and moves its cursor to the top."
  (prepare-sheet (sheet)
    (fill-rectangle (if margins-p (sheet-rectangle sheet sheet) (sheet-inside-rectangle sheet))
                    (sheet-erase-aluf sheet) sheet)
    (sheet-home sheet)))

(defun sheet-clear-between-cursorposes (sheet start-x start-y end-x end-y)
  "Erases the text from one cursor position to another, going round by the top if the second comes first."
  (let ((width (sheet-inside-width sheet))
        (line-height (sheet-line-height sheet))
        (next-y (+ start-y (sheet-line-height sheet))))
    (cond ((and (= start-y end-y) (<= start-x end-x))
           (sheet-erase sheet start-x start-y (- end-x start-x) line-height))
          (t (sheet-erase sheet start-x start-y width line-height)
             (sheet-erase sheet 0 end-y end-x line-height)
             (cond ((< start-y end-y) (sheet-erase sheet 0 next-y width (- end-y next-y)))
                   (t (sheet-erase sheet 0 next-y width (sheet-inside-height sheet))
                      (sheet-erase sheet 0 0 width end-y)))))))

(defmethod (sheet :clear-char) (&optional char) (sheet-clear-char self char))
(defmethod (sheet :clear-eol) () (sheet-clear-eol self))
(defmethod (sheet :clear-eof) () (sheet-clear-eof self))
(defmethod (sheet :clear-screen) () (sheet-clear self))
(defmethod (sheet :clear-window) () (send self :clear-screen))

(defmethod (sheet :clear-string) (string &optional (start 0) end)
  (sheet-erase-ahead self (sheet-string-length self string start end)))

(defmethod (sheet :clear-between-cursorposes) (start-x start-y end-x end-y)
  (sheet-clear-between-cursorposes self start-x start-y end-x end-y))

(defun sheet-shift-rest-of-line (sheet distance)
  "Moves what follows the cursor on its line right by DISTANCE, or left over the cursor if that is negative."
  (prepare-sheet (sheet)
    (let* ((x (sheet-x sheet))
           (y (sheet-y sheet))
           (room (- (sheet-inside-width sheet) x))
           (gap (min (abs distance) room))
           (height (min (sheet-line-height sheet) (- (sheet-inside-height sheet) y))))
      (%transfer-pixels alu-seta (- room gap) height
                        sheet (if (plusp distance) x (+ x gap)) y sheet (if (plusp distance) (+ x gap) x) y t)
      (sheet-erase sheet (if (plusp distance) x (- (+ x room) gap)) y gap height))))

(defun sheet-shift-rest-of-page (sheet distance)
  "Moves the cursor's line and those below down by DISTANCE, or up over that line if it is negative."
  (prepare-sheet (sheet)
    (let* ((y (sheet-y sheet))
           (width (sheet-inside-width sheet))
           ;; The part of a line at the very bottom takes no text, lest half a line be left there.
           (room (- (sheet-inside-height sheet) y
                    (remainder (- (sheet-inside-height sheet) y) (sheet-line-height sheet))))
           (gap (min (abs distance) room)))
      (if (plusp distance)
          (%transfer-pixels alu-seta width (- gap room) sheet 0 y sheet 0 (+ y gap) t)
          (%transfer-pixels alu-seta width (- room gap) sheet 0 (+ y gap) sheet 0 y t))
      (sheet-erase sheet 0 (if (plusp distance) y (- (+ y room) gap)) width gap))))

(defun sheet-insert-char (sheet &optional (n 1) (unit :character))
  "Opens a gap of N characters at SHEET's cursor."
  (sheet-shift-rest-of-line sheet (sheet-pixels n unit (sheet-char-width sheet))))

(defun sheet-delete-char (sheet &optional (n 1) (unit :character))
  "Closes up the N characters at SHEET's cursor."
  (sheet-insert-char sheet (- n) unit))

(defun sheet-insert-line (sheet &optional (n 1) (unit :character))
  "Opens N blank lines at SHEET's cursor."
  (sheet-shift-rest-of-page sheet (sheet-pixels n unit (sheet-line-height sheet))))

(defun sheet-delete-line (sheet &optional (n 1) (unit :character))
  "Closes up N lines, starting with that of SHEET's cursor."
  (sheet-insert-line sheet (- n) unit))

(defmethod (sheet :insert-char) (&optional (n 1) (unit :character)) (sheet-insert-char self n unit))
(defmethod (sheet :delete-char) (&optional (n 1) (unit :character)) (sheet-delete-char self n unit))
(defmethod (sheet :insert-line) (&optional (n 1) (unit :character)) (sheet-insert-line self n unit))
(defmethod (sheet :delete-line) (&optional (n 1) (unit :character)) (sheet-delete-line self n unit))

(defmethod (sheet :insert-string) (string &optional (start 0) end (type-too t))
  (sheet-shift-rest-of-line self (sheet-string-length self string start end))
  (when type-too
    (send self :string-out (string string) start end)))

(defmethod (sheet :delete-string) (string &optional (start 0) end)
  (sheet-shift-rest-of-line self (- (sheet-string-length self string start end))))
