;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; The editor window of ZMACS and ZMail: one that scrolls with the mouse, and that commands can print over.

(defflavor editor-window ()
        (tv:window-with-typeout-mixin tv:flashy-scrolling-mixin tv:basic-scroll-bar pointing-mixin basic-editor-window)
  (:default-init-plist :scroll-bar t :typeout-window '(tv:typeout-window-with-mouse-sensitive-items))
  (:documentation "An editor window with a scroll bar and a typeout window."))

(defmethod (editor-window :scroll-position) ()
  (multiple-value-bind (rows row-height) (window-rows self)
    (values (bp-line-number (window-top-bp self)) (interval-line-count interval) row-height rows)))

(defmethod (editor-window :scroll-to) (to &optional (type :absolute))
  ;; This is sent in the mouse process, and only the editor's own may move point.
  (send self :force-kbd-input (list :redisplay 'scroll-window-to self to type)))

(defun scroll-window-to (window to type)
  (remove-typeout window)
  (if (eq type :relative)
      (scroll-window window to)
    (place-in-window window (line-bp (window-interval window) (max to 0)) 0)
    (keep-point-in-window window)))

(defmethod (editor-window :after :redisplay) ()
  (send self :new-scroll-position))

(defun window-typeout (window)
  "The typeout window of WINDOW if it is showing anything."
  (let ((typeout (send-if-handles window :typeout-window)))
    (and typeout (send typeout :active-p) typeout)))

(defun remove-typeout (window)
  (when (window-typeout window)
    (send window :remove-typeout)))

(defmethod (editor-window :after :remove-typeout) ()
  (%invalidate-view view))
