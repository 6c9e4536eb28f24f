;;; -*- Mode: Lisp; Package: COLOR; Base: 10 -*-
;;; Drawing straight on the color screen, over any windows that are there. Doing so exposes the screen.

(defmacro with-color-screen ((screen) &body body)
  "Runs BODY where it may draw on the color screen in the variable SCREEN, which may be NIL for the usual one."
  `(let ((,screen (or ,screen color-screen)))
     (unless (tv:sheet-exposed-p ,screen)
       (send ,screen :expose))
     (tv:prepare-sheet (,screen)
       ,@body)))

(defun rectangle (x y width height color &optional alu screen)
  "Fills a rectangle with the pixel value COLOR. ALU combines that with what is there; by default it replaces it."
  (with-color-screen (screen)
    (%draw-color-rectangle x y width height color (or alu tv:alu-seta) screen)))

(defun clear (&optional screen)
  "Fills the color screen with the pixel value 0."
  (rectangle 0 0 (tv:sheet-width color-screen) (tv:sheet-height color-screen) 0 nil screen))

(defun color-draw-line (x1 y1 x2 y2 &optional (color 15) alu screen)
  "Draws a line in the pixel value COLOR. ALU is as for COLOR:RECTANGLE."
  (with-color-screen (screen)
    (%draw-color-line x1 y1 x2 y2 color (or alu tv:alu-seta) screen)))

(defun color-draw-char (font char x y &optional (color 0) screen)
  "Draws CHAR of the black-and-white FONT in the pixel value COLOR, with its top left corner at X and Y."
  (let ((colored (%font-in-color (tv:sheet-parse-font tv:main-screen font) nil color)))
    (with-color-screen (screen)
      (tv:draw-char colored char x y tv:alu-seta screen))))
