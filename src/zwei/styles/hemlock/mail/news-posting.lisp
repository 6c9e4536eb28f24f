;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Answering articles, and posting.  A post is added to the files of its groups, and goes nowhere else.

(defstylevariable *hemlock-netnews-deliver-post-confirm* t :boolean "Whether Netnews Deliver Post asks first.")

(defun hemlock-news-group-here ()
  (if (and (hemlock-kind-p *interval* :news-headers :news-message) (hemlock-headers-here))
      (send (hemlock-headers-here) :group)
    ""))

(defun hemlock-answer-article (kind other-window-p)
  (let ((msg (hemlock-article-here)))
    (hemlock-begin-draft
      kind
      (if (eq kind :post)
          (hemlock-draft-header "Newsgroups" (hemlock-news-group-here) "Subject" (hemlock-reply-subject msg)
                                "References" (msg-field-text msg :message-id))
        (hemlock-draft-header "To" (address-list-string (reply-recipients msg :sender) *reply-header-format*)
                              "Subject" (hemlock-reply-subject msg)))
      :message (hemlock-reserve-message-buffer (if (hemlock-kind-p *interval* :news-message)
                                                   *interval*
                                                 (hemlock-message-buffer-for msg *interval*)))
      :other-window-p other-window-p)))

(defstylecom hemlock-netnews-reply-to-sender () "Begins mail to the author of this article."
        ((:name "Netnews Reply to Sender"))
  (hemlock-answer-article :draft nil))

(defstylecom hemlock-netnews-reply-to-sender-in-other-window ("News-Headers: r" "News-Message: r")
        "Begins mail to the author of this article, in a new window under it."
        ((:name "Netnews Reply to Sender in Other Window"))
  (hemlock-answer-article :draft t))

(defstylecom hemlock-netnews-reply-to-group () "Begins a post that answers this article."
        ((:name "Netnews Reply to Group"))
  (hemlock-answer-article :post nil))

(defstylecom hemlock-netnews-reply-to-group-in-other-window ("News-Headers: R" "News-Message: R")
        "Begins a post that answers this article, in a new window under it."
        ((:name "Netnews Reply to Group in Other Window"))
  (hemlock-answer-article :post t))

(distinguish-case (prefix-comtab (send (style-of 'hemlock) :comtab) #\c-x) #/p)

(defstylecom hemlock-netnews-post-message ("C-X P") "Begins an article in a Post buffer." ()
  (hemlock-begin-draft :post (hemlock-draft-header "Newsgroups" (hemlock-news-group-here) "Subject" "")))

(defstylecom hemlock-netnews-forward-message ("News-Headers: f" "News-Message: f")
        "Begins a post that has this article in it." ()
  (hemlock-begin-draft :post (string-append (hemlock-draft-header "Newsgroups" "" "Subject" "")
                                            (if (hemlock-kind-p *interval* :news-headers :news-message)
                                                (hemlock-forwarded-text (list (hemlock-article-here)))
                                              ""))))

(defstylecom hemlock-netnews-goto-post-buffer ("News-Message: H-P")
        "Selects the post that answers this article, or if there is none the headers." ()
  (if (hemlock-drafts-of (hemlock-require-kind :news-message :draft) :post)
      (select-buffer (hemlock-message-draft :post))
    (hemlock-return-to-headers)))

(defstylecom hemlock-netnews-goto-draft-buffer ("News-Message: H-D") "Selects the mail that answers this article." ()
  (hemlock-require-kind :news-message)
  (select-buffer (hemlock-message-draft :draft)))

(defun hemlock-group-for-post (name)
  "ZMail's buffer for a group, which is begun if it is new and the user agrees."
  (cond ((hemlock-find-news-group name))
        ((not (every (listarray name) #'(lambda (char) (or (alphanumericp char) (memq char '(#/. #/- #/+ #/_))))))
         (barf "~A cannot be the name of a group." name))
        ((ask-y-or-n "There is no group ~A.  Create it?" name)
         (let ((pathname (send (hemlock-news-directory) :new-pathname :type :text :version :newest
                               :name (string-upcase (string-subst-char #/_ #/. name))))
               (*new-mail-file-append-p* :append))
           (fs:create-directory pathname :error nil)
           (find-mail-buffer pathname t)))
        (t (barf "Nothing was posted."))))

(defstylecom hemlock-netnews-deliver-post ("Post: H-S") "Adds this article to the files of its groups." ()
  (multiple-value-bind (fields text) (hemlock-draft-parts (hemlock-require-kind :post))
    (let ((post *interval*)
          (names (loop for (nil . contents) in (fields-named fields :newsgroups)
                       append (split-string contents (cons #/, *whitespace-chars*)))))
      (unless (and names (fields-named fields :subject))
        (barf "A post needs its Newsgroups and its Subject."))
      (when (and *hemlock-netnews-deliver-post-confirm* (not (ask-y-or-n "Post the article?")))
        (barf "Nothing was posted."))
      (let ((groups (remove-duplicates (mapcar #'hemlock-group-for-post names)))
            (stored (compose-stored (outgoing-fields fields) text)))
        (dolist (group groups)
          ;; Articles are known by their places, so a new one goes last whatever the file's options say.
          (send group :set-msg-list (append (send group :msg-list) (list (stored-msg (%copy-stored stored) group)))))
        (save-buffers-safely groups))
      (typein-line "Posted to ~{~A~^, ~} in ~A." names *hemlock-netnews-nntp-server*)
      (hemlock-discard-draft post))))

(defstylecom hemlock-netnews-abort-post ("Post: H-Q") "Gives up this post, and deletes its buffer." ()
  (hemlock-discard-draft (hemlock-require-kind :post)))
