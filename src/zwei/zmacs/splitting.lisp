;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Any number of windows, made by splitting one in two.

(defconst fewest-window-rows 2)

(defun window-height (window)
  (tv:sheet-height window))

(defun split-window (&optional (window *window*))
  "Gives the lower half of WINDOW to a new one that shows the same, and returns that."
  (when (< (window-rows window) (+ (* 2 fewest-window-rows) 2))
    (barf "This window is too small to split."))
  (let* ((shown (shown-windows))
         (new (or (first (set-difference (send *editor* :editor-windows) shown))
                  (car (last (frame-windows (1+ (length shown))))))))
    (send new :set-interval (window-interval window))
    (move-bp (window-point new) (window-point window))
    (move-bp (window-mark new) (window-mark window))
    (%view-show (window-view new) (window-top-bp window))
    (show-windows (loop for each in shown
                        append (if (eq each window) (list window new) (list each)))
                  (loop for each in shown
                        for height = (window-height each)
                        append (if (eq each window) (list (ceiling height 2) (floor height 2)) (list height))))
    new))

(defun delete-window (&optional (window *window*))
  "Takes WINDOW off the screen. The one under it, or else the one above, gets its space."
  (let* ((shown (shown-windows))
         (heir (or (second (memq window shown)) (second (memq window (reverse shown)))
                   (barf "There is only one window."))))
    (send window :save-places)
    (when (eq window *window*)
      (make-window-current (window-after shown)))
    (show-windows (remq window shown)
                  (loop for each in (remq window shown)
                        collect (+ (window-height each) (if (eq each heir) (window-height window) 0))))))

(defun resize-window (window growth &optional (fewest fewest-window-rows))
  "Makes WINDOW GROWTH rows taller at its neighbor's cost, so far as both keep FEWEST rows."
  (let* ((shown (shown-windows))
         (other (or (second (memq window shown)) (second (memq window (reverse shown)))
                    (barf "There is only one window."))))
    (give-window-rows window (max fewest (+ (window-rows window) (min growth (- (window-rows other) fewest)))))))

(defun other-window ()
  "The window under this one, or else the top one. If there is only one, it is split."
  (if (rest (shown-windows)) (window-after (shown-windows)) (split-window)))

(defun other-window-showing (buffer)
  "Shows BUFFER in a window other than this one, unless one shows it already. Returns that window."
  (let ((window (or (find buffer (remq *window* (shown-windows)) :key #'(lambda (window) (window-interval window)))
                    (other-window))))
    (send window :set-interval buffer)
    window))

(defun pop-up-text (name string)
  "Makes STRING the text of the editor's own buffer called NAME, and shows that in another window."
  (let ((buffer (special-buffer name)))
    (send buffer :set-string string)
    (unless (eq buffer *interval*)
      (other-window-showing buffer))
    dis-text))

(defcom com-split-window "Divides this window into two that show the same buffer, and stays in the upper one." (km)
  (split-window)
  dis-text)

(defcom com-delete-window "Takes this window away, and selects the next one." (km)
  (delete-window))

(defcom com-delete-other-windows "Makes this window the only one." (km)
  (dolist (window (remq *window* (shown-windows)))
    (send window :save-places))
  (show-windows (list *window*) '(1)))

(defcom com-next-window "Selects the next window down, or from the lowest the top one." (km)
  (make-window-current (window-after (shown-windows)))
  dis-text)

(defcom com-previous-window "Selects the next window up, or from the top one the lowest." (km)
  (make-window-current (window-after (shown-windows) -1))
  dis-text)

(defcom com-enlarge-window "Makes this window a line taller, or as many as the argument says." (km)
  (resize-window *window* *numeric-arg*))

(defcom com-shrink-window "Makes this window a line shorter, or as many as the argument says." (km)
  (resize-window *window* (- *numeric-arg*)))

(defcom com-balance-windows "Gives all the windows the same height." (km)
  (show-windows (shown-windows) (make-list (length (shown-windows)) :initial-element 1)))

(set-comtab *zmacs-comtab* '("C-X 0" com-delete-window)
            '(com-split-window com-previous-window com-shrink-window com-balance-windows))
