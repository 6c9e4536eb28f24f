;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; Scrolling from the top and bottom edges of a window.

(defstruct (margin-scroll-region (:type :list) :conc-name (:include margin-region))
  "A margin region that says whether there is more to scroll to. Each message is a form that gives a string."
  empty-msg more-msg msg-font more-p)

(defflavor margin-scroll-mixin () ()
  (:required-flavors margin-region-mixin basic-scroll-bar)
  (:init-keywords :margin-scroll-regions)
  (:documentation "Says in the margins whether there is more above or below. A click there scrolls by a windowful."))

(defun parse-margin-scroll-region (spec sheet)
  "A region for SPEC, which is :TOP, :BOTTOM or (side at-end-message more-message font)."
  (let* ((options (if (consp spec) spec (list spec)))
         (top-p (eq (first options) :top))
         (font (sheet-parse-font sheet (or (fourth options) 'fonts:tr10i))))
    (make-margin-scroll-region function 'margin-scroll-region
                               margin (first options)
                               size (margin-scroll-region-height font)
                               empty-msg (or (second options) (if top-p "Top" "Bottom"))
                               more-msg (or (third options) (if top-p "More above" "More below"))
                               msg-font font)))

(defun margin-scroll-region-height (font)
  "The thickness of a scroll region whose message is in FONT."
  (+ (font-char-height font) 2))

(defmethod (margin-scroll-mixin :before :init) (plist)
  (setq region-list (append region-list
                            (loop for spec in (get plist :margin-scroll-regions)
                                  collect (parse-margin-scroll-region spec (or superior mouse-sheet))))))

(defmethod (margin-scroll-mixin :scroll-regions) ()
  (rem-if-not #'(lambda (region) (eq (margin-region-function region) 'margin-scroll-region)) region-list))

(defmethod (margin-scroll-mixin :after :new-scroll-position) (&rest ignore)
  (dolist (region (send self :scroll-regions))
    (when (plusp (margin-region-size region))
      (margin-scroll-region :refresh region t))))

(defmethod (margin-scroll-mixin :sensitive-item-edges) (x y)
  (let ((region (send self :region-at x y)))
    (and (memq region (send self :scroll-regions)) (multiple-value-list (margin-region-area region)))))

(defun draw-margin-scroll-region (window region)
  "Shows the message that REGION of WINDOW calls for."
  (multiple-value-bind (left top right bottom) (margin-region-area region)
    (let ((message (if (margin-scroll-region-more-p region)
                       (margin-scroll-region-more-msg region)
                       (margin-scroll-region-empty-msg region))))
      (sheet-force-access (window)
        (prepare-sheet (window)
          (fill-rectangle (list left top right bottom) (sheet-erase-aluf window) window))
        (send window :string-out-x-y-centered-explicit (if (stringp message) message (eval message))
              left top right bottom (margin-scroll-region-msg-font region))))))

(defselect margin-scroll-region
  (:refresh (region &optional old-valid-p)
    (let ((more-p (not (null (send self (if (eq (margin-region-margin region) :top)
                                            :scroll-more-above
                                            :scroll-more-below))))))
      (unless (and old-valid-p (eq more-p (margin-scroll-region-more-p region)))
        (setf (margin-scroll-region-more-p region) more-p)
        (draw-margin-scroll-region self region))))
  ((:mouse-enters-region :mouse-leaves-region :mouse-moves) (&rest ignore)
    nil)
  (:mouse-click (ignore ignore region ignore)
    (cond ((not (margin-scroll-region-more-p region)) (send self :beep))
          ((eq (margin-region-margin region) :top) (send self :scroll-relative :top :bottom))
          (t (send self :scroll-relative :bottom :top))))
  (:who-line-documentation-string (ignore)
    "Any button: Scroll by a windowful."))

(defflavor margin-scroll-region-on-and-off-with-scroll-bar-mixin () ()
  (:required-flavors margin-scroll-mixin)
  (:documentation "Shows the scroll regions only while there is a scroll bar."))

(defmethod (margin-scroll-region-on-and-off-with-scroll-bar-mixin :around :compute-margins)
           (continuation mapping arguments &rest ignore)
  (dolist (region (send self :scroll-regions))
    (setf (margin-region-size region)
          (if scroll-bar-width (margin-scroll-region-height (margin-scroll-region-msg-font region)) 0)))
  (lexpr-funcall-with-mapping-table continuation mapping arguments))

;;; Pushing against an edge

(defflavor flashy-scrolling-mixin
        ((flashy-scrolling-region '((32 0.75 :right) (32 0.75 :right)))
         (flashy-side nil))                     ;:TOP or :BOTTOM while the mouse is in that region.
        ()
  (:required-flavors basic-scroll-bar)
  (:inittable-instance-variables flashy-scrolling-region)
  (:documentation "Scrolls a line at a time while the mouse pushes against part of the top or bottom edge."))

(defconst flashy-scrolling-reach 24 "How far past the edge a push may carry the mouse and still scroll.")

(defmethod (flashy-scrolling-mixin :flashy-side-at) (x y)
  (flet ((within-p (region distance)
           (flet ((edge (spec)
                    (cond ((eq spec :left) 0)
                          ((eq spec :right) width)
                          ((floatp spec) (round (* spec width)))
                          (t spec))))
             (and (< (- flashy-scrolling-reach) distance (first region))
                  (<= (edge (second region)) x (1- (edge (third region))))))))
    (cond ((not (send self :enable-scrolling-p)) nil)
          ((and (within-p (first flashy-scrolling-region) y) (send self :scroll-more-above)) :top)
          ((and (within-p (second flashy-scrolling-region) (- height y 1)) (send self :scroll-more-below)) :bottom))))

(defmethod (flashy-scrolling-mixin :around :keeps-mouse-p) (continuation mapping arguments x y)
  (or (and flashy-side (eq flashy-side (send self :flashy-side-at x y)))
      (lexpr-funcall-with-mapping-table continuation mapping arguments)))

(defmethod (flashy-scrolling-mixin :after :mouse-moves) (x y)
  (let* ((owner-p (eq self (window-owning-mouse)))
         (side (and owner-p (not scroll-bar-in) (send self :flashy-side-at x y))))
    (unless (eq side (shiftf flashy-side side))
      (cond (side (mouse-use-glyph (if (eq side :top) :thick-up-arrow :thick-down-arrow)))
            ((and owner-p (not scroll-bar-in)) (mouse-standard-blinker self))))
    (when (if (eq side :top) (<= y 0) (and side (>= y (1- height))))
      (send self :set-mouse-position x (if (eq side :top) 4 (- height 5)))
      (send self :scroll-to (if (eq side :top) -1 1) :relative)
      (send self :new-scroll-position))))

(defflavor flashy-margin-scrolling-mixin () (flashy-scrolling-mixin margin-scroll-mixin margin-region-mixin)
  (:default-init-plist :margin-scroll-regions '(:top :bottom) :flashy-scrolling-region '((20 0.4 0.6) (20 0.4 0.6)))
  (:documentation "Scroll regions whose middles also scroll when the mouse pushes against them."))

(defflavor scroll-stuff-on-off-mixin ((deciding-p nil))
           (margin-scroll-region-on-and-off-with-scroll-bar-mixin flashy-margin-scrolling-mixin basic-scroll-bar)
  (:default-init-plist :scroll-bar nil)
  (:documentation "Has a scroll bar and scroll regions only while :ENABLE-SCROLLING-P is true.
The window must also answer :ADJUSTABLE-SIZE-P: true to keep its inside size then, false to keep its outside size."))

(si:declare-operations :adjustable-size-p)

(defmethod (scroll-stuff-on-off-mixin :decide-if-scrolling-necessary) ()
  (let ((wanted-p (not (null (send self :enable-scrolling-p)))))
    (unless (or deciding-p (eq wanted-p (not (null scroll-bar))))
      (multiple-value-bind (inside-width inside-height) (send self :inside-size)
        (setq deciding-p t)
        (unwind-protect
            (with-sheet-deexposed (self)
              (send self :set-scroll-bar wanted-p)
              (when (send self :adjustable-size-p)
                (send self :set-size
                      (min (+ inside-width (sheet-margin-width self)) (sheet-inside-width superior))
                      (min (+ inside-height (sheet-margin-height self)) (sheet-inside-height superior)))
                (multiple-value-call self :set-position (sheet-nearest-position self x-offset y-offset))))
          (setq deciding-p nil))))))

(defmethod (scroll-stuff-on-off-mixin :after :set-edges) (ignore ignore ignore ignore &optional option)
  (unless option
    (send self :decide-if-scrolling-necessary)))
