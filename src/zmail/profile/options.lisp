;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; The variables that a ZMail init file or the profile editor can set.

(tv:define-user-option-alist *zmail-user-option-alist* nil "The options that ZMail's profile editor shows.")

(defmacro define-zmail-option (variable default type documentation)
  "Define an option. TYPE is one of TV:CHOOSE-VARIABLE-VALUES, or a form for a list of the possible values."
  `(tv:defvar-user-option ,variable ,default ,documentation *zmail-user-option-alist*
                          ,(string-right-trim "." documentation)
                          ,@(if (keywordp type) (list type) `(:menu-alist (alternative-items ,type)))))

(defun alternative-name (value)
  "How a menu spells one of an option's values, or the name of a filter or a universe."
  (selectq value
    ((t) "Yes")
    ((nil) "No")
    (:rest-of-selected-buffer "Rest of Selected Buffer")
    (:beginning-of-selected-buffer "Beginning of Selected Buffer")
    (:all-cc "All-CC")
    (:cc-all "CC-All")
    (:to-cc "To-CC")
    (:cc-to "CC-To")
    ((:comsat :its :rfc733) (string value))
    (otherwise (funcall (if (keywordp value) #'string-capitalize-words #'string-capitalize) (string value)))))

(defun alternative-items (alternatives &optional explanations)
  "Menu items for the values ALTERNATIVES. EXPLANATIONS has the mouse documentation of each."
  (loop for value in alternatives
        collect `(,(alternative-name value) :value ,value ,@(and explanations `(:documentation ,(pop explanations))))))

(defconst *next-modes* '(:next-undeleted :next-unseen :next :last-undeleted :last-unseen :last)
  "The ways to move forward among messages.")

(defconst *previous-modes* '(:previous-undeleted :previous-unseen :previous :first-undeleted :first-unseen :first)
  "The ways to move back among messages.")

(defconst *delete-modes* '(:forward :backward :no :remove) "What can follow deleting a message.")

(defconst *mail-modes* '(:mail :bug :forward :redistribute :local) "The ways to send a message that is no reply.")

(defconst *reply-modes* '(:all :all-cc :cc-all :to :to-cc :cc-to :sender) "The ways to address a reply.")

(defconst *reply-window-modes* '(:like-mail :show-original :yank) "The ways to show a reply.")

(defconst *map-modes* '(:delete :undelete :type :find-string :keywords :unkeywords :move :forward :redistribute :reply
                        :concatenate)
  "What Map Over can do.")

;;; Files

(define-zmail-option *zmail-startup-file-name* nil :pathname-or-nil "File read in at startup.")
(define-zmail-option *zmail-usual-mail-file-directory* nil :pathname-or-nil "Usual directory for mail files.")
(define-zmail-option *inhibit-background-mail-checks* nil :boolean "Never look for new mail unasked.")
(define-zmail-option *inhibit-background-saves* nil :boolean "Leave the file unsaved after getting new mail.")
(define-zmail-option *always-jump-after-get-new-mail* nil :boolean "Go to the first message if no mail is new.")
(define-zmail-option *new-mail-file-append-p* :sticky '(:append :prepend :sticky :ask) "Order of a new mail file.")
(define-zmail-option *run-gmsgs-p* nil '(t nil :once-only) "Get the announcements along with new mail.")
(define-zmail-option *gmsgs-other-switches* "//Z" :string "Switches that choose among announcements.")
(define-zmail-option *query-before-expunge* nil :boolean "Ask before expunging.")
(define-zmail-option *delete-expired-msgs* :per-file '(t nil :ask :per-file) "Expunge expired messages.")
(define-zmail-option *default-move-mail-file-name* nil :pathname-or-nil "File that messages are moved to.")
(define-zmail-option *move-file-name-sticky-fn2* t :boolean "Take the type of such a file from the last one.")
(define-zmail-option *delete-after-move-to-file* t :boolean "Delete a message once it is in another file.")
(define-zmail-option *text-mail-file-separator* "" :string "Line between the messages of a text file.")

(defvar *other-mail-file-names* () "The names of mail files that menus offer even before they are read in.")

;;; Commands

(define-zmail-option *next-after-delete* :forward *delete-modes* "Where to go after deleting.")
(define-zmail-option *delete-middle-mode* :backward *delete-modes* "The same, for the middle button.")
(define-zmail-option *next-middle-mode* :last-undeleted *next-modes* "Middle on Next.")
(define-zmail-option *previous-middle-mode* :first-undeleted *previous-modes* "Middle on Previous.")
(define-zmail-option *mail-middle-mode* :bug *mail-modes* "Middle on Mail.")
(define-zmail-option *map-middle-mode* :find-string *map-modes* "Middle on Map Over.")
(define-zmail-option *summary-mouse-middle-mode* :delete//undelete
  '(:delete//undelete :delete//remove :keywords :delete :undelete :remove :reply :move :append :filter)
  "Middle on a summary line.")

;;; Display

(define-zmail-option *default-initial-window-configuration* :both '(:both :summary-only :message-only :experimental)
  "Windows at startup.")
(define-zmail-option *summary-window-fraction* 0.45s0 :number "Share of the frame for the summary.")
(define-zmail-option *filter-summary-window-fraction* nil :number-or-nil "The same, while a filter is defined.")
(define-zmail-option *summary-scroll-fraction* 0.2s0 :number "Share of the summary that it scrolls by.")
(define-zmail-option *default-summary-template* t :sexp "What a summary line shows.")
(define-zmail-option *default-reformatting-template* nil :sexp "Template that tidies headers for display.")

;;; Sending

(define-zmail-option *default-mail-window-configuration* :normal '(:normal :send :both :message-only :experimental)
  "Windows for a draft.")
;; The editor defines this one, since its own drafts use it too.
(setq *zmail-user-option-alist* (tv:add-user-option *zmail-user-option-alist* '*mail-header-delimiter*
                                                    *mail-header-delimiter* "Line after the header of a draft" :string))
(define-zmail-option *require-subjects* nil '(t nil :on-bug-reports :initial-but-not-required) "Ask for a subject.")
(define-zmail-option *default-cc-list* () :string-list "Recipients of a copy of every draft.")
(define-zmail-option *default-fcc-list* () :pathname-list "Files that get a copy of every draft.")
(define-zmail-option *send-header-format* :include-personal '(:short :long :include-personal) "Addresses as sent.")
;; COMSAT took its mail from a file, so in that mode mail for other computers waits in the outbox for Send Outbox.
(define-zmail-option *mail-sending-mode* :chaos '(:comsat :chaos :chaos-direct) "How mail leaves (COMSAT holds it).")
(define-zmail-option *default-header-force* :none '(:none :rfc733 :network :its) "Style of header under COMSAT.")
(define-zmail-option *generate-message-id-field* nil :boolean "Give each message sent an identifier.")
(define-zmail-option *mail-file-for-drafts* nil :pathname-or-nil "Mail file that keeps drafts.")
(define-zmail-option *default-draft-file-name* nil :pathname-or-nil "File that a draft is written to.")
(define-zmail-option *default-mail-template* nil :sexp "Template for a new message.")
(define-zmail-option *default-reply-template* nil :sexp "Template for a reply.")
(define-zmail-option *default-forwarding-template* nil :sexp "Template for forwarding.")
(define-zmail-option *default-bug-template* nil :sexp "Template for a bug report.")
(define-zmail-option *forwarded-message-begin* "" :string "Line before forwarded messages.")
(define-zmail-option *forwarded-message-separator* "" :string "Line between forwarded messages.")
(define-zmail-option *forwarded-message-end* "" :string "Line after forwarded messages.")
(define-zmail-option *forwarded-add-subject* t :boolean "Give forwarded mail a subject.")

(defvar *from-user-id* nil "The mailbox in the From field of what you send, if it is not USER-ID.")
(defvar *from-host* nil "The host in the From field of what you send, if it is not this machine.")

;;; Replying

(define-zmail-option *reply-mode* :all *reply-modes* "Who gets a reply.")
(define-zmail-option *1r-reply-mode* :sender *reply-modes* "The same, after 1 R.")
(define-zmail-option *middle-reply-mode* :sender *reply-modes* "The same, for the middle button.")
(define-zmail-option *reply-window-mode* :like-mail *reply-window-modes* "Windows for a reply.")
(define-zmail-option *middle-reply-window-mode* :show-original *reply-window-modes* "The same, for the middle button.")
(define-zmail-option *reply-header-format* :short '(:short :long :include-personal :use-original)
  "Addresses in a reply.")
(define-zmail-option *dont-reply-to* '("INFO-*") :string-list "Names that replies leave out.")
(define-zmail-option *generate-in-reply-to-field* nil :boolean "Give a reply an In-reply-to field.")
(define-zmail-option *one-window-after-yank* t :boolean "Stop showing the original once it is yanked.")
(define-zmail-option *prune-headers-after-yanking* nil :boolean "Shorten the header of what is yanked.")
