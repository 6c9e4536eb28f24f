;;; -*- Mode: Lisp; Package: FORMAT; Base: 10 -*-
;;; Formatted output by calling functions, in place of a control string. All of it goes to *STANDARD-OUTPUT*.

(defun printing-forms (items)
  (mapcar #'(lambda (item) (if (stringp item) `(princ ,item) item)) items))

(defmacro output (stream &body items)
  "Prints each string of ITEMS and evaluates each form, with output going to STREAM. NIL returns it as a string."
  (selectq stream
    ((nil) `(with-output-to-string (*standard-output*) . ,(printing-forms items)))
    ((t) `(progn . ,(printing-forms items)))
    (otherwise `(let ((*standard-output* ,stream)) . ,(printing-forms items)))))

(defmacro outfmt (&body items)
  "Like OUTPUT, but returns something that FORMAT takes as a control string and prints as it is."
  `(list (output nil . ,items)))

(defun print-padded (text minwidth padchar minpad tab-period right-justify)
  (let* ((least (or minwidth 0))
         (step (or tab-period 1))
         (needed (+ (string-length text) (or minpad 0)))
         (width (+ least (* step (ceiling (max 0 (- needed least)) step)))))
    (format t (if right-justify "~V,,,V@A" "~V,,,VA") width padchar text)))

(defun onum (number &optional radix minwidth &key padchar minpad tab-period signed commas)
  "Prints NUMBER in RADIX, which may be :ROMAN, :ENGLISH or :ORDINAL, at the right of MINWIDTH columns. Returns it."
  (print-padded (selectq radix
                  (:roman (format nil "~@R" number))
                  (:english (format nil "~R" number))
                  (:ordinal (format nil "~:R" number))
                  (otherwise (format nil (format nil "~~V~:[~;:~]~:[~;@~]R" commas signed) (or radix 10) number)))
                minwidth padchar minpad tab-period t)
  number)

(defun ofloat (number &optional digits exponential-p minwidth &key padchar minpad tab-period)
  "Prints NUMBER as a float of so many DIGITS, with an exponent if EXPONENTIAL-P, at the right of MINWIDTH columns."
  (let ((exponential (format nil "~,VE" (and digits (max 0 (1- digits))) number)))
    (print-padded (if exponential-p
                      exponential
                    (let ((*read-base* 10)) (princ-to-string (read-from-string exponential))))
                  minwidth padchar minpad tab-period t))
  number)

(defun ostring (string &optional minwidth &key padchar minpad tab-period right-justify)
  "Prints STRING, or any object, by PRINC in at least MINWIDTH columns."
  (print-padded (princ-to-string string) minwidth padchar minpad tab-period right-justify)
  string)

(defun oprint (object &optional minwidth &key padchar minpad tab-period right-justify)
  "Prints OBJECT by PRIN1 in at least MINWIDTH columns."
  (print-padded (prin1-to-string object) minwidth padchar minpad tab-period right-justify)
  object)

(defun sail-spelling (char)
  (let ((bits (char-bits char)))
    (format nil "~:[~;λ~]~:[~;π~]~[~;α~;β~;ε~]~:C"
            (bit-test char-hyper-bit bits) (bit-test char-super-bit bits)
            (logand bits (logior char-control-bit char-meta-bit)) (char-code char))))

(defun ochar (char &optional style top-explain minwidth &key padchar minpad tab-period)
  "Prints CHAR in a STYLE: :READ, :EDITOR, :BRIEF, :LOZENGED or :SAIL. TOP-EXPLAIN says which keys type it."
  (let ((text (ecase style
                ((nil :read) (format nil "~@C" char))
                ((:editor :lozenged) (format nil "~:C" char))
                (:brief (format nil "~C" char))
                (:sail (sail-spelling char))))
        (keys (substring (format nil "~:@C" char) (string-length (format nil "~:C" char)))))
    (if (and (eq style :lozenged) (not (graphic-char-p char)) (null minwidth))
        (print-lozenged text)
      (print-padded (if top-explain (string-append text keys) text) minwidth padchar minpad tab-period nil))
    char))

(defun current-column (&optional (unit :character))
  (and (si:stream-handles-p *standard-output* :read-cursorpos)
       (values (send *standard-output* :read-cursorpos unit))))

(defun tab (column &key padchar (minpad 0) (tab-period 1) ((:terpri new-line-p)) (unit :character))
  "Pads to COLUMN. From beyond it, pads to a multiple of TAB-PERIOD further, or goes to a new line if TERPRI."
  (let ((here (current-column unit)))
    (when (and here new-line-p (> (+ here minpad) column))
      (terpri)
      (setq here 0))
    (let ((distance (if here
                        (- (+ column (* tab-period (ceiling (max 0 (- (+ here minpad) column)) tab-period))) here)
                      (max minpad 2))))
      (if (and here (eq unit :pixel))
          (send *standard-output* :increment-cursorpos distance 0 :pixel)
        (format t "~V,,,VA" distance padchar "")))))

(defun print-justified (texts minwidth &key padchar minpad tab-period)
  (apply #'format t (format nil "~~V,V,V,V<~{~*~~A~^~~;~}~~>" texts) minwidth tab-period minpad padchar texts))

(defmacro pad ((minwidth &rest options) &body items)
  "Prints ITEMS, strings or forms that print, spread over MINWIDTH columns. NIL is an empty item."
  `(print-justified (list . ,(mapcar #'(lambda (item) `(output nil ,item)) items)) ,minwidth . ,options))

(defun plural (number singular &optional plural)
  "Prints SINGULAR if NUMBER is 1, and otherwise its plural, which is worked out unless given."
  (princ (if (eql number 1) singular (or plural (string-pluralize singular)))))

(defmacro breakline (line-length print-if-terpri &body print-always)
  "Prints PRINT-ALWAYS, after going to a new line and PRINT-IF-TERPRI if it would not end before LINE-LENGTH."
  (let ((text (gensym)))
    `(let ((,text (output nil . ,print-always)))
       (when (> (+ (or (current-column) 0) (string-length ,text)) ,line-length)
         (output t (terpri) ,print-if-terpri))
       (princ ,text))))
