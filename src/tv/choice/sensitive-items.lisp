;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; Output that stays sensitive to the mouse for as long as it is on the screen.

;; The edges are in outside coordinates.
(defstruct (typeout-item (:type :list) :conc-name (:constructor nil) (:alterant nil))
  type datum left top right bottom)

(defflavor basic-mouse-sensitive-items ((item-type-alist nil) (sensitive-items nil)) (item-box-mixin)
  (:required-flavors stream-mixin essential-window)
  (:settable-instance-variables item-type-alist)
  (:documentation "A click on something printed with :ITEM gives the blip (:TYPEOUT-EXECUTE alternative item).
ITEM-TYPE-ALIST holds (type left-button-alternative documentation menu-item...) for each type of item."))

(defun add-typeout-alternative (alist type name alternative default-p documentation)
  "A copy of ALIST that offers ALTERNATIVE, under NAME, for items of TYPE."
  (let* ((old (assq type alist))
         (items (append (remq (ass #'string-equal name (cdddr old)) (cdddr old))
                        `((,name :value ,alternative :documentation ,documentation))))
         (default (if default-p alternative (second old)))
         (default-item (loop for item in items when (eq (menu-item-argument item) default) return item)))
    `((,type ,default
       ,(format nil "~@[L: ~A  ~]R: Menu of ~{~A~^, ~}."
                (and default-item (or (menu-item-modifier default-item :documentation)
                                      (string-append (car default-item) ".")))
                (mapcar #'menu-item-string items))
       ,@items)
      ,@(remq old alist))))

(defmacro add-typeout-item-type (alist type name alternative &optional default-p documentation)
  "Adds ALTERNATIVE, called NAME, to what the variable ALIST offers for items of TYPE.
With DEFAULT-P the left button chooses it. ALIST, TYPE and ALTERNATIVE are not evaluated."
  `(setq ,alist (add-typeout-alternative ,alist ',type ,name ',alternative ,default-p ,documentation)))

;;; Making items

(defmethod (basic-mouse-sensitive-items :primitive-item-outside) (type item left top right bottom)
  (push (list type item left top right bottom) sensitive-items)
  (send self :update-item-box))

(defmethod (basic-mouse-sensitive-items :primitive-item) (type item left top right bottom)
  (send self :primitive-item-outside type item
        (+ left left-margin-size) (+ top top-margin-size) (+ right left-margin-size) (+ bottom top-margin-size)))

;; An item that runs over several lines is sensitive on each of them.
(defmethod (basic-mouse-sensitive-items :item) (type item &rest format-arguments)
  (send self :handle-exceptions)
  (let ((x cursor-x)
        (y cursor-y))
    (if format-arguments (apply #'format self format-arguments) (princ item self))
    (loop repeat (sheet-number-of-inside-lines)
          until (= y cursor-y)
          do (send self :primitive-item-outside type item x y (sheet-inside-right) (+ y line-height))
             (setq x (sheet-inside-left) y (+ y line-height))
             (when (and (≠ y cursor-y) (> (+ y line-height) (sheet-inside-bottom)))
               (setq y (sheet-inside-top))))
    (when (< x cursor-x)
      (send self :primitive-item-outside type item x y cursor-x (+ y line-height)))))

(defmethod (basic-mouse-sensitive-items :item-list) (type list)
  (let* ((names (loop for element in list collect (format nil "~A" (if (consp element) (car element) element))))
         (column-width (+ (* 2 char-width)
                          (or (loop for name in names maximize (text-width self name current-font)) 0)))
         (per-row (max 1 (floor (sheet-inside-width) column-width))))
    (send self :fresh-line)
    (loop for element in list
          for string in names
          for index from 0
          do (when (and (plusp index) (zerop (\ index per-row)))
               (send self :tyo #\return))
             (send self :increment-cursorpos (- (* (\ index per-row) column-width) (send self :read-cursorpos)) 0)
             (send self :item type (if (consp element) (cdr element) element) "~A" string))
    (send self :fresh-line)))

;;; Items go when their text is erased

(defmethod (basic-mouse-sensitive-items :forget-items) (&optional (left 0) (top 0) (bottom height))
  (when sensitive-items
    (setq sensitive-items (subset-not #'(lambda (item)
                                          (and (> (typeout-item-right item) left)
                                               (> (typeout-item-bottom item) top)
                                               (< (typeout-item-top item) bottom)))
                                      sensitive-items))
    (send self :update-item-box)))

(defmethod (basic-mouse-sensitive-items :after :erased) (left top bottom)
  (send self :forget-items left top bottom))

(defmethod (basic-mouse-sensitive-items :after :clear-screen) ()
  (send self :forget-items))

(defmethod (basic-mouse-sensitive-items :after :refresh) (&rest ignore)
  (unless restored-bits-p
    (send self :forget-items)))

;;; The mouse

(defmethod (basic-mouse-sensitive-items :mouse-sensitive-item) (x y)
  (loop for item in sensitive-items
        when (rectangle-contains-p (cddr item) x y) return item))

(defmethod (basic-mouse-sensitive-items :sensitive-item-edges) (x y)
  (let ((item (send self :mouse-sensitive-item x y)))
    (and item (assq (typeout-item-type item) item-type-alist) (apply #'text-box-edges (cddr item)))))

(defun text-box-edges (left top right bottom)
  "Where to draw a box around the part of a line that has these edges."
  (list (max 0 (- left 2)) (max 0 (1- top)) (1+ right) (1- bottom)))

(defmethod (basic-mouse-sensitive-items :around :who-line-documentation-string) (continuation ignore arguments)
  (let* ((item (multiple-value-call self :mouse-sensitive-item (mouse-position-in self)))
         (documentation (and item (third (assq (typeout-item-type item) item-type-alist)))))
    (cond ((consp documentation) (funcall (first documentation) item))
          (documentation)
          (t (apply continuation arguments)))))

(defun offer-typeout-alternatives (window item entry)
  (let ((alternative (menu-choose (cdddr entry)
                                  (and (consp (third entry)) (second (third entry))
                                       (funcall (second (third entry)) item)))))
    (when alternative
      (send window :force-kbd-input (list :typeout-execute alternative (typeout-item-datum item))))))

(defmethod (basic-mouse-sensitive-items :mouse-click) (click x y)
  (let* ((item (send self :mouse-sensitive-item x y))
         (entry (and item (assq (typeout-item-type item) item-type-alist))))
    (cond ((null item))
          ((and (= (click-button click) 0) (second entry))
           (send self :force-kbd-input (list :typeout-execute (second entry) (typeout-item-datum item))))
          ((and (= (click-button click) 2) (cdddr entry))
           (process-run-function "Item menu" #'offer-typeout-alternatives self item entry))
          (t (send self :beep)))
    (not (null item))))
