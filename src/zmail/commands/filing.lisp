;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Keeping mail in order: keywords, sorting, and moving messages to other buffers.

(defvar *new-keywords* () "Keywords that the user has made up in this session.")
(defvar *last-keyword-change* nil "The keywords last turned on, and those last turned off, as a list.")
(defvar *filter-keywords-alist* () "Each entry is a filter's name, and the keywords that K gives to what fits it.")
(defvar *filter-move-mail-file-alist* () "Each entry is (filter-name . file): where By Filters moves what fits.")

(defun known-keywords ()
  "The keywords of every message and file, in alphabetical order."
  (let ((keywords (copylist *new-keywords*)))
    (flet ((note (keyword) (or (member keyword keywords) (push keyword keywords))))
      (dolist (buffer (file-zmail-buffers))
        ;; Babyl let a label be listed with its abbreviation, as in "s=Seeds".
        (dolist (label (append (option-list buffer "Labels") (option-list buffer "Keywords")))
          (note (substring label (1+ (or (string-search-char #/= label) -1)))))
        (dolist (msg (send buffer :msg-list))
          (mapc #'note (msg-keywords msg)))))
    (sort keywords #'string-lessp)))

(defun read-new-keyword ()
  (let ((keyword (string-trim " " (typein-line-readline "New keyword:"))))
    (and (or (equal keyword "") (string-search-set ",{}" keyword))
         (barf "A keyword cannot be empty, or have a comma or a brace in it."))
    (or (member keyword *new-keywords*) (push keyword *new-keywords*))))

(tv:defwindow-resource keywords-menu ()
  :make-window (tv:momentary-multiple-menu
                 :label "Keywords"
                 :special-choices '(("New" :value :new :documentation "Add a keyword to this menu.")
                                    ("Abort" :value :abort :documentation "Change nothing.")
                                    ("Do It" :value :do-it :documentation "Use the highlighted keywords.")))
  :initial-copies 0)

(defun choose-keywords (chosen)
  "Let the user turn keywords on and off, starting from CHOSEN, and return those that are on."
  (loop (selectq (using-resource (menu keywords-menu)
                   (send menu :set-item-list
                         (loop for keyword in (known-keywords) collect (list keyword :value keyword)))
                   (send menu :set-highlighted-values chosen)
                   (prog1 (send menu :choose)
                          (setq chosen (send menu :highlighted-values))))
          (:new (read-new-keyword))
          (:do-it (return chosen))
          (otherwise (barf)))))

(defun keywords-lacking (keywords others)
  (subset-not #'(lambda (keyword) (member keyword others)) keywords))

(defun change-keywords (msgs on off)
  (dolist (msg msgs)
    (msg-put msg 'keywords (append (keywords-lacking (msg-keywords msg) off)
                                   (keywords-lacking on (msg-keywords msg))))))

(define-zmail-command com-zmail-keywords "Give this message the keywords of the filters that it fits.
From the menu, choose its keywords." (:msg (:keys #/K))
  (cond ((and *filter-keywords-alist* (memq *zmail-command-button* '(:kbd :middle)))
         (dolist (msg (command-msgs))
           (loop for (filter . keywords) in *filter-keywords-alist*
                 when (msg-fits-filter-p msg filter) do (change-keywords (list msg) keywords ()))))
        (t (unless (and *last-keyword-change* (eq *zmail-command-button* :left))
             (let* ((old (and (= (length (command-msgs)) 1) (msg-keywords (car (command-msgs)))))
                    (new (choose-keywords old)))
               (setq *last-keyword-change* (list (keywords-lacking new old) (keywords-lacking old new)))))
           (apply #'change-keywords (command-msgs) *last-keyword-change*))))

;;; Sorting

(defvar *default-sort* '(:date t) "What the left button on Sort sorts by, and whether forward.")

(defun choose-sort ()
  (loop with forward-p = (second *default-sort*)
        as choice = (zmail-menu-choose `(,@(alternative-items *sort-keys*)
                                         ,(menu-action "Forward" :forward "Put the least first.")
                                         ,(menu-action "Backward" :backward "Put the greatest first."))
                                       (if forward-p "Ascending, by" "Descending, by"))
        while (memq choice '(:forward :backward))
        do (setq forward-p (eq choice :forward))
        finally (return (setq *default-sort* (list choice forward-p)))))

(define-zmail-command com-zmail-sort "Put the messages of this buffer in order." (:buffer)
  (send *zmail-buffer* :set-msg-list
        (apply #'sorted-msgs (send *zmail-buffer* :msg-list)
               (selectq *zmail-command-button*
                 (:right (choose-sort))
                 (:middle (list (or (buffer-sort-key *zmail-buffer*)
                                    (barf "~A has no order of its own." *zmail-buffer*))
                                (oddp (append-flags *zmail-buffer*))))
                 (otherwise *default-sort*)))))

;;; Moving

(defvar *default-move-destination* nil "The buffer that messages last went to, or :BY-FILTERS.")

(defun read-move-pathname (prompt)
  (let ((default (mail-pathname (or *default-move-mail-file-name* "SAVED"))))
    (read-mail-pathname prompt (if *move-file-name-sticky-fn2* default (send default :new-type :text)))))

(defun choose-move-destination ()
  (let ((choice (zmail-menu-choose
                  `(,@(buffer-menu-items (remq *zmail-buffer* *zmail-buffer-list*))
                    ,(menu-action (if (cdr (command-msgs)) "By Individual Filters" "By Filters") :by-filters
                                  "Go by the files that are associated with filters.")
                    ,(menu-action "New Temporary" :new "Make a temporary buffer, with a name that you type.")
                    ,(menu-action "Generated Temporary" :generated "Make a temporary buffer.")
                    ,(menu-action "Find File" :find-file "Read a mail file, or make one.")
                    ,(menu-action "Text Mail File" :text "Make a file for people to read. ZMail cannot read it back.")
                    ,(menu-action "Abort" :abort "Move nothing.")))))
    (selectq choice
      (:new (make-temp-zmail-buffer (typein-line-readline "Name of the new buffer:")))
      (:generated (make-temp-zmail-buffer "Temp"))
      (:find-file (find-mail-buffer (read-move-pathname "Destination") t))
      (:text (let ((pathname (read-move-pathname "Text file")))
               (or (loaded-mail-buffer pathname) (make-file-zmail-buffer pathname :text))))
      (otherwise (chosen-buffer choice)))))

(defun move-msgs (msgs buffer)
  "Put MSGS in BUFFER. A file gets copies, and the originals are marked as filed."
  (cond ((typep buffer 'temp-zmail-buffer) (send buffer :add-msgs msgs))
        ((memq buffer (mapcar #'msg-owner msgs)) (barf "That mail is in ~A already." buffer))
        (t (send buffer :add-msgs msgs)
           (dolist (msg msgs)
             (msg-put msg 'filed t)
             (and *delete-after-move-to-file* (delete-msg msg)))))
  (typein-line "~D message~:P put in ~A." (length msgs) buffer))

(defun move-msgs-by-filters (msgs)
  (or *filter-move-mail-file-alist* (barf "No filter has a file associated with it."))
  (dolist (msg msgs)
    (loop for (filter . file) in *filter-move-mail-file-alist*
          when (msg-fits-filter-p msg filter)
            return (move-msgs (list msg) (or (find-zmail-buffer (string file))
                                             (find-mail-buffer (mail-pathname file) t))))))

(define-zmail-command com-zmail-move-to-file "Move this message to another mail file, or put it in a temporary buffer."
                      (:msg (:keys #/O))
  (let ((destination (selectq *zmail-command-button*
                       (:kbd (find-mail-buffer (read-move-pathname "Destination") t))
                       (:middle :by-filters)
                       (:right (choose-move-destination))
                       (otherwise (cond ((or (eq *default-move-destination* :by-filters)
                                             (memq *default-move-destination* *zmail-buffer-list*))
                                         *default-move-destination*)
                                        (*default-move-mail-file-name*
                                         (find-mail-buffer (mail-pathname *default-move-mail-file-name*) t))
                                        (t (choose-move-destination)))))))
    (or (eq *zmail-command-button* :middle) (setq *default-move-destination* destination))
    (when (typep destination 'file-zmail-buffer)
      (setq *default-move-mail-file-name* (send destination :pathname)))
    (if (eq destination :by-filters) (move-msgs-by-filters (command-msgs)) (move-msgs (command-msgs) destination))))
