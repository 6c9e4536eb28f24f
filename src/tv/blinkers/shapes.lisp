;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; The blinkers that the system provides.

(defflavor rectangular-blinker ((width nil) (height nil)) (blinker)
  :inittable-instance-variables
  :gettable-instance-variables
  (:documentation "A solid rectangle, by default the size of a character."))

(defmethod (rectangular-blinker :after :init) (ignore)
  (let ((font (aref (sheet-font-map sheet) 0)))
    (setq width (or width (font-blinker-width font))
          height (or height (font-blinker-height font)))))

(defmethod (rectangular-blinker :size) ()
  (values width height))

(defmethod (rectangular-blinker :set-size) (new-width new-height)
  (with-blinker-ready (and (eql new-width width) (eql new-height height))
    (setq width new-width
          height new-height)))

(defmethod (rectangular-blinker :set-size-and-cursorpos) (new-width new-height x y)
  (without-interrupts
    (send self :set-size new-width new-height)
    (send self :set-cursorpos x y)))

(defmethod (rectangular-blinker :blink) ()
  (if follow-p
      (draw-rectangle-inside-clipped width height x-pos y-pos alu-xor sheet)
      (%draw-rectangle width height x-pos y-pos alu-xor sheet)))

(defun xor-box (sheet x y width height thickness)
  "Flips the pixels of a rectangle's outline."
  (%draw-rectangle width height x y alu-xor sheet)
  (%draw-rectangle (- width thickness thickness) (- height thickness thickness)
                   (+ x thickness) (+ y thickness) alu-xor sheet))

(defflavor hollow-rectangular-blinker () (rectangular-blinker)
  (:documentation "The outline of a rectangle, one pixel thick."))

(defmethod (hollow-rectangular-blinker :blink) ()
  (xor-box sheet x-pos y-pos width height 1))

(defflavor box-blinker () (rectangular-blinker)
  (:documentation "The outline of a rectangle, two pixels thick."))

(defmethod (box-blinker :blink) ()
  (xor-box sheet x-pos y-pos width height 2))

(defflavor stay-inside-blinker-mixin () ()
  (:required-flavors blinker)
  (:documentation "Keeps all of a blinker within its sheet."))

(defmethod (stay-inside-blinker-mixin :around :set-cursorpos) (continuation mapping ignore x y)
  (multiple-value-bind (width height) (send self :size)
    (funcall-with-mapping-table continuation mapping :set-cursorpos
                                (clamp 0 x (- (sheet-inside-width sheet) width))
                                (clamp 0 y (- (sheet-inside-height sheet) height)))))

(defflavor ibeam-blinker ((height nil)) (blinker)
  :inittable-instance-variables
  (:documentation "A capital I whose stem is at the blinker's position, by default a line high."))

(defmethod (ibeam-blinker :after :init) (ignore)
  (setq height (or height (sheet-line-height sheet))))

(defmethod (ibeam-blinker :size) ()
  (values 9 height))

(defmethod (ibeam-blinker :blink) ()
  (%draw-rectangle 9 2 (- x-pos 4) y-pos alu-xor sheet)
  (%draw-rectangle 2 (- height 4) x-pos (+ y-pos 2) alu-xor sheet)
  (%draw-rectangle 9 2 (- x-pos 4) (+ y-pos height -2) alu-xor sheet))

;;; Characters

(defflavor blinker-character-mixin ((font nil) (character nil)) ()
  (:required-flavors blinker)
  :inittable-instance-variables
  :gettable-instance-variables
  (:init-keywords :char)
  (:documentation "Gives a blinker a character and a font."))

(defmethod (blinker-character-mixin :before :init) (plist)
  (setq character (or character (get plist :char)))
  (unless (and font character)
    (ferror nil "A blinker that shows a character needs both :FONT and :CHARACTER."))
  (setq font (sheet-parse-font sheet font)))

(defmethod (blinker-character-mixin :set-character) (new-character &optional new-font)
  (let ((parsed (if new-font (sheet-parse-font sheet new-font) font)))
    (with-blinker-ready nil
      (setq character new-character
            font parsed))))

(defflavor character-blinker () (blinker-character-mixin blinker)
  (:documentation "A character of some font."))

(defmethod (character-blinker :size) ()
  (values (%character-width character font) (font-blinker-height font)))

(defmethod (character-blinker :blink) ()
  (%draw-glyph font character x-pos y-pos alu-xor sheet))

;;; Pictures

(defflavor mouse-blinker-mixin ((x-offset 0) (y-offset 0)) ()
  (:required-flavors blinker)
  :inittable-instance-variables
  (:documentation "Lets a blinker follow the mouse. Its offsets say which of its pixels is the one that points."))

(defmethod (mouse-blinker-mixin :offsets) ()
  (values x-offset y-offset))

(defmethod (mouse-blinker-mixin :set-offsets) (x y)
  (with-blinker-ready nil
    (setq x-offset x
          y-offset y)))

(defflavor bitblt-blinker ((array nil) (width nil) (height nil)) (mouse-blinker-mixin blinker)
  :inittable-instance-variables
  :gettable-instance-variables
  (:documentation "Any picture, held in an array of pixels."))

(defmethod (bitblt-blinker :after :init) (ignore)
  (unless (or array (and width height))
    (ferror nil "A blinker that shows an array needs :ARRAY, or both :WIDTH and :HEIGHT."))
  (setq array (or array (sheet-make-pixels sheet width height))
        width (or width (pixel-array-width array))
        height (or height (pixel-array-height array))))

(defmethod (bitblt-blinker :size) ()
  (values width height))

(defmethod (bitblt-blinker :set-size) (new-width new-height)
  (with-blinker-ready nil
    (when (or (> new-width (pixel-array-width array)) (> new-height (pixel-array-height array)))
      (let ((larger (sheet-make-pixels sheet new-width new-height)))
        (%transfer-pixels alu-seta width height array 0 0 larger 0 0)
        (setq array larger)))
    (setq width new-width
          height new-height)))

(defmethod (bitblt-blinker :set-array) (new-array)
  (with-blinker-ready nil
    (setq array new-array
          width (min width (pixel-array-width array))
          height (min height (pixel-array-height array)))))

(defmethod (bitblt-blinker :blink) ()
  (%transfer-pixels alu-xor width height array 0 0 sheet x-pos y-pos))

(defflavor magnifying-blinker ((magnification 3)) (bitblt-blinker)
  :inittable-instance-variables
  :gettable-instance-variables
  (:documentation "Shows the pixels around the one that it points at, enlarged."))

(defmethod (magnifying-blinker :set-magnification) (factor)
  (with-blinker-ready nil
    (setq magnification factor)))

;;; The array gets the difference between the enlargement and what is there, so that XOR shows the enlargement.
(defmethod (magnifying-blinker :before :blink) ()
  (unless phase
    (flet ((pixel (x y)
             (if (and (< -1 x (sheet-width sheet)) (< -1 y (sheet-height sheet)))
                 (aref (sheet-screen-array sheet) y x)
                 0)))
      (dotimes (y height)
        (dotimes (x width)
          (aset (logxor (pixel (+ x-pos x) (+ y-pos y))
                        (pixel (+ x-pos x-offset (floor (- x x-offset) magnification))
                               (+ y-pos y-offset (floor (- y y-offset) magnification))))
                array y x))))))

(defflavor reverse-character-blinker ((character-x-offset 0) (character-y-offset 0))
           (blinker-character-mixin bitblt-blinker)
  :inittable-instance-variables
  (:documentation "A solid rectangle with a character cut out of it."))

(defmethod (reverse-character-blinker :before :init) (ignore)
  (unless array
    (setq width (or width (sheet-char-width sheet))
          height (or height (sheet-line-height sheet)))))

(defmethod (reverse-character-blinker :before :blink) ()
  (unless phase
    (%draw-rectangle width height 0 0 alu-ior array)
    (%draw-glyph font character character-x-offset character-y-offset alu-andca array)))
