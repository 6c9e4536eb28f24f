;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; Where output would go, without doing it.

(defun string-line-count (string)
  "How many lines STRING takes if none wraps."
  (1+ (loop for index from 0 below (string-length string)
            count (= (ldb %%ch-char (aref string index)) #\return))))

(defun sheet-next-tab-stop (sheet x)
  "Where a Tab at X leaves SHEET's cursor."
  (let ((tab-width (max 1 (sheet-tab-width sheet))))
    (* tab-width (ceiling (+ x (sheet-char-width sheet)) tab-width))))

(defmethod (sheet :character-width) (char &optional font)
  (let ((code (ldb %%ch-char (char-int char))))
    (cond ((and (= code #\return) (zerop cr-not-newline-flag)) 0)
          ((and (= code #\overstrike) (zerop backspace-not-overprinting-flag)) (- char-width))
          ((= code #\tab) (- (sheet-next-tab-stop self (sheet-x self)) (sheet-x self)))
          (t (%character-width code (if font (sheet-parse-font self font) current-font))))))

(defun sheet-measuring-font (sheet string font)
  "The font to measure STRING in, or NIL for a fat string, whose characters have their own."
  (cond ((eq (array-type string) 'art-fat-string) nil)
        (font (sheet-parse-font sheet font))
        (t (sheet-current-font sheet))))

(defun sheet-font-tab-width (sheet font)
  "The distance between tab stops in FONT, or in SHEET's first font if that is NIL."
  (if font
      (* (sheet-tab-nchars sheet) (font-char-width (sheet-parse-font sheet font)))
      (sheet-tab-width sheet)))

(defun sheet-string-length (sheet string &optional (start 0) end stop-x font (start-x 0) tab-width)
  "How far STRING would move SHEET's cursor on an endless line. Returns the last x, the index and the greatest x."
  (let ((string (string string)))
    (%string-length sheet string (or start 0) (or start-x 0) end stop-x (sheet-measuring-font sheet string font)
                    (or tab-width (sheet-font-tab-width sheet font)))))

(defmethod (sheet :string-length) (string &rest options)
  (declare (arglist string &optional (start 0) end stop-x font (start-x 0) tab-width))
  (apply #'sheet-string-length self string options))

(defun sheet-compute-motion (sheet x y string &optional (start 0) end cr-at-end-p (stop-x 0) stop-y
                             bottom-limit right-limit font line-height tab-width)
  "Where STRING would leave SHEET's cursor if typed from (X, Y). Returns x, y, the index if it stopped early, and the
greatest x. It stops at (STOP-X, STOP-Y), by default the first line below the window."
  (let ((string (string string))
        (line-height (or line-height
                         (if font
                             (+ (font-char-height (sheet-parse-font sheet font)) (send sheet :vsp))
                             (sheet-line-height sheet)))))
    (%compute-motion sheet string (or start 0) (or x (sheet-x sheet)) (or y (sheet-y sheet)) cr-at-end-p
                     (or stop-x 0) (or stop-y (max 1 (- (1+ (sheet-inside-height sheet)) line-height)))
                     (or right-limit (sheet-line-end sheet)) (or bottom-limit (sheet-inside-height sheet)) line-height
                     end (sheet-measuring-font sheet string font) (or tab-width (sheet-font-tab-width sheet font)))))

(defmethod (sheet :compute-motion) (string &optional (start 0) end x y &rest options)
  (declare (arglist string &optional (start 0) end x y cr-at-end-p (stop-x 0) stop-y
                    bottom-limit right-limit font line-height tab-width))
  (apply #'sheet-compute-motion self x y string start end options))
