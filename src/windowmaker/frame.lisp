;;; -*- Mode: Lisp; Package: WINDOW-MAKER; Base: 10 -*-
;;; WindowMaker's own frame and its command loop.

(defconst *help-text*
  "WindowMaker writes the code for a constraint frame that you draw.

1. Slice the workspace.  Point at a pane and click right.
     Vertical Split    gives panes side by side.
     Horizontal Split  gives one above the other.
     Kill              gives the pane's space to a neighbour.
   Cut into equal areas, in proportion, or by characters, lines or pixels.
   While you place a cut, the counter shows its size: left cuts, middle aborts.
   Move the mouse away from a menu to leave it.

2. Click on generate code.  Each pane in turn goes black, and you can give it
   a name and a flavor.  Then store the layout as one configuration and draw
   another, or have the code written, as a flavor or as a function.

3. Press System E and select the buffer Your-code-is-in-this-buffer.  Evaluate
   it, make the frame, and send that :EXPOSE.

reset clears the workspace.")

(defflavor caption-pane ((text "")) (tv:window)
  :inittable-instance-variables
  (:default-init-plist :label nil :blinker-p nil :more-p nil :font-map '(fonts:hl18))
  (:documentation "Shows one string, in the middle."))

(defmethod (caption-pane :show) (new-text)
  (unless (equal text new-text)
    (setq text new-text)
    (send self :draw-text)))

(defmethod (caption-pane :after :refresh) (&optional ignore)
  (send self :draw-text))

(defmethod (caption-pane :draw-text) ()
  (tv:sheet-force-access (self)
    (send self :clear-window)
    (send self :string-out-x-y-centered-explicit text)))

(defconst *permanent-menu-items*
  '(("generate code" :value :generate-code
     :documentation "Describe each pane, then store this configuration or write the frame's code.")
    ("reset" :buttons ((nil :value :reset) (nil :value :reset) (nil :value :forget))
     :documentation "L: Clear the workspace.  R: Also forget the stored configurations.")))

(defconst *pane-menu-items*
  '(("Kill" :value :kill :documentation "Remove this pane, and give its space to a neighbour.")
    ("Vertical Split" :value :horizontal :documentation "Cut this pane into panes side by side.")
    ("Horizontal Split" :value :vertical :documentation "Cut this pane into panes one above another.")
    ("Help" :value :help :documentation "Explain WindowMaker.")))

(defflavor window-maker-frame
        ((configurations nil))
        (tv:process-mixin tv:alias-for-inferiors-mixin tv:inferiors-not-in-select-menu-mixin
         tv:bordered-constraint-frame-with-shared-io-buffer)
  (:default-init-plist
    :name "WindowMaker"
    :save-bits t
    :process '(window-maker-top-level)
    :panes `((title caption-pane :text "Window Maker")
             (counter caption-pane)
             (menu tv:command-menu :item-list ,*permanent-menu-items* :columns 1 :label nil)
             (workspace workspace))
    :constraints '((main (top-strip workspace)
                         ((top-strip :horizontal (42)
                           (title counter menu)
                           ((title :even) (counter :even) (menu :even))))
                         ((workspace :even))))
    :selected-pane 'workspace)
  (:documentation "Designs constraint frames. CONFIGURATIONS are those stored for the next one."))

(defun window-maker-top-level (frame)
  (let ((terminal-io (send frame :get-pane 'workspace)))
    (error-restart-loop ((sys:abort error) "Return to WindowMaker.")
      (send terminal-io :draw-panes)
      (do-forever
        (send frame :obey (send terminal-io :any-tyi))))))

(defmethod (window-maker-frame :obey) (input)
  "Acts on a key, a click in the workspace, or a choice from the permanent menu."
  (cond ((eql input #\help) (send self :help))
        ((eql input #\clear-screen) (send self :refresh))
        ((atom input) (beep))
        ((eq (first input) :menu)
         (send self (send (fourth input) :execute (second input))))
        ((eq (first input) :mouse-button)
         (destructuring-bind (click window x y) (cdr input)
           (let ((pane (and (typep window 'workspace) (send window :pane-at x y))))
             (selectq (and pane (ldb %%kbd-mouse-button click))
               (0 (send self :help))
               (2 (send self :pane-menu pane))))))))

(defmethod (window-maker-frame :pane-menu) (pane)
  (let ((workspace (send self :get-pane 'workspace))
        (choice (tv:menu-choose *pane-menu-items*)))
    (selectq choice
      (:kill (kill-pane workspace pane))
      ((:horizontal :vertical) (split-pane workspace (send self :get-pane 'counter) pane choice))
      (:help (send self :help)))))

(defmethod (window-maker-frame :help) ()
  (tv:with-pop-up-text (stream "WindowMaker")
    (princ *help-text* stream)))

(defmethod (window-maker-frame :reset) ()
  (send self :send-pane 'workspace :reset))

(defmethod (window-maker-frame :forget) ()
  (setq configurations nil)
  (send self :reset))

(defmethod (window-maker-frame :generate-code) ()
  (catch 'abort-generation
    (let* ((workspace (send self :get-pane 'workspace))
           (panes (ask-about-panes workspace (all-panes configurations))))
      (multiple-value-bind (design generate-p) (ask-about-frame (send workspace :layout) panes configurations)
        (when generate-p
          (zwei:append-to-buffer (design-buffer design) (design-code design))
          (beep))
        (setq configurations (and (not generate-p) (design-configurations design)))))))

(tv:add-system-key #/W 'window-maker-frame "WindowMaker" t)

(tv:add-to-system-menu-programs-column "WindowMaker" '(tv:select-or-create-window-of-flavor 'window-maker-frame)
                                       "Design a constraint frame, and have its code written.")
