;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; General scroll windows, which keep a tree of items up to date on the screen.

;; One line of the display. SPANS holds (start end entry) for the sensitive entries in TEXT.
(defstruct (scroll-line :conc-name (:alterant nil) (:constructor make-scroll-line (item text spans)))
  item text spans)

(defflavor basic-scroll-window
        ((display-item nil)
         (truncation nil)
         (value-array 64)
         (top-item 0)                           ;The number of the line at the top.
         (scroll-lines nil)                     ;Every line of the display, as of the last redisplay.
         (shown-texts nil))                     ;The text on each line of the window, as far as is known.
        ()
  (:required-flavors essential-window)
  (:inittable-instance-variables display-item truncation value-array)
  (:gettable-instance-variables display-item truncation value-array top-item)
  (:default-init-plist :blinker-p nil)
  (:documentation "Shows DISPLAY-ITEM. :REDISPLAY brings it up to date, redrawing only what has changed."))

(defmethod (basic-scroll-window :before :init) (ignore)
  (when (numberp value-array)
    (setq value-array (make-array value-array))))

(defmethod (basic-scroll-window :set-display-item) (item)
  (setq display-item item top-item 0)
  (send self :redisplay t t))

(defmethod (basic-scroll-window :set-truncation) (flag)
  (setq truncation flag)
  (send self :redisplay t t))

;;; From items to lines

(defmethod (basic-scroll-window :line-break) (text start)
  (let ((newline (string-search-char #\return text start)))
    (multiple-value-bind (ignore end) (send self :string-length text start newline (sheet-inside-width))
      (if (eql end newline)
          (values end (1+ end))
        (let ((end (min (string-length text) (max end (1+ start)))))
          (values end end))))))

(defmethod (basic-scroll-window :entry-lines) (item)
  (let ((text "")
        (spans nil))
    (loop for entry being the array-elements of item
          as start = (string-length text)
          do (setq text (string-append text (scroll-entry-text entry self)))
          when (scroll-entry-mouse entry) do (push (list start (string-length text) entry) spans))
    (loop for start = 0 then next
          as (end next) = (multiple-value-list (send self :line-break text start))
          collect (make-scroll-line item (substring text start end)
                                    (loop for (from to entry) in spans
                                          when (and (< from end) (> to start))
                                            collect (list (- (max from start) start) (- (min to end) start) entry)))
          until (or truncation (>= next (string-length text))))))

;; With SELECTION, a list, only those items are updated; the others keep the lines they have.
(defmethod (basic-scroll-window :item-lines) (item reversed-position selection)
  (when (and (consp selection) (memq item selection))
    (setq selection t))
  (cond ((null item) nil)
        ((arrayp item)
         (or (and (neq selection t)
                  (subset #'(lambda (line) (eq (scroll-line-item line) item)) scroll-lines))
             (send self :entry-lines item)))
        (t (let* ((plist (locf (scroll-item-plist item)))
                  (updater (and (eq selection t) (get plist :function))))
             (when (and (eq selection t) (get plist :pre-process-function))
               (funcall (get plist :pre-process-function) item))
             (loop for components on (scroll-item-component-items item)
                   for index from 0
                   as position = (cons index reversed-position)
                   when updater do (setf (car components) (funcall updater (car components) position plist))
                   nconc (send self :item-lines (car components) position selection))))))

;;; From lines to the screen

(defmethod (basic-scroll-window :draw-lines) ()
  (setq top-item (scroll-destination 0 (length scroll-lines) top-item :absolute))
  (sheet-force-access (self)
    (setq shown-texts
          (loop for lines = (nthcdr top-item scroll-lines) then (cdr lines)
                for shown = shown-texts then (cdr shown)
                for row below (sheet-number-of-inside-lines)
                as top = (+ (sheet-inside-top) (* row line-height))
                as text = (if lines (scroll-line-text (car lines)) "")
                unless (equal text (car shown))
                  do (fill-edges self erase-aluf (sheet-inside-left) top (sheet-inside-right) (+ top line-height))
                     (send self :string-out-explicit text (sheet-inside-left) top (sheet-inside-right) nil
                           current-font char-aluf)
                collect text)))
  (send self :new-scroll-position))

(defmethod (basic-scroll-window :redisplay) (&optional full-p force-p)
  (unless (or force-p exposed-p)
    (send self :output-hold-exception))
  (when full-p
    (setq shown-texts nil))
  (setq scroll-lines (send self :item-lines display-item nil t))
  (send self :draw-lines))

(defmethod (basic-scroll-window :redisplay-selected-items) (items)
  (when items
    (setq scroll-lines (send self :item-lines display-item nil items))
    (send self :draw-lines)))

(defmethod (basic-scroll-window :after :refresh) (&optional type)
  (unless (and restored-bits-p (eq type :use-old-bits))
    (send self :redisplay t t)))

(defmethod (basic-scroll-window :scroll-position) ()
  (values top-item (length scroll-lines) line-height (sheet-number-of-inside-lines)))

(defmethod (basic-scroll-window :scroll-to) (to &optional (type :absolute))
  (setq top-item (scroll-destination top-item (length scroll-lines) to type))
  (send self :draw-lines))

(defmethod (basic-scroll-window :mouse-wheel) (lines)
  (scroll-with-wheel self lines))

;;; Changing the tree. A position is a list of component numbers, from the root down.

(defmethod (basic-scroll-window :get-item) (position)
  (if position (cadr (send self :cons-before-item position nil)) display-item))

(defmethod (basic-scroll-window :cons-before-item) (position end-allowed-p)
  (let* ((parent (send self :get-item (butlast position)))
         (cons (and position (consp parent) (nthcdr (car (last position)) parent))))
    (unless (if end-allowed-p cons (cdr cons))
      (ferror nil "~S has no item at the position ~S." self position))
    cons))

(defmethod (basic-scroll-window :set-item) (position item)
  (if position
      (setf (cadr (send self :cons-before-item position nil)) item)
    (setq display-item item))
  (send self :redisplay nil t))

(defmethod (basic-scroll-window :insert-item) (position item)
  (push item (cdr (send self :cons-before-item position t)))
  (send self :redisplay nil t))

(defmethod (basic-scroll-window :delete-item) (position)
  (pop (cdr (send self :cons-before-item position nil)))
  (send self :redisplay nil t))

(defflavor scroll-window () (flashy-scrolling-mixin basic-scroll-window borders-mixin basic-scroll-bar window)
  (:documentation "A general scroll window with a scroll bar, borders and a label."))

(defflavor scroll-window-with-typeout-mixin () ()
  (:required-flavors basic-scroll-window essential-window-with-typeout-mixin)
  (:documentation "Removes the typeout window before a scroll window redraws."))

(defmethod (scroll-window-with-typeout-mixin :before :draw-lines) ()
  (when (send self :remove-typeout)
    (setq shown-texts nil)))

(defflavor scroll-window-with-typeout () (scroll-window-with-typeout-mixin window-with-typeout-mixin scroll-window)
  (:default-init-plist :typeout-window '(typeout-window))
  (:documentation "A general scroll window that has a typeout window."))

;;; The mouse

(defflavor essential-scroll-mouse-mixin () (item-box-mixin)
  (:required-flavors basic-scroll-window)
  (:documentation "A click on a sensitive entry or item gives the blip (type sensitivity window click).
A sensitivity that begins with NIL is a menu item, and is executed instead."))

;; Returns the sensitivity at X and Y, and the edges of a box for it.
(defmethod (essential-scroll-mouse-mixin :sensitivity-at) (x y)
  (let* ((row (floor (- y top-margin-size) line-height))
         (line (and (point-inside-sheet-p self x y)
                    (< row (sheet-number-of-inside-lines))
                    (nth (+ top-item row) scroll-lines)))
         (top (+ top-margin-size (* row line-height))))
    (when line
      (flet ((x-of (index) (+ left-margin-size (send self :string-length (scroll-line-text line) 0 index)))
             (box (left right) (text-box-edges left top right (+ top line-height))))
        (loop for (start end entry) in (scroll-line-spans line)
              when (<= (x-of start) x (1- (x-of end)))
                return (values (scroll-entry-mouse entry) (box (x-of start) (x-of end)))
              finally (let ((sensitivity (scroll-item-line-sensitivity (scroll-line-item line))))
                        (return (values sensitivity
                                        (and sensitivity (box (sheet-inside-left) (1- (sheet-inside-right))))))))))))

(defmethod (essential-scroll-mouse-mixin :sensitive-item-edges) (x y)
  (nth-value 1 (send self :sensitivity-at x y)))

(defmethod (essential-scroll-mouse-mixin :after :draw-lines) ()
  (send self :update-item-box))

(defmethod (essential-scroll-mouse-mixin :who-line-documentation-string) ()
  (let ((sensitivity (multiple-value-call self :sensitivity-at (mouse-position-in self))))
    (and (consp sensitivity) (cadr (memq :documentation sensitivity)))))

(defmethod (essential-scroll-mouse-mixin :mouse-click) (click x y)
  (let ((sensitivity (send self :sensitivity-at x y)))
    (cond ((null sensitivity))
          ((and (consp sensitivity) (null (car sensitivity)))
           (process-run-function "Scroll item" self :execute (menu-item-for-button sensitivity (click-button click))))
          (t (send self :force-kbd-input
                   (list (if (consp sensitivity) (car sensitivity) sensitivity) sensitivity self click))))
    (not (null sensitivity))))

(defflavor scroll-mouse-mixin () (essential-scroll-mouse-mixin menu-execute-mixin)
  (:documentation "Makes a scroll window's items sensitive, and executes menu items as a menu does."))
