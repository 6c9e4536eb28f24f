;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; Points, lines and figures.  Coordinates count from the inside corner, and drawing is clipped to the inside.

(defflavor graphics-mixin () ()
  (:required-flavors essential-window)
  (:documentation "Draws points, lines, curves and filled figures.
A figure touches each of its pixels once, so drawing it twice with ALU-XOR leaves the window as it was."))

(defmacro paint-self (function alu &rest arguments)
  "Calls a drawing primitive on SELF, once it is safe to.  An ALU of NIL means the one for characters."
  `(prepare-sheet (self)
     (,function self (or ,alu char-aluf) . ,arguments)))

(defmethod (graphics-mixin :point) (x y)
  "The value of the pixel at X and Y, or 0 outside the window."
  (prepare-sheet (self)
    (%inside-point self x y)))

(defmethod (graphics-mixin :draw-point) (x y &optional alu (value -1))
  "Combines VALUE into the pixel at X and Y."
  (paint-self %paint-point alu x y value))

(defmethod (graphics-mixin :draw-char) (font char x y &optional alu)
  "Draws CHAR in any FONT with its top left corner at X and Y.  The cursor does not move."
  (let ((font (sheet-parse-font self font)))
    (paint-self %paint-char alu font char x y)))

(defmethod (graphics-mixin :draw-line) (x1 y1 x2 y2 &optional alu (draw-end-point t))
  "Draws a line.  Leave out the end point where another line starts there."
  (paint-self %paint-line alu x1 y1 x2 y2 draw-end-point))

(defmethod (graphics-mixin :draw-lines) (alu &rest coordinates)
  "Draws lines through the points whose x and y COORDINATES alternate, all but the very last pixel."
  (when (oddp (length coordinates))
    (ferror nil "The last point of ~S has no y coordinate." coordinates))
  (loop for (x y) on coordinates by #'cddr
        collect x into xs
        collect y into ys
        finally (send self :draw-curve (fillarray nil xs) (fillarray nil ys) nil alu)))

(defmethod (graphics-mixin :draw-dashed-line) (x1 y1 x2 y2 &optional alu dash-spacing space-literally-p
                                               offset dash-length)
  "Draws a dash of DASH-LENGTH every DASH-SPACING pixels, starting OFFSET pixels in.
Unless SPACE-LITERALLY-P, the spacing is adjusted so that both ends look alike."
  (let* ((spacing (or dash-spacing 20))
         (length (or dash-length (%div spacing 2))))
    (paint-self %paint-dashed-line alu x1 y1 x2 y2 spacing space-literally-p (or offset 0) length)))

(defmethod (graphics-mixin :draw-curve) (x-array y-array &optional end alu closed-p)
  "Draws lines through the points in two arrays, as far as END or the first NIL."
  (paint-self %paint-curve alu x-array y-array closed-p end))

(defmethod (graphics-mixin :draw-wide-curve) (x-array y-array curve-width &optional end alu closed-p)
  "Like :DRAW-CURVE, with a stroke CURVE-WIDTH pixels wide."
  (paint-self %paint-curve alu x-array y-array closed-p end curve-width))

(defmethod (graphics-mixin :draw-cubic-spline) (px py z &optional curve-width alu c1 c2
                                                p1-prime-x p1-prime-y pn-prime-x pn-prime-y)
  "Draws a smooth curve through the points in the arrays PX and PY.  See TV:SPLINE."
  (multiple-value-bind (xs ys count) (spline px py z nil nil c1 c2 p1-prime-x p1-prime-y pn-prime-x pn-prime-y)
    (if curve-width
        (send self :draw-wide-curve xs ys curve-width count alu)
      (send self :draw-curve xs ys count alu))))

(defmethod (graphics-mixin :draw-triangle) (x1 y1 x2 y2 x3 y3 &optional alu)
  "Fills a triangle.  Two that share a side fit together exactly."
  (paint-self %paint-triangle alu x1 y1 x2 y2 x3 y3))

(defmethod (graphics-mixin :draw-regular-polygon) (x1 y1 x2 y2 n &optional alu)
  "Fills a polygon of N sides.  It is to the right of the side given, or to the left if N is negative."
  (paint-self %paint-regular-polygon alu x1 y1 x2 y2 n))

(defmethod (graphics-mixin :draw-circle) (center-x center-y radius &optional alu)
  "Draws the outline of a circle."
  (paint-self %paint-circle alu center-x center-y radius))

(defmethod (graphics-mixin :draw-circular-arc) (center-x center-y radius start-theta end-theta &optional alu)
  "Draws part of a circle, counterclockwise between two angles.  They are in radians, and 0 points right."
  (paint-self %paint-circular-arc alu center-x center-y radius start-theta end-theta))

(defmethod (graphics-mixin :draw-filled-in-circle) (center-x center-y radius &optional alu)
  "Fills a circle."
  (paint-self %paint-disc alu center-x center-y radius))

(defmethod (graphics-mixin :draw-filled-in-sector) (center-x center-y radius theta-1 theta-2 &optional alu)
  "Fills the slice of a circle that runs counterclockwise between two angles, in radians."
  (paint-self %paint-sector alu center-x center-y radius theta-1 theta-2))
