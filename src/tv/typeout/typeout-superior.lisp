;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; Windows that have a typeout window.

(defflavor essential-window-with-typeout-mixin ((typeout-window nil)) ()
  (:required-flavors essential-window)
  :gettable-instance-variables
  :inittable-instance-variables
  (:documentation "Makes a typeout window from the init option :TYPEOUT-WINDOW, which is (flavor option...)."))

(defmethod (essential-window-with-typeout-mixin :after :init) (ignore)
  (when (consp typeout-window)
    (let ((buffer (send self :send-if-handles :io-buffer)))
      (setq typeout-window (apply #'make-instance (car typeout-window) :superior self
                                  (append (cdr typeout-window) (and buffer (list :io-buffer buffer))))))))

(defmethod (essential-window-with-typeout-mixin :after :set-io-buffer) (buffer)
  (when (typep typeout-window 'basic-typeout-window)
    (send typeout-window :set-io-buffer buffer)))

;; Returns how many pixels of this window the typeout had covered, or NIL if there was none.
(defmethod (essential-window-with-typeout-mixin :remove-typeout) ()
  (let ((bottom (and (typep typeout-window 'basic-typeout-window) (send typeout-window :bottom-reached))))
    (when bottom
      (send typeout-window :deactivate)
      (sheet-force-access (self)
        (fill-edges self erase-aluf (sheet-inside-left) (sheet-inside-top) (sheet-inside-right)
                    (min (+ (sheet-inside-top) bottom line-height) (sheet-inside-bottom))))
      bottom)))

(defmethod (essential-window-with-typeout-mixin :before :refresh) (&optional type)
  (unless (and bit-array (memq type '(:use-old-bits :margins-only)))
    (send self :remove-typeout)))

(defmethod (essential-window-with-typeout-mixin :before :change-of-size-or-margins) (&rest ignore)
  (send self :remove-typeout))

(defmethod (essential-window-with-typeout-mixin :after :change-of-size-or-margins) (&rest ignore)
  (when (typep typeout-window 'basic-typeout-window)
    (multiple-value-call typeout-window :set-edges (send self :inside-edges))))

(defmethod (essential-window-with-typeout-mixin :after :change-of-default-font) (old-font new-font)
  (when (and (typep typeout-window 'basic-typeout-window) (not (memq typeout-window inferiors)))
    (send typeout-window :change-of-default-font old-font new-font)))

(defmethod (essential-window-with-typeout-mixin :turn-on-blinkers-for-typeout) ()
  nil)

(defmethod (essential-window-with-typeout-mixin :turn-off-blinkers-for-typeout) ()
  (send self :send-if-handles :box-edges nil))

(defflavor window-with-typeout-mixin () (no-screen-managing-mixin essential-window-with-typeout-mixin)
  (:documentation "Gives a window a typeout window, and keeps the screen manager out of its way."))

(defflavor intrinsic-no-more-mixin () ()
  (:required-flavors essential-window)
  (:documentation "The window never pauses at **MORE** itself; :MORE-P governs only its typeout window."))

(defmethod (intrinsic-no-more-mixin :more-exception) ()
  (setf (sheet-more-flag self) 0))
