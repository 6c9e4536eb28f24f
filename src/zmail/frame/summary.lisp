;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; What the summary says about a message.

(defvar *marked-msgs* () "The messages that show an X while Mark Summary is choosing.")

(defun summary-template (buffer)
  "The keywords and arguments that say what a summary line of BUFFER shows."
  (let ((template (or (and buffer (file-summary-template buffer)) *default-summary-template*)))
    (selectq template
      ((nil) '(:size 5 :recipients 23 :keywords t :subject t))
      ((t) '(:size 5 :date :date :recipients 23 :keywords t :subject t))
      (otherwise template))))

;; The option looks like Lisp, but it comes from a file of mail, so it is never given to the reader.
(defun file-summary-template (buffer)
  (let ((option (send buffer :option "Summary-Window-Format")))
    (cond ((not (stringp option)) nil)
          ((string-equal option "T") t)
          (t (loop for (field argument) on (split-string option '(#\space #/( #/) #/: #/.)) by #'cddr
                   as keyword = (intern-soft (string-upcase field) "KEYWORD")
                   when (and argument keyword (get keyword 'summary-printer))
                     nconc (list keyword (or (parse-integer argument :junk-allowed t)
                                             (intern-soft (string-upcase argument) "KEYWORD"))))))))

(defun column-text (string width &optional right-p)
  "STRING, cut or padded to WIDTH characters."
  (let* ((width (if (integerp width) (max 1 (min width 100)) 10))
         (text (substring string 0 (min width (string-length string))))
         (padding (make-string (- width (string-length text)) :initial-element #\space)))
    (if right-p (string-append padding text) (string-append text padding))))

;;; A printer gives the text of one column for a message, or its heading for NIL. A text of NIL takes no room.

(defun (:property :size summary-printer) (msg width)
  (let ((size (and msg (%stored-size (msg-stored msg)))))
    (column-text (cond ((null msg) "Size")
                       ((< size 100000) (format nil "~D" size))
                       ((< size 10000000) (format nil "~DK" (// size 1000)))
                       (t (format nil "~DM" (// size 1000000))))
                 width t)))

(defun (:property :date summary-printer) (msg style)
  (multiple-value-bind (day month year hour minute) (and msg (%stored-written-date (msg-stored msg)))
    (column-text (cond ((null msg) (if (eq style :time) "Time" "Date"))
                       ((null day) "")
                       ((eq style :time) (format nil "~2,'0D:~2,'0D" hour minute))
                       (t (format nil "~2D ~A ~2,'0D ~2,'0D:~2,'0D" day month (\ year 100) hour minute)))
                 (selectq style (:time 5) (:date-and-time 15) (otherwise 9)))))

(defun (:property :recipients summary-printer) (msg width)
  (flet ((names (field)
           (loop for address in (msg-mailboxes msg field)
                 repeat 5
                 unless (or (own-address-p address) (own-foreign-address-p address))
                   collect (if (local-address-p address) (getf address :name) (address-string address)))))
    (column-text (if msg (format nil "~{~A~^,~}→~{~A~^,~}" (names :from) (names :to)) "From→To") width)))

(defun (:property :keywords summary-printer) (msg ignore)
  (and msg (keywords-string msg)))

(defun (:property :subject summary-printer) (msg ignore)
  (if msg (%stored-subject (msg-stored msg)) "Subject or Text"))

(defun keywords-string (msg)
  (and (msg-keywords msg) (format nil "{~{~A~^ ~}}" (msg-keywords msg))))

(defun msg-status-character (msg)
  (cond ((msg-get msg 'deleted) #/D)
        ((msg-get msg 'answered) #/A)
        ((msg-get msg 'unseen) #/-)
        (t #/:)))

(defun msg-marker (msg)
  (cond ((memq msg *marked-msgs*) #/X)
        ((eq msg *msg*) #/→)
        (t #\space)))

(defun summary-columns (msg template)
  (apply #'string-append "" (loop for (field argument) on template by #'cddr
                                  as printer = (get field 'summary-printer)
                                  as text = (and printer (funcall printer msg argument))
                                  when text nconc (list "  " text))))

(defun summary-line (msg index template)
  "The summary of MSG, which is at INDEX in its buffer."
  (string-append (msg-marker msg)
                 (format nil "~5D" (1+ index))
                 (msg-status-character msg)
                 (summary-columns msg template)))
