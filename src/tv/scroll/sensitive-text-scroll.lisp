;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; Text scroll windows whose lines hold mouse-sensitive items.

(defflavor displayed-items-text-scroll-window ((displayed-items (make-array 0))) (text-scroll-window)
  (:documentation "Keeps the array DISPLAYED-ITEMS, in which :PRINT-ITEM may note what is on each line."))

(defmethod (displayed-items-text-scroll-window :before :redisplay) (start end)
  (let ((lines (sheet-number-of-inside-lines)))
    (unless (= lines (array-length displayed-items))
      (setq displayed-items (adjust-array-size displayed-items lines)))
    (loop for line from start below (min end lines)
          do (setf (aref displayed-items line) nil))))

(defmethod (displayed-items-text-scroll-window :before :shift-lines) (delta)
  (let ((lines (listarray displayed-items))
        (gap (make-list (abs delta))))
    (fillarray displayed-items (if (plusp delta) (append (nthcdr delta lines) gap) (append gap lines)))))

(defflavor mouse-sensitive-text-scroll-window-without-click ((sensitive-item-types t))
           (item-box-mixin displayed-items-text-scroll-window)
  :settable-instance-variables
  (:documentation "Boxes what :PRINT-ITEM printed with :ITEM or :ITEM1, if its type is in SENSITIVE-ITEM-TYPES."))

(defmethod (mouse-sensitive-text-scroll-window-without-click :item1) (item type print-function &rest arguments)
  (let ((entry (list type item cursor-x cursor-y (sheet-inside-right) (+ cursor-y line-height)))
        (line (floor (- cursor-y top-margin-size) line-height)))
    (when (< line (array-length displayed-items))
      (push entry (aref displayed-items line)))
    (apply print-function item self arguments)
    (setf (typeout-item-right entry) cursor-x)
    item))

(defmethod (mouse-sensitive-text-scroll-window-without-click :item) (type item &rest format-arguments)
  (send self :item1 item type
        (if format-arguments #'(lambda (ignore window) (apply #'format window format-arguments)) #'princ)))

(defmethod (mouse-sensitive-text-scroll-window-without-click :mouse-sensitive-item) (x y)
  (let ((line (send self :line-at y)))
    (and line
         (< line (array-length displayed-items))
         (loop for entry in (aref displayed-items line)
               when (and (or (eq sensitive-item-types t) (memq (typeout-item-type entry) sensitive-item-types))
                         (rectangle-contains-p (cddr entry) x y))
                 return entry))))

(defmethod (mouse-sensitive-text-scroll-window-without-click :sensitive-item-edges) (x y)
  (let ((entry (send self :mouse-sensitive-item x y)))
    (and entry (apply #'text-box-edges (cddr entry)))))

(defmethod (mouse-sensitive-text-scroll-window-without-click :after :shift-lines) (delta)
  (loop for entries being the array-elements of displayed-items
        do (dolist (entry entries)
             (decf (typeout-item-top entry) (* delta line-height))
             (decf (typeout-item-bottom entry) (* delta line-height)))))

(defmethod (mouse-sensitive-text-scroll-window-without-click :after :redisplay) (ignore ignore)
  (send self :update-item-box))

(defflavor mouse-sensitive-text-scroll-window () (mouse-sensitive-text-scroll-window-without-click)
  (:documentation "A click on a sensitive item gives the blip (type item window click)."))

(defmethod (mouse-sensitive-text-scroll-window :mouse-click) (click x y)
  (let ((entry (send self :mouse-sensitive-item x y)))
    (when entry
      (send self :force-kbd-input (list (typeout-item-type entry) (typeout-item-datum entry) self click))
      t)))
