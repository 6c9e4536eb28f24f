;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; What Draft and Post buffers have in common: making them, quoting in them, and taking them apart.

(defstylevariable *hemlock-default-modes* '("Fundamental" "Save") :anything
  "The names of the modes that a Draft or Post buffer starts in.")
(defstylevariable *hemlock-draft-mode-hook* nil :anything "Functions to call with each new Draft buffer and T.")
(defstylevariable *hemlock-post-mode-hook* nil :anything "Functions to call with each new Post buffer and T.")
(defstylevariable *hemlock-message-insertion-prefix* "   " :string "What Insert Message Region begins each line with.")
(defstylevariable *hemlock-message-insertion-column* 75 :fixnum "The column that Insert Message Region fills to.")
(defstylevariable *hemlock-message-buffer-insertion-prefix* "    " :string
  "What Insert Message Buffer begins each line with.")

(defun hemlock-draft-pathname (id)
  (hemlock-home-file (format nil "DRAFT-~D" id)))

(defun hemlock-new-draft-id ()
  (loop for id from 1
        unless (or (probef (hemlock-draft-pathname id)) (find-buffer-for (hemlock-draft-pathname id))) return id))

(defun hemlock-draft-header (&rest fields)
  "The header of a draft. FIELDS has names and contents in turn; those whose contents are NIL are left out."
  (format nil "~A--------~%" (fields-string (loop for (name contents) on fields by 'cddr
                                                  when contents collect (cons name (folded contents))))))

(defun hemlock-reply-subject (msg)
  (let ((subject (or (msg-field msg :subject) "")))
    (if (eql (string-search "Re:" subject) 0) subject (string-append "Re: " subject))))

(defun hemlock-forwarded-text (msgs)
  (format nil "~%------- Forwarded Message~P~2%~A~%------- End of Forwarded Message~P~%"
          (length msgs) (msgs-text msgs "-------") (length msgs)))

(defun hemlock-first-empty-field ()
  "The end of the line of the To or Newsgroups field, if that has yet to be filled in."
  (loop for bp = (first-bp) then (next-line-bp bp)
        until (hemlock-header-end-p (line-string bp))
        when (mem #'string-equal (string-trim *blanks* (line-string bp)) '("To:" "Newsgroups:")) return (end-line bp)))

(defun hemlock-begin-draft (kind text &key message answered other-window-p)
  "Selects a new buffer of KIND, :DRAFT or :POST, that has TEXT and refers to the buffer MESSAGE.
ANSWERED is the message to mark when it is delivered. With OTHER-WINDOW-P it is shown in a new window under MESSAGE."
  (let ((headers (hemlock-headers-here))
        (id (and (eq kind :draft) (hemlock-new-draft-id)))
        (mode (cdr (assq kind hemlock-mail-modes))))
    (when other-window-p
      (if (hemlock-window-showing message)
          (make-window-current (hemlock-window-showing message))
        (select-buffer message))
      (make-window-current (split-window)))
    (let ((draft (make-buffer (hemlock-free-name (if id (format nil "Draft ~D" id) "Post"))
                              'fundamental-mode 'hemlock-mail-buffer)))
      (send draft :set-mail-kind kind)
      (send draft :set-mail-msg answered)
      (send draft :set-headers-buffer headers)
      (send draft :set-own-window (and other-window-p *window*))
      (send draft :set-pathname (and id (hemlock-draft-pathname id)))
      (send draft :set-string text)
      (when message
        (dolist (earlier (hemlock-drafts-of message kind))
          (send earlier :set-message-buffer nil))
        (send draft :set-message-buffer message))
      (send draft :set-minor-modes nil)
      (hemlock-turn-on-modes draft (format nil "~{~A~^,~}" *hemlock-default-modes*))
      (set-minor-mode mode t draft)
      (select-buffer draft)
      (move-point (or (hemlock-first-empty-field) (last-bp)))
      (hemlock-run-mode-hook mode t))))

(defun hemlock-header-end-p (line)
  (not (string-search-not-set '(#/- #\space #\tab) line)))

(defun hemlock-draft-parts (draft)
  "The fields of the interval DRAFT, as an alist, and its text. A line of dashes or an empty one is between them."
  (let* ((lines (text-lines (send draft :string)))
         (end (or (position-if #'hemlock-header-end-p lines) (length lines))))
    (values (parse-draft-header (lines-text (firstn end lines))) (lines-text (nthcdr (1+ end) lines)))))

(defun hemlock-discard-draft (draft)
  "Deletes the buffer DRAFT, and a Message buffer that only it has a use for."
  (let ((message (hemlock-associate draft :message-buffer)))
    (hemlock-forget-checkpoint draft)
    (hemlock-discard-mail-buffer draft)
    (when (and message (hemlock-kind-p message :message) (not (send message :kept-p)))
      (hemlock-discard-mail-buffer message)))
  dis-text)

;;; Quoting

(defun hemlock-draft-message ()
  (or (hemlock-associate *interval* :message-buffer) (barf "No message goes with this buffer.")))

(defun hemlock-message-draft (&rest kinds)
  (or (first (apply #'hemlock-drafts-of *interval* kinds)) (barf "No reply to this message is being written.")))

(defun hemlock-insert-quotation (draft text prefix)
  (let ((point (buffer-point draft)))
    (begin-undo-batch draft "Insert Message")
    (insert-moving point (format nil "~:[~%~;~]~{~A~%~}" (beg-line-p point)
                                 (loop for line in (text-lines (string-right-trim '(#\return) text))
                                       collect (string-append prefix line))))
    (unless (eq draft *interval*)
      (%end-undo-command draft)))
  dis-text)

(defun hemlock-filled-text (text width)
  (with-interval ((make-interval text))
    (let ((*fill-column* (spaces (max width 1)))
          (*fill-prefix* ""))
      (fill-paragraphs (first-bp) (last-bp)))
    (send *interval* :string)))

(defstylecom hemlock-insert-message-region ("Message: H-Y" "News-Message: H-Y")
        "Copies the region into the reply that is being written, indented and filled. With an argument, as it is." ()
  (hemlock-require-kind :message :news-message)
  (let ((draft (hemlock-message-draft :draft :post))
        (text (multiple-value-call #'string-interval (region-bounds)))
        (prefix *hemlock-message-insertion-prefix*))
    (if *numeric-arg-p*
        (hemlock-insert-quotation draft text "")
      (hemlock-insert-quotation
        draft (hemlock-filled-text text (- *hemlock-message-insertion-column* (string-length prefix))) prefix))))

(defstylecom hemlock-insert-message-buffer ("Draft: H-Y" "Post: H-Y")
        "Copies the whole message into the reply that is being written, indented unless there is an argument." ()
  (let ((writing-p (hemlock-kind-p (hemlock-require-kind :draft :post :message :news-message) :draft :post)))
    (hemlock-insert-quotation (if writing-p *interval* (hemlock-message-draft :draft :post))
                              (send (if writing-p (hemlock-draft-message) *interval*) :string)
                              (if *numeric-arg-p* "" *hemlock-message-buffer-insertion-prefix*))))
