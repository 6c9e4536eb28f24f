;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; The buffers of Hemlock's mail and news readers, and how they lead to one another.

(defstylemode hemlock-headers-mode "Headers" "Each line stands for a message of a folder." :major t)
(defstylemode hemlock-message-mode "Message" "A message of a folder, which is only read." :major t)
(defstylemode hemlock-draft-mode "Draft" "A message that is being written. Its text follows the line of dashes.")
(defstylemode hemlock-news-browse-mode "News-Browse" "Each line names a news group." :major t)
(defstylemode hemlock-news-headers-mode "News-Headers" "Each line stands for an article of a group." :major t)
(defstylemode hemlock-news-message-mode "News-Message" "An article of a group, which is only read." :major t)
(defstylemode hemlock-post-mode "Post" "An article that is being written. Its text follows the line of dashes.")

(defconst hemlock-mail-modes
          '((:headers . hemlock-headers-mode) (:message . hemlock-message-mode) (:draft . hemlock-draft-mode)
            (:news-browse . hemlock-news-browse-mode) (:news-headers . hemlock-news-headers-mode)
            (:news-message . hemlock-news-message-mode) (:post . hemlock-post-mode))
  "The kinds of buffer, and the mode of each.")

(defflavor hemlock-mail-buffer
        (mail-kind
         (mail-msg nil)                         ;ZMail's message that it shows, or that it answers.
         (headers-buffer nil)
         (message-buffer nil)                   ;Where headers show their messages, or what a draft refers to.
         (kept-p nil)
         (own-window nil))                      ;A window that was made for it, and goes when it does.
        (zmacs-buffer)
  :settable-instance-variables
  (:documentation "Any buffer of the mail and news readers."))

(defun hemlock-kind-p (buffer &rest kinds)
  (memq (send-if-handles buffer :mail-kind) kinds))

(defun hemlock-require-kind (&rest kinds)
  "The current buffer, which has to be of one of KINDS."
  (if (apply #'hemlock-kind-p *interval* kinds)
      *interval*
    (barf "This is not a ~{~A~^ or ~} buffer." (loop for kind in kinds
                                                     collect (mode-label (cdr (assq kind hemlock-mail-modes)))))))

(defun hemlock-mail-buffers (&rest kinds)
  (subset #'(lambda (buffer) (apply #'hemlock-kind-p buffer kinds)) *zmacs-buffer-list*))

(defun hemlock-associate (buffer link)
  "The :HEADERS-BUFFER or the :MESSAGE-BUFFER of BUFFER, unless that has been killed."
  (first (memq (send-if-handles buffer link) *zmacs-buffer-list*)))

(defun hemlock-headers-here ()
  "The current buffer if it has headers, or else the one that it came from, or NIL."
  (if (hemlock-kind-p *interval* :headers :news-headers) *interval* (hemlock-associate *interval* :headers-buffer)))

(defun hemlock-required-headers ()
  (or (hemlock-headers-here) (barf "No buffer of headers goes with this one.")))

(defun hemlock-drafts-of (message &rest kinds)
  "The buffers of KINDS that refer to the buffer MESSAGE, newest first."
  (reverse (subset #'(lambda (draft) (eq (send draft :message-buffer) message)) (apply #'hemlock-mail-buffers kinds))))

(defun hemlock-free-name (name &optional buffer)
  (if (memq (find-buffer-named name) (list nil buffer)) name (numbered-buffer-name name)))

(defun hemlock-make-reader (kind name &optional (flavor 'hemlock-mail-buffer))
  "A new read-only buffer of that KIND."
  (let ((buffer (make-buffer (hemlock-free-name name) (cdr (assq kind hemlock-mail-modes)) flavor)))
    (send buffer :set-mail-kind kind)
    (send buffer :set-special-p t)
    (send buffer :set-minor-modes nil)
    (send buffer :set-read-only-p t)
    buffer))

(defun hemlock-window-showing (buffer)
  (find buffer (cons *window* (shown-windows)) :key #'(lambda (window) (window-interval window))))

(defun hemlock-discard-mail-buffer (buffer)
  (let ((window (send buffer :own-window)))
    (when (and (memq window (shown-windows)) (rest (shown-windows)) (eq (window-interval window) buffer))
      (let ((above (second (memq window (reverse (shown-windows)))))
            (current-p (eq window *window*)))
        (delete-window window)
        (and above current-p (make-window-current above)))))
  (remove-buffer buffer (hemlock-associate buffer :headers-buffer))
  dis-text)

(defun hemlock-discard-message-buffers (headers)
  (dolist (buffer (hemlock-mail-buffers :message :news-message))
    (when (eq (send buffer :headers-buffer) headers)
      (hemlock-discard-mail-buffer buffer))))

(defun hemlock-discard-headers (headers)
  (hemlock-discard-message-buffers headers)
  (hemlock-discard-mail-buffer headers))

;;; Headers

(defflavor hemlock-headers-mixin ((folder nil) (listed-msgs nil)) ()
  :settable-instance-variables
  (:required-flavors hemlock-mail-buffer)
  (:required-methods :header-line :fill-message-buffer)
  (:documentation "A line for each of some messages of FOLDER, which is one of ZMail's file buffers."))

(defun hemlock-msg-id (msg)
  "The number of MSG in its file, or NIL if it is there no longer."
  (let ((position (and (memq (msg-owner msg) *zmail-buffer-list*) (send (msg-owner msg) :position msg))))
    (and position (1+ position))))

(defun hemlock-fit (string width)
  (format nil "~vA" (max width 0) (substring string 0 (max 0 (min width (string-length string))))))

(defun hemlock-sender-name (msg)
  (let ((address (first (msg-mailboxes msg :from))))
    (and address (or (getf address :personal-name) (address-string address)))))

(defmethod (hemlock-headers-mixin :header-lines) (msgs)
  (format nil "~{~A~%~}" (loop for msg in msgs collect (string-right-trim " " (send self :header-line msg)))))

(defmethod (hemlock-headers-mixin :list-msgs) (msgs &optional (line 0))
  "Makes MSGS the ones that are listed, and puts point on that LINE."
  (setq listed-msgs msgs)
  (send self :set-string (send self :header-lines msgs))
  (send self :set-read-only-p t)
  (move-bp (buffer-point self) (line-bp self (max 0 (min line (1- (length msgs)))))))

(defmethod (hemlock-headers-mixin :replace-lines) (from to msgs)
  "Puts lines for MSGS in place of those numbered from FROM and below TO."
  (let ((line (bp-line-number (buffer-point self))))
    (send self :set-read-only-p nil)
    (replace-interval (line-bp self from) (line-bp self to) (send self :header-lines msgs))
    (discard-undo-information self)
    (send self :not-modified)
    (send self :set-read-only-p t)
    (setq listed-msgs (append (firstn from listed-msgs) msgs (nthcdr to listed-msgs)))
    (move-bp (buffer-point self) (line-bp self (if (< line to) line (+ line (length msgs) (- from to)))))))

(defmethod (hemlock-headers-mixin :go-to-msg) (msg)
  (let ((line (position msg listed-msgs)))
    (when line
      (move-bp (buffer-point self) (line-bp self line)))))

(defun hemlock-msg-here (&rest kinds)
  "The message on this line, or in this buffer, which has to be of one of KINDS."
  (let ((msg (if (hemlock-kind-p (apply #'hemlock-require-kind kinds) :headers :news-headers)
                 (or (nth (bp-line-number (point)) (send *interval* :listed-msgs))
                     (barf "There is no message on this line."))
               (send *interval* :mail-msg))))
    (if (hemlock-msg-id msg) msg (barf "That message has been moved or removed, or its file was read anew."))))

;;; Messages

(defun hemlock-put-message (buffer msg name text)
  "Has BUFFER show MSG, which parts it from the drafts that referred to what it had."
  (unless (eq msg (send buffer :mail-msg))
    (dolist (draft (hemlock-drafts-of buffer :draft :post))
      (send draft :set-message-buffer nil)))
  (send buffer :set-mail-msg msg)
  (send buffer :set-name (hemlock-free-name name buffer))
  (send buffer :set-string text)
  (send buffer :set-read-only-p t)
  (move-bp (buffer-point buffer) (first-bp buffer))
  buffer)

(defun hemlock-new-message-buffer (headers)
  (let ((buffer (hemlock-make-reader (if (and headers (hemlock-kind-p headers :news-headers)) :news-message :message)
                                     "Message")))
    (send buffer :set-headers-buffer headers)
    buffer))

(defun hemlock-message-buffer-for (msg headers)
  "A buffer that now shows MSG: the current one if it may be reused, or else the usual one of HEADERS."
  (let ((buffer (or (and (hemlock-kind-p *interval* :message :news-message) (not (send *interval* :kept-p)) *interval*)
                    (hemlock-associate headers :message-buffer)
                    (let ((new (hemlock-new-message-buffer headers)))
                      (send headers :set-message-buffer new)
                      new))))
    (send headers :go-to-msg msg)
    (send headers :fill-message-buffer buffer msg)))

(defun hemlock-reserve-message-buffer (buffer)
  "Keeps the headers of BUFFER from showing other messages in it."
  (let ((headers (hemlock-associate buffer :headers-buffer)))
    (when (and headers (eq (send headers :message-buffer) buffer))
      (send headers :set-message-buffer nil))
    buffer))

(defun hemlock-keep-message-buffer (kind)
  (send (hemlock-reserve-message-buffer (hemlock-require-kind kind)) :set-kept-p t)
  (typein-line "This buffer will be kept.")
  dis-none)

(defun hemlock-return-to-headers ()
  (let ((headers (hemlock-required-headers))
        (msg (send (or (hemlock-associate *interval* :message-buffer) *interval*) :mail-msg)))
    (select-buffer headers)
    (send headers :go-to-msg msg)
    dis-text))

(defun hemlock-more-below-p (window)
  (bring-point-into-window window)
  (nth-value 2 (window-extent window)))
