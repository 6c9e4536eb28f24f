;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; The scroll bar. It works on any window that answers :SCROLL-POSITION and :SCROLL-TO.

(defconst scroll-bar-default-width 3 "The thickness of a scroll bar.")
(defconst scroll-bar-reach 8 "How far beyond the left margin the mouse still counts as in the scroll bar.")

(defflavor basic-scroll-bar
        ((scroll-bar t)                         ;NIL, or the rectangle that it has in the margin.
         (scroll-bar-width nil)
         (scroll-bar-always-displayed nil)
         (scroll-bar-in nil))
        ()
  (:required-flavors essential-window essential-mouse)
  (:inittable-instance-variables scroll-bar scroll-bar-always-displayed)
  (:gettable-instance-variables scroll-bar scroll-bar-always-displayed scroll-bar-in)
  (:documentation "Lets the mouse scroll a window from its left edge, where a bar shows which part is in view."))

(si:declare-operations :scroll-position :scroll-to)

(defmethod (basic-scroll-bar :install-scroll-bar) (spec)
  (check-type spec (or symbol (integer 1)))
  (setq scroll-bar-width (if (numberp spec) spec (and spec scroll-bar-default-width))))

(defmethod (basic-scroll-bar :before :init) (ignore)
  (send self :install-scroll-bar scroll-bar))

(defmethod (basic-scroll-bar :set-scroll-bar) (spec)
  (send self :install-scroll-bar spec)
  (sheet-margins-changed self))

(defmethod (basic-scroll-bar :compute-margins) (left top right bottom)
  (setq scroll-bar (and scroll-bar-width (list left top (+ left scroll-bar-width) (- height bottom))))
  (values (if scroll-bar (+ left scroll-bar-width 1) left) top right bottom))

(defmethod (basic-scroll-bar :enable-scrolling-p) ()
  (not (null scroll-bar)))

(defmethod (basic-scroll-bar :set-scroll-bar-always-displayed) (flag)
  (setq scroll-bar-always-displayed flag)
  (send self :draw-scroll-bar))

(defmethod (basic-scroll-bar :draw-scroll-bar) ()
  (when (and scroll-bar (sheet-can-get-lock self))
    (let ((bar (and (or scroll-bar-in scroll-bar-always-displayed) (send self :scroll-bar-rectangle))))
      (sheet-force-access (self)
        (prepare-sheet (self)
          (fill-rectangle scroll-bar erase-aluf self)
          (when bar
            (fill-rectangle bar char-aluf self)))))))

(defmethod (basic-scroll-bar :scroll-bar-rectangle) ()
  (multiple-value-bind (top-line total-lines ignore shown-lines) (send self :scroll-position)
    (let* ((top (second scroll-bar))
           (span (- (fourth scroll-bar) top))
           (total (max 1 total-lines))
           (start (clamp 0 (floor (* span top-line) total) (- span 2)))
           (end (floor (* span (+ top-line (or shown-lines (sheet-number-of-inside-lines self)))) total)))
      (list (first scroll-bar) (+ top start) (third scroll-bar) (+ top (clamp (+ start 2) end span))))))

(defmethod (basic-scroll-bar :after :refresh-margins) ()
  (when (or scroll-bar-in scroll-bar-always-displayed)
    (send self :draw-scroll-bar)))

;;; A program sends this when it has scrolled or changed what there is to scroll through.
(defmethod (sheet :new-scroll-position) (&rest ignore)
  nil)

(defmethod (basic-scroll-bar :after :new-scroll-position) (&rest ignore)
  (when (or scroll-bar-in scroll-bar-always-displayed)
    (send self :draw-scroll-bar)))

(defmethod (basic-scroll-bar :scroll-more-above) ()
  (plusp (values (send self :scroll-position))))

(defmethod (basic-scroll-bar :scroll-more-below) ()
  (multiple-value-bind (top-line total-lines ignore shown-lines) (send self :scroll-position)
    (< (+ top-line (or shown-lines (sheet-number-of-inside-lines self))) total-lines)))

(defmethod (basic-scroll-bar :scroll-relative) (from to)
  (let ((item-height (or (nth-value 2 (send self :scroll-position)) line-height)))
    (flet ((line-at (y)
             (selectq y
               (:top 0)
               (:bottom (1- (floor (sheet-inside-height self) item-height)))
               (otherwise (floor y item-height)))))
      (send self :scroll-to (- (line-at from) (line-at to)) :relative)))
  (send self :new-scroll-position))

;;; The mouse

(defmethod (basic-scroll-bar :scroll-bar-holds-p) (x y)
  (and scroll-bar
       (< -1 y height)
       (<= (- scroll-bar-reach) x (1- left-margin-size))
       (let ((region (send-if-handles self :region-at x y)))
         (not (and region (eq (margin-region-margin region) :left))))
       (send self :enable-scrolling-p)))

(defmethod (basic-scroll-bar :around :keeps-mouse-p) (continuation mapping arguments x y)
  (or (send self :scroll-bar-holds-p x y)
      (lexpr-funcall-with-mapping-table continuation mapping arguments)))

(defmethod (basic-scroll-bar :track-scroll-bar) (x y allowed-p)
  (let ((in-p (and allowed-p (send self :scroll-bar-holds-p x y) t)))
    (unless (eq in-p scroll-bar-in)
      (setq scroll-bar-in in-p)
      (cond (in-p (mouse-use-glyph :thick-up-down-arrow))
            ((eq self (window-owning-mouse)) (mouse-standard-blinker self)))
      (send self :draw-scroll-bar))))

(defmethod (basic-scroll-bar :around :who-line-documentation-string) (continuation mapping arguments)
  (if scroll-bar-in
      "L: This line to top.  L2: To bottom.  M: Go this far through.  R: Top line to here.  R2: Bottom line."
      (lexpr-funcall-with-mapping-table continuation mapping arguments)))

(defmethod (basic-scroll-bar :mouse-buttons-scroll) (click ignore y)
  (let ((here (clamp 0 (- y top-margin-size) (1- (sheet-inside-height self)))))
    (selectq click
      (#\mouse-l-1 (send self :scroll-relative here :top))
      (#\mouse-l-2 (send self :scroll-relative here :bottom))
      (#\mouse-r-1 (send self :scroll-relative :top here))
      (#\mouse-r-2 (send self :scroll-relative :bottom here))
      (otherwise
        (let ((total-lines (nth-value 1 (send self :scroll-position))))
          (send self :scroll-to (floor (* here total-lines) (max 1 (sheet-inside-height self))) :absolute)
          (send self :new-scroll-position))))))
