;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; The Inspector's frame: a pane to type in, the history, a menu, and three objects.

(defstruct (inspection :named :conc-name (:alterant nil) (:constructor make-inspection (object)))
  "An object of the history, and how far its lines had been scrolled."
  object
  (top 0))

(defflavor inspect-pane ((inspection nil))
        (borders-mixin top-label-mixin flashy-margin-scrolling-mixin object-pane)
  (:gettable-instance-variables inspection)
  (:default-init-plist :label '(:string "Empty" :font fonts:cptfontb)
                       :margin-scroll-regions '((:top "Top of object") (:bottom "Bottom of object")))
  (:documentation "Shows the slots of one object."))

(defmethod (inspect-pane :remember-position) ()
  (when inspection
    (setf (inspection-top inspection) top-item)))

(defmethod (inspect-pane :show-inspection) (new)
  (lock-sheet (self)
    (setq inspection new
          item-generator (and new (inspection-generator (inspection-object new)))
          top-item (if new (scroll-destination 0 (send self :number-of-items) (inspection-top new) :absolute) 0))
    (send self :set-title (if new (concise-string (inspection-object new)) "Empty"))
    (send self :items-changed 0)))

(defflavor inspect-history-pane ()
        (borders-mixin basic-scroll-bar line-area-mouse-sensitive-text-scroll-mixin margin-region-mixin object-pane)
  (:default-init-plist :line-area-width 12)
  (:documentation "Lists the objects that have been inspected, the newest last."))

(defmethod (inspect-history-pane :print-item) (inspection ignore ignore)
  (print-item-concisely (inspection-object inspection) self))

(defmethod (inspect-history-pane :line-area-mouse-documentation) ()
  "L: Inspect the object on this line.  M: Remove it from the history.")

(defconst inspect-menu-items
          '(("Exit" :value inspect-exit :documentation "Leave the Inspector.")
            ("Return" :value inspect-return :documentation "Leave the Inspector with a value, for INSPECT to return.")
            ("Modify" :value inspect-modify :documentation "Click on a slot, then give it a new value.")
            ("DeCache" :value inspect-decache :documentation "Look at the objects afresh.")
            ("Clear" :value inspect-clear :documentation "Forget the history.")
            ("Set \" :value inspect-set-backslash :documentation "Make an object the value of the symbol \."))
  "The Inspector's menu. Each value is a function of the frame.")

(defun inspect-configuration (name panes)
  "The configuration NAME, with the object PANES beneath the rest."
  `(,name (interactor strip ,@panes)
          ((interactor :limit (2 4 :lines) 0.12 :lines))
          ((strip :horizontal (:limit (4 5 :lines history) 0.15 :lines history)
                  (history menu)
                  ((menu :limit (150 200) 0.25))
                  ((history :even))))
          ,(loop for pane in panes collect (list pane :even))))

(defflavor inspect-frame
        ((history nil)                          ;The inspections, the newest first.
         (listening-p nil))                     ;True while the pane to type in has the whole frame.
        (process-mixin tool-frame)
  (:gettable-instance-variables history)
  (:default-init-plist
    :process '(inspect-top-level)
    :selected-pane 'interactor
    :panes `((interactor interaction-pane :label nil :save-bits t)
             (history inspect-history-pane)
             (menu command-menu :item-list ,inspect-menu-items :columns 2 :default-font fonts:cptfont)
             (oldest inspect-pane)
             (older inspect-pane)
             (newest inspect-pane))
    :constraints (list (inspect-configuration 'three-panes '(oldest older newest))
                       (inspect-configuration 'one-pane '(newest))
                       '(listener (interactor) ((interactor :even)))))
  (:documentation "The Inspector. Unless :PROCESS is NIL it has a process of its own."))

(defconst least-three-pane-height 500
  "An Inspector that is not this high shows just one object.")

(defmethod (inspect-frame :before :lay-out-panes) ()
  (setq configuration (cond (listening-p 'listener)
                            ((< height least-three-pane-height) 'one-pane)
                            (t 'three-panes))))

(defmethod (inspect-frame :set-listening-p) (flag)
  (setq listening-p flag)
  (send self :lay-out-panes))

(defmethod (inspect-frame :set-history) (inspections)
  (let ((panes (loop for pane-name in '(newest older oldest) collect (send self :get-pane pane-name))))
    (setq history inspections)
    (dolist (pane panes)
      (send pane :remember-position))
    (dolist (pane panes)
      (send pane :show-inspection (pop inspections))))
  (send self :send-pane 'history :set-items (reverse history))
  (send self :send-pane 'history :put-last-item-in-window))

(defmethod (inspect-frame :inspect) (object)
  (let ((inspection (or (find object history :key #'inspection-object) (make-inspection object))))
    (send self :set-history (cons inspection (remq inspection history)))))

;;; INSPECT is reading from a frame that has no process. This lets it return.
(defmethod (inspect-frame :after :kill) ()
  (unless process
    (send self :force-kbd-input #\end)))

(defwindow-resource inspect-frame-resource ()
  "Inspectors without processes, for INSPECT."
  :make-window (inspect-frame :process nil)
  :initial-copies 0)
