;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Listing the headers of mail, getting new mail, and reading it.

(defstylevariable *hemlock-unseen-headers-message-spec* nil :string-or-nil
  "A specification of the messages that are listed along with the unseen ones.")
(defstylevariable *hemlock-incorporate-new-mail-hook* nil :anything
  "Functions to call, with no arguments, when new mail has been taken in.")
(defstylevariable *hemlock-scroll-message-showing-next* t :boolean
  "Whether Scroll Message goes on from the end of one message to the next.")

(defflavor hemlock-folder-headers ((specification nil)) (hemlock-headers-mixin hemlock-mail-buffer)
  :settable-instance-variables
  (:documentation "A Headers buffer. That of a folder's unseen messages has no SPECIFICATION."))

(defun hemlock-scan-line (msg)
  (multiple-value-bind (day month) (%stored-written-date (msg-stored msg))
    (hemlock-fit (format nil "~4D ~:[ ~;A~]~:[ ~;D~] ~2@A ~3A  ~A  ~A"
                         (hemlock-msg-id msg) (msg-get msg 'answered) (msg-get msg 'deleted)
                         (or day "") (hemlock-fit (or month "") 3) (hemlock-fit (or (hemlock-sender-name msg) "") 18)
                         (%stored-subject (msg-stored msg)))
                 (max *hemlock-fill-column* 10))))

(defmethod (hemlock-folder-headers :header-line) (msg)
  (hemlock-scan-line msg))

(defun hemlock-message-name (msg)
  (format nil "Message ~A ~D" (hemlock-folder-name (msg-owner msg)) (hemlock-msg-id msg)))

(defun hemlock-fill-with-mail (buffer msgs)
  (dolist (msg msgs)
    (msg-put msg 'unseen nil)
    (puthash (msg-owner msg) msg *hemlock-current-msgs*))
  (hemlock-put-message buffer (first msgs) (hemlock-message-name (first msgs)) (msgs-text msgs "")))

(defmethod (hemlock-folder-headers :fill-message-buffer) (buffer msg)
  (hemlock-fill-with-mail buffer (list msg)))

(defun hemlock-update-headers (msgs)
  "Shows the present marks of MSGS, which are of one folder, wherever they are listed."
  (if (rest msgs)
      (hemlock-renumber (msg-owner (first msgs)))
    (dolist (headers (hemlock-headers-of (msg-owner (first msgs))))
      (let ((line (position (first msgs) (send headers :listed-msgs))))
        (when line
          (send headers :replace-lines line (1+ line) msgs))))))

(defun hemlock-renumber (folder)
  "Brings the buffers of FOLDER up to date, after messages have come or gone."
  (dolist (headers (hemlock-headers-of folder))
    (let ((msgs (send headers :listed-msgs)))
      (send headers :list-msgs (subset #'hemlock-msg-id msgs)
            (count-if #'hemlock-msg-id (firstn (min (length msgs) (bp-line-number (buffer-point headers))) msgs)))))
  (dolist (buffer (hemlock-mail-buffers :message))
    (let ((msg (send buffer :mail-msg)))
      (when (and (eq (msg-owner msg) folder) (hemlock-msg-id msg))
        (send buffer :set-name (hemlock-free-name (hemlock-message-name msg) buffer))))))

;;; Scanning

(defun hemlock-make-headers (folder name)
  (let ((headers (hemlock-make-reader :headers name 'hemlock-folder-headers)))
    (send headers :set-folder folder)
    headers))

(defun hemlock-scan (headers msgs specification &optional (expression ""))
  (send headers :set-specification specification)
  (send headers :set-name
        (hemlock-free-name (string-right-trim " " (format nil "Headers ~A ~A ~A"
                                                          (hemlock-folder-name (send headers :folder))
                                                          specification expression))
                           headers))
  (send headers :list-msgs msgs)
  dis-text)

(defstylecom hemlock-message-headers ("C-X R") "Lists the headers of some of a folder's messages in a new buffer." ()
  (let ((folder (hemlock-prompt-folder)))
    (multiple-value-bind (named specification) (hemlock-prompt-msgs folder "all")
      (multiple-value-bind (msgs expression) (hemlock-pick named)
        (select-buffer (hemlock-make-headers folder "Headers"))
        (hemlock-scan *interval* msgs specification expression)))))

(defstylecom hemlock-pick-headers ("Headers: h") "Keeps only the headers of the messages that fit an expression." ()
  (let ((listed (subset #'hemlock-msg-id (send (hemlock-require-kind :headers) :listed-msgs))))
    (multiple-value-bind (msgs expression) (hemlock-pick listed)
      (hemlock-scan *interval* msgs (hemlock-specification-of listed) expression))))

;;; New mail

(defun hemlock-incorporate ()
  "Takes in new mail, by way of ZMail's primary file. Returns the New Mail Folder, and the new messages in it."
  (let ((inbox (hemlock-folder "inbox"))
        (folder (hemlock-folder *hemlock-new-mail-folder* t)))
    (multiple-value-bind (new problems) (fetch-new-mail inbox)
      (send inbox :save)
      (when (and new (neq folder inbox))
        (setq new (hemlock-move-msgs new folder)))
      (setq *hemlock-current-folder* (hemlock-folder-name folder))
      (and problems (beep))
      (typein-line "~[No new mail~:;~:*~D new message~:P~].~{  ~A~}" (length new) problems)
      (when new
        (hemlock-renumber folder)
        (mapc #'funcall *hemlock-incorporate-new-mail-hook*))
      (values folder new))))

(defun hemlock-unseen-msgs (folder)
  (and (plusp (send folder :count))
       (hemlock-specified-msgs (format nil "unseen ~@[~A~]" *hemlock-unseen-headers-message-spec*) folder)))

(defun hemlock-unseen-headers (folder)
  (find nil (hemlock-headers-of folder) :key #'(lambda (headers) (send headers :specification))))

(defstylecom hemlock-incorporate-and-read-new-mail ("C-X I" "Headers: i" "Message: i")
        "Takes in new mail, and lists the headers of the messages that have not been seen."
        ((:name "Incorporate and Read New Mail"))
  (multiple-value-bind (folder new) (hemlock-incorporate)
    (let ((msgs (hemlock-unseen-msgs folder)))
      (when msgs
        (select-buffer (or (hemlock-unseen-headers folder)
                           (hemlock-make-headers folder (format nil "Unseen Headers ~A" (hemlock-folder-name folder)))))
        (send *interval* :list-msgs msgs
              (or (position-if (if new (membership-test new) #'unseen-msg-p) msgs) 0)))))
  dis-text)

(defstylecom hemlock-incorporate-new-mail () "Takes in new mail, and shows its headers in a pop-up window." (km)
  (let ((new (nth-value 1 (hemlock-incorporate))))
    (when new
      (with-hemlock-pop-up
        (dolist (msg new)
          (format t "~A~%" (hemlock-scan-line msg))))))
  dis-text)

;;; Reading

(defstylecom hemlock-show-message ("Headers: Space" "Headers: .")
        "Shows the message on this line. Outside a Headers buffer, asks which messages to show." ()
  (select-buffer (if (hemlock-kind-p *interval* :headers)
                     (hemlock-message-buffer-for (hemlock-msg-here :headers) *interval*)
                   (let ((msgs (hemlock-prompt-msgs (hemlock-prompt-folder))))
                     (hemlock-fill-with-mail (hemlock-new-message-buffer nil) msgs)))))

(defun hemlock-neighbor-msg (step predicate)
  "The nearest listed message that satisfies PREDICATE, after the current one or with a STEP of -1 before it."
  (hemlock-require-kind :headers :message)
  (let* ((headers (hemlock-required-headers))
         (msgs (send headers :listed-msgs))
         (shown (and (neq headers *interval*) (position (send *interval* :mail-msg) msgs)))
         (line (min (length msgs) (or shown (bp-line-number (buffer-point headers))))))
    (find-if #'(lambda (msg) (and (hemlock-msg-id msg) (funcall predicate msg)))
             (cond ((minusp step) (reverse (firstn line msgs)))
                   ((or shown (eq headers *interval*)) (nthcdr (1+ line) msgs))
                   ;; The message has left the list, and the next one has its line.
                   (t (nthcdr line msgs))))))

(defun hemlock-show-neighbor (step predicate what)
  (select-buffer (hemlock-message-buffer-for (or (hemlock-neighbor-msg step predicate) (barf "No ~A message." what))
                                             (hemlock-required-headers))))

(defstylecom hemlock-next-message ("Headers: M-N" "Message: M-N") "Shows the next message, even a deleted one." ()
  (hemlock-show-neighbor 1 #'identity "next"))

(defstylecom hemlock-previous-message ("Headers: M-P" "Message: M-P") "Shows the message before, even a deleted one." ()
  (hemlock-show-neighbor -1 #'identity "previous"))

(defstylecom hemlock-next-undeleted-message ("Headers: n" "Message: n") "Shows the next message that is not deleted." ()
  (hemlock-show-neighbor 1 #'undeleted-msg-p "next undeleted"))

(defstylecom hemlock-previous-undeleted-message ("Headers: p" "Message: p")
        "Shows the nearest earlier message that is not deleted." ()
  (hemlock-show-neighbor -1 #'undeleted-msg-p "previous undeleted"))

(defstylecom hemlock-scroll-message ("Message: Space" "Message: C-V")
        "Shows the next windowful of this message, or at its end the next message." (km)
  (if (or *numeric-arg-p* (not *hemlock-scroll-message-showing-next*) (hemlock-more-below-p *window*))
      (hemlock-scroll-window-down)
    (hemlock-next-undeleted-message)))

(defstylecom hemlock-keep-message () "Keeps this buffer from being reused for other messages, or deleted." (km)
  (hemlock-keep-message-buffer :message))

(defstylecom hemlock-goto-headers-buffer ("Message: ^" "Draft: H-^") "Selects the headers that this came from." ()
  (hemlock-require-kind :message :draft)
  (hemlock-return-to-headers))

;;; Editing a message

(defcom hemlock-save-edited-message "Puts the text of this buffer in the folder, in place of the message's." (km)
  (let ((msg (hemlock-msg-here :message)))
    (set-msg-text msg (send *interval* :string))
    (send (msg-owner msg) :save)
    (send *interval* :not-modified)
    (hemlock-update-headers (list msg))
    (typein-line "Saved in ~A." (hemlock-folder-name (msg-owner msg))))
  dis-text)

(defstylecom hemlock-edit-message-buffer ("Message: e")
        "Lets this message be changed in a recursive edit, and then offers to save it." ()
  (let* ((buffer *interval*)
         (msg (hemlock-msg-here :message))
         (keys (send buffer :get *style*))
         (kept-p (send buffer :kept-p)))
    (unless (equal (send buffer :string) (msg-source msg))
      (send buffer :set-string (msg-source msg)))
    (unwind-protect
        (progn (send buffer :putprop (set-comtab (make-comtab :parent keys) '("C-X C-S" hemlock-save-edited-message))
                     *style*)
               (send (hemlock-reserve-message-buffer buffer) :set-kept-p t)
               (send buffer :set-special-p nil)
               (send buffer :set-read-only-p nil)
               (set-major-mode 'text-mode buffer)
               (hemlock-recursive-edit)
               (when (and (send buffer :modified-p) (ask-y-or-n "Save the changes to the message?"))
                 (with-interval (buffer)
                   (hemlock-save-edited-message))))
      (send buffer :putprop keys *style*)
      (send buffer :set-kept-p kept-p)
      (send buffer :set-special-p t)
      (send buffer :not-modified)
      (send buffer :set-read-only-p t)
      (set-major-mode 'hemlock-message-mode buffer)))
  dis-text)

;;; Help

(defstylecom hemlock-headers-help ("Headers: ?") "Lists the keys of Headers mode." (km)
  (hemlock-describe-mode-keys 'hemlock-headers-mode))

(defstylecom hemlock-message-help ("Message: ?") "Lists the keys of Message mode." (km)
  (hemlock-describe-mode-keys 'hemlock-message-mode))

(defstylecom hemlock-list-mail-buffers ("Headers: l" "Message: l" "Draft: H-L")
        "Lists the Headers, Message and Draft buffers, each with the one that it came from." (km)
  (with-hemlock-pop-up
    (dolist (buffer (or (hemlock-mail-buffers :headers :message :draft) (barf "There are no mail buffers.")))
      (let ((origin (or (and (hemlock-kind-p buffer :draft) (hemlock-associate buffer :message-buffer))
                        (hemlock-associate buffer :headers-buffer))))
        (format t "~:[ ~;*~]~30A  ~@[~A~]~%" (send buffer :modified-p) (send buffer :name)
                (and origin (send origin :name)))))))

(bind-style-keys hemlock
  ("Scroll Window Up" "Message: Rubout" "Message: Overstrike")
  ("Beginning of Buffer" "Headers: <" "Message: <")
  ("End of Buffer" "Headers: >" "Message: >"))
