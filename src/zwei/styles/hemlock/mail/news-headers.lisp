;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; The headers of a news group, which are listed a batch at a time; and going from group to group.

(defstylevariable *hemlock-netnews-before-date-field-pad* 1 :fixnum "How many spaces begin a header's line.")
(defstylevariable *hemlock-netnews-date-field-length* 6 :fixnum "How wide the date is in a header's line.")
(defstylevariable *hemlock-netnews-line-field-length* 3 :fixnum "How wide the count of lines is in a header's line.")
(defstylevariable *hemlock-netnews-from-field-length* 20 :fixnum "How wide the sender is in a header's line.")
(defstylevariable *hemlock-netnews-subject-field-length* 43 :fixnum "How wide the subject is in a header's line.")
(defstylevariable *hemlock-netnews-field-padding* 2 :fixnum "How many spaces are between the parts of a header's line.")
(defstylevariable *hemlock-netnews-start-over-threshold* 350 :fixnum
  "With more new articles than this, Netnews offers to read a group from its end.")
(defstylevariable *hemlock-netnews-fetch-all-headers* nil :boolean "Whether all the headers are listed at once.")
(defstylevariable *hemlock-netnews-batch-count* 50 :fixnum "How many headers are listed at a time.")
(defstylevariable *hemlock-netnews-new-group-style* :from-end :keyword
  "Where a group that was never read is begun: :FROM-END or :FROM-START.")
(defstylevariable *hemlock-netnews-last-header-style* :next-headers :keyword
  "What moving down from a group's last header does: :FEEP, or go on to the :NEXT-HEADERS or the :NEXT-ARTICLE.")
(defstylevariable *hemlock-netnews-exit-confirm* t :boolean "Whether Netnews Exit asks first.")

(defflavor hemlock-news-headers
        (group
         articles                               ;All that the group had when it was entered.
         (skipped 0)                            ;How many of them come before those that are listed.
         (backward-p nil)
         (tracked-p nil)                        ;Whether the database is to hear how far it was read.
         (last-read nil)                        ;The highest number of an article that has been shown.
         (later-groups nil))
        (hemlock-headers-mixin hemlock-mail-buffer)
  :settable-instance-variables
  (:documentation "A News-Headers buffer."))

(defmethod (hemlock-news-headers :header-line) (msg)
  (multiple-value-bind (day month) (%stored-written-date (msg-stored msg))
    (apply #'string-append (hemlock-fit "" *hemlock-netnews-before-date-field-pad*)
           (loop for text in (list (and day (format nil "~2D ~A" day (hemlock-fit month 3)))
                                   (or (msg-field-text msg :lines) (format nil "~D" (count #\return (msg-body msg))))
                                   (hemlock-sender-name msg)
                                   (msg-field msg :subject))
                 for width in (list *hemlock-netnews-date-field-length* *hemlock-netnews-line-field-length*
                                    *hemlock-netnews-from-field-length* *hemlock-netnews-subject-field-length*)
                 collect (hemlock-fit (or text "NA") width)
                 collect (hemlock-fit "" *hemlock-netnews-field-padding*)))))

(defmethod (hemlock-news-headers :article-number) (msg)
  (1+ (position msg articles)))

(defmethod (hemlock-news-headers :last-listed) ()
  (+ skipped (length listed-msgs)))

(defun hemlock-news-batch ()
  (max *hemlock-netnews-batch-count* 1))

(defmethod (hemlock-news-headers :list-more) (step &optional (count (hemlock-news-batch)))
  "Lists up to COUNT later articles, or with a STEP of -1 earlier ones. False if there are none."
  (let* ((end (send self :last-listed))
         (more (if (plusp step)
                   (subseq articles end (min (length articles) (+ end count)))
                 (subseq articles (max 0 (- skipped count)) skipped)))
         (line (if (plusp step) (length listed-msgs) 0)))
    (when more
      (send self :replace-lines line line more)
      (when (minusp step)
        (decf skipped (length more)))
      t)))

(defmethod (hemlock-news-headers :neighbor) (msg step)
  "The article after MSG, or with a STEP of -1 the one before, which is listed if need be. NIL if there is none."
  (let ((number (+ (send self :article-number msg) step)))
    (and (or (< skipped number (1+ (send self :last-listed))) (send self :list-more step))
         (nth (1- number) articles))))

(defun hemlock-news-start (name count)
  "How many of the COUNT articles of a group to pass over, by the database. NIL if it is to be read from its end."
  (let ((pointer (hemlock-news-pointer name))
        (from-end-p (eq *hemlock-netnews-new-group-style* :from-end)))
    (cond ((null pointer) (and (not from-end-p) 0))
          ((and from-end-p (> (- count pointer) *hemlock-netnews-start-over-threshold*)
                (ask-y-or-n "~A has ~D new articles.  Read it from the end?" name (- count pointer)))
           nil)
          (t pointer))))

(defun hemlock-open-news-group (name &optional tracked-p later-groups)
  "Selects a new buffer with headers of a group that has some to show."
  (let* ((articles (or (send (hemlock-news-group name) :msg-list) (barf "~A has no articles." name)))
         (count (length articles))
         (batch (if *hemlock-netnews-fetch-all-headers* count (hemlock-news-batch)))
         (start (and tracked-p (hemlock-news-start name count)))
         (skipped (or start (max 0 (- count batch))))
         (headers (hemlock-make-reader :news-headers (format nil "Netnews ~A" name) 'hemlock-news-headers)))
    (send headers :set-group name)
    (send headers :set-articles articles)
    (send headers :set-skipped skipped)
    (send headers :set-backward-p (null start))
    (send headers :set-tracked-p tracked-p)
    (send headers :set-later-groups later-groups)
    (select-buffer headers)
    (send headers :list-msgs (subseq articles skipped (min count (+ skipped batch))) (if start 0 count))
    dis-text))

(defun hemlock-read-news (names)
  "Enters the first of the groups with these NAMES that has something new. False if none has."
  (loop for (name . later) on names
        for group = (hemlock-find-news-group name)
        unless group collect name into missing
        when (and group (> (send group :count) (or (hemlock-news-pointer name) 0)))
          do (hemlock-open-news-group name t later)
             (typein-line "~@[There is no group ~{~A~^, ~}.~]" missing)
             (return t)
        finally (typein-line "No more news.~@[  There is no group ~{~A~^, ~}.~]" missing)
                (return nil)))

(defstylecom hemlock-netnews ()
        "Reads what is new in each group of the Netnews Group File. With an argument, asks for one group." ()
  (hemlock-read-news (cond (*numeric-arg-p* (list (hemlock-prompt-news-group)))
                           ((mapcar #'first (hemlock-home-lines *hemlock-netnews-group-file*)))
                           (t (barf "~A names no groups. Netnews Browse can add some."
                                    (file-title (hemlock-home-file *hemlock-netnews-group-file*))))))
  dis-text)

(defstylecom hemlock-netnews-look-at-group () "Lists the latest articles of a group, whichever have been read."
        ((:name "Netnews Look at Group"))
  (hemlock-open-news-group (hemlock-prompt-news-group)))

;;; Moving among the headers

(defun hemlock-news-headers-here ()
  (hemlock-require-kind :news-headers :news-message)
  (hemlock-required-headers))

(defun hemlock-article-here ()
  "The article on this line or in this buffer. It can still be read after its group has been read in anew."
  (if (hemlock-kind-p (hemlock-require-kind :news-headers :news-message) :news-message)
      (send *interval* :mail-msg)
    (let ((msgs (send *interval* :listed-msgs)))
      (or (nth (bp-line-number (point)) msgs) (car (last msgs))))))

(defun hemlock-move-among-articles (count)
  "Moves down COUNT headers. False if there are not so many."
  (hemlock-require-kind :news-headers)
  (loop repeat (abs count)
        for next = (send *interval* :neighbor (hemlock-article-here) (signum count))
        always next
        do (send *interval* :go-to-msg next)))

(defun hemlock-pass-last-article ()
  (when (eq *hemlock-netnews-last-header-style* :feep)
    (barf "This is the last article."))
  (when (and (hemlock-next-news-group (send (hemlock-news-headers-here) :last-read))
             (eq *hemlock-netnews-last-header-style* :next-article))
    (hemlock-show-article (hemlock-article-here)))
  dis-text)

(defstylecom hemlock-netnews-next-line ("News-Headers: C-N" "News-Headers: Down")
        "Moves to the next header. For the last one, see Netnews Last Header Style." ()
  (if (hemlock-move-among-articles *numeric-arg*) dis-text (hemlock-pass-last-article)))

(defstylecom hemlock-netnews-previous-line ("News-Headers: C-P" "News-Headers: Up") "Moves to the header before." ()
  (if (hemlock-move-among-articles (- *numeric-arg*)) dis-text (barf "This is the first article.")))

(defstylecom hemlock-netnews-headers-scroll-window-down ("News-Headers: C-V")
        "Shows the next windowful of headers, listing more if need be." (km)
  (hemlock-require-kind :news-headers)
  (when (or (hemlock-more-below-p *window*) (not (send *interval* :list-more 1)) (hemlock-more-below-p *window*))
    (hemlock-scroll-window-down))
  dis-text)

(defstylecom hemlock-netnews-headers-scroll-window-up ("News-Headers: M-V")
        "Shows the windowful of headers before, listing more if need be." (km)
  (hemlock-require-kind :news-headers)
  (bring-point-into-window *window*)
  (if (and (bp-= (window-top-bp *window*) (first-bp)) (send *interval* :list-more -1))
      (place-in-window *window* (point) 0.9)
    (hemlock-scroll-window-up))
  dis-text)

(defstylecom hemlock-fetch-all-headers () "Lists all the rest of the headers, in the direction of reading." ()
  (let ((headers (hemlock-news-headers-here)))
    (send headers :list-more (if (send headers :backward-p) -1 1) (length (send headers :articles))))
  dis-text)

;;; Leaving a group

(defun hemlock-leave-news-group (pointer)
  "Deletes the buffers of this group. POINTER, unless it is NIL, is the number of the last article that counts as read."
  (let ((headers (hemlock-news-headers-here)))
    (when (and pointer (send headers :tracked-p))
      (hemlock-set-news-pointer (send headers :group) pointer))
    (hemlock-discard-headers headers)))

(defun hemlock-next-news-group (pointer)
  (let ((later (send (hemlock-news-headers-here) :later-groups)))
    (hemlock-leave-news-group pointer)
    (hemlock-read-news later)))

(defstylecom hemlock-netnews-go-to-next-group ("News-Headers: g" "News-Message: g")
        "Goes to the next group. Without an argument, first notes how far this one was read."
        ((:name "Netnews Go to Next Group"))
  (hemlock-next-news-group (and (not *numeric-arg-p*) (send (hemlock-news-headers-here) :last-read)))
  dis-text)

(defstylecom hemlock-netnews-quit-starting-here ("News-Headers: ." "News-Message: .")
        "Goes to the next group. This one will begin with this article next time." ()
  (hemlock-next-news-group (1- (send (hemlock-news-headers-here) :article-number (hemlock-article-here))))
  dis-text)

(defstylecom hemlock-netnews-group-punt-messages ("News-Headers: G" "News-Message: G")
        "Goes to the next group. All of this one counts as read, or with an argument what is listed." ()
  (let ((headers (hemlock-news-headers-here)))
    (hemlock-next-news-group (if *numeric-arg-p* (send headers :last-listed) (length (send headers :articles)))))
  dis-text)

(defstylecom hemlock-netnews-exit ("News-Headers: q") "Notes how far this group was read, and deletes its buffers." ()
  (let ((headers (hemlock-news-headers-here)))
    (if (or (not *hemlock-netnews-exit-confirm*) (ask-y-or-n "Exit Netnews?"))
        (hemlock-leave-news-group (send headers :last-read))
      dis-none)))
