;;; -*- Mode: Lisp; Package: USER; Base: 10 -*-
;;; Something to try in a new frame: messages to its panes.

(defun drf (window)
  "Clears WINDOW and scatters a hundred circles over it."
  (send window :clear-window)
  (multiple-value-bind (width height) (send window :inside-size)
    (let ((largest (ceiling (min width height) 15)))
      (dotimes (ignore 100)
        (send window :draw-circle (random width) (random height) (1+ (random largest)))))))

(defun window-maker:drawable-panes (frame)
  (subset #'(lambda (pane) (operation-handled-p pane :draw-circle))
          (send frame :exposed-inferiors)))

(defun cruft-up-frame (&optional (frame (send terminal-io :superior)))
  "Draws circles on every pane of FRAME that can draw them. FRAME defaults to the one that you are typing in."
  (mapc #'drf (window-maker:drawable-panes frame))
  nil)

(defun clear-up-frame (&optional (frame (send terminal-io :superior)))
  "Wipes the circles off the panes of FRAME, and has each show its own contents again."
  (dolist (pane (window-maker:drawable-panes frame))
    (send pane :clear-window)
    (send pane :refresh)))
