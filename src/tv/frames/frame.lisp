;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; Frames: windows that are divided into panes, and have a say in what is done to them.

(defflavor basic-frame ((recursion nil)) (delay-notification-mixin minimum-window)
  (:default-init-plist :blinker-p nil :more-p nil)
  (:documentation "A window whose inferiors are its panes. RECURSION is true while it arranges them itself."))

(defmacro arranging-panes (&body body)
  "In a method of a frame: runs BODY with messages to the panes acting on just those panes."
  (let ((outer (gensym)))
    `(let ((,outer recursion))
       (unwind-protect (progn (setq recursion t) ,@body)
         (setq recursion ,outer)))))

(defmethod (basic-frame :inferior-select) (pane)
  (cond ((typep pane 'temporary-window-mixin) t)
        (t (send self :set-selection-substitute pane)
           (send self :select)
           nil)))

(defmethod (basic-frame :select-pane) (pane)
  (send self :set-selection-substitute pane))

(defmethod (basic-frame :selected-pane) ()
  selection-substitute)

(defflavor frame-forwarding-mixin () ()
  (:required-flavors basic-frame)
  (:documentation "Exposing, deexposing or burying a pane does so to the whole frame."))

(defmethod (frame-forwarding-mixin :forward-from-pane) (pane operation)
  (or recursion
      (not (send self :pane-p pane))
      (progn (send self operation) nil)))

(defmethod (frame-forwarding-mixin :pane-p) (window)
  (not (typep window 'temporary-window-mixin)))

(defmethod (frame-forwarding-mixin :inferior-expose) (pane &rest ignore)
  (send self :forward-from-pane pane :expose))

(defmethod (frame-forwarding-mixin :inferior-deexpose) (pane &rest ignore)
  (send self :forward-from-pane pane :deexpose))

(defmethod (frame-forwarding-mixin :inferior-bury) (pane &rest ignore)
  (send self :forward-from-pane pane :bury))

;;; What any window answers to an :ASK constraint

(defmethod (essential-window :pane-size) (remaining-width remaining-height ignore ignore stacking)
  (if (eq stacking :vertical) remaining-height remaining-width))

(defmethod (essential-window :square-pane-size) (remaining-width remaining-height ignore ignore stacking)
  (if (eq stacking :vertical) remaining-width remaining-height))

(defmethod (essential-window :square-pane-inside-size) (remaining-width remaining-height ignore ignore stacking)
  (let ((extra-height (- (+ top-margin-size bottom-margin-size) (+ left-margin-size right-margin-size))))
    (if (eq stacking :vertical)
        (+ remaining-width extra-height)
      (- remaining-height extra-height))))

(defflavor interaction-pane () (preemptable-read-any-tyi-mixin notification-mixin autoexposing-more-mixin window)
  (:documentation "A pane in which a frame's commands are typed and echoed."))
