;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; Where sheets are, in relation to their own margins and to each other.

(defsubst sheet-inside-left (&optional (sheet self))
  "The left edge of SHEET's inside, from its outside corner."
  (sheet-left-margin-size sheet))

(defsubst sheet-inside-top (&optional (sheet self))
  "The top edge of SHEET's inside, from its outside corner."
  (sheet-top-margin-size sheet))

(defun sheet-inside-right (&optional (sheet self))
  "The right edge of SHEET's inside, from its outside corner."
  (- (sheet-width sheet) (sheet-right-margin-size sheet)))

(defun sheet-inside-bottom (&optional (sheet self))
  "The bottom edge of SHEET's inside, from its outside corner."
  (- (sheet-height sheet) (sheet-bottom-margin-size sheet)))

(defun sheet-inside-width (&optional (sheet self))
  "The width of SHEET without its margins."
  (max 0 (- (sheet-inside-right sheet) (sheet-left-margin-size sheet))))

(defun sheet-inside-height (&optional (sheet self))
  "The height of SHEET without its margins."
  (max 0 (- (sheet-inside-bottom sheet) (sheet-top-margin-size sheet))))

(defun sheet-number-of-inside-lines (&optional (sheet self))
  "How many whole lines of text SHEET has room for."
  (values (floor (sheet-inside-height sheet) (sheet-line-height sheet))))

(defun sheet-margin-width (sheet)
  "The width of SHEET's left and right margins together."
  (+ (sheet-left-margin-size sheet) (sheet-right-margin-size sheet)))

(defun sheet-margin-height (sheet)
  "The height that SHEET's margin items need, above and below together."
  (- (+ (sheet-top-margin-size sheet) (sheet-bottom-margin-size sheet)) (sheet-integral-padding sheet)))

(defun clamp (low number high)
  "The number nearest NUMBER from LOW to HIGH. LOW wins if they cross."
  (max low (min number high)))

(defun sheet-calculate-offsets (sheet top-sheet)
  "The position of SHEET's corner in TOP-SHEET, which is SHEET or an ancestor. NIL stands for the display."
  (do ((each sheet (sheet-superior each))
       (x 0 (+ x (sheet-x-offset each)))
       (y 0 (+ y (sheet-y-offset each))))
      ((eq each top-sheet) (values x y))
    (unless each
      (ferror nil "~S is not inside ~S." sheet top-sheet))))

;;; A rectangle is a list (left top right bottom). Its right and bottom edges are just outside it.

(defun rectangles-overlap-p (a b)
  "True if the two rectangles have a pixel in common."
  (and (< (max (first a) (first b)) (min (third a) (third b)))
       (< (max (second a) (second b)) (min (fourth a) (fourth b)))))

(defun rectangle-within-p (inner outer)
  "True if no part of INNER is outside OUTER."
  (and (>= (first inner) (first outer)) (>= (second inner) (second outer))
       (<= (third inner) (third outer)) (<= (fourth inner) (fourth outer))))

(defun rectangle-contains-p (rectangle x y)
  "True if the pixel (X, Y) is in RECTANGLE."
  (rectangle-within-p (list x y (1+ x) (1+ y)) rectangle))

(defun rectangle-intersection (a b)
  "What two overlapping rectangles have in common."
  (list (max (first a) (first b)) (max (second a) (second b))
        (min (third a) (third b)) (min (fourth a) (fourth b))))

(defun rectangles-within (rectangles frame)
  "The parts of RECTANGLES that lie in the rectangle FRAME."
  (loop for rectangle in rectangles
        when (rectangles-overlap-p rectangle frame)
          collect (rectangle-intersection rectangle frame)))

(defun rectangles-without (rectangles hole)
  "Rectangles that cover what RECTANGLES do, except for the rectangle HOLE."
  (loop for rectangle in rectangles
        nconc (if (rectangles-overlap-p rectangle hole)
                  (rectangles-around (rectangle-intersection rectangle hole) rectangle)
                  (list rectangle))))

(defun rectangles-around (hole frame)
  "Up to four rectangles that fill FRAME around HOLE, which is within it."
  (loop with (left top right bottom) = frame
        for part in (list (list left top right (second hole))
                          (list left (second hole) (first hole) (fourth hole))
                          (list (third hole) (second hole) right (fourth hole))
                          (list left (fourth hole) right bottom))
        when (rectangles-overlap-p part frame)
          collect part))

(defun fill-rectangle (rectangle alu sheet)
  "Fills RECTANGLE, given from the outside corner of a prepared sheet."
  (%draw-rectangle (- (third rectangle) (first rectangle)) (- (fourth rectangle) (second rectangle))
                   (first rectangle) (second rectangle) alu sheet))

(defun sheet-rectangle (sheet &optional (top-sheet (sheet-superior sheet)))
  "SHEET's outside, as a rectangle in TOP-SHEET."
  (multiple-value-bind (x y) (sheet-calculate-offsets sheet top-sheet)
    (list x y (+ x (sheet-width sheet)) (+ y (sheet-height sheet)))))

(defun sheet-inside-rectangle (sheet)
  "SHEET's inside, as a rectangle from its own outside corner."
  (list (sheet-inside-left sheet) (sheet-inside-top sheet) (sheet-inside-right sheet) (sheet-inside-bottom sheet)))

(defun sheet-fits-p (sheet)
  "True if SHEET lies within its superior's inside, as it must to be exposed."
  (rectangle-within-p (sheet-rectangle sheet) (sheet-inside-rectangle (sheet-superior sheet))))

(defun sheet-overlaps-edges-p (sheet left top right bottom)
  "True if SHEET overlaps a rectangle given in its superior."
  (rectangles-overlap-p (sheet-rectangle sheet) (list left top right bottom)))

(defun sheet-overlaps-p (sheet left top width height)
  "True if SHEET overlaps a rectangle given in its superior."
  (sheet-overlaps-edges-p sheet left top (+ left width) (+ top height)))

(defun sheet-overlaps-sheet-p (sheet-a sheet-b)
  "True if the two sheets would overlap on the display."
  (rectangles-overlap-p (sheet-rectangle sheet-a nil) (sheet-rectangle sheet-b nil)))

(defun sheet-within-p (sheet left top right bottom)
  "True if SHEET lies within a rectangle given in its superior."
  (rectangle-within-p (sheet-rectangle sheet) (list left top right bottom)))

(defun sheet-within-sheet-p (sheet outer-sheet)
  "True if SHEET would lie within OUTER-SHEET on the display."
  (rectangle-within-p (sheet-rectangle sheet nil) (sheet-rectangle outer-sheet nil)))

(defun sheet-bounds-within-sheet-p (left top width height outer-sheet)
  "True if a rectangle given in OUTER-SHEET's superior lies within OUTER-SHEET."
  (rectangle-within-p (list left top (+ left width) (+ top height)) (sheet-rectangle outer-sheet)))

(defun sheet-contains-sheet-point-p (sheet top-sheet x y)
  "True if SHEET holds the point (X, Y) of its ancestor TOP-SHEET."
  (rectangle-contains-p (sheet-rectangle sheet top-sheet) x y))

(defmethod (sheet :size) () (values width height))
(defmethod (sheet :position) () (values x-offset y-offset))
(defmethod (sheet :edges) () (values-list (sheet-rectangle self)))
(defmethod (sheet :inside-width) () (sheet-inside-width self))
(defmethod (sheet :inside-height) () (sheet-inside-height self))
(defmethod (sheet :inside-size) () (values (sheet-inside-width self) (sheet-inside-height self)))
(defmethod (sheet :inside-edges) () (values-list (sheet-inside-rectangle self)))
(defmethod (sheet :margins) () (values left-margin-size top-margin-size right-margin-size bottom-margin-size))

(defmethod (sheet :size-in-characters) ()
  (values (floor (sheet-inside-width self) char-width) (sheet-number-of-inside-lines self)))
