;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; Mixins that change how the screen manager treats a window.

(defflavor no-screen-managing-mixin () ()
  (:required-flavors sheet)
  (:documentation "Keeps the screen manager away from this window's inferiors."))

(defmethod (no-screen-managing-mixin :screen-manage) ()
  nil)

(defflavor initially-invisible-mixin ((ever-exposed-p nil)) ()
  (:required-flavors essential-window)
  (:documentation "Keeps a window out of sight until a program or the user has exposed it."))

(defmethod (initially-invisible-mixin :after :expose) (&rest ignore)
  (setq ever-exposed-p t))

(defmethod (initially-invisible-mixin :around :screen-manage-autoexposure-p) (continuation mapping arguments)
  (and ever-exposed-p (lexpr-funcall-with-mapping-table continuation mapping arguments)))

(defmethod (initially-invisible-mixin :around :screen-manage-deexposed-visibility) (continuation mapping arguments)
  (and ever-exposed-p (lexpr-funcall-with-mapping-table continuation mapping arguments)))

(defflavor show-partially-visible-mixin () ()
  (:required-flavors essential-window)
  (:documentation "Lets a window that saves no bits be partly visible, by having it draw itself afresh."))

(defmethod (show-partially-visible-mixin :screen-manage-deexposed-visibility) ()
  t)

(defmethod (show-partially-visible-mixin :around :show-deexposed-parts) (continuation mapping arguments ignore)
  (if (or bit-array (not (sheet-can-get-lock self)))
      (lexpr-funcall-with-mapping-table continuation mapping arguments)
      (without-screen-management
        (unwind-protect (progn (send self :set-save-bits t)
                               (lexpr-funcall-with-mapping-table continuation mapping arguments))
          (send self :set-save-bits nil)))))

(defun make-gray (&rest rows)
  "An array for BITBLT to repeat. Each row is a string, with a # for each black pixel."
  (let* ((period (string-length (first rows)))
         (width (lcm period 32))
         (array (%make-bit-array width (length rows))))
    (loop for row in rows
          for y from 0
          do (loop for x from 0 below width
                   when (= (aref row (remainder x period)) #/#)
                     do (aset 1 array y x)))
    array))

(defconst 75%-gray (make-gray "###." "#.##") "A pattern with three pixels in four black.")
(defconst 50%-gray (make-gray "#." ".#") "A pattern with every other pixel black.")
(defconst 33%-gray (make-gray "#.." ".#." "..#") "A pattern with one pixel in three black.")
(defconst 25%-gray (make-gray "#..." "..#.") "A pattern with one pixel in four black.")
(defconst 12%-gray (make-gray "#..." "...." "..#." "....") "A pattern with one pixel in eight black.")

(defflavor gray-deexposed-right-mixin ((gray-array 12%-gray)) ()
  (:required-flavors essential-window)
  :settable-instance-variables
  (:documentation "Shades what can be seen of a window that is not exposed."))

(defmethod (gray-deexposed-right-mixin :screen-manage-deexposed-visibility) ()
  t)

(defmethod (gray-deexposed-right-mixin :after :show-deexposed-parts) (parts)
  (sheet-draw-parts self parts char-aluf gray-array))

(defmethod (gray-deexposed-right-mixin :after :set-gray-array) (ignore)
  (screen-manage-queue superior))

(defflavor gray-deexposed-wrong-mixin () (gray-deexposed-right-mixin)
  (:documentation "The same as GRAY-DEEXPOSED-RIGHT-MIXIN on this machine."))
