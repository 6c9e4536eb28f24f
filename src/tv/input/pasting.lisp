;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; Pasted text waits in an I/O buffer as one item. Editors take it whole, and other readers a character at a time.

(defstruct (paste :named :conc-name (:constructor make-paste (string &optional (start 0))))
  "Text that has been pasted, of which the part from START on has not been read."
  string start)

(defvar *whole-paste-p* nil
  "If true, reading pasted text gives a blip (:PASTE string) and not a character. A number limits the string's length.")

(defun take-from-paste (paste)
  "Removes and returns the next input of PASTE: a character, or a blip if *WHOLE-PASTE-P* says so."
  (let ((string (paste-string paste))
        (start (paste-start paste)))
    (if *whole-paste-p*
        (list :paste (substring string start (setf (paste-start paste)
                                                   (if (numberp *whole-paste-p*)
                                                       (min (+ start *whole-paste-p*) (string-length string))
                                                     (string-length string)))))
      (aref string (1- (incf (paste-start paste)))))))

(defun paste-empty-p (paste)
  "True if all of PASTE has been read."
  (= (paste-start paste) (string-length (paste-string paste))))
