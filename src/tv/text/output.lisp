;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; Typing characters at the cursor.

(defun sheet-advance (sheet width)
  "Moves SHEET's cursor along its line."
  (sheet-put-cursor sheet (+ (sheet-x sheet) width) (sheet-y sheet)))

(defun sheet-crlf (sheet)
  "Moves SHEET's cursor to the start of the next line, and erases that line."
  (sheet-handle-exceptions sheet)
  (sheet-advance-line sheet 0 (sheet-line-height sheet))
  (sheet-clear-eol sheet))

(defun sheet-tyo (sheet char &optional font)
  "Types CHAR on SHEET, in FONT or the current font."
  (let ((code (ldb %%ch-char (char-int char)))
        (font (cond ((null font) (sheet-current-font sheet))
                    ((numberp font) (aref (sheet-font-map sheet) font))
                    (t (sheet-parse-font sheet font)))))
    (cond ((and (= code #\return) (zerop (sheet-cr-not-newline-flag sheet)))
           (sheet-crlf sheet))
          ((and (= code #\overstrike) (zerop (sheet-backspace-not-overprinting-flag sheet)))
           (sheet-increment-cursorpos sheet (- (sheet-char-width sheet)) 0))
          ((= code #\tab)
           (when (sheet-make-room sheet (send sheet :character-width code))
             (sheet-advance sheet (send sheet :character-width code))))
          ((sheet-make-room sheet (%character-width code font))
           (prepare-sheet (sheet)
             (sheet-advance sheet (%type-character sheet code font (sheet-x sheet) (sheet-y sheet))))))
    char))

(defun sheet-type-string (sheet string start end font)
  "Types part of STRING in FONT, or in each character's own font if that is NIL."
  (loop while (< start end)
        do (sheet-handle-exceptions sheet)
           (prepare-sheet (sheet)
             (multiple-value-bind (index x)
                 (%type-run sheet string start end (sheet-x sheet) (sheet-y sheet) (sheet-line-end sheet) font)
               (sheet-put-cursor sheet x (sheet-y sheet))
               (setq start index)))
           (when (< start end)
             (let ((char (aref string start)))
               (sheet-tyo sheet char (or font (sheet-font-of-character sheet char))))
             (incf start))))

(defun sheet-font-of-character (sheet char)
  "The font of SHEET's map that CHAR's font field picks."
  (let ((map (sheet-font-map sheet))
        (number (ldb %%ch-font char)))
    (aref map (if (< number (array-length map)) number 0))))

(defun sheet-string-out (sheet string &optional (start 0) end)
  "Types STRING, or part of it, on SHEET in the current font."
  (let ((string (string string)))
    (sheet-type-string sheet string (or start 0) (or end (string-length string)) (sheet-current-font sheet))))

(defun sheet-fat-string-out (sheet string &optional (start 0) end)
  "Types STRING, or part of it, on SHEET with each character in its own font."
  (sheet-type-string sheet string (or start 0) (or end (string-length string)) nil))

(defun sheet-display-lozenged-string (sheet string)
  "Types STRING on SHEET in small letters inside a lozenge."
  (when (sheet-make-room sheet (%lozenge-width string))
    (prepare-sheet (sheet)
      (sheet-advance sheet (%type-lozenge sheet string (sheet-current-font sheet) (sheet-x sheet) (sheet-y sheet))))))

(defun sheet-line-out (sheet string &optional (start 0) end x y italic-width)
  "Types as much of STRING as fits on one line, each character in its own font. Returns the index and the x reached.
If X or Y is given, first moves there and erases the rest of the line. With ITALIC-WIDTH, first draws the character
before START again, that far to the left."
  (let ((end (or end (string-length string))))
    (prepare-sheet (sheet)
      (when (or x y)
        (sheet-set-cursorpos sheet x y)
        (sheet-clear-eol sheet))
      (let ((x (sheet-x sheet))
            (y (sheet-y sheet))
            (right (sheet-line-end sheet)))
        (when italic-width
          (%type-run sheet string (1- start) start (- x italic-width) y right))
        (loop do (multiple-value (start x) (%type-run sheet string start end x y right))
              while (< start end)
              do (let* ((char (aref string start))
                        (font (sheet-font-of-character sheet char))
                        (tab-p (= (ldb %%ch-char char) #\tab))
                        (next (if tab-p (sheet-next-tab-stop sheet x) (+ x (%character-width char font)))))
                   (when (> next right)
                     (return))
                   (unless tab-p
                     (%type-character sheet char font x y))
                   (setq x next)
                   (incf start)))
        (sheet-put-cursor sheet x y)
        (when (and (< start end) (plusp (sheet-right-margin-character-flag sheet)))
          (send sheet :tyo-right-margin-character))
        (values start x)))))

(defmethod (sheet :tyo) (char &optional font)
  (sheet-tyo self char font))

(defmethod (sheet :string-out) (string &optional (start 0) end)
  (sheet-string-out self string start end))

(defmethod (sheet :fat-string-out) (string &optional (start 0) end)
  (sheet-fat-string-out self string start end))

(defmethod (sheet :line-out) (string &optional (start 0) end)
  (send self :string-out string start end)
  (sheet-crlf self))

(defmethod (sheet :display-lozenged-string) (string)
  (sheet-display-lozenged-string self string))

(defmethod (sheet :fresh-line) ()
  (when (sheet-output-held-p self)
    (send self :output-hold-exception))
  (cond ((plusp (sheet-x self)) (sheet-crlf self) t)
        (t (sheet-clear-eol self) nil)))

(defmethod (sheet :string-out-centered) (string &optional (left 0) right (y (sheet-y self)))
  (let* ((string (string string))
         (span (- (or right (sheet-inside-width self)) left))
         (x (+ left (max 0 (floor (- span (nth-value 2 (sheet-string-length self string))) 2)))))
    (loop for start = 0 then (1+ end)
          for end = (string-search-char #\return string start)
          for top from y by line-height
          do (sheet-set-cursorpos self x top)
             (send self :string-out string start end)
          while end)))

(defmethod (sheet :characters) () t)
(defmethod (sheet :direction) () :output)

;;; Output appears at once and a window stays open, so these have nothing to do.
(defmethod (sheet :force-output) () nil)
(defmethod (sheet :finish) () nil)
(defmethod (sheet :clear-output) () nil)
(defmethod (sheet :close) (&rest ignore) nil)

;;; Output that leaves the cursor alone. Its positions count from the outside corner.

(defmethod (sheet :string-out-explicit) (string x y x-limit y-limit font alu &optional (start 0) end multi-line-height)
  (let ((font (if font (sheet-parse-font self font) current-font)))
    (prepare-sheet (self)
      (%string-out-explicit self (string string) x y font (or alu char-aluf) (or start 0) end
                            x-limit y-limit multi-line-height))))

(defun sheet-string-out-explicit (sheet string x y x-limit font alu &optional (start 0) end y-limit multi-line-height)
  "Draws STRING at (X, Y) from SHEET's outside corner. Returns the x, y and index reached."
  (send sheet :string-out-explicit string x y x-limit y-limit font alu start end multi-line-height))

(defmethod (sheet :string-out-centered-explicit)
           (string &optional left y right y-limit font alu (start 0) end multi-line-height)
  (let* ((left (or left (sheet-inside-left self)))
         (right (or right (sheet-inside-right self)))
         (font (if font (sheet-parse-font self font) current-font))
         (length (nth-value 2 (sheet-string-length self string start end nil font))))
    (send self :string-out-explicit string (+ left (max 0 (floor (- right left length) 2))) (or y cursor-y)
          right y-limit font alu start end (or multi-line-height line-height))))

(defmethod (sheet :string-out-x-y-centered-explicit)
           (string &optional left top right bottom font alu (start 0) end multi-line-height)
  (let* ((top (or top (sheet-inside-top self)))
         (bottom (or bottom (sheet-inside-bottom self)))
         (font (if font (sheet-parse-font self font) current-font))
         (text-height (+ (font-char-height font)
                         (* (1- (string-line-count (substring (string string) (or start 0) end)))
                            (or multi-line-height line-height)))))
    (send self :string-out-centered-explicit string left (+ top (max 0 (floor (- bottom top text-height) 2)))
          right bottom font alu start end multi-line-height)))

;;; Beeping

(defvar beep nil "How a window beeps: :BEEP for a sound, :FLASH for a flash, anything else for both.")

(defconst beep-wavelength 744 "Half the period of the beep, in microseconds.")
(defconst beep-duration 80000 "The length of the beep, in microseconds.")

(defmethod (sheet :beep) (&optional beep-type)
  (declare (ignore beep-type))
  (unless (eq beep :flash)
    (%beep beep-wavelength beep-duration))
  (unless (eq beep :beep)
    (%flash-display))
  nil)

(defun beep (&optional beep-type (stream standard-output))
  "Gets the user's attention, in STREAM's own way if it has one."
  (send (if (operation-handled-p stream :beep) stream default-screen) :beep beep-type))
