;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; The basic menu: its items, its shape, its picture and the mouse.

;; One displayed item. LEFT and RIGHT bound its share of the row, in inside coordinates.
(defstruct (menu-cell :conc-name (:alterant nil) (:constructor make-menu-cell (item string font width)))
  item string font width (row 0) (left 0) (right 0))

(defflavor basic-menu
        ((item-list nil)
         (current-item nil)                     ;Under the mouse.
         (last-item nil)                        ;Chosen last time.
         (chosen-item nil)                      ;On its way to the process that waits in :CHOOSE.
         (geometry nil)                         ;Columns, rows, inside size and maximum size, each or NIL.
         (default-font :menu)
         (cells nil)
         (row-height 1)
         (columns 1)
         (total-rows 1)
         (top-row 0)
         (shaping-p t))                         ;True while the menu changes its own size or margins.
        (item-box-mixin menu-execute-mixin)
  (:required-flavors essential-window)
  (:inittable-instance-variables item-list geometry default-font)
  (:gettable-instance-variables item-list current-item geometry default-font)
  (:settable-instance-variables last-item chosen-item)
  (:init-keywords :rows :columns :fill-p)
  (:default-init-plist :blinker-p nil :more-p nil)
  (:documentation "Shows a list of items in rows and columns, for the mouse to choose from."))

(defmethod (basic-menu :after :init) (init-plist)
  (setq geometry (firstn 6 geometry))
  (loop for constraint on geometry
        for value in (list (if (get init-plist :fill-p) 0 (get init-plist :columns))
                           (get init-plist :rows)
                           (and (init-plist-width-p init-plist) (sheet-inside-width))
                           (and (init-plist-height-p init-plist) (sheet-inside-height)))
        when value do (setf (car constraint) value))
  (setq shaping-p nil)
  (menu-compute-geometry nil))

;;; Shape

(defmacro shaping-menu (&body body)
  `(unless shaping-p
     (unwind-protect (progn (setq shaping-p t) ,@body)
       (setq shaping-p nil))))

(defmethod (basic-menu :measure-items) ()
  (setq cells (loop for item in item-list
                    when item
                      collect (multiple-value-bind (string font) (menu-item-string item default-font self)
                                (make-menu-cell item string font (text-width self string font))))
        row-height (+ 3 (or (loop for cell in cells maximize (font-char-height (menu-cell-font cell)))
                            line-height))))

(defmethod (basic-menu :item-widths) ()
  (mapcar #'menu-cell-width cells))

(defmethod (basic-menu :screen-rows) ()
  (floor (sheet-inside-height) row-height))

(defmethod (basic-menu :minimum-width) ()
  (+ 4 (or (send self :send-if-handles :label-size) 0)))

(defmethod (basic-menu :shape) (inside-width inside-height)
  (multiple-value-bind (most-width most-height) (largest-inside-size self)
    (menu-shape (send self :item-widths) row-height (send self :minimum-width)
                (first geometry) (second geometry) inside-width inside-height
                (min most-width (or (fifth geometry) most-width))
                (min most-height (or (sixth geometry) most-height)))))

(defmethod (basic-menu :place-items) ()
  (let ((widths (send self :item-widths)))
    (setq columns (send self :shape (sheet-inside-width) (sheet-inside-height))
          total-rows (menu-row-count widths columns (sheet-inside-width))
          top-row (max 0 (min top-row (- total-rows (send self :screen-rows)))))
    (loop for cell in cells
          for (row left right) in (menu-slots widths columns (sheet-inside-width))
          do (setf (menu-cell-row cell) row (menu-cell-left cell) left (menu-cell-right cell) right))))

;; The scroll bar takes room from the items, so they are placed again once it has come or gone.
(defmethod (basic-menu :fit-items) (&optional inside-width inside-height)
  (loop repeat 2
        do (when inside-width
             (set-inside-size-within-superior self inside-width inside-height))
           (send self :place-items)
        while (and (typep self 'basic-scroll-bar)
                   (neq (send self :scroll-bar-p) (send self :enable-scrolling-p)))
        do (send self :set-scroll-bar (send self :scroll-bar-p))))

(defun menu-compute-geometry (draw-p &optional inside-width inside-height)
  "Gives the menu SELF the shape that its items and geometry call for, and redraws it if DRAW-P.
INSIDE-WIDTH and INSIDE-HEIGHT override the geometry this once."
  (declare (:self-flavor basic-menu))
  (shaping-menu
    (send self :measure-items)
    (if (and (third geometry) (fourth geometry) (not (or inside-width inside-height))
             (typep superior 'basic-constraint-frame) (send superior :pane-p self))
        (send self :fit-items)
      (multiple-value-bind (ignore new-width new-height)
          (send self :shape (or inside-width (third geometry)) (or inside-height (fourth geometry)))
        (send self :fit-items new-width new-height))))
  (when draw-p
    (send self :menu-draw)))

(defmethod (basic-menu :after :change-of-size-or-margins) (&rest ignore)
  (shaping-menu (send self :fit-items)))

;; A size that someone else gives the menu becomes a constraint, unless it is :TEMPORARY.
(defmethod (basic-menu :around :set-edges) (continuation ignore ignore left top right bottom &optional option)
  (let ((imposed-p (and (null option)
                        (not shaping-p)
                        (or (≠ (- right left) width)
                            (≠ (- bottom top) height)
                            (and (typep superior 'basic-constraint-frame) (send superior :pane-p self))))))
    (multiple-value-prog1 (funcall continuation :set-edges left top right bottom (and (eq option :verify) option))
      (when imposed-p
        (setf (third geometry) (sheet-inside-width)
              (fourth geometry) (sheet-inside-height))))))

(defmethod (basic-menu :set-geometry) (&rest constraints)
  (declare (arglist &optional columns rows inside-width inside-height max-width max-height))
  (loop for constraint on geometry
        for value in constraints
        unless (eq value t) do (setf (car constraint) value))
  (menu-compute-geometry t))

(defmethod (basic-menu :current-geometry) ()
  (list* columns total-rows (sheet-inside-width) (sheet-inside-height) (copylist (nthcdr 4 geometry))))

(defmethod (basic-menu :fill-p) ()
  (eql (first geometry) 0))

(defmethod (basic-menu :set-fill-p) (fill-p)
  (send self :set-geometry (and fill-p 0)))

(defmethod (basic-menu :set-default-font) (font)
  (setq default-font font)
  (menu-compute-geometry t))

(defmethod (basic-menu :set-item-list) (items)
  (setq item-list items current-item nil top-row 0)
  (unless (memq last-item items)
    (setq last-item nil))
  (menu-compute-geometry t))

(defmethod (basic-menu :after :change-of-default-font) (ignore ignore)
  (menu-compute-geometry t))

(defmethod (basic-menu :after :set-label) (ignore)
  (menu-compute-geometry t))

(defmethod (basic-menu :column-row-size) ()
  (values (and (plusp columns) (floor (sheet-inside-width) columns)) row-height))

(defmethod (basic-menu :pane-size) (remaining-width remaining-height ignore ignore stacking)
  (let ((margin-width (+ left-margin-size right-margin-size))
        (margin-height (+ top-margin-size bottom-margin-size))
        (vertical-p (eq stacking :vertical)))
    (multiple-value-bind (ignore inside-width inside-height)
        (menu-shape (send self :item-widths) row-height (send self :minimum-width) (first geometry) (second geometry)
                    (and vertical-p (- remaining-width margin-width))
                    (and (not vertical-p) (- remaining-height margin-height))
                    (- remaining-width margin-width) (- remaining-height margin-height))
      (if vertical-p (+ inside-height margin-height) (+ inside-width margin-width)))))

;;; Display

(defmethod (basic-menu :cell-edges) (cell)
  (let ((row (- (menu-cell-row cell) top-row))
        (left (+ left-margin-size
                 (max (menu-cell-left cell)
                      (floor (- (+ (menu-cell-left cell) (menu-cell-right cell)) (menu-cell-width cell)) 2)))))
    (and (< -1 row (send self :screen-rows))
         (list left
               (+ top-margin-size (* row row-height))
               (min (+ left (menu-cell-width cell)) (+ left-margin-size (menu-cell-right cell)))
               (+ top-margin-size (* (1+ row) row-height))))))

(defmethod (basic-menu :cell-box) (cell)
  (let ((edges (and cell (send self :cell-edges cell))))
    (and edges
         (list (max (sheet-inside-left) (- (first edges) 3)) (second edges)
               (min (sheet-inside-right) (+ (third edges) 3)) (fourth edges)))))

(defmethod (basic-menu :menu-draw) ()
  (sheet-force-access (self)
    (erase-inside self)
    (loop for cell in cells
          as (left top right) = (send self :cell-edges cell)
          as font = (menu-cell-font cell)
          when left
            do (send self :string-out-explicit (menu-cell-string cell)
                     left (+ top (ceiling (- row-height (font-char-height font)) 2))
                     ;; The last letter of an italic item leans past its width.
                     (min (+ right 3) (sheet-inside-right)) nil font char-aluf)))
  (send self :update-item-box))

(defmethod (basic-menu :after :refresh) (&rest ignore)
  (send self :menu-draw))

(defmethod (basic-menu :item-cell) (item)
  (loop for cell in cells when (eq (menu-cell-item cell) item) return cell))

(defmethod (basic-menu :item-rectangle) (item)
  (let* ((cell (send self :item-cell item))
         (edges (and cell (send self :cell-edges cell))))
    (when edges
      (destructuring-bind (left top right bottom) edges
        (values (- left left-margin-size 1) (- top top-margin-size)
                (- right left-margin-size -1) (- bottom top-margin-size))))))

(defmethod (basic-menu :item-cursorpos) (item)
  (multiple-value-bind (left top right bottom) (send self :item-rectangle item)
    (and left (values (floor (+ left right) 2) (floor (+ top bottom) 2)))))

;;; Scrolling

(defmethod (basic-menu :scroll-bar-p) ()
  (> total-rows (send self :screen-rows)))

(defmethod (basic-menu :scroll-position) ()
  (values top-row total-rows row-height (send self :screen-rows)))

(defmethod (basic-menu :scroll-to) (row &optional (type :absolute))
  (setq top-row (max 0 (min (if (eq type :relative) (+ top-row row) row)
                            (- total-rows (send self :screen-rows)))))
  (send self :menu-draw)
  (send self :new-scroll-position))
