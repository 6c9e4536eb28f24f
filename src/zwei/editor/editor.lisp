;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; An editor is a frame with editor windows, a mode line and a command loop.

(defvar *mode-line-list* nil "While a command is reading or editing something, the mode line that says so.")
(defvar *mode-line-note* nil "A string for the right end of the mode line, or NIL.")
(defvar *mini-buffer* nil "The minibuffer window, while it is in use.")
(defvar *pointing-allowed-p* nil "True while the minibuffer reads a name that may be pointed at instead.")
(defvar *recursive-comtab* nil "The comtab that a recursive edit has put in place of the usual one.")
(defvar *overlay-comtab* nil "A comtab that counts before the modes' own, in a recursive edit.")

(defflavor editor-mixin
        ((editor-windows nil)
         (current-window nil)                   ;Never the minibuffer.
         (mode-line-window nil)
         (comtab *standard-comtab*)
         (reading-p nil)                        ;True while the editor itself is waiting for input.
         (names-wanted-p nil)                   ;True while a click on a name would give it to the minibuffer.
         (mode-line-list '("ZWEI (" (:call mode-names) ")")))
        ()
  (:required-flavors tv:essential-window)
  (:settable-instance-variables comtab mode-line-list current-window reading-p)
  (:gettable-instance-variables editor-windows mode-line-window names-wanted-p)
  (:documentation "Makes a frame an editor. Send it :ATTACH-EDITOR once it has its panes, and :EDIT to run it."))

(defmethod (editor-mixin :attach-editor) (windows mode-line)
  "Says which panes are the editor's. They must share one input buffer."
  (setq editor-windows windows
        current-window (first windows)
        mode-line-window mode-line)
  (dolist (window windows)
    (send window :set-editor self))
  (send self :set-selection-substitute current-window))

(defmethod (editor-mixin :interval) ()
  (window-interval current-window))

(defmethod (editor-mixin :set-interval) (interval)
  (send current-window :set-interval interval)
  (send self :request-redisplay))

(defmethod (editor-mixin :intervals) ()
  "All the texts that the editor has, those most lately shown first."
  (mapcar #'(lambda (window) (window-interval window)) editor-windows))

(defmethod (editor-mixin :interval-string) ()
  (send current-window :interval-string))

(defmethod (editor-mixin :set-interval-string) (string)
  (send current-window :set-interval-string string))

(defmethod (editor-mixin :style) ()
  nil)

(defmethod (editor-mixin :mini-buffer) ()
  (send mode-line-window :mini-buffer))

(defmethod (editor-mixin :can-select-p) (interval)
  "Whether a command may go to a place in INTERVAL."
  (eq interval *interval*))

(defmethod (editor-mixin :request-redisplay) ()
  "Has the editor's process update the screen, after another process has changed its text."
  (unless (eq self *editor*)
    (send current-window :force-kbd-input '(:redisplay ignore))))

(defmethod (editor-mixin :busy-p) ()
  "True if something else, such as the debugger, is using the editor's typeout window."
  (and (window-typeout current-window) (not reading-p)))

(defmethod (editor-mixin :process-blip) (ignore)
  (beep))

(defmethod (editor-mixin :visible-windows) ()
  (subset #'(lambda (window) (memq window tv:exposed-inferiors)) editor-windows))

(defmethod (editor-mixin :redisplay) ()
  (dolist (window editor-windows)
    (let ((typeout (window-typeout window)))
      ;; A list of completions or a description stays up while the minibuffer reads.
      (unless (and typeout (or *mini-buffer* (send typeout :incomplete-p)))
        (remove-typeout window)
        (%view-truncate (window-view window) *truncate-lines*)
        (send window :redisplay))))
  (when *mini-buffer*
    (send *mini-buffer* :redisplay))
  (send self :set-names-wanted-p (pointing-p))
  (unless (window-typeout *window*)
    (send *window* :flash-parenthesis (and *flash-matching-paren* (matching-parenthesis (point))))
    (give-keyboard-to *window*))
  (redisplay-mode-line))

(defun pointing-p ()
  (and *pointing-allowed-p* *mini-buffer* (zerop (bp-index (last-bp (window-interval *mini-buffer*))))))

(defmethod (editor-mixin :set-names-wanted-p) (wanted-p)
  (unless (eq wanted-p (shiftf names-wanted-p wanted-p))
    (dolist (window editor-windows)
      (send-if-handles window :outline-name nil)
      (when (eq window (tv:window-owning-mouse))
        (tv:mouse-standard-blinker window)))))

(defun give-keyboard-to (window)
  "If WINDOW is not in the layout, the mode line takes the keys for it, since they share an input buffer."
  (let ((taker (find-if #'(lambda (pane) (memq pane (send (send pane :superior) :exposed-inferiors)))
                        (list window (send *editor* :mode-line-window)))))
    (when (and taker (neq taker (send *editor* :selection-substitute)))
      (send *editor* :set-selection-substitute taker))))

(defun redisplay ()
  "Brings the whole editor up to date on the screen."
  ;; An error here would come again before any key could be read to mend its cause.
  (condition-case (problem) (send *editor* :redisplay)
    (error (typein-line "Redisplay failed: ~A" (send problem :report-string))
           (send (send *editor* :mode-line-window) :show "ZWEI" nil))))

(defun redisplay-unless-input ()
  "Redisplay gives way to input that is waiting."
  (unless (input-pending-p)
    (redisplay)))

(defun redisplay-mode-line ()
  (send (send *editor* :mode-line-window) :show
        (or (and (not *mode-line-list*) (tell-style :mode-line))
            (mode-line-string (or *mode-line-list* (send *editor* :mode-line-list))))
        *mode-line-note*))

(defun make-window-current (window)
  "Makes WINDOW, one of the editor's own, the one that commands act on."
  (when *window*
    (send *window* :flash-parenthesis nil))
  (setq *window* window)
  (unless (eq window *mini-buffer*)
    (send *editor* :set-current-window window)
    (setq *terminal-io* (or (send-if-handles window :typeout-window) *terminal-io*)))
  (make-interval-current (window-interval window)))

(defun active-comtabs ()
  "The comtabs that give keys their meanings now, the most particular first."
  (if (eq *window* *mini-buffer*)
      (comtab-chain (send *window* :comtab))
    (append (comtab-chain *overlay-comtab*)
            (comtab-chain (tell-style :buffer-comtab *interval*))
            (mode-comtabs *interval*)
            (comtab-chain (or *recursive-comtab* (send *window* :comtab) (send (or *style* *editor*) :comtab))))))

(defun key-command (key)
  "The command that KEY runs now."
  (key-binding key (active-comtabs)))

(defmacro with-editor ((editor) &body body)
  "Runs BODY as if it were a command of EDITOR."
  `(call-with-editor ,editor #'(lambda () ,@body)))

(defun call-with-editor (editor function)
  (let ((*editor* editor)
        (*style* (send editor :style))
        (*window* nil)
        (*mini-buffer* nil) (*mode-line-list* nil) (*mode-line-note* nil)
        (*recursive-comtab* nil) (*overlay-comtab* nil)
        (*macro-input* nil) (*macro-depth* 0) (*macro-definitions* nil) (*input-from-macro-p* nil)
        (*recent-keys* nil) (*window-input* nil) (*last-command-type* nil)
        (*terminal-io* *terminal-io*)
        (*standard-input* si:syn-terminal-io)
        (*standard-output* si:syn-terminal-io)
        (*error-output* si:syn-terminal-io)
        (*query-io* si:syn-terminal-io))
    (with-interval ((send editor :interval))
      (make-window-current (send editor :current-window))
      (funcall function))))

(defmethod (editor-mixin :edit) ()
  "Runs the command loop, until a command throws to EXIT-EDITOR."
  (with-editor (self)
    (catch 'exit-editor
      (do-forever
        (catch 'top-level
          (command-loop))
        (setq *macro-definitions* nil)
        (setf (window-mark-p *window*) nil)
        (send self :aborted)))))

(defmethod (editor-mixin :aborted) ()
  "Sent when Abort has brought the editor back to its top level."
  (typein-line "Aborted."))

;;; For the outside

(defun window-editor (window)
  (cond ((null window) nil)
        ((typep window 'editor-mixin) window)
        (t (window-editor (send window :superior)))))

(defun editor-state ()
  "The name, text, point and mark of the editor window that has the keyboard. NIL if none has."
  (let ((editor (window-editor tv:selected-window)))
    (when editor
      (let ((window (send editor :current-window)))
        (values (send (window-interval window) :name)
                (send window :interval-string)
                (bp-index (window-point window))
                (bp-index (window-mark window)))))))
