;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; A frame of editor windows, one above another, over a mode line.

(defflavor editor-frame
        ((shown-windows nil)                    ;From the top down.
         (shares nil)                           ;An alist: each window's part of the height.
         (window-flavor 'editor-window))
        (editor-mixin tv:alias-for-inferiors-mixin tv:inferiors-not-in-select-menu-mixin
         tv:no-screen-managing-mixin tv:select-mixin tv:basic-frame)
  (:initable-instance-variables window-flavor)
  (:gettable-instance-variables shown-windows)
  (:documentation "Makes its own editor windows and mode line, and divides its space among them."))

(defmethod (editor-frame :after :init) (ignore)
  (let* ((buffer (tv:make-default-io-buffer))
         (mode-line (make-instance 'mode-line-window :superior self :io-buffer buffer))
         (window (make-instance window-flavor :superior self :io-buffer buffer)))
    (send self :attach-editor (list window) mode-line)
    (send self :show-windows editor-windows)))

(defmethod (editor-frame :io-buffer) ()
  (send mode-line-window :io-buffer))

(defmethod (editor-frame :force-kbd-input) (input)
  (send current-window :force-kbd-input input))

(defmethod (editor-frame :add-window) ()
  "Makes another window, which shows what the current one does but is not yet on the screen."
  (let ((window (make-instance window-flavor :superior self :io-buffer (send self :io-buffer))))
    (send current-window :save-places)
    (send window :set-editor self)
    (send window :set-interval (window-interval current-window))
    (setq editor-windows (append editor-windows (list window)))
    window))

(defmethod (editor-frame :show-windows) (windows &optional new-shares)
  "Shows just WINDOWS. NEW-SHARES has a number for each, in proportion to its height."
  (setq shown-windows windows
        shares (if new-shares (mapcar #'cons windows new-shares) shares))
  (send self :arrange-panes))

(defconst smallest-pane 24 "A pane that would be smaller than this, in pixels, is left out.")

(defmethod (editor-frame :mode-line-height) ()
  (min (+ (* 4 (tv:sheet-line-height mode-line-window)) 8) (floor (tv:sheet-inside-height) 2)))

(defun place-pane (pane left top right bottom)
  (when (and (≥ (- bottom top) smallest-pane) (≥ (- right left) (* 2 smallest-pane)))
    (send pane :set-edges left top right bottom)
    (send pane :expose)))

(defmethod (editor-frame :arrange-panes) ()
  (multiple-value-bind (left top right bottom) (send self :inside-edges)
    (let* ((room (- bottom top (send self :mode-line-height)))
           (known-p (every shown-windows #'(lambda (window) (assq window shares))))
           (weights (mapcar #'(lambda (window) (if known-p (cdr (assq window shares)) 1)) shown-windows))
           (total (apply #'+ weights)))
      (tv:delaying-screen-management
        ;; The frame holds the keyboard meanwhile, or another program would get it.
        (send self :set-selection-substitute nil)
        (dolist (window editor-windows)
          (send window :remove-typeout)
          (send window :deactivate)
          (send window :set-label (and (rest shown-windows) (send (window-interval window) :name))))
        (send mode-line-window :deactivate)
        (place-pane mode-line-window left (+ top room) right bottom)
        (loop for window in shown-windows
              for weight in weights
              for above = 0 then below
              for below = (+ above weight)
              do (place-pane window left (+ top (floor (* above room) total)) right
                             (+ top (floor (* below room) total))))
        (send self :set-selection-substitute
              (find-if #'(lambda (pane) (memq pane tv:exposed-inferiors))
                       `(,current-window ,@shown-windows ,mode-line-window)))))))

(defmethod (editor-frame :after :change-of-size-or-margins) (&rest ignore)
  (when mode-line-window
    (send self :arrange-panes)
    (send self :request-redisplay)))

(defmethod (editor-frame :before :redisplay) ()
  "With several windows, each is labelled with the name of its text."
  (when (rest shown-windows)
    (dolist (window shown-windows)
      (let ((name (unless-styled (:window-label window) (send (window-interval window) :name))))
        (unless (or (equal name (send window :label-string)) (window-typeout window))
          (send window :set-label name))))))
