;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Reading and filing the articles of a news group.

(defstylevariable *hemlock-netnews-read-style* :multiple :keyword
  "Whether an article takes the window of the headers (:SINGLE), or has one of its own (:MULTIPLE).")
(defstylevariable *hemlock-netnews-headers-proportion* 0.25 :number
  "How much of their window the headers keep when it is split.")
(defstylevariable *hemlock-netnews-message-header-fields* nil :anything
  "The fields to show of an article, or NIL for all. Each is a name, or (name . greatest-length).")
(defstylevariable *hemlock-netnews-scroll-show-next-message* t :boolean
  "What scrolling does at the end of an article: it beeps if this is true, and otherwise shows the next one.")
(defstylevariable *hemlock-netnews-message-file* "netnews-messages.txt" :string
  "The file in the home directory that Netnews Append to File offers.")

(defun hemlock-article-text (msg)
  (if (null *hemlock-netnews-message-header-fields*)
      (msg-text msg)
    (format nil "~A~%~A"
            (fields-string (loop for field in *hemlock-netnews-message-header-fields*
                                 for name = (string (if (consp field) (car field) field))
                                 for text = (msg-field-text msg name)
                                 when text
                                   collect (cons name (if (consp field)
                                                          (string-right-trim " " (hemlock-fit text (cdr field)))
                                                        text))))
            (msg-body msg))))

(defmethod (hemlock-news-headers :fill-message-buffer) (buffer msg)
  (let ((number (send self :article-number msg)))
    (setq last-read (max number (or last-read 0)))
    (hemlock-put-message buffer msg (format nil "Netnews Message ~A ~D" group number) (hemlock-article-text msg))))

(defun hemlock-article-window (headers)
  "The window that has been made for the articles of HEADERS, if it still shows one."
  (loop for window in (remq *window* (shown-windows))
        for buffer = (window-interval window)
        when (and (hemlock-kind-p buffer :news-message) (eq (send buffer :headers-buffer) headers)) return window))

(defun hemlock-split-for-articles ()
  (let ((rows (window-rows *window*)))
    (prog1 (split-window)
           (give-window-rows *window* (max fewest-window-rows (round (* rows *hemlock-netnews-headers-proportion*)))))))

(defun hemlock-show-article (msg)
  (let* ((headers (hemlock-news-headers-here))
         (window (if (and (eq *interval* headers) (eq *hemlock-netnews-read-style* :multiple))
                     (or (hemlock-article-window headers) (hemlock-split-for-articles))
                   *window*))
         (buffer (hemlock-message-buffer-for msg headers)))
    (when (or (neq window *window*) (eq window (send *interval* :own-window)))
      (send buffer :set-own-window window))
    (if (eq window *window*) (select-buffer buffer) (send window :set-interval buffer))
    dis-text))

(defun hemlock-show-next-article (step)
  (let ((next (send (hemlock-news-headers-here) :neighbor (hemlock-article-here) step)))
    (cond (next (hemlock-show-article next))
          ((plusp step) (hemlock-pass-last-article))
          (t (barf "This is the first article.")))))

(defun hemlock-scroll-article (window)
  (cond ((hemlock-more-below-p window) (hemlock-scroll window 1))
        (*hemlock-netnews-scroll-show-next-message* (barf "This is the end of the article."))
        (t (hemlock-show-next-article 1))))

(defstylecom hemlock-netnews-show-article ("News-Headers: Space")
        "Shows the article on this line, or scrolls it if another window shows it already." ()
  (let ((window (hemlock-article-window (hemlock-require-kind :news-headers)))
        (msg (hemlock-article-here)))
    (if (and window (eq msg (send (window-interval window) :mail-msg)))
        (hemlock-scroll-article window)
      (hemlock-show-article msg))))

(defstylecom hemlock-netnews-show-whole-header ("News-Headers: w" "News-Message: w")
        "Shows this article with all the fields of its header." ()
  (let ((msg (hemlock-article-here)))
    (when (hemlock-kind-p *interval* :news-headers)
      (hemlock-show-article msg))
    (let ((buffer (if (hemlock-kind-p *interval* :news-message) *interval* (send *interval* :message-buffer))))
      (hemlock-put-message buffer msg (send buffer :name) (msg-text msg))))
  dis-text)

(defstylecom hemlock-netnews-next-article ("News-Headers: n" "News-Message: n") "Shows the next article." ()
  (hemlock-show-next-article 1))

(defstylecom hemlock-netnews-previous-article ("News-Headers: p" "News-Message: p") "Shows the article before." ()
  (hemlock-show-next-article -1))

(defstylecom hemlock-netnews-message-scroll-down ("News-Message: Space")
        "Shows the next windowful of this article. For its end, see Netnews Scroll Show Next Message." (km)
  (hemlock-require-kind :news-message)
  (hemlock-scroll-article *window*))

(defstylecom hemlock-netnews-message-quit ("News-Message: q") "Deletes this buffer, and goes back to the headers." ()
  (let ((headers (hemlock-associate (hemlock-require-kind :news-message) :headers-buffer)))
    (hemlock-discard-mail-buffer *interval*)
    (if headers (select-buffer headers) dis-text)))

(defstylecom hemlock-netnews-goto-headers-buffer ("News-Message: H-H" "News-Message: ^")
        "Selects the headers that this article came from." ()
  (hemlock-require-kind :news-message)
  (hemlock-return-to-headers))

(defstylecom hemlock-netnews-message-keep-buffer ("News-Message: k")
        "Keeps this buffer as it is. Other articles will be shown in another." (km)
  (hemlock-keep-message-buffer :news-message))

(defstylecom hemlock-netnews-select-message-buffer ("News-Headers: H-M" "Post: H-M")
        "Selects the article last read, or the one that this post answers." ()
  (hemlock-require-kind :news-headers :post)
  (select-buffer (or (hemlock-associate *interval* :message-buffer)
                     (find *interval* (hemlock-mail-buffers :news-message) :from-end t
                           :key #'(lambda (buffer) (send buffer :headers-buffer)))
                     (barf "No article goes with this buffer."))))

(bind-style-keys hemlock
  ("Scroll Window Up" "News-Message: Overstrike" "News-Message: Rubout"))

;;; Filing

(defstylecom hemlock-netnews-append-to-file ("News-Headers: a" "News-Message: a")
        "Adds the text of this article to the end of a file." (km (:name "Netnews Append to File"))
  (let ((text (msg-text (hemlock-article-here)))
        (file (hemlock-prompt-file "Append to file:" :default (hemlock-home-file *hemlock-netnews-message-file*))))
    (typein-line "Written: ~A" (hemlock-append-to-file (newest file) (format nil "~A~&~%" text))))
  dis-none)

(defun hemlock-file-article (kind)
  (hemlock-require-kind kind)
  (let ((msg (hemlock-article-here))
        (folder (hemlock-prompt-destination)))
    (send folder :add-msgs (list (copy-msg-for msg folder)))
    (send folder :save)
    (hemlock-renumber folder)
    (typein-line "Filed in ~A." (hemlock-folder-name folder)))
  dis-text)

(defstylecom hemlock-netnews-headers-file-message ("News-Headers: o") "Copies this line's article to a folder." (km)
  (hemlock-file-article :news-headers))

(defstylecom hemlock-netnews-message-file-message ("News-Message: o") "Copies this article to a folder." (km)
  (hemlock-file-article :news-message))
