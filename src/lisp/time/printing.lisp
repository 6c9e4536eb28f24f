;;; -*- Mode: Lisp; Package: TIME; Base: 10 -*-
;;; Printing dates and times. Where the stream is NIL, each function returns a string instead.

(defvar *default-date-print-mode* :mm//dd//yy
  "How dates are printed: :MM//DD//YY, :DD//MM//YY, :DD-MM-YY, :DD-MMM-YY,
:|DD MMM YY|, :DDMMMYY, :YYMMDD or :YYMMMDD.")

(defun date-string (date month year mode &optional brief-p)
  "A date in a MODE. YEAR may be NIL to leave it out; BRIEF-P drops the zeros before a month or a day."
  (let* ((width (if brief-p 1 2))
         (dd (format nil "~V,'0D" width date))
         (mm (format nil "~V,'0D" width month))
         (mmm (month-string month :short))
         (yy (and year (format nil "~2,'0D" (mod year 100)))))
    (selector (or mode *default-date-print-mode*) string-equal
      (:mm//dd//yy (format nil "~A//~A~@[//~A~]" mm dd yy))
      (:dd//mm//yy (format nil "~A//~A~@[//~A~]" dd mm yy))
      (:dd-mm-yy (format nil "~A-~A~@[-~A~]" dd mm yy))
      (:dd-mmm-yy (format nil "~A-~A~@[-~A~]" dd mmm yy))
      (:|DD MMM YY| (format nil "~A ~A~@[ ~A~]" dd mmm yy))
      (:ddmmmyy (format nil "~A~A~@[~A~]" dd mmm yy))
      (:yymmdd (format nil "~@[~A~]~2,'0D~2,'0D" yy month date))
      (:yymmmdd (format nil "~@[~A~]~A~2,'0D" yy mmm date))
      (otherwise (ferror nil "~S is not a way to print a date." (or mode *default-date-print-mode*))))))

(defun decode-for-printing (universal-time timezone)
  (decode-universal-time universal-time (and (not (eql timezone *timezone*)) timezone)))

(defun print-time (seconds minutes hours date month year &optional (stream *standard-output*) date-print-mode)
  "Prints a time like 11//25//80 14:50:02."
  (format stream "~A ~2,'0D:~2,'0D:~2,'0D" (date-string date month year date-print-mode) hours minutes seconds))

(defun print-universal-time (universal-time &optional (stream *standard-output*) timezone date-print-mode)
  "Prints UNIVERSAL-TIME like 11//25//80 14:50:02."
  (multiple-value-bind (seconds minutes hours date month year) (decode-for-printing universal-time timezone)
    (print-time seconds minutes hours date month year stream date-print-mode)))

(defun print-current-time (&optional (stream *standard-output*) date-print-mode)
  "Prints the time now, like 11//25//80 14:50:02."
  (print-universal-time (get-universal-time) stream nil date-print-mode))

(defun print-brief-universal-time (universal-time &optional (stream *standard-output*) reference-time date-print-mode)
  "Prints UNIVERSAL-TIME to the minute, leaving out a year or a date that it shares with REFERENCE-TIME, or with now."
  (multiple-value-bind (ignore minutes hours date month year) (decode-universal-time universal-time)
    (multiple-value-bind (ignore ignore ignore this-date this-month this-year)
        (decode-universal-time (or reference-time (get-universal-time)))
      (format stream "~@[~A ~]~2,'0D:~2,'0D"
              (and (or (≠ date this-date) (≠ month this-month) (≠ year this-year))
                   (date-string date month (and (≠ year this-year) year) date-print-mode t))
              hours minutes))))

(defun print-date (seconds minutes hours date month year day-of-the-week &optional (stream *standard-output*))
  "Prints a time in full, like Monday the second of April, 1984; 3:50:41 pm."
  (format stream "~A the ~:R of ~A, ~D; ~D:~2,'0D:~2,'0D ~:[am~;pm~]"
          (day-of-the-week-string day-of-the-week) date (month-string month) year
          (1+ (mod (1- hours) 12)) minutes seconds (≥ hours 12)))

(defun print-universal-date (universal-time &optional (stream *standard-output*) timezone)
  "Prints UNIVERSAL-TIME in full, as PRINT-DATE does."
  (multiple-value-bind (seconds minutes hours date month year day) (decode-for-printing universal-time timezone)
    (print-date seconds minutes hours date month year day stream)))

(defun print-current-date (&optional (stream *standard-output*))
  "Prints the time now in full, as PRINT-DATE does."
  (print-universal-date (get-universal-time) stream))

(defun print-interval-or-never (interval &optional (stream *standard-output*))
  "Prints INTERVAL, a number of seconds, like 3 minutes 23 seconds. NIL prints as Never."
  (format stream "~A" (if interval (interval-string interval) "Never")))

(defun read-interval-or-never (&optional (stream *standard-input*))
  "Reads a line, and returns the seconds in the interval that it names, or NIL for never."
  (si:call-with-edited-line (si:input-stream-of stream) ()
                            #'(lambda (line &rest ignore) (parse-interval-or-never line))))

(defun set-local-time (&optional new-time)
  "Sets the machine's clock to NEW-TIME, a universal time or a string; asks if that is left out or makes no sense."
  (set-timebase (or (and (integerp new-time) new-time)
                    (and new-time (condition-case () (parse-universal-time new-time) (sys:parse-error nil)))
                    (prompt-and-read :date "~&The date and time now: ")))
  t)
