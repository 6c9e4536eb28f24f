;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; The predicates that menus offer, and the questions that complete them.

(defun attribute-predicate-items ()
  (loop for attribute in '(deleted unseen recent answered filed)
        collect `(,(string-capitalize (string attribute)) :value (msg-get msg ',attribute)
                  :documentation "Messages with this attribute.")))

(defun keyword-predicate-items ()
  (cons (menu-action "Any" '(msg-keywords msg) "Messages that have any keyword.")
        (loop for keyword in (known-keywords)
              collect `(,keyword :value (msg-has-keyword-p msg ,keyword)
                        :documentation "Messages with this keyword."))))

(defun filter-predicate-items ()
  (loop for filter in *filter-list*
        collect `(,(alternative-name filter) :value (msg-fits-filter-p msg ',filter)
                  :documentation "Messages that fit this filter.")))

(defconst *asking-predicate-items*
          '(("Search" :value :search :documentation "Messages whose text has a string in it.")
            ("From//To" :value :from//to :documentation "Messages from or to an address.")
            ("Subject" :value :subject :documentation "Messages whose subject has a string in it.")
            ("To" :value :to :documentation "Messages with an address in their To field.")
            ("To//CC" :value :to//cc :documentation "Messages with an address among their recipients.")
            ("From" :value :from :documentation "Messages from an address.")
            ("Other" :value :other :documentation "Messages with a string in a field that you name.")
            ("Before" :value :before :documentation "Messages sent before a day.")
            ("On" :value :on :documentation "Messages sent on a day.")
            ("After" :value :after :documentation "Messages sent after a day."))
  "Menu items for the predicates that ASK-FOR-PREDICATE completes.")

(defun read-string-or-click (prompt answer)
  "Read a string in the minibuffer. A click on a summary line gives what the function ANSWER makes of its message."
  (let* ((*summary-click-answer* answer)
         (string (read-string prompt :note (and (send *editor* :showing-p (send *editor* :get-pane 'summary))
                                                "(or click on a message)"))))
    (if (blank-string-p string) (barf "There is nothing to look for.") string)))

(defun ask-for-address-predicate (&rest fields)
  (flet ((addresses (msg) (address-list-string (msg-mailboxes msg (car fields)))))
    `(msg-has-address-p msg ,(read-string-or-click "Address:" #'addresses) . ,(copylist fields))))

(defun ask-for-field-predicate (field)
  (if (address-field-p field)
      (ask-for-address-predicate field)
    `(msg-field-contains-p msg ,field ,(read-string-or-click (format nil "Part of the ~A field:" (field-name field))
                                                             #'(lambda (msg) (or (msg-field-text msg field) ""))))))

(defun ask-for-day ()
  (multiple-value-bind (ignore ignore ignore day month year)
      (time:parse (read-string-or-click "Date:" #'(lambda (msg) (or (msg-day msg) ""))))
    (format nil "~D ~A ~D" day (time:month-string month) (if (< year 1900) (+ year 1900) year))))

(defun ask-for-predicate (choice)
  "The predicate for a menu's CHOICE, asking for whatever it needs."
  (selectq choice
    (:search `(msg-contains-p msg ,(read-msg-search-string)))
    (:from//to (ask-for-address-predicate :from :to :cc :bcc))
    (:to//cc (ask-for-address-predicate :to :cc :bcc))
    ((:subject :to :from) (ask-for-field-predicate choice))
    (:other (ask-for-field-predicate (intern (string-upcase (string-trim " :" (typein-line-readline "Field:")))
                                             "KEYWORD")))
    ((:before :on :after) `(msg-dated-p msg ,choice ,(ask-for-day)))
    (otherwise choice)))
