;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; Variations on the text scroll window.

(defflavor function-text-scroll-window ((print-function nil) (print-function-arg nil)) (text-scroll-window)
  (:included-flavors window)
  :settable-instance-variables
  (:documentation "Shows an item by calling PRINT-FUNCTION on it, PRINT-FUNCTION-ARG, the window and its number."))

(defmethod (function-text-scroll-window :print-item) (item ignore index)
  (cond ((null print-function) (prin1 item self))
        ((eql (nth-value 1 (si:function-argument-counts print-function)) 3)
         (funcall print-function item print-function-arg self))
        (t (funcall print-function item print-function-arg self index))))

(defmethod (function-text-scroll-window :setup) (description)
  (destructuring-bind (function argument &optional new-items top new-label generator) description
    (setq print-function function
          print-function-arg argument
          items (item-array new-items)
          item-generator generator
          top-item (or top 0))
    (send self :send-if-handles :set-label new-label)
    (send self :items-changed 0)
    description))

(defun concise-string (object &optional (level 3) (length 8))
  "OBJECT as PRIN1 prints it, but short, even if it is circular or printing it gets an error."
  (let ((text (or (ignore-errors (let ((*print-level* level)
                                       (*print-length* length))
                                   (prin1-to-string (if (and (stringp object) (> (string-length object) 300))
                                                        (substring object 0 300)
                                                      object))))
                  (format nil "#<~S that cannot be printed>" (type-of object)))))
    (if (> (string-length text) 300)
        (string-append (substring text 0 300) "...")
      text)))

(defun print-item-concisely (object stream &optional (depth 0))
  "Prints OBJECT briefly. If STREAM has mouse-sensitive items, it and each part of a list is one, of type :VALUE."
  (if (operation-handled-p stream :item1)
      (send stream :item1 object :value #'print-item-parts depth)
    (princ (concise-string object) stream)))

(defun print-item-parts (object window depth)
  "The printing that PRINT-ITEM-CONCISELY does on a mouse-sensitive WINDOW, DEPTH lists down."
  (cond ((atom object) (send window :string-out (concise-string object)))
        ((> depth 3) (send window :string-out "(...)"))
        (t (loop for rest = object then (cdr rest)
                 for count from 0
                 while rest
                 do (send window :string-out (cond ((zerop count) "(") ((atom rest) " . ") (t " ")))
                    (when (= count 40)
                      (return (send window :string-out "...")))
                    (print-item-concisely (if (atom rest) rest (car rest)) window (1+ depth))
                 until (atom rest))
           (send window :string-out ")"))))

(defflavor text-scroll-window-typeout-mixin () (window-with-typeout-mixin)
  (:required-flavors text-scroll-window)
  (:default-init-plist :typeout-window '(typeout-window))
  (:documentation "Gives a text scroll window a typeout window, which any redisplay removes."))

(defmethod (text-scroll-window-typeout-mixin :flush-typeout) ()
  (when (send self :remove-typeout)
    (send self :redisplay 0 (sheet-number-of-inside-lines))))

(defmethod (text-scroll-window-typeout-mixin :before :redisplay) (ignore ignore)
  (send self :flush-typeout))

(defmethod (text-scroll-window-typeout-mixin :before :scroll-redisplay) (ignore ignore)
  (send self :flush-typeout))

(defflavor text-scroll-window-empty-gray-hack ((gray-p nil)) ()
  (:required-flavors text-scroll-window)
  (:documentation "Fills a text scroll window with gray while it has no items."))

(defmethod (text-scroll-window-empty-gray-hack :before :redisplay) (ignore ignore)
  (when (shiftf gray-p nil)
    (sheet-force-access (self) (erase-inside self))))

(defmethod (text-scroll-window-empty-gray-hack :after :redisplay) (ignore ignore)
  (when (setq gray-p (zerop (send self :number-of-items)))
    (sheet-force-access (self)
      (prepare-sheet (self)
        (bitblt char-aluf (sheet-inside-width) (sheet-inside-height) 25%-gray 0 0
                screen-array (sheet-inside-left) (sheet-inside-top))))))

;;; The line area

(defflavor line-area-text-scroll-mixin ((line-area-width 24)) ()
  (:required-flavors text-scroll-window margin-region-mixin)
  :inittable-instance-variables
  (:documentation "A click in the margin left of an item gives the blip (:LINE-AREA item window button-mask)."))

(defmethod (line-area-text-scroll-mixin :before :init) (ignore)
  (push (list 'line-area-region :left line-area-width 0 0 0 0) region-list))

(defmethod (line-area-text-scroll-mixin :line-area-mouse-documentation) ()
  "Any button: choose this line.")

(defmethod (line-area-text-scroll-mixin :draw-line-area) ()
  nil)

(defun line-area-region (operation &rest arguments)
  (selectq operation
    (:refresh (send self :draw-line-area))
    (:mouse-enters-region (mouse-use-glyph :right-arrow))
    (:mouse-leaves-region (mouse-standard-blinker self))
    (:who-line-documentation-string (send self :line-area-mouse-documentation))
    (:mouse-click
     (let ((line (send self :line-at (second arguments))))
       (if line
           (send self :force-kbd-input (list :line-area (send self :item-of-number (+ (send self :top-item) line))
                                             self (lsh 1 (click-button (fourth arguments)))))
         (send self :beep))))))

(defflavor line-area-mouse-sensitive-text-scroll-mixin () (line-area-text-scroll-mixin)
  (:required-flavors mouse-sensitive-text-scroll-window-without-click)
  (:documentation "The line area, for a window that also has mouse-sensitive items."))

(defflavor current-item-mixin ((current-item nil)) ()
  (:required-flavors line-area-text-scroll-mixin)
  :gettable-instance-variables
  (:documentation "Marks CURRENT-ITEM with an arrow in the line area."))

(defmethod (current-item-mixin :set-current-item) (item)
  (setq current-item item)
  (send self :draw-line-area))

(defmethod (current-item-mixin :after :redisplay) (ignore ignore)
  (send self :draw-line-area))

(defmethod (current-item-mixin :after :draw-line-area) ()
  (let ((index (and current-item (send self :number-of-item current-item))))
    (multiple-value-bind (left top right bottom) (margin-region-area (assq 'line-area-region region-list))
      (sheet-force-access (self)
        (fill-edges self erase-aluf left top right bottom)
        (when (and index (< -1 (- index top-item) (sheet-number-of-inside-lines)))
          (send self :string-out-centered-explicit "→" left (+ top-margin-size (* (- index top-item) line-height))
                right))))))
