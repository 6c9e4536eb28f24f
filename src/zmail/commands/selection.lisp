;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Moving among messages.

(defun move-among-msgs (mode &optional (count 1))
  "Select another message. MODE is one of *NEXT-MODES* or *PREVIOUS-MODES*."
  (let ((predicate (selectq mode
                     ((:next :previous :first :last) #'identity)
                     ((:next-unseen :previous-unseen :first-unseen :last-unseen) #'unseen-msg-p)
                     (otherwise #'undeleted-msg-p)))
        (step (if (eq (minusp count) (not (memq mode *next-modes*))) 1 -1)))
    (selectq mode
      ((:first :first-unseen :first-undeleted)
       (select-msg (or (find-msg 0 1 predicate) (barf "There is no such message."))))
      ((:last :last-unseen :last-undeleted)
       (select-msg (or (find-msg (1- (send *zmail-buffer* :count)) -1 predicate) (barf "There is no such message."))))
      (otherwise
       (let ((msg *msg*))
         (loop repeat (abs count)
               as next = (neighbor-msg msg step predicate)
               while next do (setq msg next))
         (and (eq msg *msg*) (≠ count 0)
              (barf "There is no such message ~:[before~;after~] this one." (plusp step)))
         (select-msg msg nil))))))

(defun motion-explanations (near far)
  (loop for which in (list near far)
        append (loop for kind in '("that is not deleted" "that you have not seen" "even if it is deleted")
                     collect (format nil "Show the ~A message ~A." which kind))))

(define-zmail-command com-zmail-next "Go to the next undeleted message.
With an argument, go that many." (:msg (:keys #/N))
  (move-among-msgs (mode-for-button :next-undeleted *next-middle-mode* *next-modes* (motion-explanations "next" "last"))
                   *numeric-arg*))

(define-zmail-command com-zmail-previous "Go to the previous undeleted message.
With an argument, go that many." (:msg (:keys #/P))
  (move-among-msgs (mode-for-button :previous-undeleted *previous-middle-mode* *previous-modes*
                                    (motion-explanations "previous" "first"))
                   *numeric-arg*))

(define-zmail-command com-zmail-down-to-next "Go to the next message, even a deleted one." (:msg (:keys #\c-n))
  (move-among-msgs :next *numeric-arg*))

(define-zmail-command com-zmail-up-to-previous "Go to the previous message, even a deleted one." (:msg (:keys #\c-p))
  (move-among-msgs :previous *numeric-arg*))

(defconst *large-argument* 1000000 "The argument that Z gives, which J takes to mean the last message.")

(defcom com-zmail-large-argument "Give the next command a very large argument. Z J goes to the last message."
        ((:name "Large Argument"))
  (setq *numeric-arg* *large-argument* *numeric-arg-p* :digits)
  :argument)

(set-comtab *zmail-comtab* '(#/Z com-zmail-large-argument))

(defvar *last-jump* nil "The predicate and universe last given to Jump, as a list.")

(define-zmail-command com-zmail-jump "Go to the message whose number is the argument, or to the first undeleted one.
From the menu, go to the next message that fits a predicate." (:msg (:keys #/J))
  (selectq *zmail-command-button*
    (:kbd (cond ((null *numeric-arg-p*) (move-among-msgs :first-undeleted))
                ((= *numeric-arg* *large-argument*) (move-among-msgs :last))
                (t (select-msg (numbered-msg *numeric-arg*)))))
    (:middle (survey-msgs (mapcar #'car (or *msg-point-pdl* (barf "You have not jumped anywhere yet.")))))
    (otherwise
     (when (or (null *last-jump*) (eq *zmail-command-button* :right))
       (setq *last-jump* (multiple-value-list (choose-predicate :rest-of-selected-buffer))))
     (select-msg-anywhere (or (with-progress ("Filtering") (apply #'first-msg-fitting *last-jump*))
                              (barf "No further message fits."))))))

(define-zmail-command com-zmail-move-to-previous-point "Go back to the message last jumped from.
With an argument, cycle through that many places; with a negative one, the other way." (:msg (:keys #\c-m-space))
  (let* ((places (cons (cons *msg* *zmail-buffer*) (or *msg-point-pdl* (barf "You have not jumped anywhere yet."))))
         (count (min (length places) (if (> (abs *numeric-arg*) 1) (abs *numeric-arg*) 2)))
         (ring (firstn count places))
         (turned (append (if (minusp *numeric-arg*)
                             (append (last ring) (butlast ring))
                           (append (cdr ring) (list (car ring))))
                         (nthcdr count places))))
    (setq *msg-point-pdl* (cdr turned))
    (select-msg-anywhere (caar turned) (cdar turned) nil)))

(defvar *last-msg-search* nil "The string that Find String last looked for.")

(defun read-msg-search-string ()
  (let ((string (read-string "Find string:" :default *last-msg-search*)))
    (setq *last-msg-search* (if (plusp (string-length string)) string (barf "There is nothing to look for.")))))

(define-zmail-command com-zmail-find-string "Look for a string in the rest of this message, and then in later ones."
                      (:msg (:keys #\c-f))
  (let ((string (read-msg-search-string)))
    (unless (search-text (point) string)
      (select-msg (or (with-progress ("Searching") (neighbor-msg *msg* 1 #'(lambda (msg) (msg-contains-p msg string))))
                      (barf "No later message has ~S in it." string)))
      (send *editor* :show-msg))
    (move-bp (point) (or (search-text (point) string) (point)))))

(define-zmail-command com-zmail-survey "List the messages that fit a predicate. Click on one to show it." (:buffer)
  (multiple-value-bind (predicate universe) (choose-predicate :selected-buffer)
    (survey-msgs (or (msgs-fitting predicate universe) (barf "No message fits.")))))
