;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Small edits that ZMACS has from the other editors.

(defvariable *region-prefix* ">" :string
  "What Prefix Region puts before each line.")

(defcom com-prefix-region
        "Puts a string before each line of the region. With an argument, asks for the string first." ()
  (with-region (start end)
    (when *numeric-arg-p*
      (setq *region-prefix* (read-string "Prefix string:" :default *region-prefix*)))
    (begin-undo-batch *interval* "Prefix")
    (do-lines (line start (if (bp-= start end) 1 end))
      (insert line *region-prefix*)))
  dis-text)

(defcom com-toggle-case "Changes the case of the next character, or of as many as the argument says, and moves on." ()
  (dotimes (ignore *numeric-arg* dis-text)
    (let ((next (or (forward-char (point)) (return dis-text))))
      (change-case (point) next (if (upper-case-p (bp-char (point))) :downcase :upcase))
      (move-point next))))

(defun hexadecimal-character (digits)
  (or (and (≤ (string-length digits) 8)
           (every (listarray digits) #'(lambda (digit) (digit-char-p digit 16)))
           (unicode-character (parse-integer digits :radix 16)))
      (barf "~A is not the hexadecimal code of a character." digits)))

(defcom com-insert-unicode
        "Reads hexadecimal codes of Unicode, with spaces between them, and inserts the characters." ()
  (insert-moving (point) (apply #'string-append ""
                                (mapcar #'hexadecimal-character
                                        (split-string (read-string "Unicode characters, in hexadecimal:") *blanks*))))
  dis-text)

(set-comtab *standard-comtab* nil '(com-prefix-region com-toggle-case com-insert-unicode))
