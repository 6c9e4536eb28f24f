;;; -*- Mode: Lisp; Package: HACKS; Base: 10 -*-
;;; Bands of rings around two centers, which interfere where they overlap.

(defconst *band-width* 16
  "How many rings in a row share a center.")

(defun green-hornet (&optional (window terminal-io) (separation 32))
  "Fills WINDOW with rings around two centers that are SEPARATION pixels apart, and waits for a key."
  (send window :clear-screen)
  (send window :home-down)
  (multiple-value-bind (width height) (send window :inside-size)
    (let* ((middle (floor width 2))
           (shift (floor separation 2))
           (y (floor height 2))
           (largest (- (min y (- middle shift)) 10)))
      (with-real-time
        (loop for radius from largest above 5
              for side = (if (oddp (floor radius *band-width*)) -1 1)
              do (send window :draw-circle (+ middle (* side shift)) y radius)))))
  (send window :tyi)
  t)

(defdemo "Green Hornet" "Rings around two centers.  Type any key when you have seen enough."
  (green-hornet))
