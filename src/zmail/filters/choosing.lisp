;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Building predicates, filters and universes with the mouse.

(defun simple-predicate-items ()
  "Menu items for the predicates that need nothing typed."
  (append (loop for attribute in '(deleted unseen recent answered filed)
                collect `(,(string-capitalize (string attribute)) :value (msg-get msg ',attribute)
                          :documentation "Messages with this attribute."))
          (list (menu-action "Any" '(msg-keywords msg) "Messages that have any keyword."))
          (loop for keyword in (known-keywords)
                collect `(,keyword :value (msg-has-keyword-p msg ,keyword)
                          :documentation "Messages with this keyword."))
          (loop for filter in *filter-list*
                collect `(,(string-capitalize (string filter)) :value (msg-fits-filter-p msg ',filter)
                          :documentation "Messages that fit this filter."))))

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

(defun ask-for-predicate (choice)
  "The predicate for a menu's CHOICE, asking for whatever it needs."
  (flet ((address (&rest fields)
           `(msg-has-address-p msg ,(typein-line-readline "Address:") . ,fields)))
    (selectq choice
      (:search `(msg-contains-p msg ,(read-msg-search-string)))
      (:subject `(msg-field-contains-p msg :subject ,(typein-line-readline "Part of the subject:")))
      (:from//to (address :from :to :cc))
      (:to//cc (address :to :cc :bcc))
      ((:to :from) (address choice))
      (:other (let ((field (intern (string-upcase (string-trim " :" (typein-line-readline "Field:"))) "KEYWORD")))
                (if (memq field '(:from :to :cc :bcc :sender :reply-to))
                    (address field)
                  `(msg-field-contains-p msg ,field ,(typein-line-readline "Part of that field:")))))
      ((:before :on :after)
       (multiple-value-bind (ignore ignore ignore day month year) (time:decode-universal-time (read-date "Date:"))
         `(msg-dated-p msg ,choice ,(time:encode-universal-time 0 0 0 day month year))))
      (otherwise choice))))

(defun choose-predicate (universe)
  "Let the user choose a predicate, and perhaps another UNIVERSE. Returns both."
  (require-zmail-buffer)
  (loop with negated-p = nil
        as choice = (zmail-menu-choose
                      `(("All" :value t :documentation "Every message.")
                        ,@(firstn 3 *asking-predicate-items*)
                        ,@(simple-predicate-items)
                        ,(menu-action "Not" :not "Take the opposite of what you choose next.")
                        ,(menu-action "New Filter" :new-filter "Combine predicates into a filter, and use it.")
                        ,(menu-action (format nil "Universe: ~A" (string-capitalize-words (format nil "~A" universe)))
                                      :universe "Look among other messages.")
                        ,(menu-action "Abort" :abort "Choose nothing."))
                      (if negated-p "Messages that fail" "Messages that fit"))
        do (selectq choice
             (:not (setq negated-p (not negated-p)))
             (:universe (setq universe (choose-universe)))
             (otherwise (let ((predicate (if (eq choice :new-filter)
                                             `(msg-fits-filter-p msg ',(define-filter-by-mouse))
                                           (ask-for-predicate choice))))
                          (return (values (if negated-p `(not ,predicate) predicate) universe)))))))

(defun universe-items ()
  (append (alternative-items (append *built-in-universes* *universe-list*))
          (loop for buffer in *zmail-buffer-list* collect (list (send buffer :name) :value (send buffer :name)))))

(defun choose-universe ()
  (let ((choice (zmail-menu-choose `(,@(universe-items)
                                     ,(menu-action "New Universe" :new "Combine universes into a new one.")))))
    (if (eq choice :new)
        (define-by-mouse 'define-universe () '(:union :intersection :not) #'universe-items #'identity
                         #'universe-msgs)
      choice)))

(defun define-filter-by-mouse ()
  (define-by-mouse 'define-filter '(msg) '(and or not)
                   #'(lambda () (append (simple-predicate-items) *asking-predicate-items*))
                   #'ask-for-predicate
                   #'(lambda (predicate) (msgs-fitting predicate :selected-buffer))))

(defun closed-group (groups)
  "GROUPS, a stack of unfinished forms, with the innermost one finished."
  (cons (append (cadr groups) (list (car groups))) (cddr groups)))

(defun finished-form (groups)
  (cond ((cdr groups) (finished-form (closed-group groups)))
        ((= (length (car groups)) 2) (cadar groups))
        (t (car groups))))

(defun define-by-mouse (definer variables operators items complete sample)
  "Build a definition from OPERATORS and the menu items that ITEMS gives, showing it as it grows. Returns its name.
COMPLETE makes a form of a choice, and SAMPLE gives the messages that a form stands for."
  (let ((name (loop for count from 1
                    as name = (intern (format nil "NONAME-~D" count) "USER")
                    unless (getl name '(definition)) return name))
        (groups (list (list (car operators)))))
    (unwind-protect
        (loop as definition = (list definer name variables (finished-form groups))
              as choice = (progn (send *editor* :show-text (definition-text definition))
                                 (zmail-menu-choose
                                   `(,@(loop for operator in operators
                                             collect (menu-action (string-capitalize (string operator)) operator
                                                                  "Combine what you choose until Close."))
                                     ,(menu-action "Close" :close "Finish the innermost combination.")
                                     ,@(funcall items)
                                     ,(menu-action (string-capitalize (string name)) :name "Change the name.")
                                     ,(menu-action "Sample" :sample "Count the messages that this would choose.")
                                     ,(menu-action "Done" :done "Make the definition.")
                                     ,(menu-action "Abort" :abort "Define nothing."))))
              do (cond ((memq choice operators) (push (list choice) groups))
                       ((eq choice :close) (if (cdr groups) (setq groups (closed-group groups)) (beep)))
                       ((eq choice :name) (setq name (intern (string-upcase (typein-line-readline "Name:")) "USER")))
                       ((eq choice :sample) (report-sample (funcall sample (fourth definition))))
                       ((eq choice :done)
                        (putprop name definition 'definition)
                        (return (eval definition)))
                       (t (setq groups (closed-group (cons (funcall complete choice) groups)))
                          (when (and (cdr groups) (eq (caar groups) (third operators)))
                            (setq groups (closed-group groups))))))
      (send *editor* :show-text nil))))

(defun report-sample (msgs)
  (typein-line "~D message~:P~@[: ~{~A~^; ~}~]" (length msgs)
               (loop for msg in msgs repeat 8 collect (%stored-subject (msg-stored msg)))))

(defun definition-text (definition)
  (let ((*package* (find-package "ZWEI"))
        (*print-case* :downcase))
    (format nil "(~S ~S ~:S~%  ~S)~%" (first definition) (second definition) (third definition) (fourth definition))))
