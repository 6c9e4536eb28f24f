;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; ZMail's frame: its panes, its layouts, and what it does with clicks.

(defconst *welcome-text* "No mail has been read in yet.

Type G to read your own, or drop a mail file on the page.
Help tells about the other keys."
  "What the message window shows while there is no buffer.")

(defflavor zmail-typeout-window () (tv:typeout-window-with-mouse-sensitive-items)
  (:documentation "Typeout that brings its pane into the layout, where it would otherwise wait for ever."))

(defmethod (zmail-typeout-window :before :expose-for-typeout) ()
  (let ((frame (send tv:superior :editor)))
    (or (send frame :showing-p tv:superior) (send frame :set-configuration :both))))

(defflavor zmail-editor-window () (editor-window)
  (:default-init-plist :blinker-deselected-visibility nil :typeout-window '(zmail-typeout-window))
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

(defvar *zmail-frames* () "ZMail's frames, the oldest first. They all show the same buffers.")

(defflavor zmail-frame
        ((msg-interval (make-interval))
         (shown :nothing)                       ;The stored message, or the string, in MSG-INTERVAL.
         (stand-in nil)                         ;A text to show for now instead of the message.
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
  (setq *zmail-frames* (append *zmail-frames* (list self)))
  (setq watcher (process-run-function "ZMail Background" #'watch-for-mail self)))

(defmethod (zmail-frame :before :kill) ()
  (setq *zmail-frames* (remq self *zmail-frames*))
  (send watcher :kill))

(defmethod (zmail-frame :request) (function &rest arguments)
  "Has ZMail's own process call FUNCTION, as a command."
  (send self :force-kbd-input (list* :execute function (copylist arguments))))

(defmethod (zmail-frame :redefine-configurations) (name)
  "Takes up any change of the options that size the panes, and uses the configuration NAME."
  (setq tv:constraints (zmail-configurations))
  (send self :set-configuration name))

(defmethod (zmail-frame :use-configuration) (name window)
  "Uses the configuration NAME, and gives the keyboard to the editor window WINDOW."
  (make-window-current window)
  (unless (eq name (send self :configuration))
    ;; A pane of a pane would bring its own frame back if it kept the keyboard.
    (send self :set-selection-substitute mode-line-window)
    (send self :set-configuration name)))

(defmethod (zmail-frame :find-pane) (pane-name flavor)
  "The pane of that name. One that is seldom used is made only now, of FLAVOR."
  (or (send self :get-pane pane-name)
      (let ((pane (tv:arranging-panes (send self :create-pane pane-name flavor))))
        (push (cons pane-name pane) tv:named-panes)
        pane)))

(defmethod (zmail-frame :show-mode-pane) (pane-name summary-fraction &optional (window current-window))
  "Gives the frame over to one pane, under the summary if SUMMARY-FRACTION is not NIL."
  (destructuring-bind (name . description)
      (zmail-configuration pane-name (and summary-fraction (max 0.1 (min summary-fraction 0.7))) ()
                           (list pane-name :even))
    (unless (equal description (cdr (assq name tv:constraints)))
      (send self :redefine-configuration name description))
    (unless (memq window editor-windows)
      (send window :set-editor self)
      (setq editor-windows (append editor-windows (list window))))
    (send self :use-configuration name window)))

(defmethod (zmail-frame :showing-p) (window)
  "Whether WINDOW is part of the present layout, even if another program hides the frame."
  (let ((superior (send window :superior)))
    (and (memq window (send superior :exposed-inferiors))
         (or (eq superior self) (send self :showing-p superior)))))

(defmethod (zmail-frame :show-pane) (pane-name)
  (unless (send self :showing-p (send self :get-pane pane-name))
    (send self :set-configuration :both)))

(defmethod (zmail-frame :show-text) (text)
  "Shows TEXT in place of the message, until this is sent again with NIL."
  (setq stand-in text)
  (redisplay))

(defmethod (zmail-frame :forget-shown) ()
  (setq shown :nothing))

(defmethod (zmail-frame :show-msg) ()
  (let ((wanted (cond (stand-in) (*msg* (msg-stored *msg*)) (*zmail-buffer* "") (t *welcome-text*))))
    (unless (or (eq wanted shown) (not (send msg-interval :read-only-p)))
      (send msg-interval :set-string (if (and *msg* (not stand-in)) (%stored-file-text wanted) wanted))
      (setq shown wanted))))

(defmethod (zmail-frame :before :redisplay) ()
  (send self :show-msg)
  (send self :send-pane 'summary :update)
  (let ((boxes (send self :get-pane 'boxes)))
    (when (and (tv:sheet-exposed-p boxes) (not (equal (send boxes :item-list) (box-items))))
      (send boxes :set-item-list (box-items)))))

;; A click can wait in the input buffer until its pane has left the layout, and then it means nothing.
(defmethod (zmail-frame :process-blip) (blip)
  (selectq (first blip)
    (:summary-line (send self :summary-click (second blip) (button-named (lsh 1 (tv:click-button (fourth blip))))))
    (:menu (when (send self :showing-p (fourth blip))
             (send self :menu-click (fourth blip) (tv:menu-item-argument (second blip)) (button-named (third blip)))))
    (:variable-choice (when (and (send self :showing-p (second blip)) (ready-for-clicks-p))
                        (tv:choose-variable-values-process-message (second blip) blip)))
    (otherwise (beep))))

(defun ready-for-clicks-p ()
  "Whether a click can be obeyed now. If not, the user is told."
  (cond (*mini-buffer* (beep) nil)
        ((eq *recursive-comtab* *menu-comtab*))
        (t (barf "Type End to finish what you are editing first, or Abort to put it aside."))))

(defmethod (zmail-frame :summary-click) (msg button)
  (cond ((and *mini-buffer* *summary-click-answer*) (exit-mini-buffer (funcall *summary-click-answer* msg)))
        (*menu-comtab* (beep))
        ((ready-for-clicks-p) (summary-line-clicked msg button))))

(defmethod (zmail-frame :menu-click) (pane value button)
  (cond ((not (ready-for-clicks-p)))
        ((typep (send pane :superior) 'definition-frame) (send (send pane :superior) :obey value))
        ((or (null *menu-comtab*) (memq (send self :pane-name pane) '(profile-files profile-menu)))
         (let ((*zmail-command-button* button)
               (*command-msgs* (if (eq pane (send self :get-pane 'lower-menu)) (take-boxed-msgs) :selected)))
           (execute-command value)))))

(define-zmail-command com-zmail-configure "Choose which of ZMail's windows show." ()
  (send *editor* :redefine-configurations
        (if (memq *zmail-command-button* '(:right :kbd))
            (choose-alternative '(:both :summary-only :message-only :experimental)
                                '("Show the summary and the message." "Show just the summary." "Show just the message."
                                  "Show both, and boxes that aim commands at many messages."))
          :both)))
