;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; MG's startup files.  Each line is a command's name, perhaps a numeric argument, and the answers to its questions.

(defconst mg-token-separators '(#\space #\tab #/( #/)))

(defconst function-key-names
          '((2 . #\network) (3 . #\status) (5 . #\help) (6 . #\clear-input) (7 . #\page) (8 . #\break))
  "The function keys of a PC that reach the editor, and which of the machine's keys they are.")

(defun take-digits (stream radix most)
  "Reads up to MOST digits. Returns their number, or NIL if there are none."
  (loop with number = nil
        repeat most
        for character = (send stream :tyipeek)
        while (and character (digit-char-p character radix))
        do (setq number (+ (* (or number 0) radix) (digit-char-p (send stream :tyi) radix)))
        finally (return number)))

(defun mg-string-character (stream)
  (or (send stream :tyi) (barf "A string is not closed.")))

(defun mg-escaped-key (stream)
  "Reads what follows a backslash in a string."
  (let ((code (take-digits stream 8 3)))
    (if code
        (ascii-key code)
      (let ((character (mg-string-character stream)))
        (selectq (char-upcase character)
          (#/T #\tab)
          (#/N #\line)
          (#/R #\return)
          (#/E #\altmode)
          (#/^ (let ((letter (char-upcase (mg-string-character stream))))
                 (if (≤ #/? letter #/_) (ascii-key (logxor letter 64)) (barf "\^~C is not a key." letter))))
          (#/F (or (cdr (assq (take-digits stream 10 2) function-key-names))
                   (barf "Only the function keys 2, 3 and 5 to 8 reach the editor.")))
          (otherwise character))))))

(defun mg-tokens (line)
  "The tokens of LINE. A word is a string, and a quoted string is a list of keys."
  (with-input-from-string (stream line)
    (loop for character = (send stream :tyi)
          until (memq character '(nil #/;))
          when (eq character #/")
            collect (loop for next = (mg-string-character stream)
                          until (eq next #/")
                          collect (if (eq next #/\) (mg-escaped-key stream) next) into keys
                          finally (return (or keys "")))
          else unless (memq character mg-token-separators)
            collect (with-output-to-string (word)
                      (send word :tyo character)
                      (loop until (memq (send stream :tyipeek) `(nil #/; ,@mg-token-separators))
                            do (send word :tyo (send stream :tyi)))))))

(defun mg-evaluate (line)
  (destructuring-bind (&optional name . answers) (mg-tokens line)
    (when name
      (let ((argument (and (stringp (first answers)) (ignore-errors (values (parse-integer (first answers)))))))
        (call-with-answers (or (and (stringp name) (send *style* :command-named name))
                               (barf "Unknown function: ~A" (if (stringp name) name "a string")))
                           argument
                           (if argument (rest answers) answers)))))
  dis-text)

(defvar *mg-load-depth* 0 "How many startup files are being evaluated, one from another.")

(defun mg-evaluate-text (interval source)
  "Evaluates each line that INTERVAL has now. The first that fails stops that, and is named."
  (let ((lines (loop for line = (first-bp interval) then (beg-line line 1)
                     while line
                     collect (line-string line)))
        (number 0)
        (*mg-load-depth* (1+ *mg-load-depth*)))
    (when (> *mg-load-depth* 8)
      (barf "Startup files are nested too deeply."))
    (with-errors-located (source number)
      (dolist (line lines dis-text)
        (incf number)
        (mg-evaluate line)))))

(defun mg-load-file (pathname)
  (mg-evaluate-text (file-interval pathname) (file-title pathname)))

(defstylecom mg-eval-expression () "Reads one line of a startup file, and evaluates it." ()
  (mg-evaluate (read-string "Eval:")))

(defstylecom mg-eval-current-buffer () "Evaluates this buffer as a startup file." ()
  (mg-evaluate-text *interval* (style-buffer-name)))

(defstylecom mg-load () "Evaluates a startup file." ()
  (mg-load-file (mg-read-file-name "Load file:")))

(defmethod (mg-style :start) ()
  (let ((pathname (existing-file "MG.INIT" (fs:user-homedir))))
    (when pathname
      (mg-load-file pathname))))
