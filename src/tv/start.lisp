;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; Starting the window system when the machine boots.

(defun start-window-system ()
  "Makes the screens and the who line, and starts the processes that serve them."
  (setq cold-load-stream (make-instance 'cold-load-stream))
  (make-screens)
  (make-color-screen)
  (make-who-line)
  (mouse-use-glyph :north-west-arrow)
  (setq kbd-last-activity-time (time)
        kbd-process (start-background-process "Keyboard" 30 #'kbd-process-top-level)
        mouse-process (start-background-process "Mouse" 30 #'mouse-process-top-level))
  (start-background-process "Screen Manager Background" 20 #'screen-manager-background)
  (start-background-process "Blinkers" 10 #'blinker-process-top-level)
  (start-background-process "Who Line" 10 #'who-line-top-level))

(add-initialization "Window System" '(start-window-system) '(:cold))
