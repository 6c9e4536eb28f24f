;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; Windows that show a sequence of items, one to a line.

(defvar *window-printing-line* nil "The window whose :PRINT-ITEM is running in this process.")

(defun make-item-array (size)
  (make-array size :fill-pointer 0))

(defflavor text-scroll-window ((items (make-item-array 0)) (top-item 0) (item-generator nil)) ()
  (:required-flavors essential-window)
  :gettable-instance-variables
  (:inittable-instance-variables items item-generator)
  (:default-init-plist :blinker-p nil :more-p nil)
  (:documentation "Scrolls through ITEMS, or those that ITEM-GENERATOR stands for. :PRINT-ITEM shows each one."))

(defun item-array (items)
  (cond ((numberp items) (make-item-array items))
        ((and (arrayp items) (array-has-fill-pointer-p items)) items)
        (t (let ((array (make-item-array (length items))))
             (dolist (item (if (arrayp items) (listarray items) items) array)
               (array-push array item))))))

(defmethod (text-scroll-window :before :init) (ignore)
  (setq items (item-array items)))

(defmethod (text-scroll-window :print-item) (item ignore ignore)
  (prin1 item self))

;;; The items

(defmethod (text-scroll-window :set-items) (new-items)
  (setq items (item-array new-items))
  (send self :set-item-generator nil))

(defmethod (text-scroll-window :set-item-generator) (generator)
  (setq item-generator generator top-item 0)
  (send self :items-changed 0))

(defmethod (text-scroll-window :number-of-items) ()
  (if item-generator (funcall item-generator :number-of-items) (array-active-length items)))

(defmethod (text-scroll-window :number-of-item) (item)
  (if item-generator (funcall item-generator :number-of-item item) (position item items)))

(defmethod (text-scroll-window :item-of-number) (index)
  (if item-generator (funcall item-generator :item-of-number index) (aref items index)))

(defmethod (text-scroll-window :last-item) ()
  (let ((count (send self :number-of-items)))
    (and (plusp count) (send self :item-of-number (1- count)))))

(defun check-item-index (index highest)
  (unless (and (integerp index) (<= 0 index highest))
    (ferror nil "~S is not an item number from 0 to ~D." index highest)))

(defmethod (text-scroll-window :insert-item) (index item)
  (check-item-index index (send self :number-of-items))
  (cond (item-generator (funcall item-generator :insert-item index item))
        (t (loop for place from (array-push-extend items item) above index
                 do (setf (aref items place) (aref items (1- place))))
           (setf (aref items index) item)))
  (when (< index top-item)
    (incf top-item))
  (send self :items-changed index)
  item)

(defmethod (text-scroll-window :append-item) (item)
  (send self :insert-item (send self :number-of-items) item))

(defmethod (text-scroll-window :delete-item) (index)
  (check-item-index index (1- (send self :number-of-items)))
  (prog1 (send self :item-of-number index)
         (cond (item-generator (funcall item-generator :delete-item index))
               (t (replace items items :start1 index :start2 (1+ index))
                  (array-pop items)))
         (when (< index top-item)
           (decf top-item))
         (send self :items-changed index)))

(defmethod (text-scroll-window :items-changed) (first-index)
  (send self :send-if-handles :decide-if-scrolling-necessary)
  (send self :redisplay (max 0 (- first-index top-item)) (sheet-number-of-inside-lines))
  (send self :new-scroll-position))

;;; Display

(defmethod (text-scroll-window :redisplay) (start end)
  (sheet-force-access (self)
    (loop for line from start below (min end (sheet-number-of-inside-lines))
          as index = (+ top-item line)
          do (send self :set-cursorpos 0 (* line line-height))
             (send self :clear-eol)
             (when (< index (send self :number-of-items))
               (send self :print-line (send self :item-of-number index) line index)))))

;; Printing stops at the right margin, and a Return in an item shows as a lozenge.
(defmethod (text-scroll-window :print-line) (item line index)
  (let ((*window-printing-line* self)
        (flag (sheet-cr-not-newline-flag self)))
    (unwind-protect
        (catch 'end-of-item-line
          (setf (sheet-cr-not-newline-flag self) 1)
          (send self :print-item item line index))
      (setf (sheet-cr-not-newline-flag self) flag))))

(defmethod (text-scroll-window :before :end-of-line-exception) ()
  (when (eq *window-printing-line* self)
    (throw 'end-of-item-line nil)))

(defmethod (text-scroll-window :after :refresh) (&optional type)
  (unless (and restored-bits-p (eq type :use-old-bits))
    (send self :redisplay 0 (sheet-number-of-inside-lines))))

(defmethod (text-scroll-window :line-at) (y)
  (let ((line (floor (- y top-margin-size) line-height)))
    (and (< -1 line (min (sheet-number-of-inside-lines) (- (send self :number-of-items) top-item)))
         line)))

;;; Scrolling

(defmethod (text-scroll-window :scroll-bar-p) ()
  (or (plusp top-item) (> (send self :number-of-items) (sheet-number-of-inside-lines))))

(defmethod (text-scroll-window :enable-scrolling-p) ()
  (send self :scroll-bar-p))

(defmethod (text-scroll-window :scroll-position) ()
  (values top-item (send self :number-of-items) line-height (sheet-number-of-inside-lines)))

(defun scroll-destination (top total to type)
  "The line that :SCROLL-TO puts at the top, when TOP is there now and there are TOTAL lines."
  (max 0 (min (if (eq type :relative) (+ top to) to) (1- total))))

(defun scroll-with-wheel (window lines)
  "Scrolls WINDOW by LINES, but no further than brings its last line into view."
  (multiple-value-bind (top total ignore visible) (send window :scroll-position)
    (send window :scroll-to (min (+ top lines) (max top (- total visible))) :absolute)))

(defmethod (text-scroll-window :scroll-to) (to &optional (type :absolute))
  (let ((new-top (scroll-destination top-item (send self :number-of-items) to type)))
    (unless (= new-top top-item)
      (send self :scroll-redisplay new-top (- new-top top-item)))))

(defmethod (text-scroll-window :mouse-wheel) (lines)
  (scroll-with-wheel self lines))

(defmethod (text-scroll-window :scroll-redisplay) (new-top delta)
  (let ((lines (sheet-number-of-inside-lines)))
    (lock-sheet (self)
      (setq top-item new-top)
      (when (< (abs delta) lines)
        (send self :shift-lines delta))
      (if (plusp delta)
          (send self :redisplay (max 0 (- lines delta)) lines)
        (send self :redisplay 0 (min (- delta) lines)))))
  (send self :new-scroll-position))

;; Moves what is shown up by DELTA lines, or down if that is negative.
(defmethod (text-scroll-window :shift-lines) (delta)
  (sheet-force-access (self)
    (sheet-set-cursorpos self 0 0)
    (sheet-delete-line self delta)))

(defmethod (text-scroll-window :set-top-item) (index)
  (send self :scroll-to index :absolute))

(defmethod (text-scroll-window :show-item-number) (index)
  (send self :scroll-to (min index (max top-item (- index (sheet-number-of-inside-lines) -1))) :absolute))

(defmethod (text-scroll-window :put-item-in-window) (item)
  (let ((index (send self :number-of-item item)))
    (when index
      (send self :show-item-number index))))

(defmethod (text-scroll-window :put-last-item-in-window) ()
  (send self :show-item-number (1- (send self :number-of-items))))
