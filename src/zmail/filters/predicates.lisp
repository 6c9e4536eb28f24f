;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Testing messages. A predicate is a form that tests the variable MSG, and a filter is one with a name.

(defvar *filter-list* () "The names of the filters that have been defined.")

(defvar *filter-keywords-alist* () "Each entry is a filter's name, and the keywords that K gives to what fits it.")
(defvar *filter-move-mail-file-alist* () "Each entry is (filter-name . file): where By Filters moves what fits.")
(defvar *filter-reference-universe-alist* ()
  "Each entry is (filter-name . universe): where the references of what fits are looked for.")

(defmacro define-filter (name (variable) &body body)
  "Define NAME as a filter for the messages of which BODY is true."
  `(progn (defun (:property ,name filter-function) (,variable) ,variable . ,body)
          (putprop ',name '(define-filter ,name (,variable) . ,body) 'filter-definition)
          (setq *filter-list* (append (remq ',name *filter-list*) (list ',name)))
          ',name))

(defun msg-fits-filter-p (msg filter)
  "Whether MSG satisfies the filter of that name."
  (funcall (or (get filter 'filter-function) (barf "There is no filter named ~A." filter)) msg))

(defun associated-value (msg alist)
  "What ALIST has for the first of its filters that MSG fits."
  (loop for (filter . value) in alist
        when (msg-fits-filter-p msg filter) return value))

(defconst *msgs-decoded-together* 200)

(defun decode-ahead (msg)
  "Decode MSG, and the next few of its file, which a search is about to want."
  (let* ((msgs (send (msg-owner msg) :msgs))
         (start (or (send (msg-owner msg) :position msg) (fill-pointer msgs))))
    (%decode-stored (cons (msg-stored msg)
                          (loop for index from (1+ start) below (fill-pointer msgs)
                                repeat *msgs-decoded-together*
                                collect (msg-stored (aref msgs index)))))))

(defun msg-contains-p (msg string)
  "Whether what MSG shows has STRING in it, in either case."
  (loop as answer = (%stored-contains-p (msg-stored msg) string)
        while (eql answer 0)
        do (decode-ahead msg)
        finally (return answer)))

(defun msg-has-keyword-p (msg keyword)
  "Whether MSG has the keyword that is the string KEYWORD."
  (mem #'string-equal keyword (msg-keywords msg)))

(defun msg-has-address-p (msg address &rest fields)
  "Whether any of FIELDS, such as :TO, names the string ADDRESS: a mailbox, with or without its host, or a person."
  (loop for field in fields thereis (%stored-has-address-p (msg-stored msg) field address)))

(defun msg-field-contains-p (msg field string)
  "Whether a field of MSG has STRING in it, in either case."
  (let ((text (msg-field-text msg field)))
    (and text (string-search string text))))

(defun msg-day (msg)
  "The day on which MSG was sent, as a string; or NIL."
  (multiple-value-bind (day month year) (%stored-written-date (msg-stored msg))
    (and day (format nil "~D ~A ~D" day month year))))

(defun msg-dated-p (msg relation day)
  "Whether MSG was sent :BEFORE, :ON or :AFTER a DAY: a string such as /"9 May 1984/", or the universal time it begins."
  (let ((days (if (stringp day)
                  (%stored-days-after (msg-stored msg) day)
                (let ((date (%stored-date (msg-stored msg))))
                  (and date (values (floor (- date day) (* 24 60 60))))))))
    (and days (eq relation (cond ((minusp days) :before) ((zerop days) :on) (t :after))))))

(defun predicate-function (predicate)
  (eval `#'(lambda (msg) msg ,predicate)))

(defun predicate-name (predicate)
  "A few words for PREDICATE, to name a buffer with."
  (cond ((eq predicate t) "All")
        ((eq (car predicate) 'not) (string-append "Not " (predicate-name (cadr predicate))))
        ((eq (car predicate) 'msg-keywords) "Any")
        ((find-if #'stringp predicate) (summarize (find-if #'stringp predicate) 30))
        (t (string-capitalize (string (cadr (third predicate)))))))

(defun msgs-fitting (predicate universe)
  "The messages of UNIVERSE that satisfy PREDICATE."
  (let ((msgs (universe-msgs universe)))
    (with-progress ("Filtering")
      (subset-with-progress (predicate-function predicate) msgs))))

(defun first-msg-fitting (predicate universe)
  (loop with function = (predicate-function predicate)
        with msgs = (universe-msgs universe)
        with total = (length msgs)
        for msg in msgs
        for count from 1
        when (funcall function msg) return msg
        do (note-step count total)))

(defun make-subset-buffer (predicate universe)
  (make-temp-zmail-buffer (format nil "[~A]<~A>" (universe-name universe) (predicate-name predicate))
                          (or (msgs-fitting predicate universe) (barf "No message fits."))))
