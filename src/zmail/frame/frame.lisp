;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; ZMail's frame, and its process.

(defconst *welcome-text* "No mail has been read in yet.

Type G to read your own, or drop a mail file on the page.
Help tells about the other keys."
  "What the message window shows while there is no buffer.")

(defflavor zmail-editor-window () (editor-window)
  (:default-init-plist :blinker-deselected-visibility nil)
  (:documentation "The window that shows a message, or a draft."))

(defmethod (zmail-editor-window :around :who-line-documentation-string) (continuation ignore arguments)
  (if (and (send (send self :interval) :read-only-p) (neq (send editor :configuration) :reply))
      "L: Edit this text."
    (apply continuation arguments)))

(defun zmail-configuration (name summary menus &rest editors)
  "A layout, from the top: the summary if SUMMARY is its size, MENUS, and EDITORS, each (pane . constraint)."
  (let ((constraints (append (and summary `((summary ,summary))) editors)))
    `(,name (,@(and summary '(summary)) ,@menus ,@(mapcar #'car editors) mode-line)
            ((mode-line 4 :lines))
            ,@(and menus (list (loop for menu in menus collect `(,menu :ask :pane-size))))
            ,@(loop for constraint in constraints collect (list constraint)))))

(defun zmail-configurations ()
  (let ((fraction (max 0.1 (min *summary-window-fraction* 0.9))))
    (list (zmail-configuration :both fraction '(menu) '(message :even))
          (zmail-configuration :summary-only :even '(menu))
          (zmail-configuration :message-only nil '(menu) '(message :even))
          (zmail-configuration :experimental fraction '(upper-menu boxes lower-menu) '(message :even))
          (zmail-configuration :send nil () '(draft-header 0.2) '(draft-text :even))
          (zmail-configuration :reply nil () '(message 0.45) '(draft-header 0.25) '(draft-text :even))
          '(:profile (profile-files options profile-menu message mode-line)
                     ((mode-line 4 :lines) (profile-files :ask :pane-size) (profile-menu :ask :pane-size))
                     ((options 0.7))
                     ((message :even))))))

(defun zmail-panes ()
  `((summary zmail-summary-window)
    (menu zmail-command-menu :item-list ,(zmail-menu-items))
    (upper-menu zmail-command-menu
                :item-list ,(zmail-menu-items (subset-not #'(lambda (name) (member name *messages-commands*))
                                                          (mapcar #'car *zmail-menu-alist*))))
    (boxes zmail-command-menu :columns 2 :item-list ,(box-items))
    (lower-menu zmail-command-menu :item-list ,(zmail-menu-items *messages-commands*))
    (message zmail-editor-window :label nil)
    (draft-header zmail-editor-window :label "Header")
    (draft-text zmail-editor-window :label "Text")
    (profile-files zmail-command-menu :columns ,(length *profile-file-items*) :item-list ,*profile-file-items*)
    (options tv:choose-variable-values-pane :label "Options" :stack-group nil :margin-choices nil :variables nil)
    (profile-menu zmail-command-menu :item-list ,*profile-items*)
    (mode-line zmail-mode-line-window)))

(defflavor zmail-frame
        ((msg-interval (make-interval))
         (shown :nothing)                       ;The stored message, or the string, in MSG-INTERVAL.
         (stand-in nil)                         ;A string to show for now instead of the message.
         (watcher nil))
        (editor-mixin tv:process-mixin tv:alias-for-inferiors-mixin tv:inferiors-not-in-select-menu-mixin
         tv:select-mixin tv:constraint-frame-with-shared-io-buffer)
  (:gettable-instance-variables msg-interval)
  (:default-init-plist :name "ZMail" :save-bits t :process '(zmail-top-level) :comtab *zmail-comtab*
                       :mode-line-list '("ZMAIL " (:call zmail-mode-line))
                       :panes (zmail-panes) :constraints (zmail-configurations))
  (:documentation "The mail reader: a summary, a command menu, and the selected message."))

(defmethod (zmail-frame :after :init) (ignore)
  (send self :attach-editor (loop for name in '(message draft-header draft-text) collect (send self :get-pane name))
        (send self :get-pane 'mode-line))
  (send msg-interval :set-name "Message")
  (send msg-interval :set-read-only-p t)
  (send self :send-pane 'message :set-interval msg-interval)
  (setq watcher (process-run-function "ZMail Background" #'watch-for-mail self)))

(defmethod (zmail-frame :before :kill) ()
  (send watcher :kill))

(defmethod (zmail-frame :request) (function &rest arguments)
  "Has ZMail's own process call FUNCTION, as a command."
  (send self :force-kbd-input (list* :execute function (copylist arguments))))

(defmethod (zmail-frame :redefine-configurations) (name)
  "Takes up any change of the options that size the panes, and uses the configuration NAME."
  (setq tv:constraints (zmail-configurations))
  (send self :set-configuration name))

(defmethod (zmail-frame :show-pane) (pane-name)
  (unless (tv:sheet-exposed-p (send self :get-pane pane-name))
    (send self :set-configuration :both)))

(defmethod (zmail-frame :show-text) (string)
  "Shows STRING in place of the message, until this is sent again with NIL."
  (setq stand-in string)
  (redisplay))

(defmethod (zmail-frame :show-msg) ()
  (let ((wanted (cond (stand-in) (*msg* (msg-stored *msg*)) (*zmail-buffer* "") (t *welcome-text*))))
    (unless (or (eq wanted shown) (not (send msg-interval :read-only-p)))
      (send msg-interval :set-string (if (stringp wanted) wanted (%stored-file-text wanted)))
      (setq shown wanted))))

(defmethod (zmail-frame :before :redisplay) ()
  (send self :show-msg)
  (send self :send-pane 'summary :update)
  (let ((boxes (send self :get-pane 'boxes)))
    (when (and (tv:sheet-exposed-p boxes) (not (equal (send boxes :item-list) (box-items))))
      (send boxes :set-item-list (box-items)))))

(defmethod (zmail-frame :process-blip) (blip)
  (cond ((eq (first blip) :variable-choice) (tv:choose-variable-values-process-message (second blip) blip))
        ((not (memq (first blip) '(:menu :summary-line))) (beep))
        (*mini-buffer* (beep))
        ((not (or (null *recursive-comtab*) (eq *recursive-comtab* *profile-comtab*)))
         (barf "Type End to finish what you are editing first, or Abort to put it aside."))
        ((eq (first blip) :summary-line)
         (summary-line-clicked (second blip) (button-named (lsh 1 (tv:click-button (fourth blip))))))
        (t (let ((*zmail-command-button* (button-named (third blip)))
                 (*command-msgs* (if (eq (fourth blip) (send self :get-pane 'lower-menu)) (take-boxed-msgs) :selected)))
             (execute-command (tv:menu-item-argument (second blip)))))))

(define-zmail-command com-zmail-configure "Choose which of ZMail's windows show." ()
  (send *editor* :set-configuration
        (if (memq *zmail-command-button* '(:right :kbd))
            (choose-alternative '(:both :summary-only :message-only :experimental))
          :both)))

;;; Starting

(defun zmail-top-level (frame)
  (send frame :edit))

(defmethod (zmail-frame :before :edit) ()
  (tv:io-buffer-push tv:io-buffer '(:execute start-zmail)))

(defvar *zmail-started-p* nil "Whether the init file has been loaded.")

(defun start-zmail ()
  (unless (shiftf *zmail-started-p* t)
    (unwind-protect (load-zmail-init-file)
      (send *editor* :redefine-configurations *default-initial-window-configuration*))
    (when (and *zmail-startup-file-name* (probef (primary-mail-pathname)))
      (select-zmail-buffer (find-mail-buffer (primary-mail-pathname))))))

(defun find-zmail-frame ()
  (or (tv:find-window-of-flavor 'zmail-frame) (make-instance 'zmail-frame :activate-p t)))

(defun zmail (&optional file)
  "Select ZMail, and show the mail in FILE if one is given."
  (let ((frame (find-zmail-frame)))
    (and file (send frame :request #'(lambda (pathname) (select-zmail-buffer (find-or-create-mail-file pathname)))
                    (mail-pathname file)))
    (send frame :select)
    (values)))

(defun preload-zmail (&rest files)
  "Have ZMail read FILES while you do something else."
  (dolist (file files)
    (send (find-zmail-frame) :request 'find-mail-buffer (mail-pathname file))))

(tv:add-system-key #/M 'zmail-frame "ZMail")
(tv:add-to-system-menu-programs-column "Mail" '(zmail) "Read and send mail.")
